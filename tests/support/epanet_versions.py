"""The heads (m) of a whole run, by time and node, in EPANET 2.2, in EPANET 2.3 and in Mainbreak."""

import ctypes
import tempfile
from functools import cache

import epanet_peer
import mainbreak
import numpy as np
from epanet import toolkit as en
from mainbreak.base.feedback import Feedback
from mainbreak.engine.inp.reader import read_inp

ACCURACY, TRIALS = 1e-6, 200


def run_2_3(path):
    heads = {}
    with epanet_peer.opened(path) as project:
        en.setoption(project, en.ACCURACY, ACCURACY)
        en.setoption(project, en.TRIALS, TRIALS)
        en.openH(project)
        en.initH(project, en.NOSAVE)
        while not heads or en.nextH(project) > 0:
            time = en.runH(project)
            heads.update({(time, name): head for name, head in epanet_peer.state(project).head.items()})
        en.closeH(project)
    return heads


@cache
def _load_2_2():
    from wntr.epanet.toolkit import ENepanet

    return ENepanet(version=2.2).ENlib


def run_2_2(path):
    """WNTR ships this library. An error code of EPANET's fails the test."""
    library, project, heads = _load_2_2(), ctypes.c_void_p(), {}
    units, count, time, step, head = (
        ctypes.c_int(),
        ctypes.c_int(),
        ctypes.c_long(),
        ctypes.c_long(1),
        ctypes.c_double(),
    )
    name = ctypes.create_string_buffer(64)

    def call(function, *arguments):
        code = getattr(library, f"EN_{function}")(project, *arguments)
        assert code < 100, f"EPANET 2.2 gives error {code} in {function}"

    library.EN_createproject(ctypes.byref(project))
    with tempfile.TemporaryDirectory() as folder:
        try:
            call("open", str(path).encode(), f"{folder}/report.txt".encode(), b"")
            call("setoption", en.ACCURACY, ctypes.c_double(ACCURACY))
            call("setoption", en.TRIALS, ctypes.c_double(TRIALS))
            call("getflowunits", ctypes.byref(units))
            call("getcount", en.NODECOUNT, ctypes.byref(count))
            call("openH")
            call("initH", en.NOSAVE)
            while step.value > 0:
                call("runH", ctypes.byref(time))
                for node in range(1, count.value + 1):
                    call("getnodeid", node, name)
                    call("getnodevalue", node, en.HEAD, ctypes.byref(head))
                    heads[time.value, name.value.decode()] = head.value * (0.3048 if units.value <= en.AFD else 1.0)
                call("nextH", ctypes.byref(step))
            call("closeH")
        finally:
            library.EN_deleteproject(project)
    return heads


def run_mainbreak(path):
    """Return the heads and the warnings of `analyze`, with the file's own demand model."""
    is_pressure_driven = read_inp(path, Feedback().quiet())[0].options.pressure_driven
    result = mainbreak.analyze(path, max_spacing=0, analysis="pressure" if is_pressure_driven else "demand")
    table = result.node_series if result.summary["duration"] else result.nodes.assign(time_s=0)
    heads = dict(zip(zip(table["time_s"].round().astype(int), table["id"]), table["head"]))
    return heads, [warning for warning in result.summary["warnings"] if "no coordinates" not in warning]


def measure_gap(ours, theirs):
    """Return the largest difference at the whole hours of `ours`. `theirs` must have all of those, and end alike."""
    assert max(ours)[0] == max(theirs)[0]
    return np.max([abs(head - theirs[time, name]) for (time, name), head in ours.items() if time % 3600 == 0])
