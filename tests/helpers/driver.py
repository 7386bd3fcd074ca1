"""A user at the real window: xdotool's keys and mouse on an Xvfb screen."""

import json
import os
import subprocess
import sys
import time
from contextlib import closing

import numpy as np
from PIL import ImageGrab

from tests.helpers import ROOT, pixels_of

PATIENCE = 60  # seconds; only a failing test waits this long


class Driver:
    def __init__(self, display, folder, arguments, env=None):
        self.display, self.folder = display, folder
        self._report, self._log = folder / ".report.json", folder / ".log"
        self._report.unlink(missing_ok=True)
        self._env = os.environ | {"DISPLAY": display, "PROBE_REPORT": str(self._report), "PYTHONPATH": str(ROOT)}
        self._env |= env or {}
        self._env.pop("WAYLAND_DISPLAY", None)
        with self._log.open("w") as log:
            command = [sys.executable, "-m", "tests.helpers.probe", *map(str, arguments)]
            self.process = subprocess.Popen(command, cwd=folder, env=self._env, stdout=log, stderr=log)

    def attach(self):
        self.until(lambda state: state["resting"])
        self.id = self.xdotool("search", "--sync", "--onlyvisible", "--name", "shadeview").split()[0]
        self.first_place = self.geometry()
        self.move_window(0, 0)
        self.xdotool("windowfocus", "--sync", self.id)
        self.move(4, 3)
        self.move(3, 3)  # the last window may have left the pointer here, and then this would be no event
        self.until(lambda state: state["resting"])

    def move_window(self, x, y):
        """xdotool's own --sync does not wait at all if the window is within 50 pixels of that height already."""
        self.xdotool("windowmove", self.id, x, y)
        self.until(lambda _: self.geometry()[:2] == [x, y])

    def geometry(self):
        """xdotool's would add the width of a window manager's frame."""
        from Xlib.display import Display

        with closing(Display(self.display)) as display:
            window = display.create_resource_object("window", int(self.id))
            corner, size = display.screen().root.translate_coords(window, 0, 0), window.get_geometry()
            return [corner.x, corner.y, size.width, size.height]

    @property
    def title(self):
        return self.xdotool("getwindowname", self.id).strip()

    def quit(self):
        self.do("key", "ctrl+q", rest=False)
        assert self.process.wait(PATIENCE) == 0, self.output

    @property
    def output(self):
        return self._log.read_text()

    @property
    def state(self):
        return json.loads(self._report.read_text())

    def __getitem__(self, key):
        value = self.state["scene"]
        for step in key.split("."):
            value = value[int(step) if step.isdigit() else step]
        return value

    def until(self, condition):
        deadline = time.monotonic() + PATIENCE
        while not (self._report.exists() and condition(state := self.state)):
            assert self.process.poll() is None, self.output
            assert time.monotonic() < deadline, f"gave up waiting\n{self.output}\n{self._summary()}"
            time.sleep(0.02)
        return state

    def _summary(self):
        return self._report.exists() and {name: self.state[name] for name in ("pointer", "size", "resting", "notices")}

    def xdotool(self, *arguments):
        return subprocess.check_output(["xdotool", *map(str, arguments)], env=self._env, text=True)

    def do(self, *arguments, rest=True):
        """Sends events, and returns when the window has dealt with all of them."""
        self.xdotool(*arguments)
        if rest:
            self.rest()

    def rest(self):
        """Events arrive in order, so once a last nudge of the pointer has been seen, all have been."""
        x, y = (int(part.split(":")[1]) for part in self.xdotool("getmouselocation").split()[:2])
        # Never to where the window last saw the pointer, or that old report would pass for the new one.
        x, y = (x, y ^ 1) if self.state["pointer"] == [x ^ 1, y] else (x ^ 1, y)
        self.xdotool("mousemove", x, y)
        self.until(lambda state: state["pointer"] == [x, y] and state["resting"])

    def press(self, *keys):
        self.do("key", *keys)

    def type(self, text):
        self.until(lambda state: state["typing"])
        self.do("type", "--delay", 2, "--", text)
        self.press("Return")

    def move(self, x, y):
        self.xdotool("mousemove", round(x), round(y))
        self.until(lambda state: state["pointer"] == [round(x), round(y)])

    def place(self, widget, share=0.5):
        """A point along a widget, once the panel has been scrolled to it."""
        for _ in range(60):
            state = self.until(lambda state: widget in state["widgets"])
            left, top, right, bottom = state["widgets"][widget]["box"]
            footer = state["widgets"].get("open", {"box": [1e9] * 4})["box"]
            scrolls = (
                left >= footer[0]
                and ":" not in widget
                and widget not in ("open", "save", "undo", "redo", "screenshot", "lessons", "new shader", "help")
            )
            if not scrolls or (top >= 10 and bottom < footer[1] - 4):
                return left + share * (right - left), (top + bottom) / 2
            self.do("mousemove", round(footer[0] + 4), 200, "click", 4 if top < 10 else 5)
        raise AssertionError(f"{widget} cannot be reached")

    def click(self, widget, share=0.5, button=1):
        self.move(*self.place(widget, share))
        self.do("click", button)

    def choose(self, combo, number):
        self.click(combo)
        self.click(f"{combo}:{number}", 0.1)

    def enter(self, widget, text):
        self.move(*self.place(widget))
        self.do("keydown", "ctrl", "click", 1, "keyup", "ctrl")
        self.type(text)

    def drag(self, start, end, button=1):
        self.move(*start)
        self.xdotool("mousedown", button)
        for share in (0.25, 0.5, 1):
            self.move(*np.add(start, np.subtract(end, start) * share))
        self.do("mouseup", button)

    def screen(self, widget=None):
        """What is really on the screen."""
        box = self.state["widgets"][widget]["box"] if widget else [0, 0, *self.state["size"]]
        return np.asarray(ImageGrab.grab(tuple(map(int, box)), xdisplay=self.display))

    def screenshot(self, key="p"):
        before = set(self.folder.glob("*.png"))
        self.press(key)
        (path,) = set(self.folder.glob("*.png")) - before
        return path, pixels_of(path)

    def drop(self, *paths):
        """Plays the part of a file manager in the XDND protocol."""
        from Xlib import X, Xatom
        from Xlib.display import Display
        from Xlib.protocol import event

        display = Display(self.display)
        atom = display.intern_atom
        source = display.screen().root.create_window(0, 0, 1, 1, 0, X.CopyFromParent)
        target = display.create_resource_object("window", int(self.id))
        source.set_selection_owner(atom("XdndSelection"), X.CurrentTime)
        for message, data in (
            ("XdndEnter", [5 << 24, atom("text/uri-list"), 0, 0]),
            ("XdndDrop", [0, X.CurrentTime, 0, 0]),
        ):
            target.send_event(
                event.ClientMessage(window=target, client_type=atom(message), data=(32, [source.id, *data]))
            )
        self.until(lambda _: display.pending_events())
        request = display.next_event()
        listed = "".join(f"{path.as_uri()}\r\n" for path in paths)
        target.change_property(request.property or Xatom.STRING, request.target, 8, listed.encode())
        fields = {name: getattr(request, name) for name in ("time", "requestor", "selection", "target", "property")}
        target.send_event(event.SelectionNotify(**fields))
        display.sync()
        self.rest()
        display.close()

    def stop(self):
        self.process.kill()
        self.process.wait()
        assert "Traceback" not in self.output, self.output
        assert "Warning" not in self.output, self.output
