"""Pictures, drawn with Matplotlib, which is loaded only when one is asked for."""

from __future__ import annotations

import importlib
from typing import Any, Callable

import numpy as np

from ._arrays import Array


def draw_errors(error: Callable[[Array], Array], samples: Array, suggestions: Array, names: list[Any], ax: Any) -> Any:
    """Draw an estimated error. Beyond two parameters, draw its largest over a few values of the others."""
    ax = ax or importlib.import_module("matplotlib.pyplot").gca()
    least, most, count = samples.min(0), samples.max(0), samples.shape[1]
    labels = [name if isinstance(name, str) else f"parameter {j + 1}" for j, name in enumerate(names)]
    if count == 1:
        line = np.linspace(least, most, 400)
        ax.plot(line, error(line), label="estimate")
        samples, suggestions = (np.column_stack([one, error(one)]) for one in (samples, suggestions))
    else:
        shares = np.random.default_rng(0).random((12 if count > 2 else 1, count)) * np.ones((60, 60, 1, 1))
        shares[..., 0], shares[..., 1] = np.indices((60, 60, 1))[:2] / 59
        points = least + shares * (most - least)
        field = ax.contourf(points[..., 0, 0], points[..., 0, 1], error(points).max(-1), 20)
        ax.figure.colorbar(field, ax=ax, label="estimated error")
    ax.plot(*samples.T[:2], "o", color="black", markeredgecolor="white", clip_on=False, label="sample")
    if len(suggestions):
        ax.plot(*suggestions.T[:2], "*", color="#d55e00", markeredgecolor="white", markersize=15, clip_on=False,
                label="suggestion")
    ax.set(xlabel=labels[0], ylabel=labels[1] if count > 1 else "estimated error")
    ax.legend(loc="lower center", bbox_to_anchor=(0.5, 1.02), ncol=3, frameon=False)
    return ax
