"""shadeview inside other people's programs."""

import gc
import pickle
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import viewer
from tests.helpers import ROOT, floor_scene, linux_only, middle, python
from tests.helpers.pace import slow
from tests.helpers.screens import virtual_screen

THEIR_OWN_CONTEXT = """
    import sys, moderngl, viewer
    theirs = moderngl.create_context(standalone=True, **eval(sys.argv[1]))
    target = theirs.simple_framebuffer((1, 1))
    target.use()

    def still_theirs(level):
        theirs.clear(level / 255, 0, 0)
        assert (target.read()[0], theirs.error, moderngl.get_context()) == (level, "GL_NO_ERROR", theirs)

    renderer = viewer.Renderer()
    still_theirs(10)
    scene = viewer.load("cube").replace({"output.size": [9, 9], "lights": [], "objects.0.material.emission": 0.2})
    print(renderer.render(scene.replace({"world.ambient": 0}))[4, 4, 0])
    still_theirs(20)
    renderer.close()
    still_theirs(30)
"""


def test_the_callers_context_stays_current_and_untouched(renderer):
    options = {"backend": "egl", "libegl": "libEGL.so.1", "libgl": "libGL.so.1"} if sys.platform == "linux" else {}
    assert python(THEIR_OWN_CONTEXT, options) == "51"


@slow
@linux_only
def test_so_does_one_from_glx(renderer):
    with virtual_screen() as display:
        assert (
            python(THEIR_OWN_CONTEXT, {"libgl": "libGL.so.1", "libx11": "libX11.so.6"}, env={"DISPLAY": display})
            == "51"
        )


def test_many_threads_share_one_renderer(renderer):
    def level(number):
        scene = floor_scene(size=9 + number % 5, emission=number / 255)
        return middle(renderer.render(scene.replace({"shading.method": "raytrace" if number % 3 else "raster"})))[0]

    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(level, range(120))) == list(range(120))


def test_a_renderer_outlives_the_thread_that_made_it_and_goes_when_dropped(renderer):
    before = set(threading.enumerate())
    with ThreadPoolExecutor(1) as pool:
        made = [pool.submit(viewer.Renderer).result()]
    assert middle(made[0].render(floor_scene(emission=0.2)))[0] == 51
    (its_own,) = set(threading.enumerate()) - before
    made.clear()
    gc.collect()
    its_own.join(60)
    assert not its_own.is_alive()


def test_it_still_draws_as_the_program_ends(renderer):
    code = """
        import atexit, viewer
        renderer, scene = viewer.Renderer(), viewer.load("cube").replace({"output.size": [3, 2]})
        atexit.register(lambda: print(renderer.render(scene).shape))
    """
    assert python(code) == "(2, 3, 4)"


@slow
@linux_only
def test_ctrl_c_stops_a_render_and_the_renderer_goes_on(renderer):
    code = """
        import signal, viewer
        from viewer.support import progress
        signal.signal(signal.SIGINT, signal.default_int_handler)
        renderer, scene, reports = viewer.Renderer(), viewer.load("ray-tracing"), []
        def hear(task, done):
            if task == "Rendering":
                reports.append(done)
            if len(reports) == 1:
                signal.raise_signal(signal.SIGINT)
        try:
            with progress.listening(hear):
                renderer.render(scene.replace({"output.size": [4000, 4000], "output.samples": 64}))
        except KeyboardInterrupt:
            print(reports[-1] < 0.5, renderer.render(scene.replace({"output.size": [3, 2]})).shape)
    """
    assert python(code) == "True (2, 3, 4)"


@pytest.mark.parametrize(
    "fail", [lambda: floor_scene(shinyness=1), lambda: viewer.load("no.obj"), lambda: viewer.load(3)]
)
def test_errors_survive_pickling(fail):
    with pytest.raises(viewer.InputError) as caught:
        fail()
    again = pickle.loads(pickle.dumps(caught.value))
    assert (type(again), str(again), vars(again)) == (type(caught.value), str(caught.value), vars(caught.value))


@slow
def test_scenes_do_too(renderer):
    scene = viewer.load(ROOT / "tests" / "released" / "format-1.toml")
    assert np.array_equal(renderer.render(scene), renderer.render(pickle.loads(pickle.dumps(scene)).replace({})))


@slow
@linux_only
@pytest.mark.parametrize(
    ("before", "in_child", "outcome"),
    [
        ("pass", "viewer.Renderer()", "(2, 3, 4)"),
        ("renderer = viewer.Renderer()", "renderer", "spawn"),
        ("viewer.Renderer().close()", "viewer.Renderer()", "spawn"),
        ("moderngl.create_context(standalone=True, backend='egl').finish()", "viewer.Renderer()", "spawn"),
    ],
)
def test_after_a_fork_it_works_or_says_to_use_spawn(renderer, before, in_child, outcome):
    code = f"""
        import multiprocessing, moderngl, viewer
        {before}
        def work():
            with {in_child} as mine:
                return mine.render(viewer.load("cube").replace({{"output.size": [3, 2]}})).shape
        with multiprocessing.get_context("fork").Pool(1) as pool:
            try:
                print(pool.apply(work))
            except viewer.OpenGLError as error:
                print(error)
    """
    assert outcome in python(code)
