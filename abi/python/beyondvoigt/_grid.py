"""Grids of wavenumbers."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from . import _structs as c
from ._calls import call
from ._convert import Doubles, real, vector, view, whole
from ._errors import ArgumentError
from ._modules import xsec


@dataclass(frozen=True)
class Grid:
    """count wavenumbers start + i * step, or start * exp(i * step) if logarithmic.

    A logarithmic step is 1 / resolving power. Wherever a grid is asked for, an ascending array
    serves too, but sums on it are slower.
    """

    start: float
    step: float
    count: int
    logarithmic: bool = False

    @property
    def wavenumbers(self) -> Doubles:
        """The points, exactly as the sums use them."""
        return grid_points(pack_grid(self))


def pack_grid(grid: Grid | ArrayLike) -> c.bv_grid:
    if isinstance(grid, Grid):
        kind = c.BV_GRID_LOGARITHMIC if grid.logarithmic else c.BV_GRID_UNIFORM
        count = whole(grid.count, "the grid's count")
        start, step = real(grid.start, "the grid's start"), real(grid.step, "the grid's step")
        return c.bv_grid(kind=kind, count=count, start=start, step=step)
    if isinstance(grid, tuple):
        raise ArgumentError(
            "a tuple could be a range or points; give a Grid, or an array of points"
        )
    points = vector(grid, "the grid").copy()
    return c.bv_grid(kind=c.BV_GRID_POINTS, count=points.size, points=view(points))


def grid_points(grid: c.bv_grid) -> Doubles:
    points = np.empty(grid.count)
    call(xsec().grid_points, grid, 0, points.size, view(points))
    return points
