"""Every tool gives what it gave when the golden outputs were recorded. It may give more."""

import json

import goldens
import pytest

pytestmark = pytest.mark.numerical


def is_same(now, then):
    if isinstance(then, list):
        return isinstance(now, list) and len(now) == len(then) and all(map(is_same, now, then))
    return now == (pytest.approx(then, rel=1e-6, abs=1e-5) if isinstance(then, float) else then)


@pytest.mark.parametrize("name", goldens.RUNS)
def test_the_output_is_unchanged(name, tmp_path):
    now = goldens.digest(goldens.RUNS[name](goldens.save_pumped(tmp_path)))
    recorded = json.loads(goldens.RECORD.read_text())[name]
    changed = [key for key, then in recorded.items() if not is_same(now.get(key, "gone"), then)]
    assert {key: now.get(key, "gone") for key in changed} == {key: recorded[key] for key in changed}
