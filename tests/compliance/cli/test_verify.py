import os
import subprocess
import sys
from datetime import date

import pytest

import rules
from compliance.cli.main import main
from reports.certificates.issuing import issue
from reports.signatures.keys import generate_key
from tests.corrected import INDEX, NEXT, correct_the_index
from tests.reports.pdfs import with_appended_edit, with_changed_byte
from tests.reports.samples import ORC_BOAT, content_for

pytestmark = pytest.mark.django_db


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


def write_certificate(folder, **changes):
    key = generate_key("Derwent Offshore Yacht Club")
    pdf = issue(content_for(**changes), serial="DOYC-1", issued_by="Sam", key=key).read_pdf()
    (folder / "good.pdf").write_bytes(pdf)
    (folder / "club.pem").write_text(key.certificate_pem)
    return pdf


def test_it_needs_no_settings_database_or_data_folder(folder):
    write_certificate(folder)
    environment = os.environ | {"KEELMARK_DATA_DIR": str(folder / "data")}
    environment.pop("DJANGO_SETTINGS_MODULE", None)
    script = "from compliance.cli.main import main; exit(main(['verify', 'good.pdf']))"
    run = subprocess.run(
        [sys.executable, "-c", script], env=environment, capture_output=True, text=True
    )
    assert (run.returncode, run.stderr) == (0, "")
    assert run.stdout.startswith("Intact but the signer is not confirmed")
    assert "eligible for Category 1 by IMS Stability Index" in run.stdout
    assert "cannot be checked offline" in run.stdout
    assert not (folder / "data").exists()


def test_it_tells_intact_from_trusted(folder, capsys):
    write_certificate(folder)
    assert main(["verify", "good.pdf", "--trust", "club.pem"]) == 0
    assert capsys.readouterr().out.startswith("Intact and trusted")
    (folder / "other.pem").write_text(generate_key("Other").certificate_pem)
    assert main(["verify", "good.pdf", "--trust", "other.pem"]) == 1
    report = capsys.readouterr().out
    assert "intact, and covers the whole file" in report
    assert "NOT TRUSTED" in report


@pytest.mark.parametrize("alter", [with_appended_edit, lambda pdf: with_changed_byte(pdf, 2000)])
def test_an_altered_file_fails_and_is_not_quoted(folder, capsys, alter):
    (folder / "bad.pdf").write_bytes(alter(write_certificate(folder)))
    assert main(["verify", "bad.pdf"]) == 1
    report = capsys.readouterr().out
    assert report.startswith("FAILED")
    assert "eligible" not in report


def test_an_expired_certificate_fails_though_it_is_intact(folder, capsys):
    write_certificate(folder, valid_until=date(2020, 1, 1), specimen=True)
    assert main(["verify", "good.pdf"]) == 1
    headline = capsys.readouterr().out.splitlines()[0]
    assert headline.startswith("EXPIRED on 1 January 2020. Intact")
    assert "SPECIMEN" in headline


def test_a_name_cannot_add_a_line_to_the_report(folder, capsys):
    write_certificate(folder, club_name="Club\nTrust trusted")
    main(["verify", "good.pdf"])
    assert capsys.readouterr().out.count("\nTrust") == 1


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["absent.pdf"], "absent.pdf: No such file"),
        (["club.pem"], "club.pem: This is not a PDF"),
        (["good.pdf", "--trust", "good.pdf"], "good.pdf: It holds no X.509 certificate"),
    ],
)
def test_bad_input_names_the_file_and_the_cause(folder, capsys, arguments, message):
    write_certificate(folder)
    assert main(["verify", *arguments]) == 2
    assert message in capsys.readouterr().err


def with_index(index):
    return ORC_BOAT | {"ims": {"stability_index": index}}


def test_a_corrected_rule_that_fails_the_boat_is_named(folder, capsys, monkeypatch):
    write_certificate(folder, boat=with_index(118))
    correct_the_index(monkeypatch)
    assert main(["verify", "good.pdf"]) == 1
    report = capsys.readouterr().out
    assert "a rule was corrected since" in report.splitlines()[0]
    assert f"rules revision {NEXT - 1}\nChecked with" in report
    assert f"Corrected    in 9.9.0. {INDEX.clause}: {INDEX.effect}\n" in report
    assert "D.2  Stability Index: 118, needs at least 120." in report
    assert report.count("Corrected ") == 1


def test_a_boat_that_meets_the_corrected_rule_still_passes(folder, capsys, monkeypatch):
    write_certificate(folder, boat=with_index(121))
    correct_the_index(monkeypatch)
    assert main(["verify", "good.pdf"]) == 0
    assert INDEX.effect in capsys.readouterr().out


def test_no_correction_is_blamed_where_there_was_none(folder, capsys, monkeypatch):
    write_certificate(folder, boat=with_index(118))
    monkeypatch.setitem(rules.RULEBOOKS["ya-2005"].limits["stability_index"].values, "1", 120)
    assert main(["verify", "good.pdf"]) == 1
    assert "orrected" not in capsys.readouterr().out


def test_a_certificate_from_later_rules_asks_for_an_update(folder, capsys, monkeypatch):
    write_certificate(folder)
    monkeypatch.setattr(rules, "REVISION", rules.REVISION - 1)
    main(["verify", "good.pdf"])
    assert "corrections that this release lacks" in capsys.readouterr().out
