import csv
import json
from io import BytesIO, StringIO
from math import radians, sin, tan

import pytest
from django.urls import reverse
from lxml import etree
from pypdf import PdfReader

from compliance.demo.hull import INPUTS
from compliance.hulls import downloads
from compliance.jobs.models import Job
from tests.boats.pages import visit
from tests.compliance.hulls.samples import SIMPLE, studied, yacht

BM, GM = 4**2 / 12, 0.5 + 4**2 / 12 - 0.7
KEEL = {"mass_kg": 10_250, "pivot_z_m": 0, "centre_z_m": -2, "cant_deg": 30}


def wall_sided(heel_deg):
    return sin(radians(heel_deg)) * (GM + BM / 2 * tan(radians(heel_deg)) ** 2)


def fetched(owner, study, name):
    return owner.get(reverse("hulls:download", args=[study.pk, name])).getvalue()


def test_the_page_leads_with_the_verdicts_and_changes_nothing(cast, owner, quick):
    study = studied(yacht(cast), INPUTS)

    page = visit(owner, study.get_absolute_url())

    assert page.main.xpath(".//h2")[0].text.startswith("Eligible for Categories 1, 2")
    assert "Incomplete → becomes Eligible" in page.text
    assert len(page.main.xpath(".//*[@class='on-wide']//*[@data-mark='reading']")) == 4
    assert "Scatter of the readings" in page.text
    assert "“Main hatch” goes under" in page.text
    assert study.hull.boat.revisions.count() == 1


def test_the_figures_are_the_boxs_and_outlive_the_job(owner, hull):
    study = studied(hull)
    Job.objects.all().delete()

    page = visit(owner, study.get_absolute_url(), heel="20")

    assert f"20°: GZ {wall_sided(20):.3f} m" in page.text
    assert "Mass (m), loaded arrival condition" in page.text.partition("What is missing")[2]
    assert "Draught 1.000 m" in page.text
    assert f"GM {GM:.3f} m" in page.text
    # The deck edge is 1 m up and 2 m out.
    assert "Deck edge goes under 26.6°" in page.text


def test_the_picture_has_the_water_through_the_middle_and_gz_between_g_and_b(owner, hull):
    page = visit(owner, studied(hull).get_absolute_url())
    frames = json.loads(page.main.xpath(".//@data-frames")[0])

    assert [frame[0] for frame in frames] == list(range(0, 181, 5))
    for _, gz, _, transform, gravity, buoyancy in frames:
        a, b, c, d, e, f = map(float, transform[7:-1].split())
        assert (c + e, d + f) == pytest.approx((0, 0), abs=0.1)
        assert (buoyancy[0] - gravity[0]) / (a**2 + b**2) ** 0.5 == pytest.approx(gz, abs=0.003)
        assert buoyancy[1] > 0


@pytest.mark.parametrize("heel", ["", "steep", "nan", "1e9"])
def test_a_strange_address_still_shows_a_heel(owner, hull, heel):
    assert "°: GZ" in visit(owner, studied(hull).get_absolute_url(), heel=heel, curve="x").text


def test_a_canting_keel_is_drawn_through_the_full_circle(owner, hull):
    study = studied(hull, SIMPLE | {"canting_keel": KEEL})

    page = visit(owner, study.get_absolute_url(), heel="0")

    # A quarter of the mass moves 2 sin 30° m across.
    assert "0°: GZ 0.250 m" in page.text
    assert page.field("heel").get("min") == "-180"
    assert "With the ballast moved" in page.text
    assert "0°: GZ 0.000 m" in page.submit({"curve": "minimum_operating/centred"}).text


def test_the_csv_holds_the_levers(owner, hull):
    text = fetched(owner, studied(hull), "gz.csv").decode()

    levers = dict(csv.reader(StringIO(text)))
    assert levers["Heel (deg)"] == "GZ (m)"
    assert float(levers["25"]) == pytest.approx(wall_sided(25), abs=1e-6)


@pytest.mark.laid_out
def test_the_page_offers_every_download_and_each_is_of_its_kind(cast, owner, quick):
    study = studied(yacht(cast), INPUTS)
    links = visit(owner, study.get_absolute_url()).main.xpath(".//a[contains(@href, '/files/')]")
    names = {link.get("href").rpartition("/")[2] for link in links}

    assert names == set(downloads.names_of(study)) > {"kn.csv", "longitudinal.svg", "inclining.csv"}
    for name in names:
        data = fetched(owner, study, name)
        if name.endswith(".svg"):
            assert etree.fromstring(data).tag.endswith("svg")
        elif name.endswith(".csv"):
            assert len({len(row) for row in csv.reader(StringIO(data.decode("ascii")))}) == 1
    sheet = PdfReader(BytesIO(fetched(owner, study, "sheet.pdf")))
    assert sheet.attachments["study.json"] == [fetched(owner, study, "inputs.json")]
    assert owner.get(reverse("hulls:download", args=[study.pk, "gz.xls"])).status_code == 404
