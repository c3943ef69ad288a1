"""Targets for the fuzzer. Each takes any bytes, and may raise nothing but `InputError`.

scripts/fuzz runs them under atheris, and test_fuzzing.py on what that has found.
"""

import atexit
import re
import shutil
import sys
import tempfile
from contextlib import suppress
from dataclasses import replace
from functools import cache
from pathlib import Path

if __name__ == "__main__":
    import atheris

    atheris.instrument_imports(include=["mainbreak"]).__enter__()

from every_section import EVERY_SECTION
from mainbreak.base.errors import InputError
from mainbreak.base.feedback import Feedback
from mainbreak.base.quantities import METRIC
from mainbreak.base.units import UNITS, decimal_mark, parse_amount
from mainbreak.engine.eps.energy import tabulate_tariff
from mainbreak.engine.eps.rules import select_acting_rules
from mainbreak.engine.hydraulics.schedule import Schedule
from mainbreak.engine.inp.reader import read_inp
from mainbreak.engine.inp.topics import read_topics
from mainbreak.engine.inp.writer import write_inp
from mainbreak.engine.quality.stored import tabulate_quality
from mainbreak.layers.files.sheets import add_geometry, read_sheet
from mainbreak.model.assembly.attributes import parse_number_list
from mainbreak.schema.materials import recognise_material
from mainbreak.schema.parameters import Parameter, ParameterKind
from mainbreak.schema.parsing import read_value
from mainbreak.schema.words import recognise_role

KEPT = ("RULES", "ENERGY", "QUALITY", "SOURCES", "REACTIONS", "MIXING", "OPTIONS", "TIMES")
EXTREMES = ("1e308", "-1e308", "1e200", "1e29", "1e-320", "5e-324", "0", "-1", "nan", "inf", "9" * 5000, "²", "٣", '""')
_FOLDER = Path(tempfile.mkdtemp())
atexit.register(shutil.rmtree, _FOLDER)


def _saved(data, name):
    (path := _FOLDER / name).write_bytes(data)
    return path


def _use(network, drawing):
    """Use the rules, energy and water quality as a run would, and write the network."""
    for read in (
        select_acting_rules,
        tabulate_quality,
        lambda network: tabulate_tariff(network, Schedule(network).patterns),
    ):
        with suppress(InputError):
            read(network)
    write_inp(network, drawing, Feedback().quiet())


def inp(data):
    _use(*read_inp(_saved(data, "fuzz.inp"), Feedback().quiet()))


@cache
def _model():
    return read_inp(_saved(EVERY_SECTION.encode(), "model.inp"))


def kept(data):
    """The first line names a section, and the others are its lines, as the table mainbreak_inp may hold them."""
    section, *lines = data.decode(errors="replace").split("\n")
    network, drawing = _model()
    _use(read_topics(replace(network, kept={section: lines})), drawing)


def value(data):
    text = data.decode(errors="replace")
    for quantity in ("", *UNITS):
        parse_amount(text, quantity, decimal_mark([text]))
    for read in (parse_number_list, recognise_material, recognise_role):
        read(text)
    for kind in ParameterKind:
        with suppress(InputError):
            read_value(Parameter("name", kind, "", "", choices=("one",)), text, METRIC)


def sheet(data):
    add_geometry(read_sheet(_saved(data, "fuzz.csv"), None, "Customers", None, Feedback().quiet()), {})


SECTIONS = dict(re.findall(r"\[(\w+)\]\n([^[]*)", EVERY_SECTION))
SEEDS = {
    inp: [
        EVERY_SECTION,
        "[RESERVOIRS]\n1 5\n[JUNCTIONS]\n2 0 1\n[PUMPS]\n1 1 2 9 8 2 5 4\n[STATUS]\n1 2 OPEN\n[OPTIONS]\nUNITS GPM\n"
        "SPECIFIC GRAVITY 1\nEMITTER EXPONENT 0.5\nVISCOSITY 1\nPRESSURE KPA\nMINIMUM PRESSURE 1\n[END]",
    ],
    kept: [
        *(f"{name}\n{SECTIONS[name]}" for name in KEPT),
        "REACTIONS\nORDER BULK 2\nORDER TANK 2\nWALL 1 9 -1\nLIMITING POTENTIAL 1\nROUGHNESS CORRELATION 1",
        "RULES\nRULE 1\nIF SYSTEM CLOCKTIME > 3:30 PM\nOR LINK V SETTING < 2\nTHEN LINK P1 STATUS IS OPEN",
        "TIMES\nQUALITY TIMESTEP 5 MIN",
    ],
    value: ["DN150", '1 1/4"', "1'200,5 m3/day", "Ø 160/63", "(0, 40) (10, 30)", "a.b=c; d=e", "1.5,2 [EPSG:4326]"],
    sheet: ["Meters\nid;x;y;demand\n;m;m;l/s\n'=1;2,5;3;1\nTotal;;;1\n", 'sep=,\nid,wkt\n"a","POINT (1 2)"\n'],
}


def survive(target, data):
    with suppress(InputError):
        target(data)


def main(name, folder, *flags):
    """Fuzz one target, with its corpus and findings in `folder`."""
    target, corpus, words = {each.__name__: each for each in SEEDS}[name], Path(folder, name), Path(folder, "words")
    corpus.mkdir(parents=True, exist_ok=True)
    for number, seed in enumerate(SEEDS[target]):
        (corpus / f"seed{number}").write_text(seed, "utf-8")
    known = {word for seed in SEEDS[target] for word in seed.split()} | {word[:60] for word in EXTREMES}
    words.write_text("".join('"' + "".join(f"\\x{byte:02x}" for byte in word.encode()) + '"\n' for word in known))
    options = [f"-dict={words}", f"-artifact_prefix={corpus}-", "-timeout=10", "-max_len=6000", *flags]
    atheris.Setup([name, str(corpus), *options], lambda data: survive(target, data))
    atheris.Fuzz()


if __name__ == "__main__":
    main(*sys.argv[1:])
