"""The distance, logarithm, exponential and mean of tensors, with exact gradients, and minimisation by autograd.

They take the options of the NumPy functions, and compute in double precision on the processor. A tensor stands for
the nearest frame or tangent, so keep parameters orthonormal, as by `torch.linalg.qr`.
"""

from __future__ import annotations

import dataclasses
import functools
from typing import Any, Callable, cast

import numpy as np
import torch
from torch import Tensor

import stiefel4j as st

from ._arrays import Array, Shared, column
from ._batches import apply
from ._calls import Steps
from ._errors import noting
from ._minimize import Iterate, hearing
from ._options import Options, Unpack, kept

__all__ = ["distance", "exp", "log", "mean", "minimize"]


@dataclasses.dataclass(frozen=True)
class _Operation:
    """A function of two arrays that broadcasts, with the number of trailing axes in each and in its result.

    `pull(first, second, result, gradient)` gives the gradients in both, with the leading axes of the result.
    """

    value: Callable[[Array, Array], Array]
    pull: Callable[[Array, Array, Array, Array], Any]
    axes: tuple[int, int, int]


def _view(tensor: Tensor) -> Array:
    own = tensor.detach().cpu().resolve_conj().resolve_neg()
    array: Array = own.to(torch.complex128 if own.is_complex() else torch.float64).numpy()
    return array


def _array(tensor: Tensor) -> Array:
    return _view(tensor).copy()


def _like(array: Any, model: Tensor) -> Tensor:
    return torch.as_tensor(np.array(array if model.is_complex() else np.real(array))).to(model)


def _plain(options: Any) -> Any:
    for name, value in options.items():
        if isinstance(value, Tensor) and (value.requires_grad or value.layout != torch.strided):
            raise ValueError(f"{name} can be neither sparse nor differentiated. Pass a plain tensor, or an array.")
    return kept(cast(Options, {name: _array(value) if isinstance(value, Tensor) else value
                               for name, value in options.items()}))


def _batched(tensors: tuple[Tensor, ...], places: tuple[int | None, ...], axes: tuple[int, ...]) -> list[Tensor]:
    """Put the axis of a vmap first, and as many leading axes after it in each tensor."""
    moved = [one[None] if place is None else one.movedim(place, 0) for one, place in zip(tensors, places)]
    most = max(one.ndim - own for one, own in zip(moved, axes))
    return [one[(slice(None),) + (None,) * (most - one.ndim + own)] for one, own in zip(moved, axes)]


def _for_any_version(function: Any) -> Any:
    """Before PyTorch 2, `forward` took the context itself."""
    if not hasattr(torch.autograd.Function, "setup_context"):
        plain = function.forward

        def forward(ctx: Any, *inputs: Any) -> Any:
            function.setup_context(ctx, inputs, output := plain(*inputs))
            return output
        function.forward = staticmethod(forward)
    return function


@_for_any_version
class _Pull(torch.autograd.Function):
    """The backward pass as a function, so that it can be mapped, and differentiating it is no silent zero."""

    @staticmethod
    def forward(*inputs: Any, **_: Any) -> Any:
        operation, *tensors = inputs
        # The forward pass has given the notes.
        with noting("none"):
            return tuple(torch.from_numpy(np.asarray(one)) for one in operation.pull(*map(_view, tensors)))

    @staticmethod
    def setup_context(ctx: Any, inputs: Any, output: Any) -> None:
        pass

    @staticmethod
    def vmap(info: Any, places: Any, *inputs: Any) -> Any:
        operation, *tensors = inputs
        axes = operation.axes + operation.axes[-1:]
        return _Pull.apply(operation, *_batched(tuple(tensors), places[1:], axes)), (0, 0)

    @staticmethod
    def backward(ctx: Any, *gradients: Tensor) -> Any:
        raise RuntimeError("stiefel4j.torch has no second derivatives.")


@_for_any_version
class _Value(torch.autograd.Function):
    @staticmethod
    def forward(*inputs: Any, **_: Any) -> Any:
        operation, *tensors = inputs
        with noting("steady"):
            return torch.from_numpy(np.asarray(operation.value(*map(_view, tensors))))

    @staticmethod
    def setup_context(ctx: Any, inputs: Any, output: Any) -> None:
        ctx.operation, *tensors = inputs
        ctx.save_for_backward(*tensors, output)

    @staticmethod
    def vmap(info: Any, places: Any, *inputs: Any) -> Any:
        operation, *tensors = inputs
        return _Value.apply(operation, *_batched(tuple(tensors), places[1:], operation.axes)), 0

    @staticmethod
    def backward(ctx: Any, *gradients: Tensor) -> Any:
        found = _Pull.apply(ctx.operation, *ctx.saved_tensors, *gradients)
        return (None, *((own if one.is_complex() else own.real).sum_to_size(one.shape).to(one.dtype)
                        for own, one in zip(found, ctx.saved_tensors)))


def _tensor(value: Any) -> Tensor:
    return value if isinstance(value, Tensor) else torch.as_tensor(np.array(value) + 0.0)


def _through(operation: _Operation, first: Any, second: Any) -> Tensor:
    """Compute in double precision, and return that of the frames and tangents; weights have no say in it."""
    tensors = _tensor(first), _tensor(second)
    given = functools.reduce(torch.promote_types, [one.dtype for one, own in zip(tensors, operation.axes) if own > 1])
    # One copy into Java's order then serves both passes.
    result: Tensor = _Value.apply(operation, *(
        one.to("cpu", torch.complex128 if one.is_complex() else torch.float64).contiguous() for one in tensors))
    if given.is_complex and not result.is_complex():
        given = torch.empty(0, dtype=given).real.dtype
    elif result.is_complex() or not given.is_floating_point:
        given = torch.promote_types(given, torch.complex64 if result.is_complex() else torch.float32)
    return result.to(tensors[0].device, given)


def distance(x: Tensor, y: Tensor, **options: Unpack[Options]) -> Tensor:
    """Return the geodesic distances. Where one is zero, so is its gradient.

    Parameters
    ----------
    x : Tensor, shape (..., n, p)
        Frames. Leading axes broadcast.
    y : Tensor, shape (..., n, p)
        Other frames.
    **options
        Options such as `align`, `metric` and `mass`, which `help(stiefel4j)` describes.

    Returns
    -------
    Tensor, shape (...)
        The distances.

    Examples
    --------
    >>> round(distance(torch.tensor([[1.], [0]]), torch.tensor([[0.], [1]])).item(), 4)
    1.5708
    """
    plain = _plain(options)

    def pull(a: Array, b: Array, lengths: Array, gradient: Array) -> Any:
        # Frames that differ only by rounding have no direction.
        factor = np.where(lengths > 1e-12, gradient / (2 * np.maximum(lengths, 1e-12)), 0)[..., None, None]
        return [np.multiply(one, factor, out=one) for one in st.distance_gradient(a, b, **plain)]
    return _through(_Operation(lambda a, b: st.distance(a, b, **plain), pull, (2, 2, 0)), x, y)


def log(x: Tensor, y: Tensor, **options: Unpack[Options]) -> Tensor:
    """Return the velocities at x that lead to y in unit time.

    Parameters
    ----------
    x : Tensor, shape (..., n, p)
        Frames. Leading axes broadcast.
    y : Tensor, shape (..., n, p)
        Other frames.
    **options
        Options such as `align`, `metric` and `mass`, which `help(stiefel4j)` describes.

    Returns
    -------
    Tensor, shape (..., n, p)
        Tangents at `x`.

    Examples
    --------
    >>> round(log(torch.tensor([[1.], [0]]), torch.tensor([[0.], [1]]))[1, 0].item(), 4)
    1.5708
    """
    plain = _plain(options)

    def pull(a: Array, b: Array, v: Array, gradient: Array) -> Any:
        return apply("logPullback", plain, x=a, y=b, v=v, gradient=gradient)
    return _through(_Operation(lambda a, b: st.log(a, b, **plain), pull, (2, 2, 2)), x, y)


def exp(x: Tensor, v: Tensor, **options: Unpack[Options]) -> Tensor:
    """Return the frames that the velocities v lead to from x.

    Parameters
    ----------
    x : Tensor, shape (..., n, p)
        Frames. Leading axes broadcast.
    v : Tensor, shape (..., n, p)
        Matrices, which are first projected to tangents at `x`.
    **options
        Options such as `align`, `metric` and `mass`, which `help(stiefel4j)` describes.

    Returns
    -------
    Tensor, shape (..., n, p)
        The frames.

    Examples
    --------
    >>> round(exp(torch.tensor([[1.], [0]]), torch.tensor([[0.], [0.5]]))[1, 0].item(), 4)
    0.4794
    """
    plain = _plain(options)
    unaligned: Any = {**plain, "align": None}

    def pull(a: Array, b: Array, _: Array, gradient: Array) -> Any:
        return apply("expPullback", plain, x=a, v=b, gradient=gradient)
    return _through(_Operation(lambda a, b: st.exp(a, st.project(a, b, **unaligned), **plain), pull, (2, 2, 2)), x, v)


def _one_by_one(function: Callable[..., Any], axes: tuple[int, ...], *arrays: Array) -> list[Array]:
    """Call a function at each of the arrays' leading indices, and stack each of its results."""
    leading = np.broadcast_shapes(*(one.shape[:-own] for one, own in zip(arrays, axes)))
    spread = [np.broadcast_to(one, leading + one.shape[-own:]) for one, own in zip(arrays, axes)]
    results = [function(*(one[index].copy() for one in spread)) for index in np.ndindex(leading)]
    return [np.reshape(each, leading + each[0].shape) for each in zip(*results)]


def mean(frames: Tensor, weights: Tensor | None = None, *, start: Tensor | None = None,
         **options: Unpack[Options]) -> Tensor:
    """Return the Fréchet means of frames of shape (..., k, n, p); the weights have gradients too.

    Up to basis, blocks or phases, the loss must not depend on the form of the mean.

    Parameters
    ----------
    frames : Tensor, shape (..., k, n, p)
        Collections of k frames.
    weights : Tensor, shape (..., k), optional
        A weight for each frame.
    start : Tensor, shape (n, p), optional
        The one frame to search from.
    **options
        Options such as `align`, `metric` and `mass`, which `help(stiefel4j)` describes.

    Returns
    -------
    Tensor, shape (..., n, p)
        The means.

    Examples
    --------
    >>> round(mean(torch.tensor([[[1.], [0]], [[0.], [1]]]))[1, 0].item(), 4)
    0.7071
    """
    plain = _plain(options)
    first = _array(start) if isinstance(start, Tensor) else start
    stack = torch.stack(list(frames)) if isinstance(frames, (list, tuple)) else torch.as_tensor(frames)
    if stack.ndim < 3:
        raise ValueError(f"frames must have the shape (..., k, n, p); got {tuple(stack.shape)}.")

    def value(stacks: Array, shares: Array) -> Array:
        return _one_by_one(lambda a, w: [st.mean(a, w, start=first, **plain)], (3, 1), stacks, shares)[0]

    def pull_one(a: Array, w: Array, center: Array, gradient: Array) -> Any:
        return Steps(plain, mean=center).at_mean(
            "meanPullback", Shared(a, "frames"), column(w, "weights"), Shared(gradient, "gradient")).values.values()
    operation = _Operation(value, functools.partial(_one_by_one, pull_one, (3, 1, 2, 2)), (3, 1, 2))
    return _through(operation, stack, torch.ones(stack.shape[-3]) if weights is None else weights)


def minimize(fun: Callable[..., Tensor], x0: Any, *, callback: Callable[..., Any] | None = None,
             preconditioner: Callable[..., Any] | None = None, **options: Any) -> st.Minimum:
    """Minimise fun over a frame, or a list of them, with gradients from autograd; see `stiefel4j.minimize`.

    Parameters
    ----------
    fun : callable
        A function from a frame to a tensor of one number.
    x0 : Tensor, shape (n, p), or a list of them
        The start.
    callback : callable, optional
        It is called with the frame after each step. Return True to stop.
    preconditioner : callable, optional
        `preconditioner(x, g)` multiplies by an estimate of the Hessian's inverse.
    **options
        The options of `stiefel4j.minimize`, except `jac` and `hessp`.

    Returns
    -------
    stiefel4j.Minimum
        The result, whose `x` is a tensor or a list of them.

    Examples
    --------
    >>> round(minimize(lambda x: x[0, 0], torch.tensor([[0.6], [0.8]])).fun, 4)
    -1.0
    """
    several = isinstance(x0, (list, tuple))
    models = list(x0) if several else [x0]
    if "jac" in options or "hessp" in options:
        raise TypeError("stiefel4j.torch.minimize takes no jac or hessp; stiefel4j.minimize does.")

    def tensors(arrays: list[Array]) -> Any:
        parts = [_like(array, model) for array, model in zip(arrays, models)]
        return parts if several else parts[0]

    def arrays(value: Any) -> list[Array]:
        return [_array(one) for one in (value if several else [value])]

    def both(point: list[Array]) -> tuple[float, list[Array]]:
        leaves = [_like(array, model).requires_grad_() for array, model in zip(point, models)]
        with torch.enable_grad():
            cost = fun(leaves if several else leaves[0])
            found = torch.autograd.grad(cost, leaves, allow_unused=True)
        return cost.item(), [0 * array if one is None else _array(one) for one, array in zip(found, point)]

    # In single precision a millionth of the gradient is mostly rounding.
    options.setdefault("gtol", 1e-6 if all(one.dtype in (torch.float64, torch.complex128) for one in models) else 1e-4)
    if callback is not None:
        report = hearing(callback)
        options["callback"] = lambda intermediate_result: report(
            Iterate(tensors(intermediate_result.x), intermediate_result.fun))
    if preconditioner is not None:
        options["preconditioner"] = lambda x, g, apply=preconditioner: arrays(apply(tensors(x), tensors(g)))
    result = st.minimize(both, arrays(x0), jac=True, **_plain(options))
    return dataclasses.replace(result, x=tensors(result.x))
