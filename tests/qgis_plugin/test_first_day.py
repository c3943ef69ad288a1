"""From a utility's raw layers to a printed PDF with pressures, in a real QGIS window, with the clicks counted."""

import mainbreak
import pytest
from places import DATA, ROOT, need
from qgis_programs import bare_environment, in_the_desktop, link_plugin

KOREA, NANAIMO = ROOT / "examples/korea", DATA / "gis/nanaimo"
TOWNS = {  # the broken main, the most clicks, and the same study as a call
    "korea": (
        "FTR_IDN = 10095",
        12,
        {
            "pipes": KOREA / "WTL_PIPE_LM.shp",
            "valves": KOREA / "WTL_VALV_PS.shp",
            "customers": KOREA / "WTL_META_PS.shp",
            "tanks": KOREA / "WTL_SERV_PS.shp",
            "dem": KOREA / "dem.tif",
        },
    ),
    "nanaimo": (
        "PIPEID = 7126",
        20,
        {
            "pipes": NANAIMO / "district/pipes.shp",
            "sources": NANAIMO / "district/source.shp",
            "customers": NANAIMO / "district/parcels.shp",
            "dem": NANAIMO / "dem.tif",
            "default_diameter": 20,
            "defaults": "customers.population=2.5",
            "use_per_person": 300,
            "peak_factor": 3,
        },
    ),
}


@pytest.mark.qgis
@pytest.mark.parametrize("town", TOWNS)
def test_raw_layers_to_a_pdf_in_a_few_clicks(tmp_path, town):
    broken, most_clicks, values = TOWNS[town]
    need(values["pipes"].exists(), "../shared/data")
    variables = {
        **bare_environment(tmp_path),
        **link_plugin(tmp_path),
        "TOWN": town,
        "BROKEN": broken,
        "DATA": str(DATA),
    }
    report = in_the_desktop("desktop_first_day.py", tmp_path, variables)
    print(f"{town}: {report['clicks']} clicks, and typed {report['typed']}")
    assert report["clicks"] <= most_clicks and all(float(text) for text in report["typed"])
    expected = mainbreak.outage(**values, break_point=report["first"]["at"][0]).summary
    assert expected["analysis"] == "pressure" and expected["customers_affected"]
    for name in ("analysis", "valves_to_close", "customers_affected", "customers_dried", "lowest_pressure"):
        assert report["first"][name] == report["again"][name] == pytest.approx(expected[name])
    assert "layers were guessed" not in report["text"]
    assert report["told"] == ["The PDF is saved.", f"{report['incident']}.pdf"]
    assert (tmp_path / report["told"][1]).read_bytes().startswith(b"%PDF")
    assert report["same_layers"] and len(report["mapped"]) == 2
    assert all({report["pipes"], "Breaks"} <= set(names) for names in report["mapped"])
