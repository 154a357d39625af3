"""Writing a study's figure. Matplotlib is an extra, so it is imported only here and only when asked for."""

import io
from pathlib import Path

from orrery.errors import OrreryError
from orrery.studies.result import Result

FORMATS = (".png", ".svg", ".pdf")
SIZE_INCHES = (12, 6.5)
STYLE = [
    "tableau-colorblind10",
    {"axes.spines.top": False, "axes.spines.right": False, "legend.frameon": False, "savefig.dpi": 130},
]


def check_can_plot(path: Path) -> None:
    if path.suffix.lower() not in FORMATS:
        raise OrreryError(f"Cannot tell how to draw {str(path)!r:.80}. End its name in {', '.join(FORMATS)}.")
    try:
        import matplotlib  # noqa: F401
    except ImportError:
        raise OrreryError('Plots need Matplotlib. Run: pip install "antikythera-orrery[plots]"') from None


def write_plot(result: Result, title: str, path: Path) -> None:
    from matplotlib import style
    from matplotlib.figure import Figure

    image = io.BytesIO()
    with style.context(STYLE):  # type: ignore[arg-type]
        figure = Figure(figsize=SIZE_INCHES, layout="constrained")
        figure.suptitle(title, fontweight="bold")
        result.draw(figure)
        figure.savefig(image, format=path.suffix[1:].lower())
    try:
        path.write_bytes(image.getvalue())
    except OSError as error:
        raise OrreryError(f"Cannot write {path}: {error.strerror}. Give --plot another file.") from None
