"""Running the `shadeview` command, with no display."""

import io
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import chdir, redirect_stderr, redirect_stdout
from unittest import mock

from tests.helpers import NO_DISPLAY, ROOT
from viewer import cli


def shadeview(*arguments, cwd=None):
    """In this process, which spares Python's start. It gets a thread, since it makes an OpenGL context current."""
    words, out, err = ["shadeview", *map(str, arguments)], io.StringIO(), io.StringIO()
    with (
        chdir(cwd or os.curdir),
        mock.patch.dict(os.environ, NO_DISPLAY),
        mock.patch.object(sys, "argv", words),
        redirect_stdout(out),
        redirect_stderr(err),
        ThreadPoolExecutor(1) as thread,
    ):
        status = thread.submit(cli.run).result()
    assert "Traceback" not in err.getvalue(), err.getvalue()
    return subprocess.CompletedProcess(words, status or 0, out.getvalue(), err.getvalue())


def shadeview_process(*arguments, cwd=None, env=None, seconds=300, **options):
    """In a process of its own, for what depends on the environment, on limits, or on real streams."""
    done = subprocess.run(
        [sys.executable, "-m", "viewer", *map(str, arguments)],
        cwd=cwd,
        env=os.environ | NO_DISPLAY | {"PYTHONPATH": str(ROOT)} | (env or {}),
        text=True,
        timeout=seconds,
        **{"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | options,
    )
    assert "Traceback" not in done.stderr, done.stderr
    return done
