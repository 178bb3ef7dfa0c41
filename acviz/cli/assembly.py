"""Gathers the commands, and gives each of them `--plugin`."""

from importlib import import_module
from pathlib import Path
from pkgutil import iter_modules
from typing import Annotated

from typer import Option, Typer

from acviz.cli.app import acviz
from acviz.cli.flags import Command, flag, with_flags

_LISTED_FIRST = ("app", "run", "compare", "solve", "show", "export", "list")
_Plugins = Annotated[
    list[Path] | None,
    Option("--plugin", metavar="FILE", help="Run this Python file, to add your own algorithm. Repeatable."),
]


def assembled(arguments: list[str]) -> Typer:
    found: dict[str, Command] = {}
    # A module adds its own commands, so it must put off slow imports until one of them runs.
    for info in iter_modules([str(Path(__file__).parent)]):
        own = getattr(import_module(f"{__package__}.{info.name}"), "COMMANDS", ())
        found |= {command.__name__.rstrip("_"): command for command in own}

    app = Typer(add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)
    app.callback(invoke_without_command=True)(_taking_plugins(acviz))
    names = sorted(found, key=lambda name: _LISTED_FIRST.index(name) if name in _LISTED_FIRST else len(found))
    # Typer is slow to build a command's options, so it is given only the command that is named.
    for name in arguments[:1] if found.keys() & arguments[:1] else names:
        app.command(name)(_taking_plugins(found[name]))
    return app


def _load_plugins(plugin: list[Path] | None) -> None:
    for path in plugin or ():
        from acviz.plugin.loading import load_plugin

        load_plugin(path)


_taking_plugins = with_flags([flag("plugin", _Plugins)], _load_plugins)
