"""The translations are whole, and reach the report and the toolbox."""

import json
import os
import re
import runpy
import subprocess
import sys

import mainbreak
import pytest
from mainbreak.base.messages import Message, render
from mainbreak.base.translation import FOLDER, LANGUAGES, known_language, translator
from places import ROOT, TOWN

SCRIPT = runpy.run_path(str(ROOT / "scripts/translations"))
HANGUL = re.compile("[가-힣]")


@pytest.fixture(scope="module")
def sources():
    return SCRIPT["sources"]()


@pytest.mark.parametrize("language", LANGUAGES[1:])
@pytest.mark.once
def test_no_translation_is_missing_or_stale(sources, language):
    """If this fails, run scripts/translations, and translate what it lists."""
    known = SCRIPT["translations"](FOLDER / f"mainbreak_{language}.ts")
    assert [text for text in sources if not known.get(text)] == []
    assert [text for text in known if text not in sources] == []
    kept = r"\{[^}]*\}|(?<![A-Za-z_])[A-Za-z]+(?:_[A-Za-z]+)+"  # gaps, and the names of parameters and fields
    assert [text for text in known if set(re.findall(kept, text)) != set(re.findall(kept, known[text]))] == []
    assert "Model-translated" in (FOLDER / f"mainbreak_{language}.ts").read_text("utf-8")[:300]


def test_updating_keeps_translations_and_marks_what_is_new(tmp_path):
    text = SCRIPT["updated"]("ko", {"A & <B>": "Pages", "New": "Pages"}, {"A & <B>": "가\n나", "Gone": "다"})
    (tmp_path / "new.ts").write_text(text, "utf-8")
    assert SCRIPT["translations"](tmp_path / "new.ts") == {"A & <B>": "가\n나", "New": ""}
    assert text.count('type="unfinished"') == 1


def test_a_message_is_translated_around_its_ids():
    korean = translator("ko_KR")
    warning = Message(
        "The inflow at {names} is inside the shut-off segment, and must be stopped too.", names="Pipes, {0}"
    )
    assert render(warning, korean).startswith("Pipes, {0}의 유입")
    assert render("Never heard of.", korean) == "Never heard of."
    assert render(warning, translator("en")) == warning
    assert [known_language(code) for code in ("ko-KR", "KO", "kok_IN", "fr", "")] == ["ko", "ko", "en", "en", "en"]


def test_a_korean_report_has_no_english_sentence_and_says_who_translated_it(tmp_path):
    mainbreak.outage(TOWN, break_="P90", duration=1, time_step=60, language="ko", report=tmp_path / "crew.html")
    head, _, body = (tmp_path / "crew.html").read_text("utf-8").partition("<body>")
    texts = re.findall(r">([^<]+)<", body)
    assert [text for text in texts if re.search("[a-z]{2} [a-z]{2}", text) and not HANGUL.search(text)] == [
        text for text in texts if re.fullmatch(r"Tank at [\d:]+", text)
    ]
    assert 'lang="ko"' in head and {"V102", "Tank", "잠글 밸브"} <= set(texts) and "model-translated" in texts[-1]


IN_KOREAN_QGIS = """
import json, sys, mainbreak
from qgis.core import *
application = QgsApplication([], False)
application.initQgis()
QgsSettings().setValue("locale/overrideFlag", True)
QgsSettings().setValue("locale/userLocale", "ko_KR")
plugin = mainbreak.classFactory(None)
plugin.initProcessing()
tool, context = QgsApplication.processingRegistry().createAlgorithmById("mainbreak:outage"), QgsProcessingContext()
values = {"NETWORK": sys.argv[1], "BREAK": "P90", "OUTPUT_REPORT": "crew.html", "OUTPUT_NOTICES": "notify.csv"}
made = tool.run({**values, "OUTPUT_VALVES": "memory:"}, context, QgsProcessingFeedback(), {}, False)[0]
from mainbreak.algorithms.styling import apply_style
from mainbreak.layers.looks.qml import LayerStyle
from mainbreak.layers.looks.styles import VALVE_ACTIONS
apply_style(valves := context.getMapLayer(made["OUTPUT_VALVES"]), LayerStyle("valves", VALVE_ACTIONS))
parameters = tool.parameterDefinitions()
shown = [tool.displayName(), tool.shortHelpString(), *(each.description() for each in parameters)]
shown += [each.description() for each in tool.outputDefinitions()] + [tool.parameterDefinition("BREAK").help()]
shown += [rule.label() for rule in valves.renderer().rootRule().children()]
found = [shown, tool.parameterDefinition("ANALYSIS").options(), tool.outputDefinition("OUTPUT_REPORT").type()]
print(json.dumps([*found, made["OUTPUT_REPORT"], made["OUTPUT_NOTICES"]]), flush=True)
import os; os._exit(0)
"""


@pytest.mark.qgis
def test_the_toolbox_and_its_report_follow_the_locale_of_qgis(tmp_path):
    """In a process of its own, since the locale is fixed when the algorithms are made."""
    own = {"QT_QPA_PLATFORM": "offscreen", "QGIS_CUSTOM_CONFIG_PATH": str(tmp_path), "XDG_CONFIG_HOME": str(tmp_path)}
    command = [sys.executable, "-c", IN_KOREAN_QGIS, str(TOWN)]
    done = subprocess.run(command, env={**os.environ, **own}, cwd=tmp_path, capture_output=True, text=True, timeout=120)
    assert done.returncode == 0, done.stderr
    shown, choices, kind, report, notices = json.loads(done.stdout.splitlines()[-1])
    assert len(shown) > 100 and [text for text in shown if not HANGUL.search(text)] == []
    assert choices == ["pressure", "demand", "connectivity", "segment"] and kind == "outputHtml"
    assert all("수압저하" in (tmp_path / name).read_text("utf-8") for name in (report, notices))
