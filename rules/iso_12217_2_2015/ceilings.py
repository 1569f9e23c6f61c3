"""The most that STIX, FKR and the other figures can be, while some of their inputs are unknown.

A ceiling can disprove a declared figure or category. It proves nothing, so nothing that it reads
has to be verified.
"""

from collections.abc import Iterator
from math import inf

from rules.bounds import Bounds, clamp
from rules.checks import Check, compare
from rules.contradictions.reasoning import Extreme
from rules.contradictions.routes import disproved, knowledge_of
from rules.iso_12217_2_2015 import formulas
from rules.iso_12217_2_2015.conditions import CONDITIONS, Condition, Heel
from rules.iso_12217_2_2015.edition import LIMITS
from rules.iso_12217_2_2015.stix import LEAST_FKR, stix_of
from rules.sheet import Sheet

_LENGTH, _BEAM = "iso.hull_length_m", "iso.hull_beam_m"
_FACTORS, _LENGTHS = LIMITS["stix_factors"], LIMITS["hull_length_m"]
# No factor gains from a mass above this, and the formulas cannot take an endless one.
_ENDLESS = 1e9
# A list of masses that is only begun may add up to nothing.
_LEAST_KG = 1


class _Ceilings:
    """Of one condition, heeled one way. Each method remembers the facts that it has used."""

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

    def fkr(self, avs_deg: float = 180) -> float:
        lever = self._own(self.heel.gz90_m, "gz90_m")
        if lever <= 0 or min(avs_deg, self.avs_deg()) < 90:
            return LEAST_FKR
        area = self.least("iso.sail_area_m2")
        height = self.least(f"{self.prefix}sail_centre_height_m")
        ratio = formulas.recovery_ratio(lever, self.mass_kg(), area, height)
        return formulas.knockdown_recovery_factor(ratio)

    def _fbd(self) -> float:
        """The factor is greatest, and level, between the narrow and the wide ratio."""
        narrowest, widest = self.least(_BEAM), self.most(_BEAM)
        low = formulas.beam_ratio(narrowest, self.mass_kg())
        high = formulas.beam_ratio(widest, max(self.least(f"{self.prefix}mass_kg"), _LEAST_KG))
        ratio = clamp(formulas.NARROW_BEAM_RATIO, low, high)
        waterline = self.most(f"{self.prefix}waterline_beam_m")
        if not self.condition.sheet.has(f"{self.prefix}waterline_beam_m"):
            waterline = narrowest
        return formulas.beam_displacement_factor(ratio, waterline, narrowest)

    def stix(self, avs_deg: float = 180) -> float:
        waterline = f"{self.prefix}waterline_length_m"
        shortest = clamp(self.least(_LENGTH), 1, _LENGTHS["most"])
        longest = min(self.most(_LENGTH), _LENGTHS["most"])
        largest = formulas.length_base_size_m(min(self.most(waterline), longest), longest)
        smallest = formulas.length_base_size_m(min(self.least(waterline), shortest), shortest)
        mass, angle = self.mass_kg(), min(avs_deg, self.avs_deg())
        raw = {
            "fds": formulas.dynamic_stability_factor(self.area_m_deg(), shortest),
            "fir": formulas.inversion_recovery_factor(angle, mass),
            "fkr": self.fkr(avs_deg),
            "fdl": formulas.displacement_length_factor(mass, smallest),
            "fbd": self._fbd(),
        }
        factors = {name: clamp(value, *_FACTORS[name]) for name, value in raw.items()}
        # The flooding angles already give these two their bounds, and FDF its credit.
        own = {each.name: each.value.high for each in stix_of(self.condition, self.heel).factors}
        factors["fwm"], factors["fdf"] = own["fwm"], own["fdf"]
        if not self.condition.sheet.has(f"{self.prefix}flooded_gz90_m"):
            by_angle = clamp(formulas.downflooding_factor(angle), *_FACTORS["fdf"])
            factors["fdf"] = min(factors["fdf"], by_angle)
        read = self.condition.sheet.facts_read
        self.keys.update(dict.fromkeys(key for key in read if key.startswith(self.prefix)))
        return formulas.stability_index(largest, factors.values())

    def found(self, value: float) -> Extreme:
        return Extreme(value, tuple(self.keys))


def _each_heel(sheet: Sheet, *names: str) -> Iterator[_Ceilings]:
    for name in names or CONDITIONS:
        condition = Condition(sheet.scratch(), name)
        yield from (_Ceilings(condition, heel) for heel in condition.heels())


def _lowest(ceilings: Iterator[Extreme]) -> Extreme:
    return min(ceilings, key=lambda each: each.value)


def most_fkr(sheet: Sheet) -> Extreme:
    """Of the worse side, in the worse condition."""
    lowest = _lowest(each.found(each.fkr()) for each in _each_heel(sheet))
    # A designer may print the factor before its upper limit is applied.
    return lowest if lowest.value < _FACTORS["fkr"][1] else Extreme(inf)


def most_stix(sheet: Sheet) -> Extreme:
    """Of the worse side, in the worse condition."""
    lowest = _lowest(each.found(each.stix()) for each in _each_heel(sheet))
    if not sheet.has("iso.avs_deg"):
        return lowest
    # The declared angle belongs to one condition and side, but we are not told which.
    declared = knowledge_of(sheet).most("iso.avs_deg")
    tried = (each.found(each.stix(declared.value + 0.5)) for each in _each_heel(sheet))
    value, keys, _ = max(tried, key=lambda each: each.value)
    return lowest if lowest.value <= value else Extreme(value, (*declared.keys, *keys))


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
