"""Parses the text of a weight. Nothing is evaluated."""

from __future__ import annotations

import re
from collections import defaultdict
from fractions import Fraction

from .notation import SUBSCRIPTS, quoted
from .scalars import NUMBER, Scalar, read_scalar

Symbol = tuple[str, str]  # ("a", "1"), ("w", "2"), ("rho", "") or ("theta", "")
Combination = dict[Symbol, Scalar]

MAX_LENGTH = 20_000
_MAX_NESTING = 20

# In a Python string that is not raw, the first letter of these commands becomes a control code.
_UNESCAPED = {
    "\alpha": r"\alpha",
    "\varpi": r"\varpi",
    "\rho": r"\rho",
    "\theta": r"\theta",
    "\tilde": r"\tilde",
    "\frac": r"\frac",
}
_SIGNS = str.maketrans({"−": "-", "–": "-", "‐": "-", "‑": "-", "·": "*", "×": "*", "$": None})
_NAMES = {
    **dict.fromkeys(("a", "alpha", "α"), "a"),
    **dict.fromkeys(("w", "omega", "varpi", "Lambda", "ω", "ϖ", "Λ"), "w"),
    **dict.fromkeys(("rho", "ρ"), "rho"),
    **dict.fromkeys(("theta", "θ"), "theta"),
}
_HIGHEST_ROOT = re.compile(r"\\(?:wide)?tilde\s*(?:\{\s*\\alpha\s*\}|\\alpha)|α̃")
_LATEX_FRACTION = re.compile(r"\\[dt]?frac\{([0-9]+)\}\{([0-9]+)\}")
_TOKEN = re.compile(
    rf"\s*(?:(?P<number>{NUMBER})(?![0-9.])|(?P<sign>[-+*/()])"
    r"|\\?(?P<name>[A-Za-zαωϖΛρθ]+)_?"
    r"(?:(?P<node>[0-9]{1,9})(?![0-9.])|[{\[](?P<braced>-?[0-9]{1,9})[}\]])?)"
)
_HELP = "write coordinates like '3,2' or a sum like '3a1+2a2', 'w1+2*w3' or '2*rho'"


def parse_weight(text: str) -> list[Scalar] | Combination:
    r"""Return a list of coordinates, or the coefficient of each symbol.

    EXAMPLES::

        >>> parse_weight("(3 -1/2)")
        [3, Fraction(-1, 2)]
        >>> parse_weight(r"2(\alpha_{1} + ω₂) - rho")
        {('a', '1'): 2, ('w', '2'): 2, ('rho', ''): -1}
    """
    if len(text) > MAX_LENGTH:
        raise ValueError(f"the text of a weight is limited to {MAX_LENGTH} characters")
    plain = text
    if not text.isprintable():
        for broken, meant in _UNESCAPED.items():
            plain = plain.replace(broken, meant)
    plain = plain.translate(_SIGNS).strip()
    try:
        if not plain:
            raise ValueError("it is empty")
        if not any(map(str.isalpha, plain)):
            return _coordinates(plain)
        plain = _LATEX_FRACTION.sub(r"\1/\2", _HIGHEST_ROOT.sub(" theta ", plain))
        plain = re.sub(r"(?<=[^\W\d₀-₉])[₀-₉]+", lambda m: m[0].translate(SUBSCRIPTS) + " ", plain)
        if plain[0] + plain[-1] == "[]":  # as in a results file
            plain = plain[1:-1]
        return _Expression(plain.replace(r"\cdot", "*").strip()).read()
    except ValueError as error:
        advice = "" if "write" in str(error) else f"; {_HELP}"
        raise ValueError(f"cannot read the weight {quoted(text)}: {error}{advice}") from None


def _coordinates(text: str) -> list[Scalar]:
    """Read numbers between commas, semicolons or spaces, in optional brackets."""
    if text[0] + text[-1] in ("[]", "()"):
        text = text[1:-1].strip().removesuffix(",")
    separator = "," if "," in text else ";" if ";" in text else None
    return [read_scalar(part) for part in text.split(separator)]


class _Expression:
    """Recursive descent: sum = [sign] term (sign term)*; term = [number [*]] atom [/ number]."""

    def __init__(self, text: str) -> None:
        self.tokens: list[re.Match[str]] = []
        at = 0
        while at < len(text):
            token = _TOKEN.match(text, at)
            if not token:
                raise ValueError(f"unexpected {quoted(text[at:].strip()[:10])}")
            self.tokens.append(token)
            at = token.end()
        self.tokens.reverse()

    def read(self) -> Combination:
        total = self._sum(0)
        if self.tokens:
            raise self._unexpected()
        return total

    def _unexpected(self) -> ValueError:
        if not self.tokens:
            return ValueError("it ends too early")
        return ValueError(f"unexpected {quoted(self.tokens[-1][0].strip())}")

    def _next_is(self, kind: str) -> bool:
        return bool(self.tokens and self.tokens[-1][kind])

    def _accept(self, signs: str) -> str:
        if self._next_is("sign") and self.tokens[-1]["sign"] in signs:
            return self.tokens.pop()["sign"]
        return ""

    def _divided(self, value: Scalar) -> Scalar:
        if not self._accept("/"):
            return value
        if not self._next_is("number"):
            raise self._unexpected()
        return Fraction(value) * read_scalar("1/" + self.tokens.pop()["number"])

    def _sum(self, nesting: int) -> Combination:
        total: Combination = defaultdict(int)
        sign = self._accept("+-") or "+"
        while sign:
            factor: Scalar = -1 if sign == "-" else 1
            if self._next_is("number"):
                factor *= self._divided(read_scalar(self.tokens.pop()["number"]))
                self._accept("*")
            atom = self._atom(nesting)
            factor = self._divided(factor)
            for symbol, coefficient in atom.items():
                total[symbol] += factor * coefficient
            sign = self._accept("+-")
        return dict(total)

    def _atom(self, nesting: int) -> Combination:
        if nesting < _MAX_NESTING and self._accept("("):
            inner = self._sum(nesting + 1)
            if not self._accept(")"):
                raise self._unexpected()
            return inner
        if not self._next_is("name"):
            raise self._unexpected()
        token = self.tokens.pop()
        name = _NAMES.get(token["name"]) or _NAMES.get(token["name"].lower())
        node = token["node"] or token["braced"] or ""
        if not name or (node and name not in ("a", "w")):
            raise ValueError(f"unknown name {quoted(token[0].strip())}")
        if not node and name in ("a", "w"):
            raise ValueError(f"{quoted(token['name'])} needs the number of a node")
        return {(name, node): 1}
