"""`orrery backup`: the whole exhibit in one file."""

import os
from datetime import datetime
from pathlib import Path

import click

from orrery.cli.plumbing.options import config_option, state_dir_option
from orrery.errors import OrreryError
from orrery.exhibit.storage.state_folder import state_folder
from orrery.operations.backup import gather, write_backup
from orrery.settings import profile_path


@click.command()
@click.argument("place", type=click.Path(), default=".", metavar="[FILE]")
@config_option
@state_dir_option
def command(place: str, config: str | None, state_dir: Path | None) -> None:
    """Save the profile, calibration, tour, logo, password and counts in one file.

    FILE is a new zip file, or a folder to put one in. The exhibit may keep running.
    """
    file = Path(place)
    if os.path.isdir(file):
        file /= f"orrery-{datetime.now():%Y-%m-%d-%H%M%S}.zip"
    elif place.endswith("/"):
        raise OrreryError(f"There is no folder {place}. Mount the stick, or choose another place.")
    folder = state_folder(state_dir)
    profile = profile_path(config)
    backup = gather(profile, folder)
    write_backup(backup, file)
    remembered = f"what is remembered in {folder}" if backup.state else f"no state, for {folder} holds none"
    click.echo(
        f"Saved {file}: {profile.name}{', its tour' if backup.settings.tour_text else ''} and {remembered}."
    )
    click.echo("It holds the exhibit's passwords. Keep it safe, and away from this card.")
    if backup.state and file.stat().st_dev == folder.stat().st_dev:
        click.echo("It is on the exhibit's own card. If you meant a stick, that is not mounted.", err=True)
