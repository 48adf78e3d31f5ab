"""Bytes become text in one place, which never garbles what is valid UTF-8."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from tiny import DATA

from stowgui import api
from stowgui.formats.bookings.sheets.cells import read_sheets
from stowgui.formats.files import LIST_ENCODINGS, decode, read_text
from stowgui.model.errors import InputError

LIST = (DATA / "goods" / "load_port_in_title.csv").read_text(encoding="utf-8")
NAMES = ("Ålesund", "Škoda", "Göteborg", "名古屋", "Мурманск", "m²", "🚗")


@given(st.sampled_from(NAMES), st.integers(0, len(LIST)))
def test_utf_8_is_never_taken_for_another_encoding(name, at):
    text = LIST[:at] + name + LIST[at:]
    assert decode(text.encode(), "list.csv", LIST_ENCODINGS) == (text, "utf_8")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32"])
@pytest.mark.parametrize("text", ['name = "Göteborg"\n', 'map = "..##@@--½×±÷§¶"\n', ""])
def test_a_file_of_ours_may_be_in_any_form_of_unicode(tmp_path, text, encoding):
    (tmp_path / "s.toml").write_bytes(text.encode(encoding))
    assert read_text(tmp_path / "s.toml") == text


def test_no_code_page_is_assumed_for_a_file_of_ours(tmp_path):
    (tmp_path / "s.toml").write_bytes('name = "Göteborg"\n'.encode("cp1252"))
    with pytest.raises(InputError, match=r"s\.toml: is not UTF-8"):
        read_text(tmp_path / "s.toml")


@pytest.mark.parametrize("encoding", ["cp99", "ascii"])
def test_a_wrong_encoding_is_named(encoding):
    with pytest.raises(InputError, match=f"european.csv: cannot be read as {encoding}"):
        read_sheets(DATA / "european.csv", encoding)


def save_list(folder, remark, encoding):
    rows = "".join(f"B{at},A,B,3,1.5,1.2,\n" for at in range(60))
    text = f"Booking,POL,POD,Units,Height (m),Weight (t),Remarks\n{rows}X,A,B,3,1.5,1.2,{remark}\n"
    (folder / "list.csv").write_bytes(text.encode(encoding))
    return folder / "list.csv"


@pytest.mark.parametrize(
    "remark", ["Hämäläinen", "Größe 12 m³", "à l’été", "São João – nº 3", "n°7 +2°C–+8°C"]
)
def test_western_text_is_still_read(tmp_path, remark):
    assert read_sheets(save_list(tmp_path, remark, "cp1252")).rows[""][-1][-1] == remark


def test_the_api_warns_that_it_assumed_a_code_page(tmp_path, caplog):
    api.new_plan(save_list(tmp_path, "Göteborg", "cp1252"), ship="teaching")
    assert [record.levelname for record in caplog.records if "cp1252" in record.getMessage()] == ["WARNING"]
