"""The Problem page, used as a visitor would."""

import gzip
import re
from urllib.parse import parse_qs, urlencode, urlsplit

import pytest
from playwright.sync_api import expect

from acviz.problems import load_named, parse
from tests.support import ROOT

pytestmark = pytest.mark.exhaustive

SAMPLES = ROOT / "tests/problems/samples"


class ProblemPage:
    def __init__(self, app):
        self.app, self.page = app, app.page
        self.editor = self.page.get_by_role("textbox", name="Your problem")
        self.understood = self.page.get_by_role("region", name="Understood as")
        self.values = self.page.locator(".preview .picture:not([hidden]) .value")
        self.alert = self.page.locator(".note[role=alert]")

    def open(self, way=None, **query):
        self.page.goto(f"{self.app.address}/problem?{urlencode(query)}")
        expect(self.understood).to_be_visible()
        if way:
            self.turn_to(way)

    def turn_to(self, way):
        self.page.locator(".st-key-ways").get_by_text(way, exact=True).click()

    def upload(self, files):
        payloads = [{"name": name, "mimeType": "text/plain", "buffer": data} for name, data in files.items()]
        self.page.locator("input[type=file]").set_input_files(payloads)

    def enter(self, label, number):
        self.page.get_by_role("spinbutton", name=label).fill(str(number))
        self.page.keyboard.press("Enter")

    def step_through_to_the_end(self):
        self.app.press("Step through")
        self.app.expect_step(0)
        self.app.press("Last step")
        expect(self.app.stage.locator(".verdict")).to_be_visible()
        return self.app.drawn(".value.present")


@pytest.fixture
def desk(app):
    return ProblemPage(app)


def test_a_typing_error_is_explained_kept_and_mended(desk):
    desk.page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    desk.open()
    mistyped = "X, Y ∈ {red, green}\nX <> Y\nX = gren"
    desk.editor.fill(mistyped)
    expect(desk.alert).to_contain_text(re.compile(r"line 3.*gren.*Did you mean green\?"))
    desk.turn_to("Generate")
    expect(desk.editor).to_have_count(0)
    desk.turn_to("Type")
    expect(desk.editor).to_have_value(mistyped)

    desk.editor.press("Control+End")
    for _ in "ren":
        desk.editor.press("Backspace")
    desk.editor.press_sequentially("reen # correct")
    expect(desk.understood).to_have_text("X, Y in {red, green}\nX != Y\nX = green")
    expect(desk.alert).to_have_count(0)
    expect(desk.values).to_have_text(["red", "green", "red", "green"])

    expect(desk.page).to_have_url(re.compile("correct"))
    desk.app.press("Copy link")
    expect(desk.page.locator(".copy-link[data-copied]")).to_be_visible()
    link = desk.page.evaluate("navigator.clipboard.readText()")
    assert parse_qs(urlsplit(link).query)["text"] == [desk.editor.input_value()]
    assert desk.step_through_to_the_end() == ["X = green", "Y = red"]


def test_uploads_ask_for_what_their_format_needs(desk):
    desk.open("Upload")
    desk.upload({"path.col.gz": gzip.compress(b"p edge 3 2\ne 1 2\ne 2 3\n")})
    expect(desk.values).to_have_count(3 * 4)
    desk.enter("Colours", 2)
    expect(desk.values).to_have_count(3 * 2)

    desk.open("Upload")
    desk.upload({"two.txt": b"1...............\n...............4\n"})
    expect(desk.page.locator(".preview .given")).to_have_attribute("data-name", "r1c1 = 1")
    desk.enter("Puzzle number", 2)
    expect(desk.page.locator(".preview .given")).to_have_attribute("data-name", "r4c4 = 4")


def test_radio_links_open_once_all_three_files_are_there(desk):
    files = {path.name: path.read_bytes() for path in (SAMPLES / "radio").iterdir()}
    names = [line.split()[0] for line in files["var.txt"].decode().splitlines()]
    desk.open("Upload")
    desk.upload({"var.txt": files.pop("var.txt")})
    expect(desk.alert).to_contain_text("three files")
    desk.upload(files)
    expect(desk.understood).to_contain_text("Radio links")
    expect(desk.alert).to_have_count(0)
    expect(desk.page.locator(".preview .variables .card")).to_have_count(len(names))


def test_a_constraint_is_edited_as_a_grid_of_pairs(desk):
    desk.open("Edit pairs", text="A, B in 1..3\nA < B")
    expect(desk.page.locator(".pair[aria-pressed=true]")).to_have_count(3)
    for pair in ("A = 1, B = 2", "A = 1, B = 3", "A = 3, B = 1"):
        desk.app.press(pair)
    expect(desk.understood).to_contain_text("(A, B) in {(2, 3), (3, 1)}")
    lines = desk.page.locator(".preview .allowed")
    assert lines.get_attribute("d").count("M") == 2
    assert desk.step_through_to_the_end() == ["A = 2", "A = 3", "B = 1", "B = 3"]


def test_constraints_are_merged_only_on_request(desk):
    desk.open("Gallery")
    desk.page.get_by_text("Two constraints on one pair").click()
    bundles = desk.page.locator(".preview .allowed")
    expect(bundles).to_have_count(2)
    desk.app.press("Merge constraints")
    expect(bundles).to_have_count(1)
    desk.app.press("Undo")
    expect(bundles).to_have_count(2)
    expect(desk.page).to_have_url(re.compile("problem=same-pair"))


def test_a_generated_problem_is_downloaded(desk):
    desk.open("Generate")
    desk.enter("Variables", 1)
    expect(desk.alert).to_contain_text("at least 2 variables")
    desk.enter("Variables", 3)
    expect(desk.page).to_have_url(re.compile("problem=domino(:|%3A)3(,|%2C)4"))
    desk.app.press("Download")
    for button, opening in (("As text", "title: DOMINO"), ("As XCSP3", "<")):
        with desk.page.expect_download() as download:
            desk.app.press(button)
        text = download.value.path().read_text(encoding="utf-8")
        assert text.startswith(opening)
        assert parse(text).variables == load_named("domino:3,4").variables


def test_alldifferent_is_kept_whole_on_request(desk):
    desk.open(text="x, y in {2, 3}\nz in 1..3\nalldifferent(x, y, z)")
    desk.app.press("Keep alldifferent whole")
    expect(desk.understood).to_contain_text("whole_alldifferent")
    desk.step_through_to_the_end()
    assert desk.app.drawn(".picture.values .value.deleted") == ["z = 2", "z = 3"]
