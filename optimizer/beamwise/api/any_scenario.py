"""Letting a public function take whatever `load_scenario` takes.

The checks and the search lie below the code that reads files, so the reading is added here.
"""

import inspect
from collections.abc import Callable
from functools import wraps
from typing import Concatenate, ParamSpec, Protocol, TypeVar

from beamwise.io.scenario.loading import Source, as_scenario
from beamwise.model.scenario import Scenario

_Rest = ParamSpec("_Rest")
_Returned = TypeVar("_Returned", covariant=True)
_NOTE = "`scenario` is a scenario, a file, a dict or an example's name, as for `load_scenario`."


class _Public(Protocol[_Rest, _Returned]):
    def __call__(
        self, scenario: Source, *args: _Rest.args, **kwargs: _Rest.kwargs
    ) -> _Returned: ...


def taking_any_scenario(
    function: Callable[Concatenate[Scenario, _Rest], _Returned],
) -> _Public[_Rest, _Returned]:
    """The function as `beamwise` exports it: the same, but it loads its first argument."""

    @wraps(function)
    def public(scenario: Source, *args: _Rest.args, **kwargs: _Rest.kwargs) -> _Returned:
        return function(as_scenario(scenario), *args, **kwargs)

    signature = inspect.signature(function)
    first, *rest = signature.parameters.values()
    vars(public)["__signature__"] = signature.replace(
        parameters=[first.replace(annotation=Source), *rest]
    )
    public.__annotations__ = function.__annotations__ | {"scenario": Source}
    public.__doc__ = f"{inspect.getdoc(function)}\n\n{_NOTE}"
    public.__module__ = "beamwise"  # where pickle finds it, to send it to a worker
    return public
