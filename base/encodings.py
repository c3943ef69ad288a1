"""Decodes text from files that do not say how they are encoded."""

from __future__ import annotations

import codecs
import re

from .errors import InputError
from .feedback import Feedback, Rank
from .messages import Message

# The same bytes are often valid in both CP949 and GBK, but give everyday characters in only one of the two. These are
# the everyday characters of each script.
_KOREAN = (
    "가각간감강개거건검결경계고곡공과관광교구국군규그금급기길김나남내년노농누능다단닫닥당대덕도동두드등라랑래량러레려력련렬령로록료류"
    "름리린림마막만말매면명모목문물미민밀바박반발방배백밸번법변별보복본부북분불브비사산삼상새생서석선설성세소속송수순스시식신실심아안"
    "압앙야약양어업에여역연열염영예오온옹와외요용우운원월위유율은을음읍의이인일임입자작잠장재저적전절점접정제조종좌주준중지직진차착천"
    "철청체초총최축출충취층치침크타탄탑태택탱터테토통트파판퍼펌평폐포표품프하학한함합항해행향현형호홍화환황회효후흥힘"
)
_CHINESE = (
    "一七三上下不东中丰主之九二五井产人代以件位低住体使供保信停元光入全八公六关兴内出分划利到制前力加动化北区十华单南卡厂压原县口台号"
    "司合名启四园国在地场坊型城埋基堂塑墨处备外大天太头女好学宁安定家对小局居山岭州工市带常干平年广庄库店度废建开式弃张径心态总成户房所"
    "手打技报排接支收政数文料断新方施日时明星春有期未本机材村来松林标栓桥楼正段民水江池河沟油泉泵洋津流济海消混清港湖源火点热物状环球用"
    "田由电界白百的直石砼确福称程站第筑管类系红级线经给编网置老胡自花苏苑行表西观规计设质路软达运连通速道郑部配里金量钢铁铜铸锈锌镀镇长"
    "门闭闸阀阳院面青高黄龙"
)
_SCRIPTS = (("cp949", "euc_kr", "[가-힣]", _KOREAN), ("gbk", "gb2312", "[一-鿿]", _CHINESE))


def guess_encoding(samples: list[bytes]) -> str:
    """Return the likeliest encoding of some texts: utf-8, cp949 (Korean), gbk (Chinese) or cp1252 (Western).

    Texts that are valid UTF-8 are taken as UTF-8. Otherwise, Korean or Chinese is chosen if the texts decode to enough
    common characters of that script.
    """

    def decoded(encoding: str) -> str | None:
        try:  # a value that fills its field may end in half a character
            return "".join(codecs.getincrementaldecoder(encoding)().decode(each) for each in samples)
        except UnicodeDecodeError:
            return None

    if (text := decoded("utf-8")) is not None and (not text.isascii() or all(map(bytes.isascii, samples))):
        return "utf-8"
    accents_in_words = any(re.search(rb"[A-Za-z][\xc0-\xff]{1,2}[A-Za-z]", each) for each in samples)
    scores = {"cp1252": 0.55 if accents_in_words else 0.35}
    for encoding, core, script, everyday in _SCRIPTS:
        letters = re.findall(r"[^\x00-\x7f]", decoded(encoding) or "")
        if letters:
            usual = [each for each in letters if re.match(script, each) and len(each.encode(core, "ignore")) == 2]
            scores[encoding] = (len(usual) + sum(each in everyday for each in usual)) / (2 * len(letters))
    return max(scores, key=scores.__getitem__)


def parse_encoding(name: str) -> str:
    """Return Python's name for the text encoding given as ENCODING, or raise `InputError` if there is none."""
    try:
        b"a".decode(name, "ignore")
        return codecs.lookup(name).name
    except LookupError:
        raise InputError(
            Message("ENCODING: '{name}' is not known. Give one such as UTF-8, CP949, GBK or CP1252.", name=name)
        ) from None


def warn_of_guessed_encoding(name: str, encoding: str, feedback: Feedback) -> None:
    """Warn that the encoding of the file `name` was guessed, unless the guess is UTF-8."""
    if encoding.lower() != "utf-8":
        feedback.warn(
            Message(
                "{name} does not say how its text is encoded, and was read as {encoding}. If names look wrong, set "
                "ENCODING or save it as UTF-8.",
                name=name,
                encoding=encoding,
            ),
            Rank.DATA,
            "guessed_value",
        )


def decode(raw: bytes, name: str, feedback: Feedback, encoding: str | None = None) -> str:
    """Return the text of the file `name`, with Unix line ends and without NUL or end-of-file padding.

    A byte-order mark, or bytes that are plainly UTF-16, win over `encoding`. With neither, and no `encoding`, the
    encoding is guessed.
    """
    start = raw[:400]
    if raw.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        encoding = "utf-32"
    elif raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encoding = "utf-16"
    elif raw.startswith(codecs.BOM_UTF8):
        encoding = "utf-8-sig"
    elif abs(start[::2].count(0) - start[1::2].count(0)) > len(start) / 8:
        encoding = "utf-16-be" if start[::2].count(0) > start[1::2].count(0) else "utf-16-le"
    elif encoding is None:
        encoding = guess_encoding([raw + b"\n"])
        warn_of_guessed_encoding(name, encoding, feedback)
    else:
        feedback.heeded.add("encoding")
    text = raw.decode(encoding, "replace")
    return text.replace("\0", "").replace("\x1a", "").replace("\r\n", "\n").replace("\r", "\n")
