"""QGIS's own programs, each in an empty profile."""

import json
import os
import shutil
import subprocess
import sys
import sysconfig

from places import ROOT

# Keeps the desktop from fetching its news feed and plugin list, in the spellings of 3.22 and of 3.40.
OFFLINE = """
[core]
NewsFeed\\httpsfeedqgisorg\\disabled=true
[app]
news-feed\\items\\httpsfeedqgisorg\\disabled=true
plugin_installer\\checkOnStart=false
[plugin-manager]
automatically-check-for-updates=false
"""


def plugin_zip(folder):
    return subprocess.check_output([sys.executable, ROOT / "scripts/plugin_zip.py", folder], text=True).strip()


def bare_environment(home):
    return {
        "PATH": "/usr/bin:/bin",
        "LANG": "C.UTF-8",
        "HOME": str(home),
        "XDG_RUNTIME_DIR": str(home),
        "PYTHONPATH": f"{sysconfig.get_path('purelib')}:{ROOT / 'tests/support'}",
        **{name: value for name, value in os.environ.items() if name.startswith(("MAINBREAK_", "OPENBLAS_"))},
    }


def in_the_desktop(script, folder, variables):
    """Runs one of the tests' scripts in a window under Xvfb, and gives its report."""
    variables = {**variables, "QT_QPA_PLATFORM": "xcb", "REPORT": str(folder / "report.json")}
    screen = ["xvfb-run", "-a", "-s", "-screen 0 1600x1000x24"]
    desktop = [shutil.which("qgis.bin") or "qgis", "--nologo", "--noversioncheck", "--profiles-path", folder]
    settings = folder / "profiles/default/QGIS/QGIS3.ini"
    settings.parent.mkdir(parents=True)
    settings.write_text(OFFLINE)
    command = [*screen, *desktop, "--code", ROOT / "tests/support" / script]
    done = subprocess.run(command, env=variables, cwd=folder, capture_output=True, text=True, timeout=300)
    assert done.returncode == 0, done.stderr
    report = json.loads((folder / "report.json").read_text())
    assert "error" not in report, report["error"]
    return report
