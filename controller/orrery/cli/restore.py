"""`orrery restore`: put a backup on this card."""

import os
import shlex
from pathlib import Path

import click

from orrery.cli.plumbing.card_warning import warn_if_it_will_not_last
from orrery.cli.plumbing.motor_lock import holding_motors
from orrery.cli.plumbing.options import state_dir_option
from orrery.errors import OrreryError
from orrery.exhibit.storage.state_folder import INSTALLED_STATE_FOLDER, state_folder
from orrery.operations.backup import read_backup, restore
from orrery.profile_paths import INSTALLED_PROFILE


@click.command()
@click.argument("file", type=click.Path(path_type=Path))
@click.option(
    "--config",
    type=click.Path(dir_okay=False, path_type=Path),
    help="Where to put the profile.  [default: the installed one, or else in the state folder]",
)
@state_dir_option
def command(file: Path, config: Path | None, state_dir: Path | None) -> None:
    """Bring back an exhibit from a backup.

    The exhibit must be stopped. Each file that is replaced is kept, as NAME.before-restore.
    """
    if os.path.isdir(file):
        newest = max(file.glob("orrery-*.zip"), default=None)  # they are named by date
        raise OrreryError(
            f"{file} is a folder. Name one backup{f', such as its newest: {newest}' if newest else '.'}"
        )
    backup, folder = read_backup(file), state_folder(state_dir)
    installed = folder == INSTALLED_STATE_FOLDER and os.path.exists(INSTALLED_PROFILE)
    profile = config or (INSTALLED_PROFILE if installed else folder / INSTALLED_PROFILE.name)
    warn_if_it_will_not_last(folder)
    with holding_motors(folder, "orrery restore"):
        kept = restore(backup, profile, folder)
    click.echo(
        f"Restored {backup.settings.settings.name}: its profile to {profile}, and its state to {folder}."
    )
    for path in kept:
        click.echo(f"Kept {path}")
    if profile == INSTALLED_PROFILE:
        hotspot = " --hotspot" if backup.settings.settings.hotspot.name else ""
        click.echo(f"Start it with: sudo orrery install{hotspot}")
    else:
        serve = ["orrery", "serve", "--config", str(profile), "--state-dir", str(folder)]
        click.echo(f"Start it with: {shlex.join(serve)}")
