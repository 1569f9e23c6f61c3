import socket
from urllib.error import HTTPError

import pytest

from tests.compliance.cli.running import KEELMARK, keelmark, serving
from tests.shared import ROOT


def refusal(data, *options, **variables):
    ended = keelmark("serve", "--port", "0", *options, KEELMARK_DATA_DIR=data, **variables)
    assert (ended.returncode, ended.stdout) == (2, "")
    assert "Traceback" not in ended.stderr
    return ended.stderr


def test_a_real_club_outlives_a_restart_and_stays_apart_from_the_demo(tmp_path):
    options = {"cwd": ROOT, "KEELMARK_DATA_DIR": tmp_path}
    ada = {"name": "Ada", "email": "ada@example.org", "password": "fair winds and tides"}
    with serving(KEELMARK, **options) as real:
        assert real.address.startswith("http://127.0.0.1:")
        assert "create your club" in real.greeting
        page = real.post("/setup/", form_at="/", club_name="Tern Bay", code="TB", **ada)
        assert "Tern Bay is ready" in page
        with pytest.raises(HTTPError) as missing:
            real.get("/no-such-page/")
        assert b"URLconf" not in missing.value.read(), "DEBUG is on."

    with serving(KEELMARK, "--demo", **options) as demo:
        assert "secretary@example.org" in demo.greeting
        # A browser sends the same cookies to every port.
        demo.opener = real.opener
        page = demo.post("/demo/sign-in/", form_at="/", role="administrator")
        assert ("Imaginary Bay" in page, "Tern Bay" in page) == (True, False)

    with serving(KEELMARK, KEELMARK_DEMO=1, **options) as again:
        assert "create your club" not in again.greeting
        again.opener = real.opener
        page = again.get("/") + again.get("/events/")
        assert ("Tern Bay" in page, "Far Light" in page) == (True, False)


def test_a_port_in_use_is_named(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert f"Port {port}: Address already in use" in refusal(tmp_path, "--port", str(port))


def test_an_impossible_port_is_named(tmp_path):
    assert "Port 70000" in refusal(tmp_path, "--port", "70000")


def test_a_data_folder_that_cannot_be_made_is_named(tmp_path):
    (tmp_path / "file").touch()
    assert f"{tmp_path / 'file'}: File exists. Set KEELMARK_DATA_DIR" in refusal(tmp_path / "file")


def test_a_damaged_database_is_named_and_left_alone(tmp_path):
    database = tmp_path / "keelmark.sqlite3"
    database.write_text("A letter to the committee. " * 40)
    assert f"{database}: file is not a database" in refusal(tmp_path)
    assert database.read_text().startswith("A letter")


def test_a_mistyped_time_zone_is_named(tmp_path):
    assert "Australia/Sidney" in refusal(tmp_path, KEELMARK_TIME_ZONE="Australia/Sidney")


def test_without_pango_the_command_to_install_it_is_given(tmp_path):
    (tmp_path / "weasyprint.py").write_text("print('Sorry'); raise OSError('no libpango')")
    assert "apt-get install libpango-1.0-0" in refusal(tmp_path, PYTHONPATH=tmp_path)
