"""The grammar of one side of a relation."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import lru_cache

from proofcheck.claims.known_words import CALLED_FUNCTIONS, FUNCTIONS, OTHER_FUNCTIONS
from proofcheck.manuscripts.formulas.letters import DECORATIONS, FONTS, decorated, letter_of, word_in
from proofcheck.manuscripts.formulas.trees import NOTHING, Syntax, Unread
from proofcheck.manuscripts.source.spellings import RELATIONS, TEXTS, tidied
from proofcheck.manuscripts.source.tokens import FAULT, Stream, Token, environment_of, text_of

_BRACKETS = {
    "(": ")",
    "[": "]",
    "\\{": "\\}",
    "\\langle": "\\rangle",
    "\\lceil": "\\rceil",
    "\\lfloor": "\\rfloor",
}
_BRACKETS |= {"\\lVert": "\\rVert", "\\lvert": "\\rvert", "\\|": "\\|", "|": "|"}
_BRACKET_KINDS = {"\\lVert": "\\|", "\\lvert": "|"}
_ENDS = {"", "+", "-", ",", ";", "}", *_BRACKETS.values(), *RELATIONS} - {"|", "\\|"}
_TIMES = {"\\cdot": "*", "\\times": "*", "*": "*", "\\circ": "∘", "\\odot": "∘", "/": "/", "\\div": "/"}
_TIMES |= {"\\bullet": "•", "\\otimes": "⊗"}
_OPERATORS = ("sum", "prod", "int", "lim", "limsup", "liminf", "sup", "inf", "argmin", "argmax")
_NAMED = {*FUNCTIONS, *CALLED_FUNCTIONS, *OTHER_FUNCTIONS, "span", "ker", "val", "im", "int"} - {"sqrt"}
_MOST_DEPTH, _MOST_OPERATIONS, _MOST_TOKENS, _MOST_DIGITS = 40, 80, 1_500, 100


def _verbatim(tokens: Sequence[Token], what: str = "") -> Syntax:
    """Its parts are the letters in it, so that it is known what it may depend on."""
    letters = dict.fromkeys(filter(None, (letter_of(token.text) for token in tokens)))
    return Syntax("verbatim", what, tuple(Syntax("name", x) for x in letters), tuple(t.text for t in tokens))


class _Parser:
    def __init__(self, tokens: Sequence[Token], depth: int = 0) -> None:
        self._stream, self._closers, self._depth = Stream(tokens), list[str](), depth

    def _fail(self, what: str = "") -> Unread:
        text = self._stream.peek()
        if text.startswith(FAULT):
            return Unread(text.removeprefix(FAULT))
        if len(text) > 2 and text not in _ENDS and not what:
            return Unread(f"`{text}` is a command that is not known")
        return Unread(what or (f"`{text}` cannot stand here" if text else "a term is missing"))

    def whole(self) -> Syntax:
        syntax = self._sum()
        if self._stream:
            raise self._fail()
        return syntax

    def _inner(self, tokens: Sequence[Token]) -> Syntax:
        return _Parser(tokens, self._depth + 1).whole()

    def _ends(self) -> bool:
        text = self._stream.peek()
        return text in _ENDS or (bool(self._closers) and text == self._closers[-1])

    def _sum(self) -> Syntax:
        parts: list[Syntax] = []
        while not parts or self._stream.peek() in ("+", "-"):
            minuses = 0
            while self._stream.peek() in ("+", "-"):
                minuses += self._stream.pop().text == "-"
            parts += [Syntax("sign", "+-"[minuses % 2]), self._product()]
        return parts[1] if len(parts) == 2 and parts[0].text == "+" else Syntax("sum", parts=tuple(parts))

    def _product(self) -> Syntax:
        parts = [self._factor()]
        while not self._ends():
            if self._stream.peek() in _TIMES:
                parts.append(Syntax("times", _TIMES[self._stream.pop().text]))
            is_negated = parts[-1].kind == "times" and self._stream.takes("-")
            factor = self._factor()
            parts.append(Syntax("sum", parts=(Syntax("sign", "-"), factor)) if is_negated else factor)
        return parts[0] if len(parts) == 1 else Syntax("product", parts=tuple(parts))

    def _script(self) -> Syntax:
        tokens = self._stream.argument()
        if len(tokens) == 1 and tokens[0].text in (*TEXTS, *DECORATIONS, *FONTS):
            place = tokens[0].place
            tokens = [*tokens, Token("{", place), *self._stream.argument(), Token("}", place)]
        elif len(tokens) == 1 and tokens[0].text == "\\frac":
            self._stream.push(tokens)
            return self._atom()
        try:
            script = self._inner(tokens)
        except Unread:
            script = _verbatim(tokens)
        return Syntax(script.kind, script.text, script.parts, tuple(t.text for t in tokens))

    def _scripts(self) -> tuple[str, Syntax, Syntax]:
        primes, below, above = "", NOTHING, NOTHING
        while self._stream.peek() in ("'", "_", "^"):
            mark = self._stream.pop().text
            script = NOTHING if mark == "'" else self._script()
            if mark == "'" or set(script.source) == {"\\prime"}:
                primes += "'" * (len(script.source) or 1)
            elif below if mark == "_" else above:
                raise Unread("a symbol has two subscripts or two superscripts")
            elif mark == "_":
                below = script
            else:
                above = script
        return primes, below, above

    def _factor(self) -> Syntax:
        if (depth := self._depth) > _MOST_DEPTH:
            raise Unread(f"its brackets are nested beyond the limit of {_MOST_DEPTH}")
        self._depth += 1
        base = self._atom()
        primes, below, above = self._scripts()
        self._depth = depth
        if self._stream.takes("!"):
            return Syntax("function", "factorial", (base, below, above))
        if not (primes or below or above):
            return base
        if base.kind == "script" and not (below and base.parts[1]) and not (above and base.parts[2]):
            primes, below, above = base.text + primes, below or base.parts[1], above or base.parts[2]
            base = base.parts[0]
        return Syntax("script", primes, (base, below, above))

    def _group(self, opener: Token) -> Syntax:
        closer = _BRACKETS[opener.text]
        if opener.text in ("\\{", "[", "(") and (inside := self._unparsed_group(opener)):
            return inside
        self._closers.append(closer)
        parts = [self._sum()]
        while self._stream.takes(",") or self._stream.takes(";"):
            parts.append(self._sum())
        self._closers.pop()
        if not self._stream.takes(closer):
            raise self._fail(f"`{opener.text}` is never closed" if not self._stream else "")
        return Syntax("group", _BRACKET_KINDS.get(opener.text, opener.text), tuple(parts))

    def _unparsed_group(self, opener: Token) -> Syntax | None:
        """A set, a list with dots or an event is kept as it is written."""
        depth, k, is_verbatim = 1, 0, False
        while depth and (text := self._stream.peek(k)):
            depth += (text in ("(", "[", "\\{", "{")) - (text in (")", "]", "\\}", "}"))
            is_listed = text == "\\dots" and "," in (self._stream.peek(k + 1), self._stream.peek(k - 1))
            is_verbatim |= depth == 1 and (text in RELATIONS or text in (":", "\\mid") or is_listed)
            k += 1
        if is_verbatim and not depth:
            return _verbatim([opener, *(self._stream.pop() for _ in range(k))], "array")
        return None

    def _number(self, digits: str) -> Syntax:
        stream = self._stream
        while _is_digit(stream.peek()) or (stream.peek() == "." and _is_digit(stream.peek(1))):
            digits += stream.pop().text
        if len(digits) > _MOST_DIGITS or digits.count(".") > 1:
            raise Unread(f"`{digits[:12]}` is no number of at most {_MOST_DIGITS} digits")
        return Syntax("number", digits)

    def _decorated(self, command: str) -> Syntax:
        tokens = self._stream.argument()
        if len(tokens) == 1 and tokens[0].text in (*DECORATIONS, *FONTS):
            self._stream.push(tokens)
            inner = self._factor()
        elif (word := word_in(tokens)) and (command in FONTS or command in TEXTS):
            return self._word(word, is_operator=command == "\\operatorname")
        elif [token.text for token in tokens] == ["\\nabla"]:
            return self._gradient()
        else:
            inner = self._inner(tidied(tokens))
        return _with_decoration(inner, command)

    def _word(self, word: str, is_operator: bool = False) -> Syntax:
        has_limits = self._stream.peek() == "_"
        if word == "arg" and self._stream.peek() in ("\\min", "\\max"):
            word += self._stream.pop().text[1:]
        if (word in _OPERATORS and word != "int") or (word in ("min", "max") and has_limits):
            return self._operator(word)
        if word in _NAMED or (is_operator and self._stream.peek() not in _ENDS | {"_"}):
            return self._function(word)
        return Syntax("name", word)

    def _function(self, name: str) -> Syntax:
        _, below, above = self._scripts()
        if self._stream.peek() in ("(", "[", "\\{"):
            return Syntax("function", name, (self._atom(), below, above))
        factors = [self._factor()]
        if factors[0].kind == "number" and not self._ends() and self._stream.peek() not in _TIMES:
            factors.append(self._factor())
        following = self._stream.peek()
        is_open_ended = (
            following in ("/", "\\circ") or letter_of(following) or following in ("(", *DECORATIONS)
        )
        if is_open_ended and factors[-1].kind not in ("group", "fraction"):
            if name in FUNCTIONS and following != "(":
                raise Unread(f"it is not clear where the argument of `{name}` ends")
            if following == "(" and factors[-1].kind != "number":
                factors.append(self._factor())
        argument = factors[0] if len(factors) == 1 else Syntax("product", parts=tuple(factors))
        return Syntax("function", name, (argument, below, above))

    def _operator(self, name: str) -> Syntax:
        """Its body is the next product, and the later terms too while they use its variable."""
        _, below, above = self._scripts()
        variable = letter_of(below.source[0]) if below.source else None
        if name == "int":
            return self._integral(below, above)
        parts = [Syntax("sign", "-" if self._stream.takes("-") else "+"), self._product()]
        while self._stream.peek() in ("+", "-") and self._next_term_uses(variable):
            parts += [Syntax("sign", self._stream.pop().text), self._product()]
        body = parts[1] if len(parts) == 2 and parts[0].text == "+" else Syntax("sum", parts=tuple(parts))
        return Syntax("operator", name, (body, below, above))

    def _next_term_uses(self, variable: str | None) -> bool:
        depth, k = 0, 1
        while (text := self._stream.peek(k)) and depth >= 0 and not (depth == 0 and text in ("+", "-", ",")):
            if text[1:] in (*_OPERATORS, "min", "max") and self._stream.peek(k + 1) == "_":
                return False
            if variable and letter_of(text) == variable:
                return True
            depth += (text in ("(", "[", "{")) - (text in (")", "]", "}"))
            k += 1
        return False

    def _integral(self, below: Syntax, above: Syntax) -> Syntax:
        tokens: list[Token] = []
        while not re.search(r"(?<![A-Za-z]{2})d\}? ?\\?\w+$", text_of(tokens[-6:])) or not (
            self._ends() or self._stream.peek() == "."
        ):
            if not self._stream:
                raise Unread("an integral has no differential")
            tokens.append(self._stream.pop())
        return Syntax("operator", "int", (_verbatim(tokens), below, above))

    def _gradient(self) -> Syntax:
        _, below, order = self._scripts()
        function = self._factor()
        if below or function.kind not in ("name", "script"):
            return Syntax("function", "gradient", (function, below, order))
        return Syntax("gradient", parts=(function, order))

    def _environment(self, opener: Token) -> Syntax:
        tokens, depth = [opener], 1
        while depth:
            if not self._stream:
                raise Unread(f"`{opener.text}` is never ended")
            tokens.append(self._stream.pop())
            depth += {"begin": 1, "end": -1, "": 0}[environment_of(tokens[-1])[0]]
        return _verbatim(tokens, "cases" if "cases" in opener.text else "array")

    def _braced(self) -> Syntax:
        tokens = self._stream.until("}")
        if tokens is None:
            raise Unread("`{` is never closed")
        texts = [token.text for token in tokens]
        if "\\over" in texts:
            k = texts.index("\\over")
            return Syntax("fraction", parts=(self._inner(tokens[:k]), self._inner(tokens[k + 1 :])))
        if texts[:1] in (["\\bf"], ["\\cal"]):
            return _with_decoration(self._inner(tokens[1:]), "\\math" + texts[0][1:])
        if (inner := self._inner(tokens)).kind in ("sum", "product") and self._stream.peek() not in (
            "^",
            "_",
        ):
            self._stream.push(tokens)  # Braces do not show, so they do not group.
            return self._atom() if texts[0] not in "+-" else self._inner([self._stream.pop() for _ in tokens])
        return inner

    def _fraction(self, command: Token) -> Syntax:
        top, bottom = self._stream.argument(), self._stream.argument()
        is_derivative = all(re.match(r"\\partial|(\\mathrm\{)?d(?![_^])", text_of(x)) for x in (top, bottom))
        if is_derivative and len(bottom) > 1:
            return _verbatim([command, *top, Token("/", command.place), *bottom], "derivative")
        return Syntax("fraction", parts=(self._inner(top), self._inner(bottom)))

    def _atom(self) -> Syntax:
        stream = self._stream
        if stream.peek() in _ENDS:
            raise self._fail()
        token = stream.pop()
        text = token.text
        if _is_digit(text) or (text == "." and _is_digit(stream.peek())):
            return self._number(text)
        if (
            text == "\\Delta"
            and stream.peek() != text
            and (letter_of(stream.peek()) or stream.peek() in (*DECORATIONS, "{"))
        ):
            return _with_decoration(self._atom(), text)
        if letter := letter_of(text):
            while stream.peek() in DECORATIONS and len(stream.peek()) == 1:  # A combining accent.
                letter = decorated(letter, stream.pop().text)
            return Syntax("name", letter)
        if text in _BRACKETS:
            return self._group(token)
        if text == "{":
            return self._braced()
        if text == "\\frac":
            return self._fraction(token)
        if text == "\\binom":
            pair = Syntax("group", "(", (self._inner(stream.argument()), self._inner(stream.argument())))
            return Syntax("function", "binom", (pair, NOTHING, NOTHING))
        if text == "\\sqrt":
            degree = stream.option()
            radicand = self._atom() if stream.peek() in ("(", "\\frac") else self._inner(stream.argument())
            return Syntax("root", parts=(radicand, self._inner(degree) if degree else NOTHING))
        if text == "\\nabla":
            return self._gradient()
        if text in (*DECORATIONS, *FONTS, *TEXTS):
            stream.takes("*")
            return self._decorated(text)
        if text[1:] in (*_NAMED, *_OPERATORS):
            return self._operator("int") if text == "\\int" else self._word(text[1:])
        if environment_of(token)[0] == "begin":
            return self._environment(token)
        if text in ("\\infty", "\\emptyset"):
            return Syntax("verbatim", text[1:], source=(text,))
        if text[1:].isalpha() and stream.peek() == "_" and not text.startswith("\\big"):
            return Syntax("name", text[1:])  # A package's name for a sequence, such as \gap_i.
        stream.push([token])
        raise self._fail("its dots stand for terms that are not written" if text == "\\dots" else "")


def _is_digit(text: str) -> bool:
    return text.isascii() and text.isdigit()


def _with_decoration(inner: Syntax, command: str) -> Syntax:
    if command not in DECORATIONS and command != "\\Delta":
        return inner
    if inner.kind in ("name", "number"):
        return Syntax("name", decorated(inner.text, command))
    if inner.kind == "script":
        return Syntax("script", inner.text, (_with_decoration(inner.parts[0], command), *inner.parts[1:]))
    if inner.kind == "gradient":
        return inner
    return Syntax("function", DECORATIONS.get(command, "Delta"), (inner, NOTHING, NOTHING))


def _with_doubled_bars(tokens: Sequence[Token]) -> list[Token]:
    """`||x||` is a norm, but `|a||b|` is not."""
    runs = re.findall("1+", "".join("01"[token.text == "|"] for token in tokens))
    if not runs or any(len(run) % 2 for run in runs):
        return [*tokens]
    bars = [k for k, token in enumerate(tokens) if token.text == "|"]
    return [
        Token("\\|", t.place) if t.text == "|" else t for k, t in enumerate(tokens) if k not in bars[1::2]
    ]


@lru_cache(1 << 14)
def _parsed(tokens: tuple[Token, ...]) -> Syntax:
    if fault := next((token.text for token in tokens if token.text.startswith(FAULT)), None):
        raise Unread(fault.removeprefix(FAULT))
    if len(tokens) > _MOST_TOKENS:
        raise Unread(f"a side is longer than the limit of {_MOST_TOKENS:,} symbols")
    syntax = _Parser(_with_doubled_bars(tokens)).whole()
    if syntax.height > _MOST_OPERATIONS:
        raise Unread(f"a side is beyond the limit of {_MOST_OPERATIONS} operations inside one another")
    return syntax


def parsed(tokens: Sequence[Token]) -> Syntax:
    """One side of a relation. Raises Unread."""
    return _parsed(tuple(tokens))


def syntax_of(tokens: Sequence[Token]) -> Syntax:
    """Nothing, if it cannot be read."""
    try:
        return parsed(tokens)
    except Unread:
        return NOTHING
