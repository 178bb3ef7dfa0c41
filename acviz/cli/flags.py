"""Lets commands share a group of flags. Typer reads flags from a signature, so that is rewritten."""

from collections.abc import Callable, Iterable
from functools import wraps
from inspect import Parameter, signature
from typing import Any

Command = Callable[..., None]


def flag(name: str, annotation: object, default: object = None) -> Parameter:
    return Parameter(name, Parameter.KEYWORD_ONLY, annotation=annotation, default=default)


def with_flags(
    flags: Iterable[Parameter], gather: Callable[..., object], into: str = ""
) -> Callable[[Command], Command]:
    """The flags go to `gather`. They take the place of the parameter `into`, which gets what it returns."""
    group = list(flags)

    def decorate(command: Command) -> Command:
        @wraps(command)
        def flagged(**arguments: Any) -> None:
            gathered = gather(**{each.name: arguments.pop(each.name) for each in group})
            command(**arguments, **({into: gathered} if into else {}))

        own = signature(command, eval_str=True).parameters
        parameters = [each for name in own for each in (group if name == into else [own[name]])]
        parameters = [each.replace(kind=each.KEYWORD_ONLY) for each in parameters + ([] if into else group)]
        vars(flagged)["__signature__"] = signature(command).replace(parameters=parameters)
        flagged.__annotations__ = {each.name: each.annotation for each in parameters}
        return flagged

    return decorate
