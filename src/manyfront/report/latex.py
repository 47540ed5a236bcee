"""Text as LaTeX that prints it, under pdflatex with only the standard fonts."""

import re
import unicodedata
from functools import cache

_SYMBOLS = {
    **{character: f"\\{character}" for character in "&%$#_{}"},
    **{character: f"{{{character}}}" for character in "[]*"},  # or `\\` before them would take them
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"\texttt{\char34}",
    "`": r"\textasciigrave{}",
    "…": r"\ldots{}",
    "–": "{--}",
    "—": "{---}",
    "‘": "{`}",
    "’": "{'}",
    "“": "{``}",
    "”": "{''}",
}
_MATHS = {
    "†": r"\dagger", "‡": r"\ddagger", "∗": r"\ast", "±": r"\pm", "×": r"\times", "−": "-",
    "•": r"\bullet", "○": r"\circ", "≤": r"\leq", "≥": r"\geq", "≈": r"\approx", "∞": r"\infty",
    "→": r"\rightarrow", "µ": r"\mu", "ε": r"\varepsilon", "ϵ": r"\epsilon", "·": r"\cdot",
    "¹": "{}^1", "²": "{}^2", "³": "{}^3", "⁺": "{}^+", "⁻": "{}^-", "°": r"{}^\circ",
    "₁": "{}_1", "₂": "{}_2",
}  # fmt: skip
_GREEK = "alpha beta gamma delta zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon"
for _name in f"{_GREEK} phi chi psi omega".split():
    _MATHS[unicodedata.lookup(f"greek small letter {_name.replace('mb', 'm')}")] = f"\\{_name}"
for _name in ["Gamma", "Delta", "Theta", "Lambda", "Xi", "Pi", "Sigma", "Phi", "Psi", "Omega"]:
    _MATHS[unicodedata.lookup(f"greek capital letter {_name.replace('mb', 'm')}")] = f"\\{_name}"
_ACCENTS = dict(
    zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327", "`'^~=u.\"rHvc")
)
_LETTERS = dict(zip("ßøØłŁæÆœŒı", ["ss", "o", "O", "l", "L", "ae", "AE", "oe", "OE", "i"]))


def label(*parts: str) -> str:
    """For \\label, which takes no escapes: any other character is written as its number."""
    return re.sub(
        r"[^\w.:+-]", lambda found: f"u{ord(found[0]):x}", ":".join(parts), flags=re.ASCII
    )


def unprintable(text: str) -> set[str]:
    """The characters that pdflatex prints as their numbers."""
    return {each for each in unicodedata.normalize("NFC", text) if "U+" in _character(each)}


def escape(text: object) -> str:
    pieces = re.split(r"(?<=-)(?=-)|(?<=')(?=')", unicodedata.normalize("NFC", str(text)))
    return "{}".join("".join(map(_character, piece)) for piece in pieces)  # {} stops ligatures


@cache
def _character(character: str) -> str:
    if character in _SYMBOLS:
        return _SYMBOLS[character]
    if character in _MATHS:
        return rf"\ensuremath{{{_MATHS[character]}}}"
    if character in _LETTERS:
        return rf"{{\{_LETTERS[character]}}}"
    if character.isspace() or unicodedata.category(character) == "Cc":
        return " "
    if character.isascii():
        return character
    parts = unicodedata.normalize("NFD", character)
    if parts[0].isascii() and parts[1:] in _ACCENTS:
        return rf"\{_ACCENTS[parts[1]]}{{{parts[0]}}}"
    # XeLaTeX and LuaLaTeX can take any character. pdflatex gets its number, and still compiles.
    return rf"\ifdefined\Umathchar\char{ord(character)}{{}}\else{{[U+{ord(character):04X}]}}\fi{{}}"
