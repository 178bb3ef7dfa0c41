"""`acviz show`."""

from dataclasses import replace

from acviz import problems
from acviz.cli import arguments as arg
from acviz.model.problem import Constraint
from acviz.model.relations import Table


@arg.with_problem
def show(given: arg.Given) -> None:
    """Print the problem in the plain notation."""
    job = given.job()
    variables = job.problem.variables
    fixed = (Constraint((variables[x].name,), Table(((variables[x].values[a],),))) for x, a in job.assigned)
    print(problems.show(replace(job.problem, constraints=(*job.problem.constraints, *fixed))).rstrip("\n"))


COMMANDS = (show,)
