"""Boards in the player."""

import pytest
from playwright.sync_api import expect

from acviz.problems import load_named
from tests.support import closure

pytestmark = pytest.mark.exhaustive


def values_of(domains):
    return sorted(f"{name} = {value}" for name, values in domains.items() for value in values)


def test_a_sudoku_is_stepped_on_its_board(app):
    problem = load_named("sudoku")
    app.open(problem="sudoku")
    start = values_of({variable.name: variable.values for variable in problem.variables})
    assert sorted(app.drawn(".board .value.present")) == start

    app.press("deletion")
    app.press("Next step")
    expect(app.stage.locator(".board .just-deleted")).to_have_attribute("data-name", "r1c1 = 5")
    assert app.drawn(".board .board-outline.active") == ["r1c1", "r1c2"]
    assert app.drawn(".board .value.tried") == ["r1c2 = 5"]
    assert set(start) - set(app.drawn(".board .value.present")) == {"r1c1 = 5"}

    app.press("Last step")
    expect(app.stage.locator(".board .value.present")).to_have_count(81)
    assert sorted(app.drawn(".board .value.present")) == values_of(closure(problem))


def test_a_queen_is_placed_by_clicking_her_square(app):
    app.open(problem="four-queens")
    app.stage.locator('.board [data-name="Q1 = 2"]').click()
    app.stage.get_by_text("Assign Q1 = 2").click()
    expect(app.stage.get_by_role("button", name="Undo my choice")).to_be_visible()
    app.press("Last step")
    expect(app.stage.locator(".board .value.present")).to_have_count(4)
    assert app.drawn(".board .value:has(.queen)") == ["Q1 = 2", "Q2 = 4", "Q3 = 1", "Q4 = 3"]
