"""X servers with no hardware behind them."""

import os
import shutil
import subprocess
from contextlib import contextmanager
from pathlib import Path

from tests.helpers import unavailable


@contextmanager
def virtual_screen(size="1600x1000"):
    if not (shutil.which("Xvfb") and shutil.which("xdotool")):
        unavailable("window tests need Xvfb and xdotool (Debian: xvfb xdotool)")
    with _serving(["Xvfb", "-screen", "0", f"{size}x24"]) as display:
        yield display


@contextmanager
def _serving(server_command):
    command = [*server_command, "-displayfd", "1", "-nolisten", "tcp", "-noreset"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        try:
            yield ":" + server.stdout.readline().strip()
        finally:
            server.terminate()


_DUMMY = """
Section "Device"
    Identifier "none"
    Driver "dummy"
    VideoRam 64000
EndSection
Section "ServerFlags"
    Option "AutoAddDevices" "false"
    Option "AutoAddGPU" "false"
EndSection
"""


@contextmanager
def two_monitors(folder):
    """1600 × 900, and 1920 × 1080 to its right, with a window manager. Xvfb has only one output, so this is Xorg."""
    xorg = Path("/usr/lib/xorg/Xorg")  # the one on the PATH is a wrapper that wants a console
    if not (
        (xorg.parent / "modules/drivers/dummy_drv.so").exists() and shutil.which("openbox") and shutil.which("xrandr")
    ):
        unavailable("this needs Debian's xserver-xorg-video-dummy, openbox and x11-xserver-utils")
    (folder / "xorg.conf").write_text(_DUMMY)
    command = [xorg, "-config", folder / "xorg.conf", "-logfile", folder / "xorg.log", "-novtswitch", "-sharevts"]
    with _serving(command) as display:
        env = os.environ | {"DISPLAY": display}
        for name, width, height, place in (("DUMMY0", 1600, 900, "0x0"), ("DUMMY1", 1920, 1080, "1600x0")):
            timings = (
                f"100 {width} {width + 8} {width + 16} {width + 24} {height} {height + 1} {height + 2} {height + 3}"
            )
            for words in (
                f"--newmode m{name} {timings}",
                f"--addmode {name} m{name}",
                f"--output {name} --mode m{name} --pos {place}",
            ):
                subprocess.run(["xrandr", *words.split()], env=env, check=True)
        quiet = {"stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
        with subprocess.Popen(["openbox", "--sm-disable", "--startup", "echo ready"], env=env, **quiet) as manager:
            try:
                manager.stdout.readline()
                yield display
            finally:
                manager.kill()
