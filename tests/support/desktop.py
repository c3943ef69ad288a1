"""For scripts that run inside the QGIS desktop. They report as JSON, to the file that REPORT names."""

import json
import os
import sys
import traceback

from qgis.PyQt.QtCore import QEventLoop, QTimer


def wait(milliseconds):
    loop = QEventLoop()
    QTimer.singleShot(milliseconds, loop.quit)
    loop.exec()


def wait_until(done):
    for _ in range(2400):
        wait(50)
        if done():
            return
    raise TimeoutError


def start(work):
    """An error in a slot is kept too, where QGIS would show it in a dialog."""
    errors = []

    def main():
        sys.excepthook = lambda *error: errors.append("".join(traceback.format_exception(*error)))
        try:
            report = work()
        except BaseException:
            report = {}
            errors.append(traceback.format_exc())
        with open(os.environ["REPORT"], "w") as file:
            json.dump({**report, **({"error": "\n".join(errors)} if errors else {})}, file)
        os._exit(0)

    QTimer.singleShot(1000, main)
