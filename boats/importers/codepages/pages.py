"""The code pages in which Excel saves CSV, and the languages that are written in each."""

from dataclasses import dataclass

from boats.importers.codepages import alphabets, east_asian, latin
from boats.importers.codepages.spelling import Language


@dataclass(frozen=True)
class Page:
    codec: str
    name: str
    languages: tuple[Language, ...]


WESTERN = Page("cp1252", "Windows-1252", latin.WESTERN_LANGUAGES)
# Of two that give the same text, the first is named.
OTHERS = (
    Page("cp1250", "Windows-1250 (Central European)", latin.CENTRAL_LANGUAGES),
    Page("cp1251", "Windows-1251 (Cyrillic)", (alphabets.CYRILLIC,)),
    Page("cp1253", "Windows-1253 (Greek)", (alphabets.GREEK,)),
    Page("cp1254", "Windows-1254 (Turkish)", (latin.TURKISH,)),
    Page("cp1257", "Windows-1257 (Baltic)", latin.BALTIC_LANGUAGES),
    Page("cp932", "Windows-932 (Japanese)", (east_asian.JAPANESE,)),
    Page("gb18030", "Windows-936 (Simplified Chinese)", (east_asian.SIMPLIFIED_CHINESE,)),
    Page("cp950", "Windows-950 (Traditional Chinese)", (east_asian.TRADITIONAL_CHINESE,)),
    Page("cp949", "Windows-949 (Korean)", (east_asian.KOREAN,)),
    Page("mac_roman", "Mac Roman", latin.WESTERN_LANGUAGES),
    Page("cp850", "DOS 850 (Western)", latin.WESTERN_LANGUAGES),
)
