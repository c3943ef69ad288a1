"""Files as other programs save them."""

import sqlite3
import struct
import zipfile
from contextlib import closing
from xml.sax.saxutils import escape

import mainbreak
import pytest
from builders import CRS, X0, Y0, by_id, ladder, load, save
from mainbreak.base.encodings import guess_encoding
from messy import WORDS, clean_town, saved_in, street

ROWS = [["id", "x", "y", "demand"], ["é1", X0 + 310.5, Y0 + 9, 1.5], ["007", X0 + 700, Y0 - 9.25, 0.125]]


@pytest.mark.parametrize("encoding", WORDS)
def test_a_shapefile_with_no_cpg(tmp_path, encoding):
    paths = saved_in(clean_town(0, size=3), tmp_path, encoding)
    result = mainbreak.analyze(**paths, write_back=True, output=tmp_path / "out.gpkg")
    assert set(load(f"{tmp_path}/out.gpkg|layername=pipes").note) == {WORDS[encoding]["note"]}
    assert any(f"read as {encoding.upper()}" in warning for warning in result.summary["warnings"])
    again = mainbreak.analyze(**paths, encoding=encoding)
    assert list(again.nodes.pressure) == list(result.nodes.pressure) and not any(
        "read as" in each for each in again.summary["warnings"]
    )


@pytest.mark.parametrize(
    ("encoding", "texts"),
    [
        ("cp949", ["열림", "닫힘", "주철관", "서울특별시 강남구", "배수지", "똠방로 폐관"]),
        ("gbk", ["关闭", "球墨铸铁", "北京市朝阳区", "阀门", "开启", "钢管"]),
        ("cp1252", ["fermée", "désaffecté", "Cañón", "Ø150", "é", "créée", "ÉTÉ", "Straße ½"]),
        ("utf-8", ["열림", "é"]),
    ],
)
def test_even_one_word_shows_its_encoding(encoding, texts):
    assert [guess_encoding([text.encode(encoding)]) for text in texts] == [encoding] * len(texts)


def as_csv(separator, title=(), comma=False):
    def cell(value):
        return str(value).replace(".", ",") if comma and not isinstance(value, str) else str(value)

    return "\r\n".join([*title, *(separator.join(map(cell, row)) for row in ROWS), separator * 3, ""])


def workbook(path, rows):
    def cell(value, place):
        if isinstance(value, str):
            return f'<c r="{place}" t="inlineStr"><is><t>{escape(value)}</t></is></c>'
        return f'<c r="{place}"><v>{value}</v></c>'

    main, office = "http://schemas.openxmlformats.org/spreadsheetml/2006/main", "http://schemas.openxmlformats.org"
    links = f"{office}/officeDocument/2006/relationships"
    body = "".join(
        f'<row r="{number}">{"".join(cell(value, f"{column}{number}") for column, value in zip("ABCDEF", row))}</row>'
        for number, row in enumerate(rows, 1)
    )
    sheet_type = "application/vnd.openxmlformats-officedocument.spreadsheetml.worksheet+xml"
    parts = {
        "[Content_Types].xml": f'<Types><Override PartName="/xl/sheet1.xml" ContentType="{sheet_type}"/></Types>',
        "xl/workbook.xml": f'<workbook xmlns="{main}" xmlns:r="{links}"><sheets>'
        '<sheet name="Meters" sheetId="1" r:id="r1"/></sheets></workbook>',
        "xl/_rels/workbook.xml.rels": f'<Relationships><Relationship Id="r1" Type="{links}/worksheet" '
        'Target="sheet1.xml"/></Relationships>',
        "xl/sheet1.xml": f'<worksheet xmlns="{main}"><sheetData>{body}</sheetData></worksheet>',
    }
    with zipfile.ZipFile(path, "w") as file:
        for name, text in parts.items():
            file.writestr(name, text)
    return path


def assert_meters_read(path):
    customers = mainbreak.analyze(**ladder(), customers=path).customers
    assert by_id(customers, "required") == pytest.approx({"é1": 1.5, "007": 0.125})
    assert (customers.geometry[1].x, customers.geometry[1].y, customers.crs) == (X0 + 700, Y0 - 9.25, CRS)


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (as_csv(","), "utf-8"),
        (as_csv(",", ["Meters, by street", ""]), "utf-8-sig"),
        (as_csv(";", ["Compteurs;;;", "2020;;;"], comma=True), "cp1252"),
        (as_csv("\t", comma=True), "utf-16"),
        (as_csv(";", ["sep=;"]), "utf-16-be"),
    ],
)
def test_a_csv_as_spreadsheets_save_it(tmp_path, text, encoding):
    (tmp_path / "meters.csv").write_bytes(text.encode(encoding))
    assert_meters_read(tmp_path / "meters.csv")


@pytest.mark.parametrize("title", [[], [["Meters"], []]])
def test_a_workbook(tmp_path, title):
    assert_meters_read(workbook(tmp_path / "meters.xlsx", title + ROWS))


def test_a_decimal_comma_between_commas_is_refused(tmp_path):
    (tmp_path / "meters.csv").write_text(as_csv(",", comma=True), "utf-8")
    with pytest.raises(mainbreak.InputError, match="more cells than the header"):
        assert_meters_read(tmp_path / "meters.csv")


def test_a_network_of_two_tables_and_a_roughness_table(tmp_path):
    (tmp_path / "nodes.csv").write_text(
        "Node ID,Type,Lon,Lat,Elev,Demand,Head\nR,Reservoir,0,0,,,50\nA,,0.01,0,5,10,\n"
    )
    (tmp_path / "pipes.csv").write_text("ID,From,To,Size,Material\nP,R,A,DN150,Fonte\n")
    workbook(tmp_path / "c.xlsx", [["Our C factors"], ["Material", "Roughness"], ["fonte", 100]])
    result = mainbreak.analyze(
        pipes=tmp_path / "pipes.csv", nodes=tmp_path / "nodes.csv", roughness_table=tmp_path / "c.xlsx"
    )
    assert result.pipes.headloss[0] == pytest.approx(
        10.667 * 1113.195 * 0.01**1.852 / (100**1.852 * 0.15**4.871), abs=0.002
    )


@pytest.mark.parametrize(
    ("code", "vertices", "length"),
    [
        (8, [(0, 0), (100, 100), (200, 0)], 314.16),  # a half circle
        (2002, [(0, 0, 5), (200, 0, 9)], 200),  # with M
        (3002, [(0, 0, 7, 5), (200, 0, 7, 9)], 200),  # with Z and M
    ],
)
def test_curves_and_measures(tmp_path, code, vertices, length):
    paths = save(street(((0, 0), (200, 0))), tmp_path, "gpkg")
    numbers = [number for x, y, *more in vertices for number in (X0 + x, Y0 + y, *more)]
    blob = b"GP\0\1" + struct.pack(f"<iBII{len(numbers)}d", 32652, 1, code, len(vertices), *numbers)
    with closing(sqlite3.connect(tmp_path / "own.gpkg")) as database, database:
        for (name,) in database.execute("SELECT name FROM sqlite_master WHERE type = 'trigger'").fetchall():
            database.execute(f'DROP TRIGGER "{name}"')
        database.execute("UPDATE pipes SET geom = ?", [blob])
        declared = ("CIRCULARSTRING" if code == 8 else "LINESTRING", code > 3000, code > 2000)
        database.execute(
            "UPDATE gpkg_geometry_columns SET geometry_type_name = ?, z = ?, m = ? WHERE table_name = 'pipes'", declared
        )
    summary = mainbreak.build(**paths).summary
    assert (summary["pipe_length"], summary["fed_share"]) == pytest.approx((length, 1), rel=1e-3)


def test_a_row_of_units_ids_with_a_hash_and_coordinates_of_another_name(tmp_path):
    rows = ["# Meters", "id;ost;hoch;demand", ";m;m;m3/day", f"#1;{X0 + 300};{Y0};1.728", f"#N/A;{X0 + 700},5;{Y0};864"]
    (tmp_path / "meters.csv").write_text("\n".join(rows))
    result = mainbreak.analyze(
        **ladder(), customers=tmp_path / "meters.csv", fields="customers.x=ost; customers.y=hoch"
    )
    assert by_id(result.customers, "required") == pytest.approx({"#1": 20, "#N/A": 10})


def test_a_field_name_that_is_cut_in_mid_character(tmp_path):
    paths = save({**ladder(), "pipes": ladder()["pipes"].rename(columns={"id": "ABCDEFGHIJ"})}, tmp_path, "shp")
    table = tmp_path / "pipes.dbf"
    table.write_bytes(table.read_bytes().replace(b"ABCDEFGHIJ", "관리번호".encode()[:10]))
    assert mainbreak.outage(**paths, break_="B-C").summary["valves_to_close"] == ["ab2", "be"]


def test_a_geopackage_is_of_an_edition_that_every_supported_qgis_knows(tmp_path):
    mainbreak.analyze(**ladder(), output=tmp_path / "out.gpkg")
    with closing(sqlite3.connect(tmp_path / "out.gpkg")) as database:
        assert database.execute("PRAGMA user_version").fetchone() == (10200,)
