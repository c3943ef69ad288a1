"""QGIS's own programs, each in an empty profile."""

import json
import os
import subprocess
import sys
import sysconfig
from pathlib import Path

from places import ROOT

# Keeps the desktop from fetching news, fonts, versions and the plugin list, in the spellings of 3.22 and of 3.40.
OFFLINE = """
[core]
NewsFeed\\httpsfeedqgisorg\\disabled=true
[app]
news-feed\\items\\httpsfeedqgisorg\\disabled=true
plugin_installer\\checkOnStart=false
[plugin-manager]
automatically-check-for-updates=false
[fonts]
downloadMissingFonts=false
[qgis]
checkVersion=false
"""


def plugin_zip(folder):
    return subprocess.check_output([sys.executable, ROOT / "scripts/plugin_zip.py", folder], text=True).strip()


def link_plugin(folder):
    """Return the variable with which QGIS finds the checkout as a plugin."""
    (folder / "plugins").mkdir()
    (folder / "plugins/mainbreak").symlink_to(ROOT)
    return {"QGIS_PLUGINPATH": str(folder / "plugins")}


def bare_environment(home):
    """Return the variables that QGIS's programs need, for a user who has nothing in that home folder."""
    variables = {
        "PATH": "/usr/bin:/bin",
        "PROJ_NETWORK": "OFF",
        "QGIS_PROCESS": find_program("qgis_process"),  # for examples/batch.sh
        "LANG": "C.UTF-8",
        "HOME": str(home),
        "XDG_RUNTIME_DIR": str(home),
        "PYTHONPATH": f"{sysconfig.get_path('purelib')}:{ROOT / 'tests/support'}",
        **{name: value for name, value in os.environ.items() if name.startswith(("MAINBREAK_", "OPENBLAS_"))},
    }
    prefix = Path(sys.base_prefix)
    if (prefix / "conda-meta").is_dir():  # conda-forge's QGIS finds its parts through these
        variables["PATH"] = f"{prefix}/bin:{variables['PATH']}"
        variables["PYTHONPATH"] += f":{prefix}/share/qgis/python:{prefix}/share/qgis/python/plugins"
        names = ("QGIS_PREFIX_PATH", "QT_PLUGIN_PATH", "PROJ_DATA", "GDAL_DATA", "GDAL_DRIVER_PATH")
        variables.update({name: os.environ[name] for name in names if name in os.environ})
    return variables


def find_program(name):
    """Return the path of a program of the QGIS that this Python imports. Debian 12's wrappers are broken."""
    programs = (Path(sys.base_prefix, "bin", each) for each in (f"{name}.bin", name))
    return next((str(program) for program in programs if program.exists()), name)


def in_the_desktop(script, folder, variables, timeout=300):
    """Runs one of the tests' scripts in a window under Xvfb, and gives its report."""
    variables = {**variables, "QT_QPA_PLATFORM": "xcb", "REPORT": str(folder / "report.json")}
    screen = ["xvfb-run", "-a", "-s", "-screen 0 1600x1000x24"]
    desktop = [find_program("qgis"), "--nologo", "--noversioncheck", "--profiles-path", folder]
    settings = folder / "profiles/default/QGIS/QGIS3.ini"
    settings.parent.mkdir(parents=True)
    settings.write_text(OFFLINE)
    command = [*screen, *desktop, "--code", ROOT / "tests/support" / script]
    done = subprocess.run(command, env=variables, cwd=folder, capture_output=True, text=True, timeout=timeout)
    assert done.returncode == 0, done.stderr
    report = json.loads((folder / "report.json").read_text())
    assert "error" not in report, report["error"]
    return report
