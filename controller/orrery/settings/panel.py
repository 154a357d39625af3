"""The profile's [panel] table: where visitors find the panel, and the languages that it speaks."""

from pathlib import Path
from typing import Annotated
from urllib.parse import urlsplit

from pydantic import Field, PlainValidator

from orrery_hardware.profile.section import Section

MAX_ADDRESS_CHARS = 120  # a longer one makes a QR code too fine to scan from a step away


def panel_address(typed: object) -> str:
    """A whole URL, from what a person would type into a browser. Raises `ValueError`."""
    remedy = f'should be a web address of up to {MAX_ADDRESS_CHARS} characters, like "http://orrery.local/".'
    text = typed.strip() if isinstance(typed, str) else ""
    try:
        parts = urlsplit(text if "://" in text else f"http://{text}")
        sound = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
    except ValueError:
        raise ValueError(remedy) from None
    if not sound or len(text) > MAX_ADDRESS_CHARS or not text.isprintable() or set(text) & set(' <>"\\'):
        raise ValueError(remedy)
    return parts._replace(path=parts.path or "/").geturl()


def _whole_path(typed: object) -> str:
    if not (isinstance(typed, str) and typed.isprintable() and Path(typed.strip()).is_absolute()):
        raise ValueError('should be the whole path of a folder, like "/etc/orrery/translations".')
    return typed.strip()


class PanelSettings(Section):
    address: Annotated[str, PlainValidator(panel_address)] | None = Field(
        None, description="What the QR code opens. Without it, the hotspot's address or the computer's name."
    )
    translations: Annotated[str, PlainValidator(_whole_path)] | None = Field(
        None, description="A folder of .po files, one for each further language."
    )
