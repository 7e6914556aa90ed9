"""The keyword options that every function takes."""

from __future__ import annotations

import functools
import inspect
import math
import sys
from typing import TYPE_CHECKING, Any, Callable, Sequence, SupportsFloat, TypedDict, TypeVar, cast

import jpype
import numpy as np

from ._arrays import Shared, real
from ._jvm import java
from ._names import RowOrder, holds_pandas, with_names

if TYPE_CHECKING:
    from typing_extensions import Unpack as Unpack
else:
    Unpack = Sequence  # Only editors and type checkers read it.

Function = TypeVar("Function", bound=Callable[..., Any])


class Options(TypedDict, total=False):
    metric: str | float
    align: str | Sequence[int] | None
    mass: Any
    method: str
    backend: str | None
    tolerance: float | None
    max_iterations: int | None
    threads: int | None


_DEFAULTS = {"metric": "canonical", "align": None, "mass": None, "method": "auto", "backend": None,
             "tolerance": 1e-10, "max_iterations": 2000, "threads": None}


def with_options(function: Function) -> Function:
    """Match named rows before the call, and spell the options out in the signature that help shows."""
    signature = inspect.signature(function)
    own = [one for one in signature.parameters.values() if one.kind != one.VAR_KEYWORD]
    options = [inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=default)
               for name, default in _DEFAULTS.items()]
    positional = [one.name for one in own if one.kind == one.POSITIONAL_OR_KEYWORD]

    @functools.wraps(function)
    def matching(*arguments: Any, **named: Any) -> Any:
        if "pandas" in sys.modules and any(type(one) is not np.ndarray and holds_pandas(one)
                                           for one in (*arguments, *named.values())):
            signature.bind(*arguments, **named)
            named = {name: with_names(one) for name, one in (*zip(positional, arguments), *named.items())}
            RowOrder().match(named)
            return function(**named)
        return function(*arguments, **named)

    setattr(matching, "__signature__", signature.replace(parameters=own + options))
    return cast(Function, matching)


def kept(options: Options) -> Options:
    """Return options for later use, with a copy of the mass, which its owner may change in place."""
    own, mass = options.copy(), options.get("mass")
    if mass is not None and hasattr(mass, "copy"):
        own["mass"] = mass.copy()
    return own


class Session:
    """Java's view of some options, with the memory and the callback that it borrows."""

    def __init__(self, options: Options) -> None:
        unknown = [name for name in options if name not in _DEFAULTS]
        if unknown:
            raise TypeError(f"There is no option {', '.join(unknown)}. See help(stiefel4j).")
        self.java = java("bindings.Session")()
        self.raised: BaseException | None = None
        given: dict[str, Any] = {name: value for name, value in options.items() if value is not None}
        for name in ("metric", "method", "backend"):
            if name in given:
                getattr(self.java, name)(text(given[name], name))
        for name, setter in (("tolerance", "tolerance"), ("max_iterations", "maxIterations"), ("threads", "threads")):
            if name in given:
                getattr(self.java, setter)(number(given[name], name))
        if "align" in given:
            align = given["align"]
            self.java.align(",".join(text(one, "align") for one in ([align] if np.ndim(align) == 0 else align)))
        if "mass" in given:
            self._weigh(given["mass"])

    def _weigh(self, mass: Any) -> None:
        if hasattr(mass, "tocoo"):
            entries = mass.tocoo()
            self._mass = Shared(np.column_stack([entries.row, entries.col, real(entries.data, "mass")]), "mass")
            self.java.sparseMass(*map(float, entries.shape), self._mass.java)
        elif hasattr(mass, "matmat"):
            self.java.operatorMass(float(mass.shape[0]), self._product(mass))
        else:
            dense = real(mass, "mass")
            if dense.ndim not in (1, 2):
                raise ValueError(f"mass must be a vector or a matrix; got the shape {dense.shape}.")
            self._mass = Shared((dense[:, None] if dense.ndim == 1 else dense).copy(), "mass")
            self.java.mass(self._mass.java)

    def _product(self, operator: Any) -> Any:
        def apply(entries: Any) -> Any:
            try:
                image = real(operator.matmat(np.array(entries).reshape(operator.shape[0], -1)), "mass")
                return jpype.JArray(jpype.JDouble)(image.ravel())
            except Exception as error:
                self.raised = error
                # Java refuses a product of no entries, and so ends the call.
                return jpype.JArray(jpype.JDouble)(0)
        return jpype.JProxy(java("java.util.function.UnaryOperator"), dict={"apply": apply})


def _plain(value: Any) -> Any:
    """Return the Python value in one of NumPy's scalars, or in an array of one entry."""
    return value.item() if getattr(value, "shape", None) in ((), (1,)) else value


def number(value: Any, name: str) -> float:
    plain = _plain(value)
    if not isinstance(plain, SupportsFloat) or isinstance(plain, (complex, np.ndarray)):
        raise TypeError(f"{name} must be a number; got {value!r}.")
    if math.isnan(plain):
        raise ValueError(f"{name} must be a number; got NaN.")
    return float(plain)


def text(value: Any, name: str) -> str:
    """Return a name as it is, and a number with all its digits."""
    plain = _plain(value)
    return f"{number(plain, name):.17g}" if isinstance(plain, float) else str(plain)


def seed_text(seed: int | None) -> str:
    return "" if seed is None else text(seed, "seed")
