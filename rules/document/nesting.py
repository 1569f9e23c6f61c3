"""How deeply a JSON or TOML file may nest."""

import re

MAX_DEPTH = 20

_PART = r"""(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')"""
# A key starts a line, a table's header or an item of an inline table.
_DEEP_KEY = re.compile(rf"(?:^|[\[{{,])[ \t]*+(?:{_PART}[ \t]*+\.[ \t]*+){{{MAX_DEPTH}}}", re.M)


def has_deep_key(toml: str) -> bool:
    """Whether a dotted key is too deep. Ask first: tomllib's work grows with its length squared."""
    return bool(_DEEP_KEY.search(toml))
