"""What the quick run leaves to `pytest --slow`: whole tests, further cases of a test, and further random examples."""

import pytest
from hypothesis import settings

QUICK_EXAMPLES, FULL_EXAMPLES = 8, 40
_FEWEST = 2  # the first example is always the plainest

slow = pytest.mark.slow


def examples(in_full_run):
    """For a property test that needs its own number of them."""
    return settings(max_examples=max(in_full_run * settings().max_examples // FULL_EXAMPLES, _FEWEST))


def slow_but(cases, *quick):
    """The cases for `parametrize`, all slow but those that are, or begin with, one of `quick`."""
    rows = [case if isinstance(case, tuple) else (case,) for case in cases]
    assert all(any(row[0] == wanted for row in rows) for wanted in quick), quick
    return [pytest.param(*row, marks=() if row[0] in quick else slow) for row in rows]
