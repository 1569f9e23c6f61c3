"""The facts that each option cannot do without, listed from the standard and not from the code."""

from tests.rules.boats import LA, MO


def known(facts, names, section="iso"):
    return all(f"{section}.{name}" in facts for name in names.split())


def stated(facts, clauses):
    def covered(clause):
        parts = clause.split(".")
        parents = (".".join(parts[: n + 1]) for n in range(len(parts)))
        return any(facts.get(f"iso.declarations.{parent}") for parent in parents)

    return all(map(covered, clauses.split()))


def filled(facts, key, columns):
    rows = facts.get(f"iso.{key}")
    return bool(rows) and all(column in row for row in rows for column in columns.split())


def mass(facts, key="iso.loaded_mass_kg"):
    listed = filled(facts, "masses", "kind") and stated(facts, "5.1")
    hull = listed and any(
        r["kind"] == "empty_craft" and "mass_kg" in r for r in facts["iso.masses"]
    )
    return key in facts or (
        hull and (key.startswith((MO, "iso.wind")) or known(facts, "crew_limit"))
    )


def basics(facts):
    return (
        "hull" in facts
        and "ballast" in facts
        and known(facts, "hull_length_m sail_area_m2")
        and mass(facts)
        and stated(facts, "6.11.1 6.11.2")
        and (facts["hull"] == "monohull" or known(facts, "multihull.centres_beam_m"))
    )


def openings(facts):
    return basics(facts) and stated(facts, "6.2.1.1 6.2.1.2 6.2.1.3 6.2.1.4 6.2.1.6")


def height(facts):
    listed = facts.get("iso.openings")
    return (
        filled(facts, "openings", "height_m") if listed else known(facts, "downflooding_height_m")
    )


def curves(facts):
    return facts.get("iso.fully_enclosed") and all(
        (f"{c}.gz" in facts or f"{c}.avs_deg" in facts)
        and f"{c}.waterline_length_m" in facts
        and mass(facts, f"{c}.mass_kg")
        and (f"{c}.downflooding_deg.any" in facts or filled(facts, "openings", "off_centre_m"))
        for c in (MO, LA)
    )


def knockdown(facts):
    test = known(facts, "heeled_to held_s load_kg recovered can_be_emptied", "iso.knockdown")
    test = test and known(facts, "crew_limit") and stated(facts, "6.7.2")
    lever = known(facts, "knockdown.gz_masthead_m") or known(facts, "knockdown.gz_horizontal_m")
    done = test or (lever and stated(facts, "6.7.5"))
    return done and stated(facts, "6.7.6") and facts.get("iso.fully_enclosed") is False


def sail_plan(facts):
    sails = known(facts, "standard_sail_area_m2 standard_sail_centre_height_m")
    return sails and f"{MO}.lateral_centre_depth_m" in facts


def stiffness(facts):
    test = known(facts, "pull_kg lever_m heel_deg stayed_dry", "iso.wind_stiffness")
    angle = known(facts, "wind_stiffness.downflooding_deg") or "iso.openings" in facts
    sums = known(facts, "wind_stiffness.gz") and angle and mass(facts, "iso.wind_stiffness.mass_kg")
    done = (test and stated(facts, "6.8.2.1")) or sums
    return done and sail_plan(facts) and known(facts, "hull_beam_m") and stated(facts, "6.8.4.4")


def elements(facts):
    tests = {"air_tank": "test_pressure_kpa pressure_drop_kpa", "low_density": "absorption_percent"}
    return "iso.flotation" in facts and all(
        row.get("as_required")
        and "kind" in row
        and all(c in row for c in tests[row["kind"]].split())
        for row in facts["iso.flotation"]
    )


def floats(facts):
    test = known(facts, "stayed_afloat mass_kg", "iso.flooding_test")
    return elements(facts) and bool(test or facts.get("iso.buoyancy") or facts["iso.flotation"])


def capsize(facts):
    names = (
        "crew_mass_kg afloat_capsized_min attempts righted righting_time_min boarder_mass_kg "
        "can_be_emptied crew_aboard afloat_level_min submerged_percent likelihood technique "
        "category"
    )
    recorded = known(facts, names, "iso.capsize") and known(facts, "crew_limit")
    return basics(facts) and recorded and elements(facts) and stated(facts, "6.10.3 6.10.12")


def reefing(facts):
    return (sail_plan(facts) or known(facts, "trial_wind_kn")) and (
        not facts.get("iso.sails") or filled(facts, "sails", "combination") or "iso.trials" in facts
    )


def clause_7(facts):
    calculated = filled(facts, "windage", "kind height_m") and mass(facts, f"{MO}.mass_kg")
    moment = f"{MO}.transverse_moment_knm" in facts
    moment = moment or known(facts, "canoe_draught_m vcg_m waterline_beam_m", MO)
    inverted = facts.get("iso.habitable") is False or calculated or "iso.escapes" in facts
    worked = (calculated and moment) or known(facts, "trial_wind_kn")
    kind = facts.get("hull") in ("catamaran", "trimaran")
    return kind and worked and inverted and reefing(facts) and stated(facts, "7.5 7.6")


NEEDS = {
    "option-1": lambda f: openings(f) and height(f) and curves(f),
    "option-1-form-stable": lambda f: (
        NEEDS["option-1"](f) and floats(f) and reefing(f) and stated(f, "6.5.2")
    ),
    "option-2": lambda f: openings(f) and height(f) and curves(f),
    "option-3": lambda f: openings(f) and height(f) and knockdown(f),
    "option-4": lambda f: openings(f) and floats(f) and knockdown(f),
    "option-5": lambda f: openings(f) and height(f) and stiffness(f),
    "option-6": lambda f: openings(f) and floats(f) and stiffness(f),
    "option-7": lambda f: capsize(f) and f.get("iso.fully_enclosed") is False,
    "option-8": lambda f: openings(f) and height(f) and clause_7(f),
    "option-8-recovery": lambda f: capsize(f) and f["hull"] != "monohull",
}


def has_some_option(facts):
    return any(needs(facts) for needs in NEEDS.values())
