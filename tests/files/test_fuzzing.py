"""What fuzzing has found, and the fuzzer's targets themselves."""

import math
import random
import re

import mainbreak
import pytest
from builders import ladder
from every_section import EVERY_SECTION
from fuzzing import EXTREMES, SEEDS
from mainbreak.base.units import decimal_mark, parse_amount
from mainbreak.engine.inp.reader import read_inp
from mainbreak.layers.tables import read_options


@pytest.mark.parametrize(
    ("line", "faulty", "message"),
    [
        ("T 50 5 1 9 12", "T 50 5 1 9 1e308", "the diameter is too large"),
        ("AT TIME 2", "AT TIME 1e308", "the time is too large"),
        ("DURATION 6", "DURATION 1e307 DAYS", "the time is too large"),
        ("UNITS LPS", "UNITS GPM\nSPECIFIC GRAVITY 5e-324", "from 0.001 to 50"),
        ("UNITS LPS", "UNITS GPM\nEMITTER EXPONENT 1e9", "from 0.001 to 50"),
    ],
)
def test_numbers_that_would_overflow(inp, line, faulty, message):
    with pytest.raises(mainbreak.InputError, match=message):
        read_inp(inp(EVERY_SECTION.replace(line, faulty)))


@pytest.mark.parametrize(
    ("key", "value"), [("specific_gravity", 5e-324), ("emitter_exponent", 1e9), ("duration", 1e308)]
)
def test_the_same_in_a_geopackage(key, value):
    with pytest.raises(mainbreak.InputError, match="mainbreak_options"):
        read_options({"options": [{"key": key, "value": str(value)}]})


def test_a_range_of_ids_with_thousands_of_digits(inp):
    text = EVERY_SECTION.replace("P7", "7" * 5000).replace("Y CLOSED", f"1 {'9' * 5000} CLOSED")
    links = read_inp(inp(text))[0].links
    assert list(links.id[links.status == links.status[6]]) == ["7" * 5000]


@pytest.mark.parametrize("text", ["9" * 5000 + " 1/4", "1" * 300_000 + "x\ny", "1," * 300_000 + "/"], ids=len)
def test_a_long_text_is_no_amount(text):
    assert math.isnan(parse_amount(text, "bore")[0]) and decimal_mark([text]) == ""


def test_a_spacing_too_small_to_divide_by():
    with pytest.raises(mainbreak.InputError, match="Raise MAX_SPACING"):
        mainbreak.insert_nodes(**ladder(), max_spacing=5e-324)


@pytest.mark.filterwarnings("ignore:overflow")
@pytest.mark.parametrize("target", SEEDS, ids=lambda target: target.__name__)
def test_a_target_takes_its_seeds_and_answers_extremes_with_a_result_or_a_message(target):
    chance = random.Random(0)
    for seed in SEEDS[target]:
        target(seed.encode())
        numbers = list(re.finditer(r"\d[\d.]*", seed))
        for number in chance.sample(numbers, min(len(numbers), 25)):
            try:
                target(f"{seed[: number.start()]}{chance.choice(EXTREMES)}{seed[number.end() :]}".encode())
            except mainbreak.InputError as error:
                assert re.search("Correct|Check|Choose|Put|Restore", str(error))
