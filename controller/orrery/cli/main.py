"""The entry point. A command's module is imported only when it runs, which keeps start-up short."""

import errno
import importlib
import io
import re
import sys

import click

from orrery.errors import OrreryError
from orrery_hardware.errors import HardwareError

# Each name is a module of this package that defines `command`.
SECTIONS = {
    "Read the mechanism": ("at", "eclipses", "glyphs", "wheels", "study"),
    "Run the exhibit": ("serve", "goto", "qr", "password"),
    "Set up a machine": ("profile", "check", "doctor", "home", "jog", "calibrate", "firmware"),
    "Keep it running": ("install", "backup", "restore"),
    "Build its body": ("body", "faces", "wiring", "gears", "slot"),
}
COMMANDS = [name for names in SECTIONS.values() for name in names]
EXIT_MISTAKE = 2


class LazyCommands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return COMMANDS

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = importlib.import_module(f"orrery.cli.{cmd_name}").command
        return command

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        for title, names in SECTIONS.items():
            commands = {name: self.get_command(ctx, name) for name in names}
            with formatter.section(title):
                formatter.write_dl([(name, c.get_short_help_str(90)) for name, c in commands.items() if c])

    def invoke(self, ctx: click.Context) -> object:
        try:
            return super().invoke(ctx)
        except (OrreryError, HardwareError) as mistake:
            click.echo(str(mistake), file=sys.stderr)
            ctx.exit(EXIT_MISTAKE)
        except click.UsageError as mistake:
            if stray := re.search(r"extra argument \((.+\.toml)\)", mistake.message):
                advice = f"{mistake.message}. To use that profile, write --config {stray[1]}"
                raise click.UsageError(advice, mistake.ctx) from None
            raise
        except OSError as error:
            if error.errno != errno.ENOSPC:
                raise
            click.echo("The disk is full, so the output is incomplete. Free some space.", file=sys.stderr)
            sys.stdout = None  # or Python would try to flush it again at exit
            ctx.exit(EXIT_MISTAKE)


@click.group(cls=LazyCommands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="antikythera-orrery")
def main() -> None:
    """Run a replica of the Antikythera mechanism, on real or simulated steppers."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # not every terminal can show Greek
