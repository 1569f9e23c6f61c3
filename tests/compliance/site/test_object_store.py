"""Files in a bucket, which has no local path. moto stands in for S3, on loopback."""

import boto3
import pytest
from django.core import checks
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from moto.server import ThreadedMotoServer

from compliance.jobs import sweep
from compliance.jobs.models import Job
from compliance.operations.backup.restoring import restore
from compliance.site import environment
from tests.cast import PDF
from tests.compliance.operations.backup.sites import backed_up, files_in, lose_everything
from tests.site import build_site


@pytest.fixture
def bucket(monkeypatch, settings, tmp_path):
    server = ThreadedMotoServer("127.0.0.1", 0, verbose=False)
    server.start()
    address = f"http://127.0.0.1:{server.get_host_and_port()[1]}"
    given = {"BUCKET": "files", "PREFIX": "club/", "ENDPOINT_URL": address, "REGION": "us-east-1"}
    for name, value in (given | {"ACCESS_KEY": "test", "SECRET_KEY": "test"}).items():
        monkeypatch.setenv(f"KEELMARK_S3_{name}", value)
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    settings.DATA_DIR, settings.MEDIA_ROOT = tmp_path, tmp_path / "files"
    settings.STORAGES = settings.STORAGES | {"default": environment.file_storage()}
    session = boto3.Session("test", "test", region_name="us-east-1")
    bucket = session.resource("s3", endpoint_url=address).create_bucket(Bucket="files")
    yield bucket
    bucket.objects.delete()
    server.stop()


def held(bucket):
    return {
        item.key.removeprefix("club/"): item.get()["Body"].read() for item in bucket.objects.all()
    }


def test_every_download_comes_from_the_bucket(bucket, cast, client_of, settings):
    site, downloads = build_site(cast), {}
    for name, address in site.items():
        if address.kind == "file":
            user = cast.administrator if "administrator" in address.allowed else cast.owner
            response = client_of(user).get(address.path, follow=True)
            assert response.status_code == 200, name
            downloads[name] = response.getvalue()
    assert downloads["boats:evidence"] == downloads["events:letter"] == PDF
    assert {downloads["events:certificate"], downloads["events:batch_file"]} < {
        *held(bucket).values()
    }
    assert not settings.MEDIA_ROOT.exists()
    with pytest.raises(NotImplementedError):
        default_storage.path("evidence")


def test_a_name_that_is_taken_is_not_overwritten(bucket):
    names = [default_storage.save("a.pdf", ContentFile(data)) for data in (b"First", b"Second")]
    assert [held(bucket)[name] for name in names] == [b"First", b"Second"]


def test_an_old_jobs_files_leave_the_bucket(bucket, cast):
    job = Job.objects.create(kind="certificates", created_by=cast.secretary)
    job.attach("print.pdf", PDF)
    assert list(held(bucket).values()) == [PDF]
    Job.objects.update(finished_at=job.created_at - sweep.KEPT_FOR)
    sweep.remove_old_jobs()
    assert held(bucket) == {}


def test_a_backup_moves_files_out_of_a_bucket_and_in(transactional_db, bucket, cast, settings):
    lost = cast.certified().boat.evidence.get().file.name
    default_storage.delete(lost)
    files, backup, in_bucket = held(bucket), backed_up(), settings.STORAGES
    bucket.objects.delete()
    lose_everything(settings)
    on_disk = {"BACKEND": "django.core.files.storage.FileSystemStorage"}
    settings.STORAGES = in_bucket | {"default": on_disk}
    assert restore(backup).lost_files == [lost]
    assert files_in(settings.MEDIA_ROOT) == files != {}

    backup = backed_up()
    lose_everything(settings)
    settings.STORAGES = in_bucket
    restore(backup)
    assert held(bucket) == files


def test_a_mistyped_bucket_gets_a_hint(db, bucket, monkeypatch, settings):
    def warnings():
        return [
            message.id for message in checks.run_checks(tags=["database"], databases=["default"])
        ]

    assert warnings() == []
    monkeypatch.setenv("KEELMARK_S3_BUCKET", "flies")
    settings.STORAGES = settings.STORAGES | {"default": environment.file_storage()}
    assert warnings() == ["keelmark.W007"]
