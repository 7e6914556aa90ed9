"""The distance, logarithm, exponential and mean of tensors, with exact gradients, and minimisation by autograd.

They take the options of the NumPy functions, and compute in double precision on the processor. A tensor stands for
the nearest frame or tangent, so keep parameters orthonormal, as by `torch.linalg.qr`.
"""

from __future__ import annotations

import dataclasses
import warnings
from typing import Any, Callable

import numpy as np
import torch
from torch import Tensor

import stiefel4j as st

from ._arrays import Array, Shared, column
from ._calls import Steps
from ._options import Options, Unpack

__all__ = ["distance", "exp", "log", "mean", "minimize"]

# From the arrays, a function gives its result, and the way from the result's gradient to theirs.
_Forward = Callable[..., "tuple[Array, Callable[[Array], Any]]"]


def _array(tensor: Tensor) -> Array:
    own = tensor.detach().cpu().resolve_conj().resolve_neg()
    array: Array = own.to(torch.complex128 if own.is_complex() else torch.float64).numpy().copy()
    return array


def _like(array: Any, model: Tensor) -> Tensor:
    return torch.as_tensor(np.array(array if model.is_complex() else np.real(array))).to(model)


def _plain(options: Any) -> Any:
    for name, value in options.items():
        if isinstance(value, Tensor) and (value.requires_grad or value.layout != torch.strided):
            raise ValueError(f"{name} can be neither sparse nor differentiated. Pass a plain tensor, or an array.")
    return {name: _array(value) if isinstance(value, Tensor) else value for name, value in options.items()}


class _FirstOrder(torch.autograd.Function):
    """Ties a gradient to its inputs, so that differentiating it again is an error and no silent zero."""

    @staticmethod
    def forward(ctx: Any, *gradient_and_inputs: Any, **_: Any) -> Any:
        return gradient_and_inputs[0].clone()

    @staticmethod
    def backward(ctx: Any, *gradients: Tensor) -> Any:
        raise RuntimeError("stiefel4j.torch has no second derivatives.")


class _InJava(torch.autograd.Function):
    @staticmethod
    def forward(ctx: Any, *arguments: Any, **_: Any) -> Any:
        function, *tensors = arguments
        result, ctx.pull = function(*map(_array, tensors))
        ctx.save_for_backward(*tensors)
        double = any(one.dtype in (torch.float64, torch.complex128) for one in tensors)
        kinds = (torch.complex64, torch.complex128) if np.iscomplexobj(result) else (torch.float32, torch.float64)
        return torch.as_tensor(np.array(result)).to(tensors[0].device, kinds[double])

    @staticmethod
    def backward(ctx: Any, *gradients: Tensor) -> Any:
        tensors = ctx.saved_tensors
        with warnings.catch_warnings():
            # The forward pass has given the notes.
            warnings.simplefilter("ignore", st.DoubtWarning)
            arrays = ctx.pull(_array(gradients[0]))
        found = [_like(array, one).sum_to_size(one.shape) if one.requires_grad else None
                 for array, one in zip(arrays, tensors)]
        if torch.is_grad_enabled():
            found = [one if one is None else _FirstOrder.apply(one, *gradients, *tensors) for one in found]
        return (None, *found)


def _through(function: _Forward, *values: Any) -> Tensor:
    tensors = [one if isinstance(one, Tensor) else torch.as_tensor(np.array(one) + 0.0) for one in values]
    result: Tensor = _InJava.apply(function, *tensors)
    return result


def _pulled(operation: str, options: Options, **arguments: Array) -> tuple[Array, Array]:
    steps = Steps(options, **arguments)
    if steps.is_empty:
        return steps.nothing(), steps.nothing()
    reply = steps.at_frames(operation)
    return reply.spread("first", steps.leading), reply.spread("second", steps.leading)


def distance(x: Tensor, y: Tensor, **options: Unpack[Options]) -> Tensor:
    """Return the geodesic distances. Where one is zero, so is its gradient."""
    plain = _plain(options)

    def forward(a: Array, b: Array) -> tuple[Array, Callable[[Array], Any]]:
        lengths = st.distance(a, b, **plain)

        def pull(gradient: Array) -> Any:
            # Frames that differ only by rounding have no direction.
            factor = np.where(lengths > 1e-12, gradient / (2 * np.maximum(lengths, 1e-12)), 0)[..., None, None]
            return [factor * one for one in st.distance_gradient(a, b, **plain)]
        return lengths, pull
    return _through(forward, x, y)


def log(x: Tensor, y: Tensor, **options: Unpack[Options]) -> Tensor:
    """Return the velocities at x that lead to y in unit time."""
    plain = _plain(options)

    def forward(a: Array, b: Array) -> tuple[Array, Callable[[Array], Any]]:
        v = st.log(a, b, **plain)
        return v, lambda gradient: _pulled("logPullback", plain, x=a, y=b, v=v, gradient=gradient)
    return _through(forward, x, y)


def exp(x: Tensor, v: Tensor, **options: Unpack[Options]) -> Tensor:
    """Return the frames that the velocities v lead to from x."""
    plain = _plain(options)
    unaligned: Any = {**plain, "align": None}

    def forward(a: Array, b: Array) -> tuple[Array, Callable[[Array], Any]]:
        tangent = st.project(a, b, **unaligned)
        return st.exp(a, tangent, **plain), lambda gradient: _pulled("expPullback", plain, x=a, v=b, gradient=gradient)
    return _through(forward, x, v)


def mean(frames: Tensor, weights: Tensor | None = None, *, start: Tensor | None = None,
         **options: Unpack[Options]) -> Tensor:
    """Return the Fréchet means of frames of shape (..., k, n, p); the weights have gradients too.

    Up to basis, blocks or phases, the loss must not depend on the form of the mean.
    """
    plain = _plain(options)
    first = _array(start) if isinstance(start, Tensor) else start
    stack = torch.stack(list(frames)) if isinstance(frames, (list, tuple)) else torch.as_tensor(frames)
    if stack.ndim < 3:
        raise ValueError(f"frames must have the shape (..., k, n, p); got {tuple(stack.shape)}.")
    real = stack.real.dtype if stack.is_complex() else stack.dtype
    shares = torch.ones(stack.shape[-3], dtype=real) if weights is None else torch.as_tensor(weights).to(real)

    def one_mean(a: Array, w: Array) -> tuple[Array, Callable[[Array], Any]]:
        center = st.mean(a, w, start=first, **plain)

        def pull(gradient: Array) -> Any:
            return Steps(plain, mean=center).at_frames(
                "meanPullback", Shared(a, "frames"), column(w, "weights"),
                Shared(np.ascontiguousarray(gradient), "gradient")).values.values()
        return center, pull

    leading = torch.broadcast_shapes(stack.shape[:-3], shares.shape[:-1])
    each = [_through(one_mean, a.contiguous(), w)
            for a, w in zip(stack.expand(leading + stack.shape[-3:]).reshape((-1, *stack.shape[-3:])),
                            shares.expand(leading + shares.shape[-1:]).reshape(-1, shares.shape[-1]))]
    return torch.stack(each).reshape(leading + stack.shape[-2:])


def minimize(fun: Callable[..., Tensor], x0: Any, *, callback: Callable[..., Any] | None = None,
             preconditioner: Callable[..., Any] | None = None, **options: Any) -> st.Minimum:
    """Minimise fun over a frame, or a list of them, with gradients from autograd; see `stiefel4j.minimize`."""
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
        options["callback"] = lambda x, report=callback: report(tensors(x))
    if preconditioner is not None:
        options["preconditioner"] = lambda x, g, apply=preconditioner: arrays(apply(tensors(x), tensors(g)))
    result = st.minimize(both, arrays(x0), jac=True, **_plain(options))
    return dataclasses.replace(result, x=tensors(result.x))
