"""The least of a user's function over frames."""

from __future__ import annotations

import inspect
import math
from dataclasses import dataclass
from typing import Any, Callable, Dict

import jpype
import numpy as np

from ._arrays import Array, Shared, as_given, is_rotation, matrices, pieces
from ._calls import call
from ._jvm import java
from ._options import Options, Session, Unpack, number, seed_text, text, with_options

_COST, _HESSIAN, _PRECONDITIONER = 1, 2, 3
_GO_ON, _STOP, _FAILED = 0, 1, 2


@dataclass(frozen=True)
class Minimum:
    """Where a minimisation ended.

    Attributes
    ----------
    x : ndarray, or a list of them
        The frame, in the form that the start had.
    fun, gradient_norm : float
        The value there, and the length of the gradient.
    nit, nfev : int
        The numbers of steps and of evaluations.
    success : bool
        Whether it is a confirmed local minimum.
    reason, message : str
        Why the search ended: a code such as "CONVERGED" or "WRONG_GRADIENT", and a sentence.
    """

    x: Any
    fun: float
    nit: int
    nfev: int
    success: bool
    message: str
    gradient_norm: float
    reason: str


def _is_product(x0: Any) -> bool:
    return isinstance(x0, (list, tuple)) and len(x0) > 0 and (is_rotation(x0[0]) or np.ndim(x0[0]) == 2)


class Iterate(Dict[str, Any]):
    """What a callback whose parameter is named `intermediate_result` hears, as in SciPy: `x` and `fun`."""

    def __init__(self, x: Any, fun: float) -> None:
        super().__init__(x=x, fun=fun)
        self.x, self.fun = x, fun


class _ComplexGradient(Exception):
    """Holds the start in which one more frame is complex."""


class _Host:
    """Answers Java's questions with the user's functions, through memory that both see."""

    def __init__(self, fun: Callable[..., Any], x0: Any, jac: Any, options: Options) -> None:
        if jac is not True and not callable(jac):
            raise TypeError("jac must be the gradient's function, or True if fun returns both. "
                            "stiefel4j.torch.minimize needs none.")
        self.fun, self.jac = fun, jac
        self.others: dict[int, Any] = {}
        self.several = _is_product(x0)
        starts = [matrices(one, "x0") for one in (x0 if self.several else [x0])]
        if any(one.ndim != 2 for one in starts):
            raise ValueError("x0 must be one frame, or a list of frames for their product.")
        edges = np.cumsum([0] + [one.nbytes // 8 for one in starts * 2])
        self.memory = np.zeros(edges[-1] + 1)
        views = [self.memory[first:end].view(one.dtype).reshape(one.shape)
                 for first, end, one in zip(edges, edges[1:], starts * 2)]
        self.point, self.second = views[:len(starts)], views[len(starts):]
        self.session = Session(options)
        self.java = java("bindings.Search")(self.session.java)
        self.starts = [Shared(one, "x0") for one in starts]
        for start in self.starts:
            self.java.add(start.java)
        piece, = pieces(self.memory)
        self.java.connect(piece, jpype.JProxy(java("java.util.function.IntUnaryOperator"),
                                              dict={"applyAsInt": self._answer}))

    def given(self, parts: list[Array]) -> Any:
        return [one.copy() for one in parts] if self.several else parts[0].copy()

    def _take(self, result: Any, name: str) -> None:
        parts = list(result) if self.several else [result]
        if len(parts) != len(self.second):
            raise ValueError(f"There are {len(self.second)} frames, but {name} has {len(parts)} parts.")
        for place, (into, part) in enumerate(zip(self.second, parts)):
            if np.shape(part) != into.shape:
                raise ValueError(f"{name} must have the frame's shape, {into.shape}; got {np.shape(part)}.")
            # An FFT leaves an imaginary part by rounding alone.
            if into.dtype.kind != "c" and np.iscomplexobj(part) and (
                    np.abs(np.imag(part)).max() > 1e-6 * np.abs(np.real(part)).max()):
                starts = [one.array + 0j if j == place else one.array for j, one in enumerate(self.starts)]
                raise _ComplexGradient(starts if self.several else starts[0])
            into[...] = part if into.dtype.kind == "c" else np.real(part)

    def _cost(self, x: Any) -> None:
        both = self.fun(x) if self.jac is True else (self.fun(x), self.jac(self.given(self.point)))
        if not isinstance(both, (tuple, list)) or len(both) != 2:
            raise TypeError("With jac=True, fun must return the cost and its gradient.")
        if np.size(both[0]) != 1:
            raise ValueError(f"The cost must be one number; got the shape {np.shape(both[0])}.")
        cost = complex(np.asarray(both[0]).item())
        if abs(cost.imag) > 1e-8 * abs(cost.real) + 1e-12:
            raise ValueError(f"The cost must be real; got {cost}.")
        self.memory[-1] = cost.real
        self._take(both[1], "The gradient")

    def _answer(self, question: int) -> int:
        try:
            x = self.given(self.point)
            if question == _COST:
                self._cost(x)
            elif question in (_HESSIAN, _PRECONDITIONER):
                self._take(self.others[question](x, self.given(self.second)), "A product")
            else:
                return self._report(x)
            return _GO_ON
        except BaseException as error:
            self.session.raised = error
            return _FAILED

    def _report(self, x: Any) -> int:
        try:
            answer = self.others[0](Iterate(x, float(self.memory[-1])))
        except StopIteration:
            return _STOP
        return _STOP if isinstance(answer, (bool, np.bool_)) and answer else _GO_ON

    def ask(self, operation: str) -> dict[str, Any]:
        try:
            return call(self.session, getattr(self.java, operation), here=True).values
        finally:
            # Java holds this object through its proxy, in a cycle that neither collector can see.
            self.java = None


def hearing(callback: Callable[..., Any]) -> Callable[[Iterate], Any]:
    """Return the function that gives a callback what its signature asks for."""
    try:
        if set(inspect.signature(callback).parameters) == {"intermediate_result"}:
            return lambda step: callback(intermediate_result=step)
    except ValueError:
        pass  # Some built-in functions have no signature.
    return lambda step: callback(step.x)


def _widening(task: Callable[[Any], Any], start: Any) -> Any:
    """Run a task from a start, and again whenever one more frame gets a complex gradient."""
    while True:
        try:
            return task(start)
        except _ComplexGradient as found:
            start, = found.args


@with_options
def minimize(fun: Callable[..., Any], x0: Any, *, jac: Any = None, hessp: Callable[..., Any] | None = None,
             preconditioner: Callable[..., Any] | None = None, callback: Callable[..., Any] | None = None,
             gtol: float = 1e-6, maxiter: int = 10_000, time_limit: float | None = None, starts: int = 1,
             seed: int | None = 0, determinant: int | str | None = None, **options: Unpack[Options]) -> Minimum:
    """Minimise a function of a frame, or of several.

    A success is a local minimum: the gradient is small, and a random move leads no lower. A complex gradient makes the
    search complex. A Rotation reaches `fun` as its matrix, and the result is a Rotation again.

    Parameters
    ----------
    fun : callable
        A real function of a frame.
    x0 : array_like, shape (n, p), or a list of them
        The start. With a list, `fun` takes a list of frames.
    jac : callable or True
        The function that gives the ordinary gradient, or True if `fun` returns the value and the gradient. For a
        complex frame it is df/dRe + 1j * df/dIm.
    hessp : callable, optional
        `hessp(x, v)` multiplies by the ordinary Hessian. With it, a trust region takes the place of L-BFGS.
    preconditioner : callable, optional
        `preconditioner(x, g)` multiplies by an estimate of the Hessian's inverse.
    callback : callable, optional
        `callback(x)`, or SciPy's `callback(intermediate_result)`, is called after each step. Return True to stop.
    gtol : float
        The share of the start's gradient to which the gradient must fall.
    maxiter : int
        The most steps.
    time_limit : float, optional
        The most seconds.
    starts : int
        The number of starts. All but `x0` are random, and the lowest end is kept.
    seed : int or None
        The seed of the random numbers. None takes a fresh one.
    determinant : {1, -1, "any"}, optional
        The determinant of a real square frame. The default is that of `x0`.
    **options
        Options such as `align`, `metric` and `mass`, which `help(stiefel4j)` describes.

    Returns
    -------
    Minimum
        The frame `x`, its value `fun`, and why the search ended.

    Examples
    --------
    >>> a = np.diag([3.0, 2, 1])
    >>> found = minimize(lambda x: (np.sum(x * (a @ x)), 2 * a @ x), [[0.6, 0], [0.8, 0], [0, 1]], jac=True)
    >>> round(found.fun, 6)
    3.0
    """
    def search(start: Any) -> Minimum:
        host = _Host(fun, start, jac, options)
        host.others = {_HESSIAN: hessp, _PRECONDITIONER: preconditioner, 0: callback and hearing(callback)}
        host.java.set(number(gtol, "gtol"), number(maxiter, "maxiter"),
                      math.inf if time_limit is None else number(time_limit, "time_limit"), number(starts, "starts"),
                      seed_text(seed), "" if determinant is None else text(determinant, "determinant"),
                      hessp is not None, preconditioner is not None, callback is not None)
        found = host.ask("run")
        ends = [as_given(end.copy(), is_rotation(own)) for end, own in zip(host.point, x0 if host.several else [x0])]
        return Minimum(ends if host.several else ends[0], found["cost"], found["steps"], found["evaluations"],
                       found["converged"], found["message"], found["gradient_norm"], found["reason"])
    result: Minimum = _widening(search, x0)
    return result


@with_options
def check_gradient(fun: Callable[..., Any], x: Any, *, jac: Any = None, **options: Unpack[Options]) -> float:
    """Return the relative error of a gradient against differences along a few tangents.

    Parameters
    ----------
    fun : callable
        A real function of a frame.
    x : array_like, shape (n, p), or a list of them
        The frame at which to check.
    jac : callable or True
        The function that gives the ordinary gradient, or True if `fun` returns the value and the gradient. For a
        complex frame it is df/dRe + 1j * df/dIm.
    **options
        Options such as `align`, `metric` and `mass`, which `help(stiefel4j)` describes.

    Returns
    -------
    float
        The relative error. It is below about 1e-6 for a right gradient.

    Examples
    --------
    >>> round(check_gradient(lambda x: x[1, 0], [[1], [0]], jac=lambda x: [[0], [2]]), 3)
    0.5
    """
    return float(_widening(lambda start: _Host(fun, start, jac, options).ask("check")["error"], x))
