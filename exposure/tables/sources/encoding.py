"""Finds the encoding of a text file."""

import codecs
import re

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_CODE_PAGES = ("cp1252", "gb18030", "cp950", "mac_roman", "cp850")
_SAMPLE = 20_000

# A table has too little text for letter statistics, but its own words and signs tell.
_CHINESE_HEADING = re.compile(
    "功率|[频頻][率段点點]|模式|[信通频頻]道|[容公误誤]差|目[标標]|[实實][测測]"
)
_SIGN = re.compile(r"(?<![^\x00-\x7f])[±－−–—～＋] ?\d|dB[µμ]V|[（［][a-zA-Z]|π/4")


def decode(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding, "replace").replace("\ufeff", "")
    head = data[:_SAMPLE]
    if head.count(0) > len(head) / 5:
        little = head[1::2].count(0) > head[::2].count(0)
        return data.decode("utf-16-le" if little else "utf-16-be", "replace")
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        return data.decode(_code_page(data), "replace")


def _code_page(data: bytes) -> str:
    as_utf_8 = data[:_SAMPLE].decode("utf-8", "replace")
    strays = as_utf_8.count("\ufffd")
    if sum(not letter.isascii() for letter in as_utf_8) > 4 * strays:
        return "utf-8"
    scores = {page: _score(data, page) for page in _CODE_PAGES}
    best = max(scores, key=scores.__getitem__)
    if scores[best] > 0 or not re.search(rb"[\x80-\xff]{3}", data[:_SAMPLE]):
        return best
    from charset_normalizer import from_bytes

    match = from_bytes(data[:_SAMPLE], cp_isolation=list(_CODE_PAGES[:3])).best()
    return match.encoding if match else best


def _score(data: bytes, encoding: str) -> int:
    text = data[:_SAMPLE].decode(encoding, "replace")
    signs = len(_SIGN.findall(text)) + 10 * len(_CHINESE_HEADING.findall(text))
    return signs - text.count("\ufffd")
