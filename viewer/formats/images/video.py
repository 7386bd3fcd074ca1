"""Frames as a GIF or an MP4."""

import io
import itertools
import subprocess
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from viewer.formats.disk import writing
from viewer.formats.images.quantizing import CLOSE_ENOUGH, quantize
from viewer.support.arrays import Pixels
from viewer.support.errors import InputError

SUFFIXES = (".gif", ".mp4")
_MOST_GIF_PIXELS = 2**31  # Pillow holds every frame until the end


def write_video(path: Path, frames: Iterator[Pixels], count: int, rate: int) -> list[str]:
    """The frames are RGB, and all of one size. Returns warnings."""
    height, width, _ = (first := next(frames)).shape
    frames = itertools.chain([first], frames)
    if path.suffix.lower() == ".mp4":
        _write_mp4(path, frames, (width, height), rate)
        return []
    if count * width * height > _MOST_GIF_PIXELS:
        raise InputError("that is too much for a GIF; ask for fewer or smaller frames, or for an MP4")
    error = _write_gif(path, frames, rate)
    if error > CLOSE_ENOUGH:
        return [f"a GIF has only 256 colours, so some are {error} levels off; an MP4 has them all"]
    return []


def _write_gif(path: Path, frames: Iterator[Pixels], rate: int) -> int:
    """Gives the largest error in any channel."""
    from PIL import Image

    images, errors = [], []
    for pixels in frames:
        indices, palette, error = quantize(pixels)
        images.append(Image.fromarray(indices))
        images[-1].putpalette(palette.tobytes())
        errors.append(error)
    first, *rest = images
    # A GIF counts hundredths of a second, so the frames' times are rounded and their gaps differ.
    times = [10 * round(100 * frame / rate) for frame in range(len(rest) + 2)]
    durations = [later - earlier for earlier, later in itertools.pairwise(times)]
    encoded = io.BytesIO()
    first.save(encoded, "GIF", save_all=True, append_images=rest, loop=0, duration=durations if rest else durations[0])
    writing.write_whole(path, encoded.getvalue())
    return max(errors)


def _write_mp4(path: Path, frames: Iterator[Pixels], size: tuple[int, int], rate: int) -> None:
    try:
        from imageio_ffmpeg import get_ffmpeg_exe
    except ImportError:
        raise InputError("MP4 needs imageio-ffmpeg: 'pip install imageio-ffmpeg', or save a GIF") from None
    source = f"-v error -y -f rawvideo -pix_fmt rgb24 -s {size[0]}x{size[1]} -r {rate} -i -"
    # Slide programs play only 4:2:0, which needs even sides.
    encoding = "-vf pad=ceil(iw/2)*2:ceil(ih/2)*2 -c:v libx264 -crf 17 -pix_fmt yuv420p -f mp4"
    with writing.drafting(path) as draft:
        command = [get_ffmpeg_exe(), *source.split(), *encoding.split(), f"file:{draft}"]
        # It ignores the signal for a file that is too large, as Python does, so that it lives to name the cause.
        with subprocess.Popen(command, stdin=subprocess.PIPE, stderr=subprocess.PIPE, restore_signals=False) as encoder:
            assert encoder.stdin is not None
            with suppress(OSError):  # then it has a complaint to make
                for pixels in frames:
                    encoder.stdin.write(pixels.tobytes())
            complaint = encoder.communicate()[1].decode(errors="replace").strip()
        if encoder.returncode or complaint:  # some versions end with 0 after a failed write
            raise InputError.at(path, None, f"cannot be written: ffmpeg says {complaint[-200:]}")
