"""Remakes the bundled font and its outlines from LinBiolinum_R.otf (Debian: fonts-linuxlibertine).

    python -m orrery.faces.font.subset LinBiolinum_R.otf

Needs fonttools and brotli. The outlines are stored apart so that drawing a face needs neither.
"""

import json
import sys
from typing import Any

from fontTools import subset
from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.ttLib import TTFont

from orrery.faces.font import FONT_FAMILY, FONT_PATH, OUTLINES_PATH

ASCII = range(0x20, 0x7F)
PUNCTUATION = [*map(ord, "–—‘’“”…′″°·×")]
GREEK = [*range(0x391, 0x3AA), *range(0x3B1, 0x3CA), *map(ord, "ϘϚϞϠ")]
ACCENTED = [*range(0xA0, 0x100), *range(0x384, 0x3CF), *range(0x1F00, 0x1FFF)]
SIGNS = [*range(0x2648, 0x2654), *map(ord, "☽☿♀♂♃♄")]
COMMANDS = {"moveTo": "M", "lineTo": "L", "curveTo": "C", "closePath": "Z"}


def write_outlines(font: Any) -> None:
    glyphs, names = font.getGlyphSet(), font.getBestCmap()
    lines = []
    for code in sorted({*ASCII, *PUNCTUATION, *GREEK, *SIGNS} & set(names)):
        pen = DecomposingRecordingPen(glyphs)
        glyphs[names[code]].draw(pen)
        path = "".join(
            COMMANDS[step] + " ".join(f"{round(x)} {round(-y)}" for x, y in points)
            for step, points in pen.value
        )
        lines.append(json.dumps({chr(code): [glyphs[names[code]].width, path]}, ensure_ascii=False)[1:-1])
    OUTLINES_PATH.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")


def write_web_font(font: Any) -> None:
    # No kerning: a browser then sets a word exactly as the engraver does.
    cutter = subset.Subsetter(
        subset.Options(layout_features=[], hinting=False, name_IDs=[0, 1, 2, 4, 6, 13, 14])
    )
    cutter.populate(unicodes=[*ASCII, *PUNCTUATION, *GREEK, *ACCENTED])
    cutter.subset(font)
    # The licence keeps the original's name for the original.
    compact_name = FONT_FAMILY.replace(" ", "")
    for record in font["name"].names:
        record.string = {1: FONT_FAMILY, 4: FONT_FAMILY, 6: compact_name}.get(record.nameID, record.string)
    outlines = font["CFF "].cff
    outlines.fontNames = [compact_name]
    outlines[0].FullName = outlines[0].FamilyName = FONT_FAMILY
    font.flavor = "woff2"
    font.save(FONT_PATH)


if __name__ == "__main__":
    original = TTFont(sys.argv[1], recalcTimestamp=False)
    write_outlines(original)
    write_web_font(original)
