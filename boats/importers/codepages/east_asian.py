"""Chinese, Japanese and Korean. Each national standard keeps its everyday characters together."""

import re
from dataclasses import dataclass

from boats.importers.codepages.spelling import Language, shape

_COMMON = 8.5
_RARE = 21
_SIGN = 11
# A Latin letter beside a character: what an accent and its neighbour make of a Western word.
_MIXED = re.compile("a(?=x)|x(?=a)|(?<![aA])A(?=x)|xA(?![aA])|(?<=A)x(?=A)")
_MIXED_COST = 10


@dataclass(frozen=True)
class Script(Language):
    codec: str
    # The first and last code of each block, and the cost of a character in it.
    blocks: tuple[tuple[int, int, float], ...]
    # The same bytes are everyday characters in several pages. Those common in names decide.
    common: str = ""

    def letter_cost(self, word: str, index: int) -> float | None:
        if word[index] in self.common:
            return _COMMON
        if not (code := int.from_bytes(word[index].encode(self.codec, "ignore"))):
            return None
        if self.codec in ("gbk", "cp949") and code & 0xFF < 0xA1:
            # Later additions fill the gaps between the rows of these two standards.
            return _RARE
        return next((cost for first, last, cost in self.blocks if first <= code <= last), _RARE)

    def shape_cost(self, word: str) -> float:
        return _MIXED_COST * len(_MIXED.findall(shape(word)))


JAPANESE = Script(
    "cp932",
    (
        (0xA6, 0xDF, 7.5),  # Half-width katakana, in one byte
        (0x8140, 0x829A, 9),  # Signs, and full-width letters and digits
        (0x829F, 0x8396, 7),  # Kana
        (0x889F, 0x9872, 11),
        (0x989F, 0xEAA4, 17),
    ),
)
SIMPLIFIED_CHINESE = Script(
    "gbk",
    ((0xA1A1, 0xA3FE, _SIGN), (0xB0A1, 0xD7F9, 12.5), (0xD8A1, 0xF7FE, 16)),
    "王李张刘陈杨黄赵吴周徐孙马朱胡郭何高林罗郑梁谢宋唐许韩冯邓曹彭曾肖田董袁潘于蒋蔡余杜叶程苏魏吕丁任沈"
    "姚卢姜崔钟谭陆汪范金石廖贾夏韦方白邹孟熊秦邱江尹薛段雷侯龙史陶黎贺顾毛郝龚邵万钱严武戴莫孔向汤"
    "伟芳娜敏静丽强磊军洋勇艳杰娟涛明超秀霞平刚桂英华玉兰文建国志红小春东云飞鹏宇峰成新海"
    "船帆号名主队风浪航星天蓝远波光中大山水之青岛深圳厦门上州市型组别",
)
TRADITIONAL_CHINESE = Script(
    "cp950",
    ((0xA140, 0xA343, _SIGN), (0xA440, 0xC67E, 12.5), (0xC940, 0xF9D5, 18)),
    "陳林黃張李王吳劉蔡楊許鄭謝郭洪曾邱廖賴周徐蘇葉莊呂江何蕭羅高潘簡朱鍾彭游詹胡施沈余趙盧梁顏柯孫魏馮鄧"
    "偉芳敏靜麗強勇傑明秀平英華玉文建國志美淑惠雅怡婷家俊宏豪君佳宗信小春東雲飛宇成新海"
    "船帆號名主隊風浪航星天藍遠波光中大山水之香港台臺北龍金型組別",
)
KOREAN = Script(
    "cp949",
    ((0xA1A1, 0xA3FE, _SIGN), (0xB0A1, 0xC8FE, 12.5), (0xCAA1, 0xFDFE, 19)),
    "김이박최정강조윤장임한오서신권황안송류전홍고문양손배백허유남심노하곽성차주우구민진지엄채원천방공현함변"
    "영수준호은희미경숙자순재동철상연예혜승훈석식광기태용종병선명인도아윤환옥규근일중"
    "바다람해요트별파랑리스라나마루드프시대부산울여통제소번팀클럽",
)
