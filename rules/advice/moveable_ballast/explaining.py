"""An analysis in plain words, charts and a table."""

from collections.abc import Iterator

from rules.advice.moveable_ballast.analysis import Analysis, Position
from rules.core.curves.gz import GzCurve
from rules.core.curves.self_righting import curve_chart
from rules.core.exhibits import Chart, Exhibits, Mark, Series, Table
from rules.core.text.display import plain, plain_apart

_WHEN = {
    "windward": "With the ballast to windward, as in normal sailing,",
    "centred": "With the ballast centred,",
    "leeward": "With the ballast to leeward, as when caught aback,",
}


def _degrees(angle: float) -> str:
    return f"{plain_apart(angle, 1)}°"


def _capsize(position: Position) -> str:
    if position.capsize_deg is None:
        return f"it is still stable where the curve stops, at {_degrees(position.stable_to_deg)}."
    if position.capsize_deg == 180:
        return "it comes back from any heel."
    return f"it capsizes beyond {_degrees(position.capsize_deg)}."


def _righting(analysis: Analysis) -> Iterator[str]:
    if analysis.self_righting:
        yield "With the ballast to one side it rights itself: it cannot rest upside down."
    elif analysis.self_righting is None and analysis.points:
        yield "Only a curve from −180° to 180° can show whether it rights itself."
    elif analysis.self_righting is False:
        yield "With the ballast to one side it does not right itself."
    for inversion in analysis.inversions:
        yield f"It can rest upside down, at {_degrees(inversion.rests_deg)}."
        if inversion.easier_m is not None and inversion.harder_m is not None:
            yield (
                f"To roll it back, a wave must overcome a lever of {plain(inversion.easier_m, 2)} "
                f"m the easier way, or {plain(inversion.harder_m, 2)} m the other way."
            )
    if analysis.self_righting_centred is not None:
        outcome = "rights itself" if analysis.self_righting_centred else "can rest upside down"
        yield f"With the ballast centred it {outcome}."


def _energy(analysis: Analysis) -> Iterator[str]:
    windward, leeward = analysis.position("windward"), analysis.position("leeward")
    if windward and leeward and windward.area_to_90_m_deg and leeward.area_to_90_m_deg is not None:
        share = 100 * leeward.area_to_90_m_deg / windward.area_to_90_m_deg
        yield (
            f"Caught aback, it takes {share:.0f}% as much energy to lay the mast flat as it does "
            "in normal sailing."
        )
    usual = analysis.conventional_area_kg_m_deg
    if usual and leeward and leeward.moment_area_to_90_kg_m_deg is not None:
        share = 100 * leeward.moment_area_to_90_kg_m_deg / usual
        yield f"Caught aback, it resists with {share:.0f}% of a conventional yacht's energy."


def headline(analysis: Analysis) -> str:
    if analysis.self_righting is None:
        return "More is needed to tell whether it rights itself"
    if analysis.self_righting:
        return "It rights itself with the ballast to one side"
    return "It can stay upside down"


def sentences(analysis: Analysis) -> list[str]:
    at_rest = []
    if (listing := analysis.list_deg) is not None:
        at_rest.append(f"At rest, the boat leans {_degrees(listing)} towards its ballast.")
    return [
        *at_rest,
        *(f"{_WHEN[position.id]} {_capsize(position)}" for position in analysis.positions),
        *_righting(analysis),
        *_energy(analysis),
    ]


def _areas(analysis: Analysis) -> Iterator[tuple[str, str]]:
    for position in analysis.positions:
        area, moment = position.area_to_90_m_deg, position.moment_area_to_90_kg_m_deg
        if area is not None:
            weighed = "" if moment is None else f", or {moment:,.0f} kg·m·deg"
            yield position.title, f"{plain(area, 1)} m·deg{weighed}"
    if usual := analysis.conventional_area_kg_m_deg:
        yield "A conventional yacht of this length", f"{usual:,.0f} kg·m·deg"


def exhibits_of(analysis: Analysis) -> Exhibits:
    if not analysis.positions:
        return Exhibits()
    series = tuple(Series(each.title, each.points) for each in analysis.positions)
    marks = tuple(
        Mark(f"{each.title}: capsizes at {_degrees(each.capsize_deg)}", (each.capsize_deg, 0))
        for each in analysis.positions
        if each.capsize_deg is not None and each.capsize_deg < 180
    )
    caption = "Above the line the boat pulls itself upright. Below it, it heels further."
    charts = [Chart("positions", "Righting arm by ballast position", series, marks, caption)]
    if analysis.points:
        charts.append(curve_chart("deployed", "Ballast to one side", GzCurve(analysis.points)))
    note = "The area stands for the energy that it takes to lay the mast flat (IMS appendix 10)."
    rows = tuple(_areas(analysis))
    return Exhibits(tuple(charts), (Table("areas", "Areas to 90°", rows, note),) if rows else ())
