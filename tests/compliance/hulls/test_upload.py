import hashlib

import pytest
from django.core.files.storage import default_storage

from compliance.hulls import actions
from compliance.hulls.models import HullFile
from compliance.jobs.models import Job
from compliance.site.rate_limits.middleware import MAX_HULL_REQUEST_MB
from tests.boats.pages import upload, visit
from tests.compliance.hulls.samples import adopted, box_file, run_jobs
from tests.shared import real_file

pytestmark = pytest.mark.usefixtures("quick")


def send(owner, boat, data, name="box.obj"):
    page = visit(owner, boat.get_absolute_url()).follow("Upload a hull")
    return page.submit({"file": upload(name, data)})


def once_read(page):
    run_jobs()
    return visit(page.client, page.path)


def test_a_job_reads_the_hull_in_the_units_that_fit_the_boat_and_tells_its_repairs(owner, boat):
    data = box_file(per_metre=1000, deck=False)
    page = send(owner, boat, data)
    assert "Waiting to start" in page.text

    page = once_read(page)

    assert "10.00 m long, 4.00 m wide and 2.00 m deep" in page.text
    assert "Read in millimetres" in page.text
    assert page.value("units") == "mm"
    assert "deck" in page.text.partition("Repairs")[2].partition("The hull as read")[0]
    assert hashlib.sha256(data).hexdigest() in page.text


@pytest.mark.parametrize(
    ("name", "told"),
    [
        ("kvlcc2_open_half.stl", "open below the sheer near x = -5.50"),
        ("sysser01_model_mm.stl", "Is it a scale model?"),
        ("x332.off", "10.06 m long"),
    ],
)
def test_a_real_file_is_taken_the_right_way_up_with_no_help(cast, owner, name, told):
    page = once_read(send(owner, cast.boat(), real_file(f"hulls/{name}").read_bytes(), name))

    assert told in page.text
    assert HullFile.objects.get().reading["axes"].endswith(",z")


def test_the_owner_corrects_the_reading_with_a_decimal_comma(owner, hull):
    page = once_read(visit(owner, hull.get_absolute_url()).submit({"units": "ft", "scale": "2,5"}))

    assert "7.62 m long" in page.text
    assert "after scaling by 2.5" in page.text
    assert "which fits" not in page.text


@pytest.mark.parametrize(
    ("typed", "name", "error"),
    [({"up": "-x"}, "up", "must differ"), ({"scale": "0"}, "scale", "positive number")],
)
def test_an_impossible_reading_is_refused_at_its_field(owner, hull, typed, name, error):
    assert error in visit(owner, hull.get_absolute_url()).submit(typed).beside(name)
    assert HullFile.objects.get().is_done


def test_a_reading_that_fails_can_be_put_right(owner, hull):
    page = once_read(visit(owner, hull.get_absolute_url()).submit({"units": "mm"}))
    assert "Check its units and scale" in page.text

    assert "10.00 m long" in once_read(page.submit({"units": "m"})).text


def test_another_kind_of_file_is_refused_by_name_even_after_its_job_has_gone(owner, boat):
    page = once_read(send(owner, boat, b"ISO-10303-21;\nHEADER;", "hull.step"))
    Job.objects.all().delete()

    assert "hull.step: This is a STEP file" in visit(owner, page.path).text


def test_the_limit_is_stated_and_a_larger_file_is_refused_with_no_job(owner, boat, monkeypatch):
    assert actions.MAX_BYTES + 2**20 < MAX_HULL_REQUEST_MB * 2**20
    monkeypatch.setattr(actions, "MAX_BYTES", 100)

    page = send(owner, boat, box_file())

    assert "700 MB and 2,000,000 triangles" in page.beside("file")
    assert "box.obj is larger than the limit" in page.beside("file")
    assert "box.obj is empty" in send(owner, boat, b"").beside("file")
    assert not Job.objects.exists()


def test_the_same_file_twice_is_one_hull(owner, boat):
    assert send(owner, boat, box_file()).path == send(owner, boat, box_file()).path
    assert Job.objects.count() == 1


def test_one_user_cannot_fill_the_queue_or_keep_another_out(cast, client_of, owner, boat):
    first, _, third = (send(owner, boat, box_file(scale)) for scale in (1, 2, 3))
    assert "2 hull calculations in hand" in third.beside("file")

    other = cast.boat(owner=cast.outsider)
    assert "Waiting to start" in send(client_of(cast.outsider), other, box_file()).text
    assert "The reading was cancelled" in first.press("Cancel").text
    assert "Waiting to start" in send(owner, boat, box_file(3)).text
    assert "2 hull calculations in hand" in visit(owner, first.path).press("Try this one").text


def test_one_user_cannot_fill_the_store(owner, boat, hull, monkeypatch):
    monkeypatch.setattr(actions, "MOST_HULLS", 1)

    assert "Remove one first" in send(owner, boat, box_file(2)).beside("file")


def test_removing_a_hull_removes_its_file(owner, hull, django_capture_on_commit_callbacks):
    with django_capture_on_commit_callbacks(execute=True):
        page = visit(owner, hull.get_absolute_url()).press("Remove this hull")

    assert "box.obj is removed" in page.text
    assert not default_storage.exists(hull.file.name)


def test_a_hull_that_a_revision_rests_on_is_kept(owner, hull):
    adopted(hull)

    assert "is kept" in visit(owner, hull.get_absolute_url()).press("Remove this hull").text
    assert default_storage.exists(hull.file.name)
