import pytest
from playwright.sync_api import expect

from acviz.algorithms.registry import algorithms, takes
from acviz.problems import gallery, load_named

pytestmark = pytest.mark.exhaustive


@pytest.mark.parametrize("name", [example.id for example in gallery()])
def test_every_algorithm_that_takes_it_plays_from_start_to_verdict(app, name):
    problem = load_named(name)
    app.open(problem=name, algorithm="ac6" if takes(algorithms()["ac6"], problem) else "ac3rm")
    for kind in algorithms().values():
        if takes(kind, problem):
            app.pick("Algorithm", kind.card.name)
            expect(app.stage.locator(".listing header")).to_contain_text(kind.card.name)
            app.expect_step(0)
            timeline = app.page.get_by_label("Timeline")
            timeline.fill(str(int(timeline.get_attribute("max")) // 2))
            expect(app.stage).not_to_have_attribute("data-step", "0")
            app.press("Last step")
            expect(app.stage.locator(".verdict")).to_be_visible()
            expect(app.page.locator("[role=alert], [data-testid=stException]")).to_have_count(0)
