"""Which reader a file needs. Its contents decide; its name only settles what they leave open."""

import os
import re
from typing import BinaryIO

from boats.hydrostatics.geometry.errors import HullError
from boats.hydrostatics.geometry.limits import MAX_MEGABYTES, MAX_OFFSETS_MEGABYTES, check_file_size
from boats.hydrostatics.geometry.notes import Notes
from boats.hydrostatics.geometry.readers import obj, orc_text, orc_xml, stl, table
from boats.hydrostatics.geometry.readers.drawing import Drawing
from boats.hydrostatics.geometry.readers.text import plain, wide_encoding
from boats.importers.errors import ReadError
from boats.importers.workbook import is_workbook

_EXPORT = "Export the hull as STL or OBJ."
_SIGNATURES = {
    rb"\s*iso-10303": f"a STEP file. {_EXPORT}",
    rb".{72}s[ 0]{6}1\n": f"an IGES file. {_EXPORT}",
    rb"3d geometry file format": f"a Rhino file (.3dm). {_EXPORT}",
    rb"ply\n": f"a PLY mesh. {_EXPORT}",
    rb"gltf": f"a glTF file. {_EXPORT}",
    rb"kaydara fbx": f"an FBX file. {_EXPORT}",
    rb"blender-v": f"a Blender file. {_EXPORT}",
    rb"ac10\d\d|\s*0\nsection\n": f"an AutoCAD drawing. {_EXPORT}",
    rb"(?:#.*\n|\s)*+[cn]?off\s+[\d#]": f"a Geomview OFF mesh, not ORC offsets. {_EXPORT}",
    rb"%pdf-": f"a PDF. {_EXPORT}",
    rb"\x89png|\xff\xd8\xff|gif8": f"a picture. {_EXPORT}",
    rb"\x1f\x8b|7z\xbc\xaf|rar!": "a compressed file. Unpack it, and use the file inside.",
    rb"version https://git-lfs": "a Git LFS pointer. Download the file that it stands for.",
    rb"\s*<(?:!doctype html|html)": "a web page. Download the hull file itself.",
}
_EXTENSIONS = {
    "3mf": "a 3MF file",
    "fbm": "a FREE!ship or DELFTship model",
    "msd": "a Maxsurf design",
    "skp": "a SketchUp model",
    "sldprt": "a SolidWorks part",
    "f3d": "a Fusion archive",
    "fcstd": "a FreeCAD document",
    "dae": "a COLLADA file",
    "gltf": "a glTF file",
    "gf": "a GHS geometry file",
}
_START_BYTES = 65_536
_TEXT_STL = re.compile(rb"facet\s+normal\s|outer\s+loop\s")
_OBJ = re.compile(rb"^ *v +[-+.0-9]", re.MULTILINE)
_ORC = re.compile(rb'\s*"?\d\d?:\d\d:\d\d"? *[,;]')
_CONTROL = re.compile(rb"[\x00-\x08\x0e-\x19\x1c-\x1f]")


def read_drawing(file: BinaryIO, name: str, notes: Notes) -> Drawing:
    size = file.seek(0, os.SEEK_END)
    file.seek(0)
    start = file.read(_START_BYTES)
    if stl.is_whole_binary(start, size):
        return stl.read_binary(file, size)
    check_file_size(size, MAX_MEGABYTES, "a mesh")
    extension = name.rpartition(".")[2].lower()
    encoding = wide_encoding(start)
    narrow = start.decode(encoding, "replace").encode() if encoding else start
    text = plain(narrow)
    if size <= _START_BYTES and not text.strip():
        raise HullError("The file is empty.")
    if _TEXT_STL.search(text):
        return stl.read_text(file)
    _refuse_other_formats(text, extension)
    is_binary = len(_CONTROL.findall(narrow.rstrip(b"\x00"))) > len(narrow) // 50
    if is_binary and not is_workbook(start):
        if extension != "stl":
            raise HullError(f"This is not a kind of hull file that can be read. {_EXPORT}")
        return stl.read_binary(file, size)
    if not is_binary and (_OBJ.search(text) or extension == "obj"):
        return obj.read_obj(file, notes)
    if not is_binary and text.lstrip().startswith(b"solid"):
        return stl.read_text(file)
    if extension in ("stl", "obj", "zip") and is_workbook(start):
        raise HullError("This is a ZIP archive. Unpack it, and use the file inside.")
    if extension == "stl" and not re.search(rb"\d *[,;]|<orc", text):
        raise HullError(f"This is not an STL file, or it is cut short. {_EXPORT}")
    check_file_size(size, MAX_OFFSETS_MEGABYTES, "offsets")
    file.seek(0)
    return _read_offsets(file.read(), text, extension, notes)


def _refuse_other_formats(text: bytes, extension: str) -> None:
    for signature, kind in _SIGNATURES.items():
        if re.match(signature, text):
            raise HullError(f"This is {kind}")
    if extension in _EXTENSIONS:
        raise HullError(f"This is {_EXTENSIONS[extension]}. {_EXPORT}")


def _read_offsets(data: bytes, text: bytes, extension: str, notes: Notes) -> Drawing:
    try:
        if text.lstrip().startswith(b"<"):
            return orc_xml.read_xml(data, notes)
        if extension == "off" or _ORC.match(text):
            return orc_text.read_text(data, notes)
        return table.read_table(data, notes)
    except ReadError as error:
        raise HullError(str(error)) from error
