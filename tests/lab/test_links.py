from dataclasses import replace

from acviz.lab.sweeps import Sweep
from acviz.service import opening
from acviz.views.lab_bench import Bench, from_link


def reopened(bench):
    query = {}
    for name, value in bench.link_pairs:
        query.setdefault(name, []).append(value)
    assert not opening.from_link(query).complaint, "the other pages read the same link"
    return from_link(query)


def test_a_link_holds_the_experiment_and_never_starts_it():
    sweep = Sweep("job-shop:3,3,30,4", "jobs", "2..6 by 2", ("ac3rmk:k=3", "ac6"), 7, "nodes", True, "dom")
    for bench in (Bench("sweep", sweep=sweep), Bench("li-3", full=True)):
        assert reopened(replace(bench, start=True)) == bench


def test_a_link_cannot_name_a_file():
    opened = from_link(
        {"experiment": ["sweep"], "generator": ["notes.txt"], "vary": ["values"], "over": ["1"]}
    )
    assert "There is no generator 'notes.txt'" in opened.complaint
    assert opened.sweep == Bench().sweep
