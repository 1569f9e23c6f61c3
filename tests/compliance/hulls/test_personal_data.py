import json
from io import BytesIO
from zipfile import ZipFile

import pytest
from django.urls import reverse

from compliance.accounts.models import User
from compliance.hulls.models import HullFile, Study
from compliance.personal_data.account_closure import close_account
from compliance.personal_data.archive import write_export
from tests.compliance.hulls.samples import SIMPLE, adopted, box_file, finished_study, yacht


def test_the_export_holds_hulls_and_studies(boat):
    study, target = finished_study(boat), BytesIO()
    write_export(boat.owner, target)
    archive, folder = ZipFile(target), f"boats/{boat.pk}-brick/hulls"
    assert archive.read(f"{folder}/{study.hull_id}-box.obj") == box_file()
    assert json.loads(archive.read(f"{folder}/study-{study.pk}.json"))["inputs"] == SIMPLE


def test_closing_an_account_erases_its_hulls(cast, quick, django_capture_on_commit_callbacks):
    hull = yacht(cast)
    adopted(hull, {"conditions": {"minimum_operating": {"mass_kg": 7000, "vcg_m": 0}}})
    with django_capture_on_commit_callbacks(execute=True):
        close_account(cast.owner)
    assert not (HullFile.objects.exists() or Study.objects.exists())
    assert not hull.file.storage.exists(hull.file.name)
    assert not User.objects.filter(pk=cast.owner.pk).exists()


@pytest.mark.parametrize(("megabytes", "refused"), [(700, False), (711, True)])
def test_only_a_hull_may_come_in_so_large_a_request(boat, owner, megabytes, refused):
    def is_refused(name):
        size = str(megabytes * 2**20)
        return owner.get(reverse(name, args=[boat.pk]), CONTENT_LENGTH=size).status_code == 413

    assert (is_refused("hulls:upload"), is_refused("boats:detail")) == (refused, True)
