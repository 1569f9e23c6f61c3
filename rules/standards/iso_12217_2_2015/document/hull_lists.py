"""The lists that describe the hull: its masses, openings, recesses and buoyancy."""

from typing import Annotated

from rules.document.types import Flag, Freeboard, Number, RowModel, among, choice, fact
from .kinds import Area, Distance, Mass, Name, Percent, Volume

MASS_KINDS = {
    "empty_craft": "The empty boat, with its rig and fixed gear",
    "standard_equipment": "Standard equipment, sails and safety gear",
    "outboard": "Heaviest recommended outboard, with its battery",
    "ballast": "Removable ballast that is always carried afloat",
    "stores": "Other gear that is normally aboard",
    "personal_effects": "The crew's belongings",
    "provisions": "Food",
    "drinking_water": "Drinking water, fixed tanks full",
    "fuel": "Fuel, fixed tanks full",
    "oil": "Oils, fixed tanks full",
    "portable_fluids": "Fuel or water, portable tanks full",
    "waste_water": "Black or grey water, tanks full",
    "other_fluids": "Bait tanks and live wells, full",
    "variable_ballast": "Water ballast that is shifted under way, tanks full",
    "cargo": "Cargo and spare gear, carried at times",
    "optional_equipment": "Optional equipment",
    "liferaft": "Liferafts beyond the essential safety gear",
    "tender": "A dinghy and its motor, carried at times",
    "margin": "Margin for later additions",
}
OPENING_KINDS = {
    "main_hatch": "Main hatch to the helm, over 0.18 m²",
    "casing": "Centreboard or keel casing on the centreline",
    "other": "Any other opening, or an open gunwale",
}
OPENING_RECESSES = {
    "none": "No",
    "quick_draining": "Yes, a quick-draining one",
    "slow": "Yes, one that is not quick-draining",
}
DRAINAGE_LEVELS = {
    "lowest_quarter": "In the lowest quarter of the depth",
    "lowest_half": "In the lowest half",
    "full_depth": "Over the full depth",
}
MATERIALS = {
    "grp": "GRP laminate",
    "structural_foam": "Foam core",
    "balsa": "Balsa core",
    "plywood": "Plywood",
    "oak": "Oak",
    "teak": "Teak",
    "mahogany": "Mahogany",
    "cedar": "Western red cedar",
    "spruce": "Spruce",
    "lead": "Lead",
    "bronze": "Bronze",
    "brass": "Brass",
    "steel": "Steel",
    "cast_iron": "Cast iron",
    "aluminium": "Aluminium alloy",
    "glass": "Window glass",
    "window_plastic": "Window plastic",
    "diesel_engine": "Diesel engine",
    "petrol_engine": "Petrol engine",
    "outboard_engine": "Outboard engine",
    "drive_strut": "Sail-drive or stern-drive strut",
    "equipment": "Other equipment",
    "stores": "Food and stores",
    "sails_and_ropes": "Stowed sails and ropes (not counted)",
    "other": "Another material, by volume",
    "fixed_tank": "Fixed fuel or water tank, by volume",
    "compartment": "Watertight compartment that is not lived in, by volume",
}
ELEMENT_KINDS = {
    "air_tank": "Air tank, built in",
    "air_container": "Rigid air container",
    "inflated_bag": "Inflated bag",
    "low_density": "Foam or other light material",
}


class MassItem(RowModel):
    name: Name | None = fact("Item")
    kind: Annotated[str, among(MASS_KINDS)] | None = choice("Kind", MASS_KINDS)
    mass_kg: Mass | None = fact("Mass", "For a tank, what it holds when brim full.")


class Opening(RowModel):
    name: Name | None = fact("Opening")
    kind: Annotated[str, among(OPENING_KINDS)] | None = choice("Kind", OPENING_KINDS)
    height_m: Freeboard | None = fact(
        "Height (hD)", "From the loaded waterline to where water first gets in."
    )
    area_mm2: Number | None = fact("Clear area", "1 m² is 1,000,000 mm².", ge=1, le=200_000_000)
    from_bow_m: Distance | None = fact("Distance from the bow")
    from_edge_m: Distance | None = fact(
        "Distance in from the side (yD)", "For Annex A. 0 in the topsides or at an open gunwale."
    )
    top_m: Freeboard | None = fact(
        "Height of its top", "For Annex A. Without it, the area of every opening counts."
    )
    recess: Annotated[str, among(OPENING_RECESSES)] | None = choice(
        "Measured to the edge of a recess", OPENING_RECESSES
    )
    recess_volume_m3: Volume | None = fact("Volume of that recess (VR)", "If not quick-draining.")
    off_centre_m: Distance | None = fact(
        "Distance off the centreline", "To estimate a monohull's downflooding angles (B.3)."
    )


class Recess(RowModel):
    name: Name | None = fact("Recess")
    quick_draining: Flag | None = fact("Quick-draining", "By ISO 11812.")
    from_bow_m: Distance | None = fact("Bow to its forward end")
    length_m: Distance | None = fact(
        "Length (l)", "At the retention level, where water covers a fifth of the coaming.", gt=0
    )
    breadth_m: Distance | None = fact("Breadth (b)", "The greatest, at that level.", gt=0)
    volume_m3: Volume | None = fact("Volume", "Up to that level.", gt=0)
    inertia_m4: Number | None = fact(
        "Second moment of its surface", "About its own fore-and-aft axis.", gt=0, le=100_000
    )
    freeboard_aft_m: Freeboard | None = fact(
        "Freeboard aft (FA)", "Midway between the highest and lowest, at loaded arrival."
    )
    freeboard_side_m: Freeboard | None = fact("Freeboard at the sides (FS)")
    freeboard_forward_m: Freeboard | None = fact("Freeboard forward (FF)")
    shallow_depth_m: Freeboard | None = fact(
        "Depth of its shallow part", "The most, along the shallowest 35% of its edge."
    )
    bulwark_height_m: Freeboard | None = fact("Bulwark height", "If a bulwark forms the recess.")
    bulwark_drainage_percent: Percent | None = fact(
        "Open share of the bulwark", "Count only what lies in its lowest quarter."
    )
    drainage_area_m2: Area | None = fact("Drainage area on each side", "Give the lesser side.")
    drainage_level: Annotated[str, among(DRAINAGE_LEVELS)] | None = choice(
        "Where the drains lie", DRAINAGE_LEVELS
    )
    drains_from_sole: Flag | None = fact(
        "The drains start at the sole",
        "Within 10 mm over 70% of each one's width, and to both sides of an open transom.",
    )
    least_freeboard_m: Freeboard | None = fact("Least freeboard (F)", "For the direct method.")
    swamped_fill_percent: Percent | None = fact("Share filled in the direct calculation")
    swamped_moment_nm: Number | None = fact(
        "Greatest righting moment when swamped",
        "Before φDA, the vanishing angle and 90°, with every recess that swamps with this one.",
        ge=-1e8,
        le=1e8,
    )


class BuoyantPart(RowModel):
    name: Name | None = fact("Part")
    material: Annotated[str, among(MATERIALS)] | None = choice("Material", MATERIALS)
    mass_kg: Mass | None = fact("Mass")
    volume_m3: Volume | None = fact("Volume", "In place of the mass.")


class FlotationElement(RowModel):
    name: Name | None = fact("Element", "Give each air chamber its own row.")
    kind: Annotated[str, among(ELEMENT_KINDS)] | None = choice("Kind", ELEMENT_KINDS)
    volume_m3: Volume | None = fact("Volume")
    mass_kg: Mass | None = fact("Mass of foam", "In place of its volume.")
    as_required: Flag | None = fact(
        "Built and fitted as Table E.1 asks",
        "Sturdy or shielded. Also, by its kind: fastened, drained, labelled, and proof against "
        "sun, heat, cold and spilt liquids.",
    )
    test_pressure_kpa: Number | None = fact(
        "Test pressure", "For tanks and containers. 100 mm of water is 1 kPa.", ge=0, le=50
    )
    pressure_drop_kpa: Number | None = fact("Pressure lost in 30 s", ge=0, le=50)
    seamless: Flag | None = fact("The air tank has no seams")
    absorption_percent: Percent | None = fact(
        "Water absorbed", "For foam: by volume, after 8 days under water (ISO 2896)."
    )
    imo_approved: Flag | None = fact("The foam meets IMO MSC.81(70)", "In place of that test.")
