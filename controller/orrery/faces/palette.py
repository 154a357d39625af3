"""Bronze and night sky: how each ink looks on a screen, as SVG presentation attributes."""

from orrery.faces.marks import Ink

NIGHT = "#080d1c"
ENGRAVED = "#24160a"
GOLD = "#f0d08a"
ROUND = ' stroke-linecap="round"'


def _fill(paint: str, opacity: float = 1, edge: str = "", edge_width: float = 1.2) -> str:
    attributes = f'fill="{paint}"' + (f' fill-opacity="{opacity}"' if opacity < 1 else "")
    return attributes + (f' stroke="{edge}" stroke-width="{edge_width}"' if edge else "")


def _stroke(paint: str, width: float, opacity: float = 1) -> str:
    attributes = f'fill="none" stroke="{paint}" stroke-width="{width}"'
    return attributes + (f' stroke-opacity="{opacity}"' if opacity < 1 else "")


# "{id}" stands for the face's name, which keeps ids apart when both faces are in one page.
PAINTS = {
    Ink.BACKDROP: _fill(NIGHT),
    Ink.BRONZE: _fill("url(#{id}-bronze)"),
    Ink.OLD_BRONZE: _fill("url(#{id}-old-bronze)"),
    Ink.BEVEL: _stroke("url(#{id}-bevel)", 7),
    Ink.GROOVE: _stroke("#1c1106", 3),
    Ink.SKY: _fill("url(#{id}-sky)"),
    Ink.STARS: _stroke("#dfe8ff", 1.6, 0.5) + ROUND,
    Ink.BRIGHT_STARS: _stroke("#fff6e0", 3, 0.8) + ROUND,
    Ink.LANE: _fill("#9db8ff", 0.07),
    Ink.DARK_BRONZE: _fill("url(#{id}-dark-bronze)"),
    Ink.CELL: 'fill="none"',
    Ink.SHADED_CELL: _fill("#5a3410", 0.15),
    Ink.PATINA: _fill("url(#{id}-patina)"),
    Ink.ENAMEL: _fill("#14224a"),
    Ink.GREEN_ENAMEL: _fill("#0b4a43"),
    Ink.SLOT: _fill("#0b0a10", edge="#0b0a10", edge_width=0.6),
    Ink.RULE: _stroke(ENGRAVED, 1.5),
    Ink.HAIRLINE: _stroke(ENGRAVED, 0.8, 0.85),
    Ink.LETTER: _fill(ENGRAVED),
    Ink.FAINT_LETTER: _fill("#4a3012"),
    Ink.SURVIVAL_BAR: _fill("#06312b"),
    Ink.GILT_RULE: _stroke(GOLD, 1.6),
    Ink.GILT_HAIRLINE: _stroke(GOLD, 1, 0.4),
    Ink.GILT_LETTER: _fill(GOLD),
    Ink.PALE_LETTER: _fill("#cbd5ee"),
    Ink.HAND: _fill("#f6dc9c", edge="#24160a", edge_width=1),
    Ink.DARK_HAND: _fill("#14224a", edge="#fbe7b2", edge_width=0.7),
    Ink.RAIL: _stroke("#f6dc9c", 2),
    Ink.RAIL_EDGE: _stroke("#14224a", 4.6),
    Ink.SILVER_HAND: _fill("#eef1f8", edge=NIGHT, edge_width=1),
    Ink.EARTH: _fill("url(#{id}-earth)", edge=ENGRAVED),
    Ink.CARNELIAN: _fill("#b02e1c", edge="#fff3d6", edge_width=1.4),
    Ink.SPHERE: _fill("url(#{id}-sphere)"),
    Ink.GHOST: _stroke("#8fe9ff", 4) + ' stroke-dasharray="6 8"' + ROUND,
    Ink.GLOW: _fill("url(#{id}-glow)"),
    Ink.SILVER: _fill("#f3f5fa"),
    Ink.MOON_SHADOW: _fill("#171b29", edge="#c9d0e0", edge_width=1.6),
    Ink.SUN: _fill("url(#{id}-sun)", edge="#5c3a08"),
    Ink.MERCURY: _fill("#8fd6cf", edge=NIGHT),
    Ink.VENUS: _fill("#fbeedd", edge=NIGHT),
    Ink.MARS: _fill("#f2876a", edge=NIGHT),
    Ink.JUPITER: _fill("#e9b97f", edge=NIGHT),
    Ink.SATURN: _fill("#b9b2e6", edge=NIGHT),
    Ink.NODES: _fill("#9aa7c4", edge=NIGHT),
}


Stop = tuple[float, str] | tuple[float, str, float]  # offset, colour, opacity


def _gradient(kind: str, name: str, geometry: str, *stops: Stop) -> str:
    drawn = "".join(
        f'<stop offset="{offset}" stop-color="{colour}" stop-opacity="{opacity[0] if opacity else 1}"/>'
        for offset, colour, *opacity in stops
    )
    return f'<{kind}Gradient id="{{id}}-{name}" {geometry}>{drawn}</{kind}Gradient>'


_SHEET = 'x1=".1" y1="0" x2=".9" y2="1"'  # lit from the top left
_BALL = 'cx=".38" cy=".32" r=".72"'
GRADIENTS = "".join([
    _gradient("linear", "bronze", _SHEET,
              (0, "#d2a55e"), (0.22, "#f3daa0"), (0.48, "#cfa059"), (0.74, "#e6c382"), (1, "#bd8f4e")),
    _gradient("linear", "old-bronze", _SHEET,
              (0, "#b3834a"), (0.2, "#d6b074"), (0.5, "#ab7b42"), (0.78, "#c59a5c"), (1, "#a0733f")),
    _gradient("linear", "dark-bronze", _SHEET,
              (0, "#4d3519"), (0.22, "#73522a"), (0.5, "#3d2912"), (0.76, "#5e421f"), (1, "#33220f")),
    _gradient("linear", "bevel", _SHEET,
              (0, "#fff0c4"), (0.3, "#d9b06a"), (0.55, "#8d6430"), (0.8, "#c0934f"), (1, "#6c481f")),
    _gradient("linear", "patina", _SHEET,
              (0, "#5f9f8c", 0.72), (0.3, "#8fb89c", 0.5), (0.55, "#569886", 0.7), (0.8, "#84b094", 0.5),
              (1, "#4f9482", 0.72)),
    _gradient("radial", "sky", 'r=".5"',
              (0, "#22376e"), (0.55, "#14224a"), (0.92, "#0b1430"), (1, "#04060f")),
    _gradient("radial", "glow", 'r=".5"', (0.2, "#ffd45e", 0.6), (0.55, "#ffc24a", 0.16), (1, "#ffc24a", 0)),
    _gradient("radial", "sun", _BALL, (0, "#fffbe0"), (0.5, "#ffd45e"), (1, "#e0921c")),
    _gradient("radial", "earth", _BALL, (0, "#8fd0e8"), (0.5, "#2f6fb0"), (1, "#10265a")),
    _gradient("radial", "sphere", _BALL, (0, "#ffffff", 0.4), (0.45, "#ffffff", 0), (1, NIGHT, 0.45)),
])  # fmt: skip
