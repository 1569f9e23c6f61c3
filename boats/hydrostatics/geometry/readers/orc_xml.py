"""ORC offsets (.off) as XML."""

import re
from dataclasses import replace
from xml.etree.ElementTree import Element, ParseError

import numpy as np
from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring

from boats.hydrostatics.geometry.errors import HullError
from boats.hydrostatics.geometry.mesh import Floats, Mesh
from boats.hydrostatics.geometry.notes import Notes, counted
from boats.hydrostatics.geometry.readers.drawing import Drawing
from boats.hydrostatics.geometry.readers.loft import check_counts
from boats.hydrostatics.geometry.readers.orc_stations import Station, drawing_from, read_number
from boats.hydrostatics.geometry.readers.rudders import Strip, rudders
from boats.hydrostatics.geometry.readers.text import wide_encoding
from boats.hydrostatics.geometry.repair.fusing import fuse

_RUDDER = "2"
_MAX_APPENDAGES = 20


def read_xml(data: bytes, notes: Notes) -> Drawing:
    offsets = [element for element in _parsed(data).iter() if element.tag == "offset"]
    if len(offsets) != 1:
        raise HullError("This XML file is not ORC offsets: it needs one <offset> element.")
    elements = enumerate(offsets[0].iterfind("station"), 1)
    stations = [_station(element, f"Station {number}") for number, element in elements]
    drawing = drawing_from(stations, read_number(offsets[0].get("loa") or "0", "LOA"), notes)
    appendages = offsets[0].findall(".//appendage")
    if len(appendages) > _MAX_APPENDAGES:
        raise HullError(f"The file has more than the limit of {_MAX_APPENDAGES} appendages.")
    built = [_rudders(appendage) for appendage in appendages]
    if left_out := built.count([]):
        notes.warnings.append(
            f"Besides stations and rudders, the file has {counted(left_out, 'appendage')}, "
            "such as a board or a foil, that the volume, draught and wetted area leave out."
        )
    if not (blades := [blade for each in built for blade in each]):
        return drawing
    notes.repairs.append(f"Added {counted(len(blades), 'rudder')} from chords and thicknesses.")
    return replace(drawing, mesh=fuse([drawing.mesh, *blades], Notes()))


def _station(station: Element, where: str) -> Station:
    def read(element: Element, name: str, default: str = "") -> float:
        return read_number(element.get(name) or default, where)

    points = [(read(p, "y"), read(p, "z"), read(p, "code", "0")) for p in station.iterfind("point")]
    return Station(read(station, "x"), read(station, "id", "3"), points)


def _rudders(appendage: Element) -> list[Mesh]:
    """The meshes of a plain rudder. How the format places any other appendage is not known."""
    if appendage.get("apptype") != _RUDDER or appendage.get("parentid", "0") != "0":
        return []
    strips = [
        Strip(
            _vector(strip, "lead") - _vector(appendage, "clientanchor"),
            _vector(strip, "chord"),
            read_number(strip.get("thickness", ""), "The rudder"),
        )
        for strip in appendage.findall("strip")
    ]
    check_counts([1] * len(strips))
    splay, *other_turns = _vector(appendage, "rotation")
    plain = all(s.thickness > 0 and s.chord[0] > 0 and not s.chord[1:].any() for s in strips)
    if not plain or any(other_turns) or len({s.leading_edge[2] for s in strips}) < 2:
        return []
    return rudders(strips, _vector(appendage, "parentanchor"), splay)


def _vector(parent: Element, tag: str) -> Floats:
    if (element := parent.find(tag)) is None:
        raise HullError(f"The rudder has no <{tag}>.")
    return np.array([read_number(element.get(axis, ""), "The rudder") for axis in "xyz"])


def _parsed(data: bytes) -> Element:
    # Editors save in another encoding and leave the declaration as it was. Only numbers are read.
    text = data.decode(wide_encoding(data) or "utf-8", "replace").replace("\u00a0", " ")
    text = re.sub(r"<\?xml[^>]*>", "", text.strip("\ufeff\x00\x1a"), count=1)
    try:
        root: Element = fromstring(text)
    except DefusedXmlException:
        raise HullError("The XML defines entities, which ORC offsets never do.") from None
    except ParseError as error:
        raise HullError(f"The XML is cut short or damaged at line {error.position[0]}.") from None
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2].lower()
        element.attrib = {name.lower(): value for name, value in element.attrib.items()}
    return root
