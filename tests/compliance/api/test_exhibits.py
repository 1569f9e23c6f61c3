"""The API and the command give the same charts and tables."""

import json

from compliance.cli.main import main
from compliance.demo.class_boats import RADIO_YACHT

ASKED = {"boat": RADIO_YACHT, "rulebook": "a-class-2016", "category": "certification"}


def test_exhibits_come_when_asked_for_and_one_boats_tables_are_printed(anyone, tmp_path, capsys):
    assert "exhibits" not in anyone.post("assess/", ASKED, 200)
    result = anyone.post("assess/", ASKED | {"exhibits": True}, 200)
    tables = {table["id"]: dict(table["rows"]) for table in result["exhibits"]["tables"]}
    assert tables["largest-sails"]["Mainsail luff perpendicular"] == "630 mm"

    file = tmp_path / "boat.json"
    file.write_text(json.dumps(RADIO_YACHT))
    command = ["check", str(file), "--rulebook", "a-class-2016", "--category", "certification"]
    main([*command, "--json", "--exhibits"])
    assert json.loads(capsys.readouterr().out) == [result]
    main(command)
    assert "Largest permitted sails\n  Mainsail luff perpendicular: 630" in capsys.readouterr().out
