"""What a measurer or an inspector confirms by looking."""

HULL = {
    "D.1.4": "The registration number is painted, engraved, bonded or moulded where it is easily "
    "seen, on a part of the hull that stays on",
    "D.2.1.b": "Radio gear apart, nothing in the hull is denser than lead (11,340 kg/m³)",
    "D.2.3.c": "The sheer is one fair concave curve, from 25 mm aft of the bow to the aft "
    "freeboard point",
    "D.2.3.f": "The deck's only bumps and openings serve a handle, the mast, a luff spar, the "
    "radio gear or a deck-edge rail, and are no larger than they need be",
    "D.2.3.g": "The deck datum point is aft of the mast",
    "D.2.4.a": "The hull's limit marks are even in width, stand out, and can be seen afloat",
    "D.2.4.b": "The waterline, mast and foretriangle marks are in their places, with extra marks "
    "13 mm away if the mast can move",
    "D.2.4.c": "Any extension of the waterline has limit marks of its own",
}
APPENDAGES = {
    "C.6.3": "No appendage retracts, and only rudders and trim tabs move, each about one axis",
    "E.1.b": "No appendage meets the hull aft of the aft waterline mark",
    "E.1.c": "No appendage meets the hull forward of where the bow is 20 mm under water",
    "E.1.d": "No appendage breaks the surface beyond the waterline marks",
    "E.1.e": "No appendage reaches outside the greatest beam",
    "E.1.f": "The ballast is no denser than lead (11,340 kg/m³)",
}
RIG = {
    "F.1": "The rig has at most one mast, luff spar, main boom and headsail boom, and otherwise "
    "only rigging and wind indicators",
    "F.3.1": "Neither the mast nor a fairing on it rotates",
    "F.3.3": "The mast has upper, foretriangle and lower limit marks that stand out",
    "F.4.2": "No fitting on the main boom is larger than it need be",
}
SAILS = {
    "G.1": "The sail plan is one mainsail and at most one headsail",
    "G.2.2": "Each sail is signed and dated at the tack, and marked with its least B or J",
    "G.3.2.a": "The mainsail is a soft sail",
    "G.3.2.b": "The mainsail has three sides",
    "G.3.2.d": "Any stiffening at the mainsail's head lies within the 25 mm square limit zone",
    "G.4.1": "The headsail is a soft sail",
}
METHOD = {
    "G.2.4": "The sails were measured as G.2.4 directs, with hollows bridged",
    "H.2.1": "The boat was floated and weighed in measurement trim: in fresh water, rigged, "
    "without sails, and with 100 g at the mast",
    "H.5.18": "The MLWL includes any bridged hollow in the bow, and any underwater projection that "
    "D.2.2 or E.3 counts",
}
AT_AN_EVENT = {
    "C.10.1": "The boat holds a valid certificate, and nothing seen breaks sections D to G",
    "C.2.1": "The boat has one skipper for the whole event",
    "C.3.1": "Any advertising is within the advertising code",
    "C.4.2.a": "The appendages and ballast are the certified ones",
    "C.5.1": "The hull's shape has not changed during the event",
    "C.5.2": "The registration number can be read on the outside of the hull",
    "C.6.2": "No appendage has been replaced during the event, unless lost or ruined and with the "
    "race committee's consent",
    "C.7.2": "The mast and main boom are the certified ones",
    "C.7.4": "The top of the main boom meets the mast at or above the lower limit mark",
    "C.7.5": "The headsail boom stays forward of the mast",
    "C.8.2.a": "The boat races with one mainsail set",
    "C.8.3.a": "The mainsail's numbers follow the racing rules, and its “A” is above the "
    "three-quarter width",
    "C.8.3.b": "The mainsail is unreefed, with its tack at or above the lower limit mark and any "
    "luff rope in its track",
    "C.8.4.a": "The headsail's numbers follow the racing rules",
    "C.8.4.b": "The headsail is attached near the centreline, and stays within the foretriangle's "
    "forward edge",
    "C.9.1": "The boat has no camera and no automatic trimming, steering or navigation, and the "
    "skipper uses no pictures",
    "C.9.2": "The boat transmits only link, position-of-control, signal and battery data, and any "
    "replaced radio gear is of like weight and in the same place",
    "C.9.3": "The owner's rectangular flag flies in the rigging",
}
AFLOAT = {
    "C.4.1.a": "In measurement trim, the waterline starts at or aft of the forward limit mark",
    "C.4.1.b": "In measurement trim, the waterline ends at or forward of the aft limit mark",
}
CERTIFICATION = HULL | APPENDAGES | RIG | SAILS | METHOD
DECLARATIONS = CERTIFICATION | AT_AN_EVENT | AFLOAT
HEADSAIL_ONLY = ("G.4.1", "C.7.5", "C.8.4.a", "C.8.4.b")
