"""bv.faddeeva/1: named algorithms for w(z)."""

from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._calls import call
from ._convert import Complexes, complexes, doubles, text, view
from ._errors import ArgumentError
from ._modules import faddeeva_table


@dataclass(frozen=True)
class Algorithm:
    """worst_error is that of Re w, relative, for 0 <= x <= 25 and 1e-8 <= y <= 100."""

    name: str
    description: str
    doi: str
    worst_error: float


@cache
def descriptors() -> dict[str, Any]:
    table = faddeeva_table()
    found = [table.algorithms[i][0] for i in range(table.n_algorithms)]
    return {text(algorithm.name): algorithm for algorithm in found}


def algorithms() -> dict[str, Algorithm]:
    """The algorithms for w(z), by name."""
    return {
        name: Algorithm(name, text(found.description), text(found.doi), found.worst_error)
        for name, found in descriptors().items()
    }


def faddeeva(z: ArrayLike, algorithm: str = "reference") -> Complexes:
    """w(z) = exp(-z^2) erfc(-iz), for finite z of any shape with Im z >= 0."""
    found = descriptors().get(algorithm.lower())
    if found is None:
        choices = ", ".join(descriptors())
        raise ArgumentError(f"there is no w(z) algorithm '{algorithm}'; choose from {choices}")
    points = np.asanyarray(z)
    x, y = doubles(points.real, "z"), doubles(points.imag, "z")
    if not np.all(np.isfinite(x) & np.isfinite(y) & (y >= 0)):
        raise ArgumentError("every z must be finite, with Im z >= 0")
    re, im = np.empty_like(x), np.empty_like(x)
    call(found.evaluate, found.context, view(x), view(y), x.size, view(re), view(im))
    return complexes(re, im)
