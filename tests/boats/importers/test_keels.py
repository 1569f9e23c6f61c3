"""The keel column of an entry list."""

import pytest

from boats.importers.entries import entry_rows, guess_columns, read_entry_table
from rules.document.model import BALLASTS


def row_of(headings, cells):
    table = read_entry_table(f"Boat;Sail No;{headings}\nAuk;3;{cells}\n".encode(), "entries.csv")
    (row,) = entry_rows(table, guess_columns(table.headings))
    return row


SPELLINGS = {
    "fixed": ["Fixed", "FIXED KEEL", "fin", "Fin & bulb", "Long keel", "Fixed fin", "Festkiel"],
    "centreboard": ["Centerboard", "Centre-board", "Lifting keel", "drop keel", "Swing"],
    "moveable": ["Canting", "canting-keel", "Movable ballast", "Canting fin with bulb"],
    "variable": ["Water", "Water ballast", "Fixed keel + water ballast", "Fin, water ballasted"],
    "moveable_and_variable": ["Canting & water", "Water ballast / canting keel"],
}


@pytest.mark.parametrize("kind", SPELLINGS)
def test_the_common_spellings_and_our_own_are_read(kind):
    for words in (*SPELLINGS[kind], kind, BALLASTS[kind]):
        row = row_of("Keel", words)
        assert (row.ballast, row.note) == (kind, ""), words


@pytest.mark.parametrize(
    "heading", ["Keel type", "BALLAST", "Type of keel", "Keel/Ballast", "Kiel"]
)
def test_the_common_headings_are_found(heading):
    assert row_of(heading, "Canting").ballast == "moveable"


@pytest.mark.parametrize(
    "words",
    [
        "Lead",
        "2100 kg",
        "Yes",
        "Keel",
        "Not canting",
        "Non-fixed",
        "Fixed or canting",
        "Fixed/cant",
    ],
)
def test_other_words_are_reported_and_never_guessed(words):
    row = row_of("Keel", words)
    assert (row.ballast, row.problem) == ("", "")
    assert f"“{words}” is not a kind of keel" in row.note


@pytest.mark.parametrize(
    ("headings", "cells", "kind", "is_reported"),
    [
        ("Keel", "", "", False),
        ("Keel;Water ballast?", "Fin;Yes", "variable", False),
        ("Keel;Water ballast?", "Fin;No", "fixed", False),
        ("Keel;Water ballast", "Fin;400 l", "", True),
        ("Ballast;Keel", "2100 kg;Fin", "fixed", False),
        ("Keel;Ballast", "Fin;Water", "variable", False),
        ("Canting keel (Y/N);Water ballast", "Y;Y", "moveable_and_variable", False),
        ("Canting keel", "No", "", False),
    ],
)
def test_every_column_about_the_keel_counts(headings, cells, kind, is_reported):
    row = row_of(headings, cells)
    assert (row.ballast, bool(row.note)) == (kind, is_reported)
