"""Saved rows, also after a spreadsheet has saved them again."""

import csv
from io import StringIO

import pytest

from acviz import InputError
from acviz.lab.ledger import read_rows, write_rows
from acviz.lab.trials import Row, Trial

SEARCH, PROPAGATION = Trial("queens:8", "ac3rmk:lifo,k=3", "lex", 5000), Trial("scen08", "ac3")
ROWS = {
    SEARCH: Row(SEARCH, "stopped", {"checks": 1_390_485_449, "nodes": 5000}, seconds=0.5),
    PROPAGATION: Row(PROPAGATION, "inconsistent", {"checks": 7462}, "0123456789ab", 12.25),
}
HEADING = "problem,seed,files,algorithm,order,max_nodes,verdict,seconds,checks"


def saved_again(lines=list, cell=str, encoding="utf-8", **dialect):
    text = StringIO()
    table = [[*map(cell, line)] for line in csv.reader(StringIO(write_rows(ROWS)))]
    csv.writer(text, **dialect).writerows(lines(table))
    return text.getvalue().encode(encoding)


def grouped(sign):
    return lambda cell: f"{int(cell):,}".replace(",", sign) if cell.isdigit() and cell != "5000" else cell


SAVES = {
    "as it was": {},
    "semicolons and decimal commas": {"delimiter": ";", "cell": lambda cell: cell.replace(".", ",")},
    "unicode text": {"delimiter": "\t", "encoding": "utf-16"},
    "quotes and a mark": {"quoting": csv.QUOTE_ALL, "encoding": "utf-8-sig", "lineterminator": "\r"},
    "sorted": {"lines": lambda table: [table[0], *table[:0:-1]]},
    "columns moved": {"lines": lambda table: [line[::-1] for line in table]},
    "empty rows": {"lines": lambda table: [[], *table, [""] * len(table[0])]},
    "capitals": {"cell": lambda cell: cell.title() if cell in ("problem", "checks", "stopped") else cell},
    "padding": {"cell": " {} ".format},
    "floats": {"cell": lambda cell: f"{cell}.0" if cell.isdigit() else cell},
    "exponent": {"cell": lambda cell: {"0.5": "5E-01"}.get(cell, cell)},
    **{f"thousands with {sign!r}": {"cell": grouped(sign)} for sign in ",.'\u202f"},
}


@pytest.mark.parametrize("way", SAVES)
def test_the_way_of_saving_makes_no_difference(way):
    rows = read_rows(saved_again(**SAVES[way]), "rows.csv")
    assert rows == ROWS
    assert [rows[trial].seconds for trial in ROWS] == [0.5, 12.25]


def test_an_empty_file_has_no_rows():
    assert read_rows(b"", "rows.csv") == read_rows(write_rows({}).encode(), "rows.csv") == {}


def test_a_cell_never_starts_a_formula():
    trial = Trial("=1+1", "ac3")
    assert "\n'=1+1," in write_rows({trial: Row(trial, "consistent", {"checks": 1})})


@pytest.mark.parametrize(
    ("line", "says"),
    [
        ("queens:4,,,ac3,,,consistent,0", "8 cells"),
        ("Total,,,,,,,0,1", "algorithm is missing"),
        ("q,,,ac3,,,fine,0,1", "no verdict"),
        ("q,,,ac3,,,stopped,NaN,1", "no number of seconds"),
        *((f"q,,,ac3,,,stopped,0,{n}", "no count") for n in ("-1", "1.39E+09", "137.000", "7.5", "0.125")),
    ],
)
def test_damaged_rows_are_refused_by_line(line, says):
    with pytest.raises(InputError, match=f"rows.csv, line 2: .*{says}"):
        read_rows(f"{HEADING}\n{line}\n".encode(), "rows.csv")


@pytest.mark.parametrize(
    ("heading", "says"),
    [(HEADING.replace("order,", ""), "no column 'order'"), (HEADING + ",Checks", "twice")],
)
def test_a_damaged_heading_is_refused(heading, says):
    with pytest.raises(InputError, match=f"rows.csv, line 1: .*{says}"):
        read_rows(heading.encode(), "rows.csv")
