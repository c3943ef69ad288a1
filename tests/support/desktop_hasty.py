"""Runs inside the QGIS desktop: marks a valve as stuck and frees it, CLICKS times, and checks the canvas."""

import os
import random

from desktop import start, wait
from desktop_panel import click, point_at, shows_the_layers, tidy_window, trigger
from qgis.utils import loadPlugin, startPlugin


def work():
    tidy_window()
    assert loadPlugin("mainbreak") and startPlugin("mainbreak")
    panel, chance, stale, answers = trigger("example"), random.Random(0), [], set()
    click(panel, "pipes", "P90")
    for number in range(int(os.environ["CLICKS"])):
        if chance.random() < 0.3:  # a click that does not wait for its answer
            point_at(panel, "valves", "V102")
            wait(chance.randrange(150))
        answers.add(click(panel, "valves", "V101")["people_affected"])
        stale += [number] * (not shows_the_layers())
    return {"stale": stale, "answers": len(answers)}


start(work)
