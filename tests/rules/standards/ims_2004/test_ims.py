import pytest

from tests.rules.boats import CANTING, FIXED, IMS, YA, assess, one_route, verdict

# 19 ft, 64 000 lb and 45 ft: CI is 1.866797 and SI is 8.330264.
INPUTS = {
    "ims.max_beam_m": 5.7912,
    "ims.measurement_displacement_kg": 29029.91168,
    "ims.lsm0_m": 13.716,
}
RECOVERING = CANTING | {"ims.stability_index": 125, "ims.lsm1_m": 15}


@pytest.mark.parametrize(("category", "limit"), [("0", 120), ("1", 115), ("2", 110)])
def test_index_limits(category, limit):
    assert verdict(FIXED | {"ims.stability_index": limit}, IMS, category) == "eligible"
    assert verdict(FIXED | {"ims.stability_index": limit - 0.001}, IMS, category) == "ineligible"


@pytest.mark.parametrize(
    ("declared", "decides", "flagged"),
    [(None, 120.19706, False), (120.2, 120.19706, False), (124, 120.19706, True), (118, 118, True)],
)
def test_the_lower_of_declared_and_computed_decides(declared, decides, flagged):
    boat = FIXED | INPUTS | {"ims.lps_deg": 110, "ims.stability_index": declared}
    result = assess(boat, IMS, "1")
    assert result.figures["ims.stability_index"] == pytest.approx(decides)
    assert any("The lower decides" in text for text in result.warnings) == flagged


def test_an_lps_alone_caps_a_declared_index_at_fifteen_more():
    boat = FIXED | {"ims.stability_index": 130}
    assert verdict(boat | {"ims.lps_deg": 104.9}, IMS, "0") == "ineligible"
    assert verdict(boat | {"ims.lps_deg": 115}, IMS, "0") == "eligible"


@pytest.mark.parametrize(
    ("rulebook", "category"),
    [(IMS, "2"), (YA, "4"), (one_route({"figure": "stability_index", "minimum": 100}), "x")],
    ids=["ims", "appendix d", "club"],
)
@pytest.mark.parametrize(
    ("lps", "expected"), [(103, "eligible"), (102.99, "ineligible"), (None, "eligible")]
)
def test_a_known_lps_under_103_fails_wherever_the_index_is_used(rulebook, category, lps, expected):
    boat = FIXED | {"ims.stability_index": 112, "ims.lps_deg": lps}
    assert verdict(boat, rulebook, category) == expected


@pytest.mark.parametrize(("category", "limit"), [("0", 0.97), ("1", 0.82), ("2", 0.82)])
def test_blri_limits_at_a_sailing_length_of_15_metres(category, limit):
    assert verdict(RECOVERING | {"ims.blri": limit}, IMS, category) == "eligible"
    assert verdict(RECOVERING | {"ims.blri": limit - 0.001}, IMS, category) == "ineligible"


def test_blri_needs_both_itself_and_the_length():
    assert verdict(RECOVERING, IMS, "1") == "incomplete"
    assert verdict(RECOVERING | {"ims.blri": 3, "ims.lsm1_m": None}, IMS, "1") == "incomplete"


def test_a_computed_blri_overrules_a_higher_declared_one():
    inputs = {
        "ims.ra90_m": 0.1,
        "ims.sailing_displacement_kg": 9000,
        "ims.sail_area_m2": 100,
        "ims.sail_centre_height_m": 9,
    }
    result = assess(RECOVERING | inputs | {"ims.blri": 1.2}, IMS, "1")
    assert (result.verdict, result.figures["ims.blri"]) == ("ineligible", pytest.approx(0.6665))


def test_a_multihull_is_out_of_scope():
    assert verdict({"hull": "trimaran", "ims.stability_index": 130}, IMS, "1") == "out_of_scope"
