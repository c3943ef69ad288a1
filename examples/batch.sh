#!/usr/bin/env bash
# Maps each of several breaks with qgis_process: examples/batch.sh NETWORK FOLDER PIPE_ID...
# The Nth break gives FOLDER/break_N.gpkg and its summary, break_N.json. FOLDER/breaks.txt says which is which.
set -euo pipefail

if [ $# -lt 3 ]; then
    echo "Usage: $0 NETWORK FOLDER PIPE_ID..." >&2
    exit 2
fi
network=$1 folder=$2
shift 2

export QT_QPA_PLATFORM=${QT_QPA_PLATFORM:-offscreen}                           # no screen is needed
qgis_process=${QGIS_PROCESS:-$(command -v qgis_process.bin || echo qgis_process)} # Debian 12's wrapper is broken

mkdir -p "$folder"
: >"$folder/breaks.txt"
number=0 status=0
for pipe in "$@"; do
    name=break_$((++number)) # an id may hold characters that a file's name cannot
    if summary=$("$qgis_process" --json run mainbreak:outage \
        --NETWORK="$network" --BREAK="$pipe" --OUTPUT="$folder/$name.gpkg"); then
        printf '%s\n' "$summary" >"$folder/$name.json"
        outcome=done
    else
        rm -f "$folder/$name.json" # that of an earlier batch
        outcome=failed status=1
    fi
    printf '%s\t%s\t%s\n' "$name" "$outcome" "$pipe" | tee -a "$folder/breaks.txt"
done
exit $status
