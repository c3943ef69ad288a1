"""Real kills and full disks, in a copy of the test's process. MAINBREAK_THOROUGH=1 tries many more moments."""

import os
import shutil
import signal
import sys
import traceback
import warnings
from pathlib import Path

import mainbreak
import pytest
from builders import load
from mainbreak.layers.files import geopackage

THOROUGH = bool(os.environ.get("MAINBREAK_THOROUGH"))
DONE, REFUSED, CRASHED, KILLED = "done", "refused", "crashed", "killed"


def kill_at(step):
    """SIGKILL before that renaming or removal of a file."""

    def count(event, arguments):
        if event in ("os.rename", "os.remove") and next(steps) == step:
            os.kill(os.getpid(), signal.SIGKILL)

    steps = iter(range(sys.maxsize))
    return lambda: sys.addaudithook(count)


def no_room_past(size, kill=False):
    """A write past that size of file fails, or kills the process in the middle of whatever made it."""

    def arm():
        import resource  # which Windows lacks

        signal.signal(signal.SIGXFSZ, signal.SIG_DFL if kill else signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))

    return arm


def suffer(fault, work, refusal=mainbreak.InputError):
    """How `work` ends under a fault."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", DeprecationWarning)  # of threads, which the alarm guards against
        child = os.fork()
    if not child:
        status, log = 2, os.dup(2)
        try:
            signal.alarm(120)
            for stream in (1, 2):  # pytest keeps them in files, which the limit would hit
                os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
            fault()
            work()
            status = 0
        except refusal:
            status = 1
        except BaseException:
            os.write(log, traceback.format_exc()[-900:].encode())
        finally:
            os._exit(status)
    code = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    return {0: DONE, 1: REFUSED, -signal.SIGKILL: KILLED, -signal.SIGXFSZ: KILLED}.get(code, CRASHED)


def kills(stride):
    return map(kill_at, range(0, 1000, 1 if THOROUGH else stride))


def sizes(first, ratio, kill=False):
    size = 200 if THOROUGH else first
    while size < 1e7:
        yield no_room_past(int(size), kill)
        size *= 1.4 if THOROUGH else ratio


def trials(folder, faults, work, refusal=mainbreak.InputError):
    """Each ending of `work`, from the same `folder` each time, under one fault after another until it gets through."""
    original = shutil.copytree(folder, folder.with_name(f"{folder.name}-original"))
    for number, fault in enumerate(faults):
        shutil.rmtree(folder)
        shutil.copytree(original, folder)
        ending = suffer(fault, work, refusal)
        assert ending != CRASHED
        assert number or ending != DONE, "the first fault was none"
        yield ending
        if ending == DONE:
            return
    pytest.fail("it never got through")


def contents(path):
    """All that a layer holds, in a form that can be compared. None if there is no such file."""
    if not (file := Path(str(path).partition("|")[0])).exists():
        return None
    if geopackage.is_geopackage(file):
        assert_sound(file)
    return load(str(path)).to_csv()


def assert_sound(path):
    with geopackage.reading(path) as database:
        assert database.execute("PRAGMA integrity_check").fetchone()[0] == "ok"
