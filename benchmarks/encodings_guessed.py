"""How often a short entry list in a code page is read as it was written.

The lists are invented from Faker's names. A checksum splits the names in two: one half for tuning
the spelling rules, and one held out. Run from the checkout, in an environment of its own:

    uv run --no-project --with faker==40.83.0 --with chardet==7.7.0 \
        python -m benchmarks.encodings_guessed [--tuning] [--show]
"""

import sys
from argparse import ArgumentParser
from collections import Counter
from collections.abc import Callable
from random import Random
from zlib import crc32

import chardet
from faker import Faker

from boats.importers.codepages.pages import OTHERS, WESTERN
from boats.importers.decoding import decode

WEST = "de_DE fr_FR es_ES es_CA pt_PT pt_BR it_IT nl_NL sv_SE da_DK no_NO fi_FI is_IS ga_IE"
GROUPS = (
    ("Western, one country", "cp1252", WEST),
    ("Western, mixed", "cp1252", WEST),
    ("Polish", "cp1250", "pl_PL"),
    ("Croatian, Slovene", "cp1250", "hr_HR sl_SI"),
    ("Czech, Slovak", "cp1250", "cs_CZ sk_SK"),
    ("Hungarian", "cp1250", "hu_HU"),
    ("Russian, Ukrainian, Bulgarian", "cp1251", "ru_RU uk_UA bg_BG"),
    ("Greek", "cp1253", "el_GR"),
    ("Turkish", "cp1254", "tr_TR"),
    ("Estonian", "cp1257", "et_EE"),
    ("Latvian, Lithuanian", "cp1257", "lv_LV lt_LT"),
    ("Japanese", "cp932", "ja_JP"),
    ("Simplified Chinese", "gbk", "zh_CN"),
    ("Traditional Chinese", "cp950", "zh_TW"),
    ("Korean", "cp949", "ko_KR"),
    ("Western, on a Mac", "mac_roman", WEST),
    ("Western, as MS-DOS CSV", "cp850", WEST),
)
SIZES = (1, 3, 10, 30)
LISTS, WESTERN_LISTS = 200, 2000
BOATS = ("Tern", "Blue Moon", "Vento", "Nova", "Kestrel", "Alba II")
Names = tuple[list[str], list[str]]


def names(locale: str, codec: str, tuning: bool) -> Names:
    fake = Faker(locale)
    fake.seed_instance(1)

    def half(make: Callable[[], str]) -> list[str]:
        made = sorted({make() for _ in range(4000)})
        kept = [name for name in made if crc32(name.encode()) % 2 == tuning]
        return [name for name in kept if name.encode(codec, "replace").decode(codec) == name]

    return half(fake.first_name), half(fake.last_name)


def entry_list(random: Random, pools: list[Names], size: int) -> str:
    """Half of the boats have a given name, and one list in five is in capitals."""
    rows = ["Boat;Sail No;Owner"]
    for _ in range(size):
        first, last = random.choice(pools)
        boat = random.choice(random.choice((first, BOATS)))
        given, family = random.choice(first), random.choice(last)
        owner = family + given if family >= "\u3000" else f"{given} {family}"
        rows.append(f"{boat};{random.randrange(9999)};{owner}")
    text = "\r\n".join(rows)
    return text.upper() if random.random() < 0.2 else text


def by_library(data: bytes) -> str:
    found = chardet.detect(data, include_encodings=[page.codec for page in (WESTERN, *OTHERS)])
    return data.decode(found["encoding"] or WESTERN.codec, "replace")


def main() -> int:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--tuning", action="store_true", help="use the tuning half")
    parser.add_argument("--show", action="store_true", help="print each list that is misread")
    options = parser.parse_args()
    print("| Lists |", " | ".join(map(str, SIZES)), "| Wrong page | chardet | 1252 alone |")
    spoilt = 0
    for title, codec, locales in GROUPS:
        random = Random(title)
        pools = [names(locale, codec, options.tuning) for locale in locales.split()]
        count = WESTERN_LISTS if codec == "cp1252" else LISTS
        tally: Counter[int | str] = Counter()
        for size in SIZES:
            made = 0
            while made < count:
                chosen = pools if "mixed" in title else [random.choice(pools)]
                text = entry_list(random, chosen, size)
                data = text.encode(codec, "replace")
                if text.isascii() or data.decode(codec) != text:
                    continue
                made += 1
                read = decode(data, "entries.csv")
                tally[size] += read.content == text
                tally["1252"] += data.decode("cp1252", "replace") == text
                tally["library"] += by_library(data) == text
                if read.content != text:
                    spoilt += codec == "cp1252"
                    tally["wrong"] += read.assumed_encoding != WESTERN.name
                    if options.show:
                        words = [word for word in text.split(";") if not word.isascii()]
                        print("   ", title, size, read.assumed_encoding, words[:8], file=sys.stderr)
        shares = [tally[size] / count for size in SIZES]
        shares += [tally[key] / count / len(SIZES) for key in ("wrong", "library", "1252")]
        print(f"| {title} |", " | ".join(f"{share:.1%}" for share in shares), "|")
    print(f"Western lists misread: {spoilt}")
    return bool(spoilt)


if __name__ == "__main__":
    sys.exit(main())
