"""The command line: one thin file for each command."""

import difflib
import gc
import pkgutil
import sys
from contextlib import suppress
from typing import NoReturn

import click

from viewer.cli.support import streams
from viewer.cli.support.common import say
from viewer.formats.sources import built_in_names
from viewer.support import memory
from viewer.support.errors import InputError, OpenGLError, ShadeviewError, suggestion
from viewer.version import __version__

BAD_INPUT, NO_OPENGL, INTERRUPTED = 2, 3, 130
COMMANDS = (
    *("view", "render", "info", "explain", "figure", "animate", "export"),
    *("diff", "diagnose", "mark", "lessons", "shaders", "doctor"),
)


class _Commands(click.Group):
    """Each command's file is imported only when that command is run."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        return pkgutil.resolve_name(f"viewer.cli.{cmd_name}:{cmd_name}") if cmd_name in COMMANDS else None

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        """Whatever does not start with a command is for the window."""
        named = args and args[0] in (*COMMANDS, "-h", "--help", "--version")
        word = args and args[0].isalpha() and args[0] not in built_in_names()
        if not named and word and difflib.get_close_matches(args[0], COMMANDS, cutoff=0.75):
            raise InputError(f"there is no command {args[0]!r}; {suggestion(args[0], COMMANDS)}")
        return super().parse_args(ctx, args if named else ["view", *args])


@click.group(
    cls=_Commands,
    context_settings={"help_option_names": ["-h", "--help"]},
    subcommand_metavar="[COMMAND] [SOURCE]",
)
@click.version_option(__version__, prog_name="shadeview")
def shadeview() -> None:
    """See how a surface gets its colour. With no command, opens SOURCE in a window.

    SOURCE is a mesh file, a scene file, a PNG that shadeview saved, or a built-in mesh or lesson.
    """


def main() -> NoReturn:
    streams.make_reliable()
    memory.reuse_freed()
    try:
        status = run()
    except OSError as error:  # files of our own raise InputError, so with no name it is a standard stream
        with suppress(OSError):
            say("error", f"{error.filename or 'standard output cannot be written'}: {error.strerror or error}")
        status = BAD_INPUT
    streams.discard_unwritten()
    gc.freeze()  # or Python would spend a while sorting through memory that is about to be given back
    sys.exit(status)


def run() -> int | None:
    """The command in sys.argv. Gives its exit status."""
    try:
        return shadeview.main(prog_name="shadeview", standalone_mode=False)
    except click.ClickException as error:
        error.show()
        return BAD_INPUT
    except ShadeviewError as error:
        say("error", str(error))
        return NO_OPENGL if isinstance(error, OpenGLError) else BAD_INPUT
    except MemoryError:
        say("error", "there is not enough memory for this model or picture size")
        return BAD_INPUT
    except click.Abort:
        say("stopped", "interrupted")
        return INTERRUPTED
