"""Lists as Excel saves them around the world. Every name is invented."""

import pytest
from hypothesis import given, seed, settings
from hypothesis import strategies as st

from boats.importers.codepages import read_legacy
from boats.importers.entries import read_entry_table

LISTS = [
    ("cp1250", "1250", ["Błękitna Mewa", "Świetlik", "Gęś Północna", "Łabędź"]),
    ("cp1250", "1250", ["Čarobnjak", "Kovačević", "Mačka", "Anđeo", "Galebić", "Noćni Val"]),
    ("cp1250", "1250", ["Větrník", "Mořská Panna", "Přístav", "Žralok"]),
    ("cp1251", "1251", ["Буревестник", "Северная звезда", "Чайка"]),
    ("cp1253", "1253", ["Γλάρος", "Θάλασσα", "Αίολος"]),
    ("cp1254", "1254", ["Martı", "Doğan Yıldızı", "Güneş", "Fırtına"]),
    ("cp1257", "1257", ["Vētra", "Jūras Vējš", "Kaija Bērziņa", "Zvaigznīte"]),
    ("cp932", "932", ["かもめ", "白波", "ソレイユ", "表彰丸"]),
    ("gbk", "936", ["海风号", "远航", "青岛之星"]),
    ("cp950", "950", ["海風號", "遠航", "香港之星"]),
    ("cp949", "949", ["바다바람", "파랑새", "부산 갈매기"]),
    ("mac_roman", "Mac Roman", ["Möwe", "Étoile Légère", "Señorita", "Blåvind"]),
    ("cp850", "DOS 850", ["Möwe", "Étoile Légère", "Señorita", "Blåvind"]),
]
WESTERN_NAMES = [
    *("Zoë", "Blåbær", "Ærø", "Þórður", "São João", "Niño", "Œuf à la Mer", "Grüße", "MÜSLI"),
    *("Aqua³", "C’est la Vie", "¡Olé!", "X-35 ™", "Nº 1", "Perché Sì", "Škoda", "CAFÉ’", "É"),
]


def entry_list(names, codec):
    rows = [f"{name};{number:04}" for number, name in enumerate(names, 1)]
    return "\r\n".join(["Boat;Sail No", *rows]).encode(codec)


def names_in(data):
    return [row.cells[0] for row in read_entry_table(data, "a.csv").rows]


@pytest.mark.parametrize(("codec", "title", "names"), LISTS)
def test_a_list_in_a_code_page_is_read_as_written_and_the_page_is_named(codec, title, names):
    data = entry_list(names, codec)
    assert names_in(data) == names
    [warning] = read_entry_table(data, "a.csv").warnings
    assert title in warning
    assert names[0].split()[0] in warning


@pytest.mark.parametrize("names", [*([name] for name in WESTERN_NAMES), WESTERN_NAMES])
def test_western_names_stay_western(names):
    text = "\n".join(names) + "\nTern"
    content, page = read_legacy(text.encode("cp1252"))
    assert (content, page.codec) == (text, "cp1252")


@pytest.mark.parametrize(
    "heading", ["Heel (°);GZ (m)", "Krängung [°];Fläche [m·rad]", "Area m²;Volume m³;± 5 µm", "£;€"]
)
def test_units_and_signs_are_not_taken_for_letters(heading):
    assert read_legacy(heading.encode("cp1252"))[0] == heading


def test_cells_parted_by_bars_are_separate_words():
    text = "Boat|Sail No|Owner\r\nÈric|459|Álex Echeverría"
    assert read_legacy(text.encode("cp1252"))[0] == text


def test_one_doubtful_letter_is_read_as_western_and_shown_for_checking():
    [warning] = read_entry_table(entry_list(["Kovač"], "cp1250"), "a.csv").warnings
    assert "Windows-1252" in warning
    assert "Kovaè" in warning


def test_rows_added_in_a_code_page_leave_the_utf8_rows_whole():
    added = "\r\nБуревестник;7\r\nСеверная звезда;8".encode("cp1251")
    data = entry_list(["Чайка", "Müsli"], "utf-8") + added
    assert names_in(data) == ["Чайка", "Müsli", "Буревестник", "Северная звезда"]


@seed(1)
@settings(max_examples=300, deadline=None, database=None)
@given(st.lists(st.binary(max_size=12), max_size=6))
def test_no_guess_changes_a_figure_or_a_column(words):
    names = [bytes(byte for byte in word if byte >= 0x40) for word in words]
    content, _ = read_legacy(b"".join(name + b";112.5\n" for name in names))
    assert [line.split(";")[1:] for line in content.split("\n")[:-1]] == [["112.5"]] * len(names)
