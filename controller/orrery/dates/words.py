"""The words of a date, in English and Greek, as `plain` leaves them."""

import re
import unicodedata

from orrery.dates.calendars import MONTH_NAMES, Calendar, Era

WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")


def plain(text: str) -> str:
    """Lower case, with no accents or invisible marks, and one kind of dash, digit and space."""
    kept = []
    for character in unicodedata.normalize("NFKD", text).casefold():
        category = unicodedata.category(character)
        if category == "Pd" or character == "\N{MINUS SIGN}":
            kept.append("-")
        elif category == "Nd":
            kept.append(str(unicodedata.digit(character)))
        elif category not in ("Mn", "Cf"):
            kept.append(character)
    return " ".join("".join(kept).split())


def whole_word(pattern: str) -> re.Pattern[str]:
    """Matches where no letter touches it. A digit may, as in "205bc"."""
    return re.compile(rf"(?<![^\W\d])(?:{pattern})(?![^\W\d])")


def _initials(*abbreviations: str) -> str:
    return "|".join(r"\.? ?".join(letters) + r"\.?" for letters in abbreviations)


def _spellings(*lists: str) -> dict[str, int]:
    return {word: number for words in lists for number, word in enumerate(plain(words).split(), start=1)}


# A Greek keyboard's Χ is often typed as the Latin X.
ERAS: dict[Era, re.Pattern[str]] = {
    "BC": whole_word(_initials("bce", "bc", "πχ", "πx", "πκε", "πκχ")),
    "AD": whole_word(_initials("ad", "ce", "μχ", "μx", "μκε", "μκχ")),
}
CALENDARS: dict[Calendar, re.Pattern[str]] = {
    "julian": whole_word(rf"julian(?! da(?:y|te))|old style|ιουλιανο|{_initials('os')}"),
    "gregorian": whole_word(rf"gregorian|new style|γρηγοριανο|{_initials('ns')}"),
}
MORNING, AFTERNOON = _initials("am", "πμ"), _initials("pm", "μμ")
FILLERS = whole_word("the|of|at|on|in|year|calendar|proleptic|του|στισ|ετοσ|ημερολογιο")
ORDINAL_ENDINGS = re.compile(r"(?<=\d) ?(?:st|nd|rd|th|ησ?)(?![^\W\d])")
NOW = ("now", "τωρα")
DAYS_FROM_TODAY = {"yesterday": -1, "today": 0, "tomorrow": 1, "χθεσ": -1, "σημερα": 0, "αυριο": 1}

MONTH_SPELLINGS = _spellings(
    " ".join(MONTH_NAMES),
    "Ιανουαρίου Φεβρουαρίου Μαρτίου Απριλίου Μαΐου Ιουνίου "
    "Ιουλίου Αυγούστου Σεπτεμβρίου Οκτωβρίου Νοεμβρίου Δεκεμβρίου",
    "Ιανουάριος Φεβρουάριος Μάρτιος Απρίλιος Μάιος Ιούνιος "
    "Ιούλιος Αύγουστος Σεπτέμβριος Οκτώβριος Νοέμβριος Δεκέμβριος",
    "Γενάρης Φλεβάρης Μάρτης Απρίλης Μάης Ιούνης Ιούλης Αύγουστος Σεπτέμβρης Οκτώβρης Νοέμβρης Δεκέμβρης",
)
WEEKDAY_SPELLINGS = _spellings(" ".join(WEEKDAYS), "Δευτέρα Τρίτη Τετάρτη Πέμπτη Παρασκευή Σάββατο Κυριακή")


def number_of(word: str, spellings: dict[str, int]) -> int | None:
    """The month or weekday that a word names, in full or cut to three letters or more."""
    numbers = {number for spelling, number in spellings.items() if spelling.startswith(word)}
    return numbers.pop() if len(word) >= 3 and len(numbers) == 1 else None
