"""What a spreadsheet shows besides its values, in each format."""

import zipfile

import openpyxl
import pytest
import xlsxwriter
from openpyxl.styles import Font
from tiny import DATA

from stowgui.formats.bookings.outcome import Choices
from stowgui.formats.bookings.reader import interpret
from stowgui.formats.bookings.sheets.cells import read_sheets
from stowgui.model.errors import InputError
from stowgui.model.unchecked import Unchecked

HEAD = ["POL", "POD", "Units", "Weight each"]


def reading(path, **choices):
    return interpret(read_sheets(path), Choices(**choices))


# Each writer makes one list: a load port merged down, pounds, and a struck, a hidden and a broken row.


def xlsx(path):
    book = openpyxl.Workbook()
    sheet = book.active
    for row in (HEAD, [1, 2, 1, 2205], [None, 2, 2, 2205], [1, 2, 4, 2205], [1, 2, 8, 2205], ["#REF!"] * 4):
        sheet.append(row)
    sheet.merge_cells("A2:A3")
    for cell in sheet["D"]:
        cell.number_format = '#,##0\\ "lbs"'
    for cell in sheet[4]:
        cell.font = Font(strike=True)
    sheet.row_dimensions[5].hidden = True
    book.save(path)


def web_page(path):
    path.write_text(
        "<html><meta charset=utf-8><style>.gone {text-decoration: line-through}</style><h1>Вес в фунтах</h1>"
        "<table><tr><th>POL<th>POD<th>Units<th>Weight<br>each<tr><td rowspan=2>1<td>2<td>1<td>2205"
        "<tr><td>2<td>&nbsp;2<td>2205<tr class=gone><td>1<td>2<td>4<td>2205"
        "<tr style='display:none'><td>1<td>2<td>8<td>2205<tr><td colspan=2>#REF!<td>#REF!</table>",
        encoding="utf-8",
    )


def excel_xml(path):
    def row(values, attributes="", first=""):
        cells = [
            f'<Cell {first * (not at)}><Data ss:Type="String">{value}</Data></Cell>'
            for at, value in enumerate(values)
        ]
        pounds = '<Cell ss:StyleID="lb"><Data ss:Type="Number">2205</Data></Cell>' * (len(values) < 4)
        return f"<Row {attributes}>{''.join(cells)}{pounds}</Row>"

    space = "urn:schemas-microsoft-com:office:spreadsheet"
    path.write_text(
        f'<?xml version="1.0"?><Workbook xmlns="{space}" xmlns:ss="{space}"><Styles>'
        '<Style ss:ID="gone"><Font ss:StrikeThrough="1"/></Style>'
        '<Style ss:ID="lb"><NumberFormat ss:Format="0 &quot;lb&quot;"/></Style></Styles>'
        '<Worksheet ss:Name="List"><Table>'
        + row(HEAD)
        + row([1, 2, 1], first='ss:MergeDown="1"')
        + row([2, 2], first='ss:Index="2"')
        + row([1, 2, 4], 'ss:StyleID="gone"')
        + row([1, 2, 8], 'ss:Hidden="1"')
        + row(["#REF!"] * 4)
        + "</Table></Worksheet></Workbook>"
    )


def ods(path):
    def cell(value, attributes=""):
        kind = f'"float" office:value="{value}"' if isinstance(value, int) else '"string"'
        return f"<table:table-cell {attributes} office:value-type={kind}><text:p>{value}</text:p></table:table-cell>"

    def row(*cells, attributes=""):
        return f"<table:table-row {attributes}>{''.join(cells)}</table:table-row>"

    pounds, gone = cell(2205, 'table:style-name="lb"'), 'table:style-name="gone"'
    error = 'table:number-columns-repeated="4" table:formula="of:=#REF!" office:string-value=""'
    spaces = " ".join(f'xmlns:{name}="urn:{name}"' for name in ("office", "table", "text", "style", "number"))
    content = (
        f"<office:document-content {spaces}><office:automatic-styles>"
        '<number:number-style style:name="N1"><number:number/><number:text> lb</number:text></number:number-style>'
        '<style:style style:name="lb" style:data-style-name="N1"/><style:style style:name="gone">'
        '<style:text-properties style:text-line-through-style="solid"/></style:style></office:automatic-styles>'
        '<office:body><office:spreadsheet><table:table table:name="List">'
        + row(*map(cell, HEAD))
        + row(cell(1, 'table:number-rows-spanned="2"'), cell(2), cell(1), pounds)
        + row("<table:covered-table-cell/>", cell(2), cell(2), pounds)
        + row(cell(1, gone), cell(2, gone), cell(4, gone), pounds)
        + row(cell(1), cell(2), cell(8), pounds, attributes='table:visibility="filter"')
        + row(cell("#REF!", error))
        + "</table:table></office:spreadsheet></office:body></office:document-content>"
    )
    with zipfile.ZipFile(DATA / "small.ods") as small, zipfile.ZipFile(path, "w") as archive:
        for name in small.namelist():
            archive.writestr(name, content if name == "content.xml" else small.read(name))


def xls(path):
    path.write_bytes((DATA / "marked.xls").read_bytes())


@pytest.mark.parametrize("write", [xlsx, xls, ods, web_page, excel_xml])
def test_every_format_shows_its_marks(tmp_path, write):
    write(path := tmp_path / "list.xls")
    result = reading(path)
    assert [(lot.units, round(lot.weight_t, 2)) for lot in result.voyage.lots] == [(1, 1), (2, 1), (8, 1)]
    assert ["#REF!" in row.fault for row in result.bad_rows] == [True]
    assert ["struck through" in result.cautions[-1], "hidden" in result.cautions[0]] == [True, True]
    assert Unchecked.HIDDEN_ROWS in result.voyage.unchecked
    assert reading(path, skip_hidden_rows=True).voyage.units == 3


def written(tmp_path, *rows, change=lambda book, sheet: None):
    with xlsxwriter.Workbook(tmp_path / "list.xlsx") as book:
        sheet = book.add_worksheet()
        for at, row in enumerate(rows):
            sheet.write_row(at, 0, row)
        change(book, sheet)
    return reading(tmp_path / "list.xlsx")


def change_part(path, name, old, new):
    with zipfile.ZipFile(path) as archive:
        parts = {own: archive.read(own) for own in archive.namelist()}
    assert old.encode() in parts[name]
    with zipfile.ZipFile(path, "w") as archive:
        for own, data in parts.items():
            archive.writestr(own, data.replace(old.encode(), new.encode()) if own == name else data)


def conditional_xlsx(path, strikes):
    with xlsxwriter.Workbook(path) as book:
        sheets = book.add_worksheet(), book.add_worksheet()
        sheets[0].write_row(0, 0, HEAD)
        for sheet, is_struck in zip(sheets, (strikes, True), strict=True):
            look = book.add_format({"bold": True, "font_strikeout": is_struck})
            sheet.conditional_format("A2:D9", {"type": "formula", "criteria": "=$C2=4", "format": look})


def conditional_xlsx_extension(path, strikes):
    xlsx(path)
    rule = f'<x14:cfRule xmlns:x14="urn:x14"><x14:dxf><font><strike val="{strikes:d}"/></font></x14:dxf></x14:cfRule>'
    change_part(
        path, "xl/worksheets/sheet1.xml", "</worksheet>", f"<extLst><ext>{rule}</ext></extLst></worksheet>"
    )


def conditional_xls(path, strikes):
    path.write_bytes((DATA / f"conditional-{'strike' if strikes else 'bold'}.xls").read_bytes())


def conditional_ods(path, strikes):
    ods(path)
    rule = f'<style:map style:apply-style-name="{"gone" if strikes else "lb"}"/>'
    end = "</office:automatic-styles>"
    change_part(path, "content.xml", end, f'<style:style style:name="if">{rule}</style:style>{end}')
    change_part(path, "content.xml", 'table:style-name="lb"', 'table:style-name="if"')


def conditional_ods_extension(path, strikes):
    ods(path)
    change_part(path, "content.xml", 'style:name="gone"', 'style:name="gone" style:display-name="No show"')
    rule = f'<calcext:condition xmlns:calcext="urn:c" calcext:apply-style-name="{"No show" if strikes else "lb"}"/>'
    change_part(path, "content.xml", "</table:table>", f"{rule}</table:table>")


def conditional_excel_xml(path, strikes):
    excel_xml(path)
    look = f"<Format Style='color:red;text-line-through:{'single' if strikes else 'none'}'/>"
    rule = f"<ConditionalFormatting><Condition>{look}</Condition></ConditionalFormatting>"
    path.write_text(path.read_text().replace("</Table>", f"</Table>{rule}"))


@pytest.mark.parametrize("strikes", [True, False])
@pytest.mark.parametrize(
    "write",
    [
        conditional_xlsx,
        conditional_xlsx_extension,
        conditional_xls,
        conditional_ods,
        conditional_ods_extension,
        conditional_excel_xml,
    ],
)
def test_a_conditional_format_is_unchecked_only_if_it_strikes_through(tmp_path, write, strikes):
    write(path := tmp_path / "list.xlsx", strikes)
    assert reading(path, skip_hidden_rows=True).unchecked == [Unchecked.CONDITIONAL_FORMAT] * strikes
    assert reading(path, has_no_struck_rows=True, skip_hidden_rows=True).unchecked == []


def test_formats_that_cannot_be_read_are_unchecked_whatever_the_planner_has_seen(tmp_path):
    xlsx(path := tmp_path / "list.xlsx")
    change_part(path, "xl/styles.xml", 'fontId="1"', 'fontId="99"')
    voyage = reading(path, has_no_struck_rows=True, skip_hidden_rows=True).voyage
    assert voyage.unchecked == (Unchecked.CELL_FORMATS,)


def test_a_count_corrected_by_striking_part_of_its_cell_is_a_bad_row(tmp_path):
    def correct(book, sheet):
        sheet.write_rich_string("C2", book.add_format({"font_strikeout": True}), "25", "30")

    with pytest.raises(InputError, match="row 2: only part of it is struck through: vehicles"):
        written(tmp_path, HEAD, [1, 2, None, 1.2], change=correct).settled()


def test_formulas_matter_only_where_their_result_is_needed(tmp_path):
    def calculate(book, sheet):
        sheet.write_formula("C2", "=2+3", value=5)

    rows = (
        ["POL", "POD", "Units", "L", "W", "CEU"],
        [1, 2, None, 4.4, 1.8, "=D2*E2/6.39"],
        ["", "", "=SUM(C2:C2)"],
    )
    assert written(tmp_path, *rows, change=calculate).settled().volumes == {(0, 1): 5 * 124}


def test_a_formula_with_no_stored_result_is_a_bad_row(tmp_path):
    book = openpyxl.Workbook()
    for row in (HEAD[:3], [1, 2, 5], [1, 2, "=C2*2"]):
        book.active.append(row)
    book.save(tmp_path / "list.xlsx")
    with pytest.raises(InputError, match=r"row 3: vehicles: the formula =C2\*2"):
        reading(tmp_path / "list.xlsx").settled()


def test_a_count_merged_over_its_chassis_numbers_is_one_each(tmp_path):
    rows = ["POL", "POD", "Units", "VIN"], [1, 2, None, "V1"], [1, 2, None, "V2"]
    (lot,) = written(tmp_path, *rows, change=lambda book, sheet: sheet.merge_range("C2:C3", 2)).settled().lots
    assert (lot.units, lot.chassis) == (2, ("V1", "V2"))


def test_a_merged_total_weight_is_not_given_to_each_row(tmp_path):
    rows = ["POL", "POD", "Units", "Total weight (t)"], [1, 2, 4], [1, 2, 6]
    result = written(tmp_path, *rows, change=lambda book, sheet: sheet.merge_range("D2:D3", 12))
    assert ([row.number for row in result.bad_rows], result.voyage.lots) == ([2, 3], ())


def test_the_rotation_may_have_a_sheet_of_its_own(tmp_path):
    def add(book, sheet):
        book.add_worksheet("Rotation").write_column(0, 0, ["Port", "Kiel", "Oslo", "Vigo"])

    rows = HEAD[:3], ["Oslo", "Vigo", 1], ["Kiel", "Vigo", 1]
    assert written(tmp_path, *rows, change=add).settled().ports == ("Kiel", "Oslo", "Vigo")


@pytest.mark.parametrize(
    ("content", "kind"),
    [
        (b"UNA:+.? 'UNB+UNOC:3+A+B'", "EDIFACT"),
        (b"ISA*00*  *00*", "X12"),
        (b"%PDF-1.7\n\xe2\xe3\0", "PDF"),
        (b'[{"POL": 1}]', "JSON"),
        (b"\x89PNG\r\n\0", "picture"),
        (b"<?xml version='1.0'?><bookings/>", "XML"),
    ],
)
def test_a_format_that_is_not_read_is_named(tmp_path, content, kind):
    (tmp_path / "list.txt").write_bytes(content)
    with pytest.raises(InputError, match=f"{kind}.*does not read"):
        read_sheets(tmp_path / "list.txt")


def test_the_cell_limit_covers_markup(tmp_path):
    (tmp_path / "page.xls").write_text("<table><tr><td colspan=9000>x" + "<tr><td>1" * 3000)
    excel_xml(path := tmp_path / "book.xls")
    path.write_text(path.read_text().replace('ss:Index="2"', 'ss:Index="9000000"'))
    for name in ("page.xls", "book.xls"):
        with pytest.raises(InputError, match=r"limit of .* cells"):
            read_sheets(tmp_path / name)


def test_the_cell_limit_covers_xlsb(tmp_path):
    row, number = b"\x00\x04" + (150_000).to_bytes(4, "little"), b"\x05\x04" + (16_000).to_bytes(4, "little")
    with zipfile.ZipFile(tmp_path / "list.xlsb", "w") as archive:
        archive.writestr("xl/workbook.bin", b"")
        archive.writestr("xl/worksheets/sheet1.bin", row + number)
    with pytest.raises(InputError, match="150,001 rows of 16,001 columns"):
        read_sheets(tmp_path / "list.xlsb")
