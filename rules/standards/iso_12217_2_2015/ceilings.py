"""The most that STIX, FKR and the other figures can be, while some of their inputs are unknown.

A ceiling can disprove a declared figure or category. It proves nothing, so nothing that it reads
has to be verified.
"""

from collections.abc import Iterable, Iterator
from itertools import pairwise, product
from math import inf

from rules.core.bounds import Bounds, clamp
from rules.core.checks import Check, compare
from rules.core.contradictions.reasoning import Extreme, joined
from rules.core.contradictions.routes import disproved, knowledge_of
from rules.core.sheet import Sheet
from rules.document.keys import Facts
from rules.document.moveable_ballast import DEPLOYED, SAIL_AREA, SAIL_CENTRE
from . import formulas
from .conditions import CONDITIONS, Condition, Heel
from .edition import LIMITS
from .flooding.height import height_checks
from .flooding.openings import LOWEST, OPENINGS
from .stix import LEAST_FKR, stix_of

_LENGTH, _BEAM = "iso.hull_length_m", "iso.hull_beam_m"
_FACTORS, _LENGTHS = LIMITS["stix_factors"], LIMITS["hull_length_m"]
# No factor gains from a mass above this, and the formulas cannot take an endless one.
_ENDLESS = 1e9
# A list of masses that is only begun may add up to nothing.
_LEAST_KG = 1
_HEAVIEST_KG = 1e6
# How finely to slice each range, by the number that are unknown.
_SLICES = {1: 64, 2: 8}
# Each argument of `stix` that a declared figure limits, and how far that may have been rounded.
_DECLARED_INPUTS = (
    ("avs_deg", "iso.avs_deg", 0.5),
    ("fkr", "iso.fkr_leeward", 0.005),
    ("fkr", "iso.fkr_windward", 0.005),
)
_Range = tuple[float, float]
_UNKNOWN = Heel("", Bounds(0, 180), Bounds(0, inf), Bounds(), Bounds())


def _sliced(whole: _Range, count: int) -> list[_Range]:
    low, high = whole
    if low == high or count == 1:
        return [whole]
    return list(pairwise(low * (high / low) ** (step / count) for step in range(count + 1)))


class _Ceilings:
    """The ceilings of one condition, heeled one way. Each method remembers the facts it used."""

    def __init__(self, condition: Condition, heel: Heel) -> None:
        self.condition, self.heel, self.prefix = condition, heel, f"{condition.key}."
        self.known = knowledge_of(condition.sheet)
        self.keys: dict[str, None] = {}

    def _used(self, extreme: Extreme) -> float:
        self.keys.update(dict.fromkeys(extreme.keys))
        return clamp(extreme.value, -_ENDLESS, _ENDLESS)

    def most(self, key: str) -> float:
        return self._used(self.known.most(key))

    def least(self, key: str) -> float:
        return self._used(self.known.least(key))

    def _own(self, figure: Bounds, name: str) -> float:
        if figure.high < inf:
            given = (self.prefix + each for each in (name, "gz"))
            self.keys.update(dict.fromkeys(filter(self.condition.sheet.has, given)))
        return min(figure.high, self.most(self.prefix + name))

    def mass_kg(self) -> float:
        return max(self.most(f"{self.prefix}mass_kg"), _LEAST_KG)

    def avs_deg(self) -> float:
        return self._own(self.heel.avs_deg, "avs_deg")

    def area_m_deg(self) -> float:
        return self._own(self.heel.area_m_deg, "gz_area_m_deg")

    def energy_kg_m_deg(self) -> float:
        return self.area_m_deg() * self.mass_kg()

    def _range(self, key: str, least: float, most: float) -> _Range:
        low = clamp(self.least(key), least, most)
        return low, clamp(self.most(key), low, most)

    def fkr(self, avs_deg: float = 180, mass_kg: float | None = None) -> float:
        lever = self._own(self.heel.gz90_m, "gz90_m")
        if lever <= 0 or min(avs_deg, self.avs_deg()) < 90:
            return LEAST_FKR
        area = self.least("iso.sail_area_m2")
        height = self.least(f"{self.prefix}sail_centre_height_m")
        ratio = formulas.recovery_ratio(lever, mass_kg or self.mass_kg(), area, height)
        return formulas.knockdown_recovery_factor(ratio)

    def _fbd(self, mass: _Range) -> float:
        """The most that FBD can be. It peaks, level, between the narrow and the wide ratio."""
        narrowest, widest = self.least(_BEAM), self.most(_BEAM)
        ratios = formulas.beam_ratio(narrowest, mass[1]), formulas.beam_ratio(widest, mass[0])
        ratio, key = clamp(formulas.NARROW_BEAM_RATIO, *ratios), f"{self.prefix}waterline_beam_m"
        waterline = self.most(key) if self.condition.sheet.has(key) else narrowest
        return formulas.beam_displacement_factor(ratio, waterline, narrowest)

    def _flooding_factors(self, avs_deg: float) -> tuple[float, float]:
        """FWM and FDF, which the flooding angles already bound. FDF includes any credit."""
        own = {name: _FACTORS[name][1] for name in ("fwm", "fdf")}
        if self.heel is not _UNKNOWN:
            factors = stix_of(self.condition, self.heel).factors
            own = {each.name: each.value.high for each in factors}
            read = self.condition.sheet.facts_read
            self.keys.update(dict.fromkeys(key for key in read if key.startswith(self.prefix)))
        if self.condition.sheet.has(f"{self.prefix}flooded_gz90_m"):
            return own["fwm"], own["fdf"]
        by_angle = clamp(formulas.downflooding_factor(avs_deg), *_FACTORS["fdf"])
        return own["fwm"], min(own["fdf"], by_angle)

    def stix(self, avs_deg: float = 180, fkr: float = inf) -> float:
        ranges = (
            self._range(_LENGTH, 1, _LENGTHS["most"]),
            self._range(f"{self.prefix}waterline_length_m", 0.5, _LENGTHS["most"]),
            self._range(f"{self.prefix}mass_kg", _LEAST_KG, _HEAVIEST_KG),
        )
        angle, area = min(avs_deg, self.avs_deg()), self.area_m_deg()
        flooding = self._flooding_factors(angle)

        def within(hull: _Range, waterline: _Range, mass: _Range) -> float:
            """The STIX with each factor at its best, which no boat in these ranges can better."""
            smallest, largest = (
                formulas.length_base_size_m(min(waterline[end], hull[1]), hull[end])
                for end in (0, 1)
            )
            raw = {
                "fds": formulas.dynamic_stability_factor(area, hull[0]),
                "fir": formulas.inversion_recovery_factor(angle, mass[1]),
                "fkr": min(fkr, self.fkr(avs_deg, mass[1])),
                "fdl": formulas.displacement_length_factor(mass[1], smallest),
                "fbd": self._fbd(mass),
            }
            factors = (clamp(value, *_FACTORS[name]) for name, value in raw.items())
            return formulas.stability_index(largest, (*factors, *flooding))

        # A length or a mass raises some factors and lowers others, so narrow slices bound it best.
        count = _SLICES.get(sum(low < high for low, high in ranges), 1)
        count = count if self.condition.given else 1
        return max(within(*cell) for cell in product(*(_sliced(each, count) for each in ranges)))

    def found(self, value: float) -> Extreme:
        return Extreme(value, tuple(self.keys))


def _each_heel(sheet: Sheet, *names: str) -> Iterator[_Ceilings]:
    for name in names or CONDITIONS:
        condition = Condition(sheet.scratch(), name)
        # A listing has thousands of boats with a builder's plate and no condition to work through.
        is_described = condition.given or sheet.has(OPENINGS)
        for heel in condition.heels() if is_described else [_UNKNOWN]:
            yield _Ceilings(condition, heel)


def _lowest(ceilings: Iterable[Extreme]) -> Extreme:
    return min(ceilings, key=lambda each: each.value)


def _most_deployed_fkr(sheet: Sheet) -> Extreme:
    """The most that FKR can be by the curve with the ballast to one side."""
    known = knowledge_of(sheet)
    lever, mass = (known.most(f"{DEPLOYED}.{name}") for name in ("gz90_m", "mass_kg"))
    if lever.value <= 0:
        return lever._replace(value=LEAST_FKR)
    inputs = [lever, mass, known.least(SAIL_AREA), known.least(SAIL_CENTRE)]
    ratio = formulas.recovery_ratio(*(each.value for each in inputs))
    return joined(formulas.knockdown_recovery_factor(ratio), inputs)


def most_fkr(sheet: Sheet) -> Extreme:
    """The most that FKR can be on the worse side, in the worse condition."""
    ceilings = [each.found(each.fkr()) for each in _each_heel(sheet)]
    lowest = _lowest([*ceilings, _most_deployed_fkr(sheet)])
    # A designer may print the factor before its upper limit is applied.
    return lowest if lowest.value < _FACTORS["fkr"][1] else Extreme(inf)


def most_stix(sheet: Sheet) -> Extreme:
    """The most that STIX can be on the worse side, in the worse condition."""
    return sheet.shared(_most_stix)


def _most_stix(facts: Facts) -> Extreme:
    sheet = Sheet(facts)
    heels = list(_each_heel(sheet))
    ceilings = [_lowest(each.found(each.stix()) for each in heels)]
    for name, key, rounding in _DECLARED_INPUTS:
        if not sheet.has(key):
            continue
        # The declared figure belongs to one condition and side, but we are not told which.
        declared = knowledge_of(sheet).most(key)
        tried = (each.found(each.stix(**{name: declared.value + rounding})) for each in heels)
        value, keys, _ = max(tried, key=lambda each: each.value)
        ceilings.append(Extreme(value, (*declared.keys, *keys)))
    return _lowest(ceilings)


def most_avs(sheet: Sheet) -> Extreme:
    return _lowest(each.found(each.avs_deg()) for each in _each_heel(sheet))


def _needs(title: str, clause: str, most: Extreme, required: float, unit: str = "") -> Check:
    return compare(clause, title, Bounds(high=most.value), ">", required, unit=unit)


def category_disproofs(sheet: Sheet, category: str, *, form_stable: bool) -> list[Check]:
    """What options 1 and 2 ask of `category`, and the boat cannot have whatever is unknown."""
    known, tried = knowledge_of(sheet), []
    stix, most = sheet.limit(LIMITS["stix"]), most_stix(sheet)
    tried.append((_needs("STIX", stix.clause, most, stix[category]), most.keys))
    energy = sheet.limit(LIMITS["righting_energy_kg_m_deg"])
    for each in _each_heel(sheet, "minimum_operating") if category in energy else ():
        most = each.found(each.energy_kg_m_deg())
        check = _needs("Righting energy", energy.clause, most, energy[category], "kg·m·deg")
        tried.append((check, most.keys))
    avs = LIMITS["alternative_avs_deg"] if form_stable else sheet.limit(LIMITS["avs_deg"])
    for each in _each_heel(sheet):
        angle, required = each.avs_deg(), formulas.required_avs_deg(each.mass_kg(), **avs[category])
        title = f"Angle of vanishing stability, {each.condition.label}"
        tried.append((_needs(title, avs.clause, each.found(angle), required, "°"), (*each.keys,)))
    if sheet.has("iso.stix"):
        declared = Bounds.exactly(known.facts["iso.stix"])
        check = compare(stix.clause, "Declared STIX", declared, ">=", stix[category])
        tried.insert(0, (check, ("iso.stix",)))
    if sheet.has(LOWEST) and category in "AB" and not sheet.has(OPENINGS):
        shortest = known.least(_LENGTH)
        given = sheet.scratch({_LENGTH: shortest.value})
        tried += [(check, (LOWEST, *shortest.keys)) for check in height_checks(given, category)]
    if sheet.has("iso.avs_deg"):
        # The declared angle may be that of the heavier condition, which needs the least.
        mass = known.most("iso.conditions.loaded_arrival.mass_kg")
        required = formulas.required_avs_deg(min(mass.value, _ENDLESS), **avs[category])
        declared = Bounds.exactly(known.facts["iso.avs_deg"])
        check = compare(avs.clause, "Declared AVS", declared, ">=", required, unit="°")
        tried.append((check, ("iso.avs_deg", *mass.keys)))
    why = f"The boat cannot meet category {category}."
    return [
        disproved(sheet, check, "iso.category", keys, why)
        for check, keys in tried
        if check.status == "fail" and keys
    ]


def too_long(sheet: Sheet, key: str) -> list[Check]:
    """A failure if other lengths put the hull beyond the standard, which then cannot give `key`."""
    shortest = knowledge_of(sheet).least(_LENGTH)
    if shortest.value <= _LENGTHS["most"] or not sheet.has(key):
        return []
    length, most = Bounds(shortest.value), _LENGTHS["most"]
    check = compare(_LENGTHS.clause, "Hull length", length, "<=", most, unit="m", places=2)
    return [disproved(sheet, check, key, shortest.keys, "ISO 12217-2 does not cover such a hull.")]
