"""A user at the keys, with no window: each goes straight to its action on a Session."""

from viewer.window.input import answers
from viewer.window.input.actions import ACTIONS
from viewer.window.state.document import Document
from viewer.window.state.session import Session

_ACTIONS = {chord: action for action in ACTIONS.values() for chord in action.keys}


class Typist:
    def __init__(self, pipeline, source, step=1, changes=None):
        self.session = Session(Document.read(source, step, changes), pipeline)

    def __getitem__(self, key):
        return self.session.scene.get(key)

    @property
    def notices(self):
        return [[notice.level, notice.text] for notice in self.session.notices.shown]

    def press(self, *chords):
        """They are written as the help shows them, such as "Ctrl+Z"."""
        for chord in chords:
            _ACTIONS[chord].perform(self.session)
            self._rest()

    def take_remedy(self):
        (notice,) = [notice for notice in self.session.notices.shown if notice.remedy]
        self.session.notices.take_remedy(notice)
        self._rest()

    def _rest(self):
        """What the window's loop goes on to do."""
        session = self.session
        while session.loading:
            session.loading.outcome.exception()
            session.finish_loading()
        while session.unanswered:
            answers.look_again(session)
        assert [notice.text for notice in session.notices.shown if notice.level == "error"] == []
