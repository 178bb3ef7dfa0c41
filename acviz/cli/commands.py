"""`acviz` and `acviz app`. Streamlit is imported only when they run, so the other commands start quickly."""

from typing import Annotated

from typer import Argument, Context, Option, Typer

from acviz.algorithms.jobs import Setup
from acviz.cli import arguments as arg

app = Typer(add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)


@app.callback(invoke_without_command=True)
def acviz(context: Context) -> None:
    """See, learn and compare arc-consistency algorithms. With no command, starts the app."""
    if context.invoked_subcommand is None:
        start_app()


@app.command("app")
def start_app(
    problem: Annotated[str | None, Argument(metavar="[PROBLEM]", help=arg.PROBLEM_HELP)] = None,
    host: Annotated[str, Option(help="The address to listen on.")] = "127.0.0.1",
    port: Annotated[
        int | None, Option(min=1, max=65535, help="By default, the first free from 8501.")
    ] = None,
    no_browser: Annotated[bool, Option("--no-browser", help="Do not open a browser.")] = False,
    assign: arg.Assign = None,
    colors: arg.Colors = None,
    index: arg.Index = None,
    whole_alldifferent: arg.WholeAlldifferent = False,
) -> None:
    """Start the app."""
    from acviz.views.launch import launch, opening, source_for

    if problem is not None:
        opening.source = source_for(problem, arg.read_problem(problem, colors, index, whole_alldifferent))
    arg.make_job(opening.source.problem, Setup(), assign, None)
    opening.assign = tuple(assign or ())
    launch(host, port, browser=not no_browser)
