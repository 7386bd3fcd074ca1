"""Writing a file whole or not at all, and never over what it was made from."""

import itertools
import os
import shutil
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from viewer.formats.disk import reading
from viewer.support.errors import InputError

# On Windows a player, an indexer or a virus scanner may hold a file for a moment.
_RETRY_SECONDS = (0.05, 0.1, 0.2, 0.4, 0.8, 1.0)


def check_output(path: Path, suffixes: Sequence[str], inputs: Iterable[Path] = ()) -> None:
    """To call before a long job, which would otherwise fail only at its end."""
    if path.suffix.lower() not in suffixes:
        raise InputError.at(path, None, f"the name must end in {', '.join(suffixes)}")
    _check_writable(path)
    refuse_inputs(path, inputs)


def refuse_inputs(path: Path, inputs: Iterable[Path]) -> None:
    for read in inputs:
        if reading.is_same_file(path, read):
            also = f" ({read})" if read.name != path.name else ""
            raise InputError.at(path, None, f"this is one of the inputs{also}, and would be lost; choose another name")


def _check_writable(path: Path) -> None:
    target = Path(os.path.realpath(path))
    try:
        if not target.parent.is_dir():
            raise FileNotFoundError
        if target.exists() and not target.is_file():
            raise OSError("it is a folder or a device")
        if not os.access(target.parent, os.W_OK) or (target.exists() and not os.access(target, os.W_OK)):
            raise OSError("the file or its folder is read-only")
    except OSError as error:
        raise _unwritable(path, error) from None


def make_folder(path: Path) -> None:
    try:
        path.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError.at(path, None, f"the folder cannot be made: {error.strerror}") from None


def write_whole(path: Path, *pieces: bytes | memoryview) -> None:
    """Libraries encode into memory for this. Given a real file, Pillow takes a short write for a whole one."""
    with drafting(path) as draft, draft.open("wb") as stream:
        stream.writelines(pieces)


@contextmanager
def drafting(path: Path) -> Iterator[Path]:
    """An empty file that takes the place of `path` once it is whole."""
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".shadeview-{os.urandom(6).hex()}.part")
    try:
        _check_writable(path)
        draft.touch(exist_ok=False)
        yield draft
        with draft.open("r+b") as stream:
            os.fsync(stream.fileno())
        with suppress(OSError):
            shutil.copymode(target, draft)
    except BaseException as error:
        remove(draft)
        if isinstance(error, OSError):
            raise _unwritable(path, error) from None
        raise
    try:
        _replace_patiently(draft, target)
    except OSError as error:
        hint = "; is it open in another program?" if isinstance(error, PermissionError) else "."
        cause = f"cannot be replaced: {error.strerror}{hint} The new one is kept as {_kept(draft, target)}"
        raise InputError.at(path, None, cause) from None


def _replace_patiently(draft: Path, target: Path) -> None:
    for seconds in _RETRY_SECONDS:
        with suppress(PermissionError):
            draft.replace(target)
            return
        time.sleep(seconds)
    draft.replace(target)


def _kept(draft: Path, target: Path) -> Path:
    """Under a name that shows, and that opens. The draft may be held too, and then it stays as it is."""
    with suppress(OSError, InputError), claiming(target.parent, f"{target.stem}-new", target.suffix) as kept:
        return draft.replace(kept)
    return draft


@contextmanager
def claiming(folder: Path, stem: str, suffix: str) -> Iterator[Path]:
    """The first free numbered name, held as an empty file so that nobody else can take it."""
    for number in itertools.count(1):
        path = folder / f"{stem}-{number:03}{suffix}"
        try:
            path.touch(exist_ok=False)
            break
        except FileExistsError:
            continue
        except OSError as error:
            raise _unwritable(path, error) from None
    try:
        yield path
    except BaseException:
        remove(path)
        raise


def remove(path: Path) -> None:
    """If it can be."""
    with suppress(OSError):
        path.unlink()


def _unwritable(path: Path, error: OSError) -> InputError:
    missing = isinstance(error, FileNotFoundError)
    cause = f"there is no folder {path.parent} to write in" if missing else error.strerror or error
    return InputError.at(path, None, f"cannot be written: {cause}")
