"""No English reaches a Korean user through a gap of a message, or in a text that is put together by hand."""

import ast
import re
import runpy
from string import Formatter

import geopandas as gpd
import mainbreak
import numpy as np
import pytest
from builders import point
from mainbreak.base.errors import MainbreakError
from mainbreak.base.feedback import Feedback
from mainbreak.base.messages import Message
from mainbreak.base.translation import translator
from mainbreak.cli import main
from mainbreak.tools.catalogue import TOOLS
from mainbreak.tools.runner import execute
from mainbreak.tools.summary import write_summary_lines
from places import ROOT

SCRIPT = runpy.run_path(str(ROOT / "scripts/translations"))
KOREA = ROOT / "examples" / "korea"
FILES = {"pipes": "WTL_PIPE_LM", "valves": "WTL_VALV_PS", "customers": "WTL_META_PS", "tanks": "WTL_SERV_PS"}
WORD = re.compile("[A-Za-z]?[a-z]{3,}")  # the town's own names and codes are in Korean or in capitals
# The gaps that hold what a user types or finds in a file, which is the same in every language.
TYPED = {"key", "example", "choices", "default", "entry", "column", "columns", "path", "file", "unit", "kinds"}


@pytest.fixture(scope="module")
def sources():
    return SCRIPT["sources"]()


def find_english(text, sources):
    """Yield the parts of a message that would stay in English even if every known template were translated."""
    if isinstance(text, BaseException):
        text = text.args[0]
    template, values = getattr(text, "template", text), getattr(text, "values", {})
    words = "".join(literal for literal, *_ in Formatter().parse(template)) if values else template
    if template not in sources and WORD.search(words):
        yield template
    for gap, value in values.items():
        is_typed = gap in TYPED or re.search(rf"\{{{gap}\}}\.[{{a-z]|\}}\.\{{{gap}\}}|'\{{{gap}\}}'", template)
        if isinstance(value, (Message, MainbreakError)):
            yield from find_english(value, sources)
        elif isinstance(value, str) and WORD.search(value) and not is_typed:
            yield f"{value!r} in {template!r}"


def read_town(**changes):
    """The Korean example, with the first feature of a layer changed in some fields."""
    layers = {name: gpd.read_file(KOREA / f"{file}.shp", encoding="CP949") for name, file in FILES.items()}
    for name, fields in changes.items():
        for field, value in fields.items():
            if field != "geometry":
                layers[name][field] = layers[name][field].astype(object)
            layers[name].loc[0, field] = value
    return {**layers, "dem": KOREA / "dem.tif"}


def list_texts(tool, values):
    """Return all that a run says: its warnings, its error or its result's sentences, and its stages."""
    feedback, texts = Feedback(on_warning=lambda _: None), []
    feedback.stage = lambda _, doing: texts.append(doing)
    try:
        result = execute(TOOLS[tool], values, feedback)
        texts += [text for columns in result.messages.values() for column in columns.values() for text in column]
    except MainbreakError as error:
        texts.append(error.args[0])
    return [text for text in (*texts, *(doubt.text for doubt in feedback.doubts)) if text]


BREAK = {"break": "10095"}
RUNS = {
    "timed": ("outage", {}, {**BREAK, "duration": 2, "repair_time": 1, "fixes": "valve:20089=1; join:10031=10019"}),
    "doubtful": ("outage", {"valves": {"OFF_CDE": "모름", "FTR_CDE": "기타"}}, {"break": "10001"}),
    "no diameter": ("outage", {"pipes": {"STD_DIP": None}}, BREAK),
    "a default": ("build", {"pipes": {"STD_DIP": -9999, "MOP_CDE": "대나무"}}, {"default_diameter": 100}),
    "no number": ("analyze", {"pipes": {"STD_DIP": "굵음"}, "tanks": {"SRV_VOL": -1}}, {}),
    "no such pipe": ("outage", {}, {"break": "없음"}),
    "a far break": ("outage", {}, {"break_layer": gpd.GeoDataFrame(geometry=[point(0)], crs="EPSG:32652")}),
    "no such main": ("build", {"valves": {"PIP_IDN": 7}}, {}),
    "sensitivity": ("sensitivity", {}, {"method": "one_at_a_time"}),
}


@pytest.mark.parametrize("name", RUNS)
def test_all_that_a_run_says_can_be_translated_and_counts_one_as_one(name, sources):
    tool, changes, values = RUNS[name]
    texts = list_texts(tool, {**read_town(**changes), **values})
    assert len(texts) > 8
    assert sorted({found for text in texts for found in find_english(text, sources)}) == []
    assert [text for text in texts if re.search(r"(?<![\d.,])1 (gap|node|feature|customer|pipe)s", text)] == []


def test_the_doubts_that_a_built_network_keeps_can_be_translated(sources, tmp_path):
    mainbreak.build(**read_town(pipes={"STD_DIP": None}), default_diameter=100, output=tmp_path / "built.gpkg")
    texts = list_texts("outage", {"network": tmp_path / "built.gpkg", "break": "10031"})
    assert sum("noted when the network was built" in text for text in texts) > 3
    assert sorted({found for text in texts for found in find_english(text, sources)}) == []


def test_the_check_finds_english_in_a_gap_and_in_an_unknown_template(sources):
    assert len(list(find_english(Message("no {field}", field="diameter"), sources))) == 1
    assert len(list(find_english(Message("no {field}", field=Message("never heard of")), sources))) == 1


def test_no_message_is_put_together_with_an_f_string_or_has_words_in_a_gap():
    def has_words(node):
        parts = node.values if isinstance(node, ast.JoinedStr) else [node]
        return any(isinstance(each, ast.Constant) and re.search("[a-z]{2} [a-z]{2}", str(each.value)) for each in parts)

    found = []
    for path in (path for floor in SCRIPT["FLOORS"] for path in (ROOT / floor).rglob("*.py")):
        for call in (node for node in ast.walk(ast.parse(path.read_text("utf-8"))) if isinstance(node, ast.Call)):
            name = getattr(call.func, "attr", None) or getattr(call.func, "id", "")
            texts = [each for each in call.args if isinstance(each, ast.JoinedStr)] * (
                name in (*SCRIPT["TRANSLATING"], "stage")
            )
            texts += [each.value for each in call.keywords] * (name == "Message")
            found += [f"{path.name}:{call.lineno}" for each in texts if has_words(each)]
    assert found == []


def test_the_summary_shows_choices_and_lists_in_korean_and_keeps_its_codes():
    result = mainbreak.outage(**read_town(tanks={"SRV_VOL": 50}), break_="10095", duration=2)
    assert (result.summary["analysis"], result.summary["isolation"]) == ("pressure", "valves")
    assert np.size(result.summary["stores_empty"]) == 1

    def translate(template):
        return "".join(f"{{{gap}}}" for _, gap, *_ in Formatter().parse(template) if gap) or "말"

    lines = "\n".join(write_summary_lines(TOOLS["outage"], result.summary, translate))
    assert not WORD.search(lines.replace("L/day", ""))  # a unit's symbol is the same in every language
    assert "Isolation: valves" in write_summary_lines(TOOLS["outage"], result.summary, translator("en"))


def test_the_result_and_the_command_speak_the_language_that_is_asked_for(capsys, tmp_path):
    hangul = re.compile("[가-힣]")
    result = mainbreak.outage(KOREA, break_="10031", analysis="connectivity", language="ko")
    (miss,) = result.problems[result.problems.kind == "near_miss"].itertuples()
    assert hangul.search(miss.message) and hangul.search(miss.cure) and "10019" in miss.message
    assert sum(bool(hangul.search(text)) for text in result.summary["warnings"]) > 10
    assert result.summary["analysis"] == "connectivity"

    (tmp_path / "spoilt.gpkg").write_text("not a GeoPackage")
    assert main(["build", str(tmp_path / "spoilt.gpkg"), "--language", "ko"]) == 2
    assert all(hangul.search(line) for line in capsys.readouterr().err.splitlines())


def test_the_error_of_a_library_is_explained_and_in_english_stays_as_it_is():
    korean = {"the disk is full": "가득 참", "the system says, in English:": "영어:"}
    for text, expected in (("[Errno 28] No space left on device", "가득 참"), ("odd", "영어: odd")):
        message = Message("({error})", error=OSError(text))
        assert message.render() == f"({text})"
        assert message.render(lambda template: korean.get(template, template)) == f"({expected})"
