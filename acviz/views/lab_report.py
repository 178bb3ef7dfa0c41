"""An experiment's tables and chart. A worker makes them, since a sweep may have many thousands of runs."""

from collections.abc import Callable
from dataclasses import dataclass
from html import escape

from plotly.graph_objects import Figure

from acviz.lab.catalogue import EXPERIMENTS
from acviz.lab.curves import Curves
from acviz.lab.instances import WORST_CASE, Files, Library, build
from acviz.lab.paper_table import PaperTable
from acviz.lab.running import files_needed, pending
from acviz.lab.study import Sheet, Study
from acviz.lab.trials import Rows, Trial
from acviz.service.sources import Source, Summary, summarise
from acviz.views import lab_charts

MakeStudy = Callable[[], Study]


@dataclass(frozen=True)
class Report:
    total: int
    done: int
    runnable: bool
    """Some run has no row yet, and has the files that it needs."""
    files: list[str]
    from_paper: bool
    figures: str
    chart: Figure
    openable: bool


def experiment_study(name: str, full: bool) -> Study:
    return EXPERIMENTS[name].study(full)


def trials_of(make: MakeStudy) -> list[Trial]:
    return make().trials()


def report(make: MakeStudy, rows: Rows, library: Library) -> Report:
    study = make()
    assert isinstance(study, PaperTable | Curves)
    trials = study.trials()
    done = [trial for trial in trials if trial in rows]
    findings = "".join(f"<p>{escape(sentence)}</p>" for sentence in study.findings(rows))
    chart = (
        lab_charts.paper_chart(study, rows)
        if isinstance(study, PaperTable)
        else lab_charts.curves_chart(study, rows)
    )
    return Report(
        len(trials),
        len(done),
        runnable=bool(pending(trials, rows, library)),
        files=files_needed(trials),
        from_paper=isinstance(study, PaperTable),
        figures=f'<div class="findings">{findings}</div>' + "".join(map(_table, study.sheets(rows))),
        chart=chart,
        openable=any(not trial.problem.startswith(WORST_CASE) for trial in done),
    )


def instance(name: str, files: Files) -> Summary:
    return summarise(Source.of(build(name, files)[0]) if files else Source(name))


def _table(sheet: Sheet) -> str:
    def line(cells: list[str], tag: str) -> str:
        kinds = ["label"] * sheet.labels + ["number"] * len(cells)
        return "".join(
            f'<{tag} class="{kind}">{escape(c)}</{tag}>' for c, kind in zip(cells, kinds, strict=False)
        )

    body = "".join(f"<tr>{line(cells, 'td')}</tr>" for cells in sheet.lines)
    head = f"<caption>{escape(sheet.caption)}</caption><thead><tr>{line(sheet.headings, 'th')}</tr></thead>"
    return f'<div class="figures" tabindex="0"><table>{head}<tbody>{body}</tbody></table></div>'
