"""The set-up scripts, and the command that the plugin suggests for missing libraries."""

import os
import subprocess

import pytest
from places import ROOT

FAKE_APT = """#!/bin/sh
echo try >>"$TRIES"
[ "$(wc -l <"$TRIES")" -gt 2 ] || { echo "$COMPLAINT" >&2; exit 100; }
"""


@pytest.mark.posix
@pytest.mark.parametrize(
    ("complaint", "status", "tries"),
    [
        ("E: Could not get lock /var/lib/dpkg/lock-frontend. It is held by process 7 (apt)", 0, 3),
        ("E: Unable to locate package qgis", 1, 1),
    ],
)
def test_the_scripts_wait_for_a_busy_apt_and_for_nothing_else(tmp_path, complaint, status, tries):
    for name, text in {"apt-get": FAKE_APT, "sudo": '#!/bin/sh\nexec "$@"\n'}.items():
        (tmp_path / name).write_text(text)
        (tmp_path / name).chmod(0o755)
    variables = {"PATH": f"{tmp_path}:{os.defpath}", "TRIES": tmp_path / "tries", "COMPLAINT": complaint}
    command = ["bash", "-c", "source scripts/common.sh; APT_PAUSE=0; apt_get install qgis"]
    done = subprocess.run(command, env=variables, cwd=ROOT, capture_output=True, text=True)
    assert (done.returncode, (tmp_path / "tries").read_text().count("try")) == (status, tries)
    assert (complaint in done.stderr) == bool(status)


@pytest.mark.qgis
def test_the_pip_command_upgrades_the_old_libraries_of_qgis_for_macos(core, monkeypatch):
    from mainbreak.algorithms import requirements

    shipped = {"numpy": "1.20.1", "scipy": "1.5.1", "shapely": "1.7.0", "pyproj": "3.2.0", "geopandas": "0.8.1"}
    monkeypatch.setattr(requirements, "version", shipped.get)
    command = (
        'python3 -m pip install -U "numpy>=1.23" "scipy>=1.8" "shapely>=2.0" "pyproj>=3.3" "geopandas>=0.12" "numpy<2"'
    )
    assert command in requirements.describe_missing_packages()
    assert command in (ROOT / "docs/start/install.md").read_text("utf-8")
