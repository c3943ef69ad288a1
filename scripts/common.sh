# Sourced by the other scripts. Leaves the shell in the repository's root.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

# Only the system's own Python can import QGIS, so it is the one to use where there is one.
if [ -f /etc/debian_version ]; then PYTHON=/usr/bin/python3; else PYTHON=python3; fi

# apt_get ARGUMENT...: waits up to five minutes while another program holds one of apt's locks.
# apt's own DPkg::Lock::Timeout does not cover the locks on its lists and downloads.
apt_get() {
    local sudo= errors deadline=$((SECONDS + 300))
    [ "$(id -u)" = 0 ] || sudo=sudo
    until errors=$($sudo env LC_ALL=C DEBIAN_FRONTEND=noninteractive apt-get -qq "$@" 2>&1 >/dev/null); do
        if [ $SECONDS -ge $deadline ] || ! grep -qE 'Could not get lock|lock was locked' <<<"$errors"; then
            echo "$errors" >&2
            return 1
        fi
        echo "Waiting for another program to finish with apt"
        sleep "${APT_PAUSE:-3}"
    done
}

# debian_packages NAME...: install those that are missing. Does nothing on other systems.
debian_packages() {
    [ -f /etc/debian_version ] || return 0
    local missing=() name
    for name in "$@"; do
        dpkg-query -W -f='${Status}' "$name" 2>/dev/null | grep -q 'ok installed' || missing+=("$name")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    echo "Installing ${missing[*]}"
    apt_get update || echo "Some package lists could not be updated; trying with the others." >&2
    apt_get install -y --no-install-recommends "${missing[@]}"
}

# conda_environment FOLDER ARGUMENT...: makes an environment of conda-forge's packages, unless an earlier run finished it.
conda_environment() {
    [ ! -f "$1/finished" ] || return 0
    command -v micromamba >/dev/null || { echo "Install micromamba, and put it on the path." >&2 && return 1; }
    echo "Installing ${*:2} from conda-forge"
    rm -rf "$1"
    micromamba create -q -y --no-pyc --override-channels -c conda-forge -p "$@" >/dev/null
    touch "$1/finished"
}

# mend_epanet VENV: built from source, as on Debian 13, owa-epanet leaves its library where it cannot load it.
mend_epanet() {
    [ ! -f "$1/libepanet2.so" ] || cp "$1/libepanet2.so" "$1"/lib/python3*/site-packages/epanet/
}

# Makes .venv if there is none.
empty_venv() {
    debian_packages python3 python3-venv ca-certificates
    [ -x .venv/bin/pip ] || "$PYTHON" -m venv .venv
}

# project_venv EXTRAS: .venv, with Mainbreak and the newest libraries.
project_venv() {
    empty_venv
    .venv/bin/pip install -q -e ".[$1]"
    mend_epanet .venv
}

# link_package: prints a new folder from which the checkout, whatever its name, is imported as mainbreak.
link_package() {
    local folder
    folder=$(mktemp -d)
    ln -s "$PWD" "$folder/mainbreak"
    echo "$folder"
}

QGIS_PACKAGES=(qgis python3-qgis python3-geopandas python3-scipy python3-venv xvfb xauth fonts-dejavu-core poppler-utils)

# .venv-qgis: Debian's QGIS and libraries, with Mainbreak on top.
qgis_venv() {
    debian_packages "${QGIS_PACKAGES[@]}"
    [ -x .venv-qgis/bin/pip ] || "$PYTHON" -m venv --system-site-packages .venv-qgis
    if ! .venv-qgis/bin/python -c 'from shapely import STRtree' 2>/dev/null; then
        # Debian 12 has shapely 1.8. A wheel brings a second GEOS, which corrupts QGIS's memory.
        debian_packages libgeos-dev python3-dev gcc
        .venv-qgis/bin/pip install -q --no-deps --no-binary shapely 'shapely>=2.0,<2.1'
    fi
    .venv-qgis/bin/pip install -q pytest 'owa-epanet>=2.3.5,<2.4'
    mend_epanet .venv-qgis
    .venv-qgis/bin/pip install -q --no-deps -e .
    export PROJ_DATA=/usr/share/proj # Debian's pyproj looks under the venv otherwise
}
