"""Reads a versioned TOML file into a `Section`, with errors that say where, what and what to do."""

import re
import tomllib
from pathlib import Path
from typing import Any, TypeVar

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from orrery_hardware.errors import ProfileError
from orrery_hardware.profile.section import STORED, KeyProblemError, Section
from orrery_hardware.profile.text_file import BACKSLASH, UNREADABLE, read_text

S = TypeVar("S", bound=Section)
MAX_PROBLEMS_SHOWN = 5
MAX_DEPTH = 16  # of a dotted key, and of brackets: the parser's time and stack grow with both
# A closing quote is optional, so that one which is missing cannot make the search start over.
STRING_OR_COMMENT = re.compile(
    r'"""(?:[^"\\]|\\[\s\S]|"(?!""))*+(?:"{3,5})?|"(?:[^"\\\n]|\\.)*+"?'
    r"|'''(?:[^']|'(?!''))*+(?:'{3,5})?|'[^'\n]*+'?|#.*"
)


def read_toml(path: Path, shape: type[S], newest_format: int, strict: bool = False) -> S:
    return parse_toml(read_text(path), path.name, shape, newest_format, strict)


def parse_toml(text: str, label: str, shape: type[S], newest_format: int, strict: bool = False) -> S:
    """Only if `strict` does it refuse a doubtful value that an earlier release took."""
    return checked_table(parse_table(text, label), label, shape, newest_format, strict)


def checked_table(
    table: dict[str, Any], label: str, shape: type[S], newest_format: int, strict: bool = False
) -> S:
    if not table:
        raise ProfileError(f"{label} has no settings in it. Start again from a copy of a bundled one.")
    version = next((value for key, value in table.items() if key.lower() == "format"), None)
    if version is None:
        raise ProfileError(f'{label}: format: is missing. Begin the file with "format = {newest_format}".')
    if isinstance(version, str) and version.strip().isdecimal():
        raise ProfileError(f"{label}: format: should be a number. Remove the quotes around it.")
    if isinstance(version, int) and version > newest_format:
        raise ProfileError(
            f"{label}: format: {version} comes from a later release; this one reads up to {newest_format}. "
            "Upgrade antikythera-orrery."
        )
    try:
        return shape.model_validate(table, context=None if strict else STORED)
    except ValidationError as invalid:
        problems = invalid.errors()[:MAX_PROBLEMS_SHOWN]
        raise ProfileError("\n".join(f"{label}: {_in_words(problem)}" for problem in problems)) from None


def parse_table(text: str, label: str) -> dict[str, Any]:
    _refuse_depth(text, label)
    try:
        table = tomllib.loads(as_strict_toml(text))
    except tomllib.TOMLDecodeError as error:
        raise ProfileError(f"{label}: {_syntax_problem(error, text)}") from None
    except (RecursionError, ValueError):
        raise ProfileError(f"{label}: a value is nested too deeply or is too long. Remove it.") from None
    if UNREADABLE in repr(table):
        lines = enumerate(text.split("\n"), 1)
        number = next((n for n, line in lines if UNREADABLE in line and line.lstrip()[0] != "#"), 1)
        raise ProfileError(
            f"{label}: line {number} has letters in an old code page, which could be read in several ways. "
            "Save the file as UTF-8."
        )
    return table


def _refuse_depth(text: str, label: str) -> None:
    bare = STRING_OR_COMMENT.sub(lambda found: "\n" * found[0].count("\n"), text)
    line, dots, brackets = 1, 0, 0
    for mark in re.findall(r"[.=,\n\[\]{}]", bare):
        line += mark == "\n"
        dots = dots + 1 if mark == "." else 0
        brackets += (mark in "[{") - (mark in "]}")
        if dots >= MAX_DEPTH or brackets > MAX_DEPTH:
            what = f"a key has over {MAX_DEPTH} parts" if dots else f"brackets are over {MAX_DEPTH} deep"
            raise ProfileError(f"{label}: line {line} is nested too deeply: {what}, the limit. Remove it.")


def as_strict_toml(text: str) -> str:
    """TOML wants `true` and plain spaces; people write `True`, and paste no-break spaces from web pages."""
    lead = r"^[ \t\xa0]*[\w.-]+[ \t\xa0]*=[ \t\xa0]*"
    text = re.sub(lead, lambda m: m[0].replace("\xa0", " "), text, flags=re.MULTILINE)
    boolean = rf"({lead})(true|false)(?=[ \t]*(?:#|$))"
    return re.sub(boolean, lambda m: m[1] + m[2].lower(), text, flags=re.IGNORECASE | re.MULTILINE)


def _syntax_problem(error: tomllib.TOMLDecodeError, text: str) -> str:
    place = re.search(r"\(at line (\d+), column \d+\)$", str(error))
    line = text.split("\n")[int(place[1]) - 1].strip()[:80] if place else ""
    if UNREADABLE in line:  # In an Asian code page, half of a letter can read as a backslash.
        remedy = "Save the file as UTF-8."
    elif "\\" in line and re.search("hex value|escape|Unterminated|Illegal character '.n'", str(error), re.I):
        return f"line {place and place[1]}: {line}: {BACKSLASH}"
    elif line.startswith("```"):
        remedy = "Remove the lines of backticks, which came with the copied text."
    elif re.search("[“”‘’„«»]", line):
        remedy = 'Use straight quotes, "like these".'
    elif re.search(r"=\s*-?\d+,\d", line):
        remedy = "Write numbers with a decimal point and no commas, like 1.5."
    elif re.search("[\u00a0\u200b\u2212\u2013]", line):
        remedy = "Retype the line: it has a typographic space or dash."
    else:
        remedy = 'Write each key once, as key = value, with text and ratios in "quotes".'
    return f"{error}{f': {line!r}' if line else ''}. {remedy}"


def _in_words(problem: ErrorDetails) -> str:
    key, message = key_and_message(problem)
    has_an_escape = isinstance(problem["input"], str) and re.search(
        r"\S[\b\t\n\f\r]+\S", problem["input"][:200]
    )
    if has_an_escape and BACKSLASH not in message:  # "Asia\tokyo" is sound TOML, with a tab in it
        message += f" {BACKSLASH}"
    return f"{key}: {message}" if key else message


def key_and_message(problem: ErrorDetails) -> tuple[str, str]:
    """The key is dotted, and counts from 1, like "stops.2.date"."""
    keys = [str(key + 1) if isinstance(key, int) else key for key in problem["loc"]]
    cause = problem.get("ctx", {}).get("error")
    if isinstance(cause, KeyProblemError):
        keys.append(cause.key[:60])
    if isinstance(cause, ValueError):
        message = str(cause)
    elif problem["type"] == "missing":
        message = "is missing. Add it."
    elif problem["type"] in ("model_type", "dict_type"):
        message = f"should be a table. Write it as [{'.'.join(keys)}], with its keys below."
    elif problem["type"] == "too_long":
        message = f"has over {problem['ctx']['max_length']:,} entries, the limit. Remove some."
    elif problem["type"] == "tuple_type":
        message = f"should be a list, in [square brackets]; found {repr(problem['input'])[:60]}."
    else:
        message = f"{problem['msg'].removeprefix('Input ')}; found {repr(problem['input'])[:60]}."
    return ".".join(keys), message
