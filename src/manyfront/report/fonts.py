"""Finding installed fonts for labels that Matplotlib's own cannot draw, such as Chinese ones."""

import unicodedata
from functools import cache
from typing import NamedTuple

from matplotlib import font_manager

OWN = ("STIXGeneral", "DejaVu Sans")
# Those that Linux, macOS and Windows usually have, tried before any other.
_USUAL = (
    *("Noto Serif CJK SC", "Noto Sans CJK SC", "Source Han Sans SC", "WenQuanYi Zen Hei"),
    *("PingFang SC", "Songti SC", "Arial Unicode MS", "Microsoft YaHei", "Malgun Gothic"),
)


class Fonts(NamedTuple):
    families: list[str]
    missing: str  # the characters that none of them has

    @property
    def warning(self) -> str:
        return (
            f"No font here has the characters {' '.join(self.missing[:8])}, so figures show boxes "
            "in their place. Install one, such as Noto Sans CJK (the package fonts-noto-cjk), and "
            "delete the file fontlist-*.json in Matplotlib's cache."
        ) * bool(self.missing)


@cache
def fonts_for(words: str) -> Fonts:
    families = list(OWN)
    missing = {
        each for each in words if not each.isascii() and unicodedata.category(each)[0] not in "CZ"
    }
    installed = {font.name for font in font_manager.fontManager.ttflist}
    others = sorted(name for name in installed if not name.startswith("Last Resort"))  # all boxes
    for family in dict.fromkeys([*OWN, *filter(installed.__contains__, _USUAL), *others]):
        if missing and (found := _drawn_by(family, missing)):
            missing -= found
            families += [family] * (family not in families)
    return Fonts(families, "".join(sorted(missing)))


def _drawn_by(family: str, characters: set[str]) -> set[str]:
    try:
        wanted = font_manager.FontProperties(family=[family])
        font = font_manager.get_font(font_manager.findfont(wanted, fallback_to_default=False))
    except (OSError, RuntimeError, ValueError):  # listed, but gone or unreadable
        return set()
    return {each for each in characters if font.scalable and font.get_char_index(ord(each))}
