"""Finding the time of day and its zone in a written date."""

import re
from datetime import UTC, timedelta, timezone, tzinfo

from orrery.dates.messages import mistake
from orrery.dates.names import LETTERS, month_of
from orrery.dates.words import AFTERNOON, MORNING, whole_word

_HALF_DAY = rf"(?:(?P<am>{MORNING})|(?P<pm>{AFTERNOON}))(?![^\W\d])"
_SECOND = r"(?P<second>\d\d(?:[.,]\d+(?![\d./]| ?[^\W\d]{3,}(?<!utc)(?<!gmt)))?)"
_TIMES = [
    re.compile(pattern)
    for pattern in (
        rf"(?:(?<=\d) ?t ?)?(?<![\d:])(?P<hour>\d\d?) ?: ?(?P<minute>\d\d)(?: ?: ?{_SECOND})?(?![\d:])"
        rf"(?: ?{_HALF_DAY})?",
        rf"(?<![\d:])(?P<hour>\d\d?)(?:\.(?P<minute>\d\d))? ?{_HALF_DAY}",
        r"(?<![\d:])(?P<hour>\d\d?)h(?P<minute>\d\d)(?![\d:])",
        rf"(?<=\d)t(?P<hour>\d\d)(?:(?P<minute>\d\d){_SECOND}?)?(?![\d:])",  # ISO 8601 with no colons
    )
]
_NOON = "noon|midday|μεσημερι|mittags?|midi|(?:al )?mediodia|mezzogiorno"
_MIDNIGHT = "midnight|μεσανυχτα|mitternacht|minuit|medianoche|mezzanotte"
_NAMED_TIME = whole_word(rf"(?:(?<!\S)(?P<twelve>12(?::00)?) )?(?:{_NOON}|(?P<midnight>{_MIDNIGHT}))")

# Hours that a word marks as hours: "20.17 Uhr", "20 h 17", "alle ore 20", "a las 8 de la tarde".
_CLOCK = r"(?P<hour>\d\d?)(?:[.:](?P<minute>\d\d)(?P<second>:\d\d)?)?"
_HOURS_WORD = r"(?:uhr|h|hr?s|heures?|horas?)(?![^\W\d])"
_ENDS_THE_TIME = r"(?![\d:]|[./-]\d)"
_NO_DAY_FOLLOWS = r"(?=$|,| (?:[+-]|utc?|gmt|le|el|del|du)\b| ?[+-]\d)"
_WORDED_TIMES = [
    re.compile(pattern)
    for pattern in (
        rf"(?<![\d:])(?P<hour>\d\d?) ?(?:uhr|h|heures?) (?P<minute>\d\d){_NO_DAY_FOLLOWS}",
        rf"(?<![\d:]){_CLOCK} ?{_HOURS_WORD}(?!\d)",
        rf"\b(?:um|a las?|alle|ore|ωρα) {_CLOCK}{_ENDS_THE_TIME}(?! ?h\d)",
    )
]
_NEXT_WORD = re.compile(r"\.? (?:d[ei] )?([^\W\d]+)")
_PART_OF_DAY = re.compile(
    r"(?<![\d:])(?P<clock>(?:0?[1-9]|1[01]):\d\d) (?:"
    r"(?P<morning>in the morning|(?:το )?πρωι|morgens|vormittags|du matin|de la manana"
    r"|di mattina|del mattino)"
    r"|in the (?:afternoon|evening)|(?:το )?απογευμα|nachmittags|abends|de l'apres-midi|du soir|de la tarde"
    r"|d(?:i|el) pomeriggio|di sera)\b"
)

_OFFSET = r"(?P<sign>[+-]) ?(?P<hours>\d\d?)(?:(?: ?: ?)?(?P<minutes>\d\d)(?::(?P<seconds>\d\d))?)?(?![\d:])"
_NAMED_ZONE = whole_word(rf"(?:utc|ut|gmt|z)(?: ?{_OFFSET}(?=$|[ ,)]))?")
# With no "UT" before it, an offset follows a time and ends the text: elsewhere it could be part of the date.
_BARE_OFFSET = re.compile(
    rf"(?:(?<=\d:\d\d)|(?<=[th]\d\d)|(?<=m)|(?<=m\.))[\d.,]* ?(?P<offset>{_OFFSET})[ ,.()]*$"
)
_ZONE_ABBREVIATION = whole_word(r"(?:a[cekw]|nz|[cemph])[sd]t|[cew]es?t|[bijk]st|[cemp]t|msk|mes?z")
_MAX_OFFSET = timedelta(hours=16)  # Manila's, before 1845, came within minutes of it.


def with_worded_time_in_figures(text: str) -> str:
    if re.search(r"\bum\b|uhr\b", text):  # In German, "am" comes before the day.
        text = re.sub(r"\bam\b", ",", text).replace(" ,", ",")
    for pattern in _WORDED_TIMES:
        text = pattern.sub(_in_figures, text, count=1)
    return _PART_OF_DAY.sub(lambda found: f"{found['clock']} {'am' if found['morning'] else 'pm'}", text)


def _in_figures(found: re.Match[str]) -> str:
    if found.end("hour") == found.end() and _belongs_to_the_date(found):
        return found[0]
    return f"{found['hour']}:{found['minute'] or '00'}{found.groupdict().get('second') or ''}"


def _belongs_to_the_date(found: re.Match[str]) -> bool:
    """The words before an hour also mean "about" or "at the": "um 80 v. Chr.", "um 20. Juli 1969"."""
    following = _NEXT_WORD.match(found.string, found.end())
    if not following:
        return False
    rest = found.string[: found.start()] + found.string[found.end() :]
    if following[1] in ("BC", "AD"):
        return not re.search(r"\d", rest)
    return bool(month_of(following[1])) and _awaits_a_day(rest)


def with_named_time_in_figures(text: str) -> str:
    if not (found := _NAMED_TIME.search(text)):
        return text
    before, clock = text[: found.start()], "00:00" if found["midnight"] else "12:00"
    day = "12" if found["twelve"] == "12" and _awaits_a_day(before) else ""
    return " ".join(f"{before} {day} {clock} {text[found.end() :]}".split())


def _awaits_a_day(text: str) -> bool:
    """In "2020 May 12 noon" the 12 is the day; in "1 May 2020 12 noon" it is the hour."""
    months = any(month_of(word) for word in LETTERS.findall(text))
    return len(re.findall(r"\d+", text)) in ((0, 1) if months else (2,))


def take_zone(text: str) -> tuple[tzinfo | None, str]:
    """The zone that the text names, if any, and the rest of the text."""
    if abbreviation := _ZONE_ABBREVIATION.search(text):  # Several of these have more than one meaning.
        raise mistake("unknown_zone", word=abbreviation[0].upper())
    if found := _NAMED_ZONE.search(text):
        start, end = found.span()
    elif found := _BARE_OFFSET.search(text):
        start, end = found.span("offset")
    else:
        return None, text
    rest = f"{text[:start]} {text[end:]}"
    if not found["sign"]:
        return UTC, rest
    hours, minutes, seconds = (int(found[part] or 0) for part in ("hours", "minutes", "seconds"))
    offset = timedelta(hours=hours, minutes=minutes, seconds=seconds)
    if offset > _MAX_OFFSET or max(minutes, seconds) > 59:
        raise mistake("no_such_time", text=text[start:end])
    return timezone(-offset if found["sign"] == "-" else offset), rest


def take_time(text: str) -> tuple[float | None, str]:
    """The seconds since midnight that the text names, if any, and the rest of the text."""
    for pattern in _TIMES:
        if found := pattern.search(text):
            return _seconds(found), f"{text[: found.start()]} {text[found.end() :]}"
    return None, text


def _seconds(found: re.Match[str]) -> float:
    parts = found.groupdict()
    hour, minute = int(parts["hour"]), int(parts["minute"] or 0)
    second = float((parts.get("second") or "0").replace(",", "."))
    possible = minute < 60 and second < (61 if minute == 59 else 60)  # A leap second is the 61st.
    if parts.get("am") or parts.get("pm"):
        possible = possible and 1 <= hour <= 12
        hour = hour % 12 + (12 if parts["pm"] else 0)
    if not possible or (hour, minute, second) > (24, 0, 0):
        raise mistake("no_such_time", text=found[0].strip(" t"))
    return 3600 * hour + 60 * minute + second
