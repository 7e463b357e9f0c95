"""bv.xsec/1: sums of lines."""

import weakref
from collections.abc import Iterable, Mapping
from ctypes import c_char_p, c_double, c_void_p
from dataclasses import dataclass
from typing import Any, Unpack

import numpy as np
from numpy.typing import ArrayLike

from . import _profiles
from . import _structs as c
from ._calls import Progress, Watch, call, defaults
from ._convert import Doubles, block_range, doubles, real, strings, text, vector, view, whole
from ._errors import ArgumentError
from ._grid import Grid, grid_points, pack_grid
from ._lines import Species, Table, named_columns, pack_lines, unpack_species
from ._modules import xsec
from ._options import PlanOptions, SumOptions, pack_options
from ._profiles import Profile

Broadeners = Mapping[str, ArrayLike] | str | None

# BV_SHAPE_*, in order.
SHAPE = (
    *("centre", "doppler_width", "gamma0", "delta0", "gamma2", "delta2"),
    *("nu_vc", "nu_vc_im", "eta", "eta_im", "mixing"),
)
VARIABLES = ("temperature", "pressure", "self_fraction")
KINDS = ("doppler", "lorentz", "voigt", "rautian", "sdv", "sdr", "ht", "mht", "other")


@dataclass(frozen=True)
class Report:
    """What the lines that reach the grid are like in one state. Widths are in cm-1."""

    n_lines: int
    n_below_threshold: int
    by_profile: dict[str, int]
    narrowest_half_width: float
    widest_reach: float


def chosen(profile: str | Profile) -> Profile | None:
    if isinstance(profile, Profile):
        return profile
    return None if str(profile).lower() == "auto" else _profiles.profile(profile)


class Plan:
    """Lines, a grid and options, checked once for any number of states. Threads may share it.

    A state is a pressure in atm, a temperature in K, and broadeners: mole fractions by "air",
    "self" or a formula (default: air alone), each one number or one for each of molecules. A name
    alone is that gas, pure.
    """

    def __init__(
        self,
        lines: Table,
        grid: Grid | ArrayLike,
        profile: str | Profile = "auto",
        *,
        progress: Progress | None = None,
        **options: Unpack[PlanOptions],
    ) -> None:
        self._grid, self._plan = pack_grid(grid), c_void_p()
        # Not at exit, where a daemon thread may still be using the plan.
        weakref.finalize(self, xsec().free_plan, self._plan).atexit = False
        table, settings = pack_lines(lines, with_text=False), pack_options(options, PlanOptions)
        model = chosen(profile)
        descriptor = model._descriptor if model else None
        with Watch(progress) as monitor:
            call(xsec().plan, table, self._grid, descriptor, settings, monitor, self._plan)
        self.molecules = tuple(
            text(xsec().molecule(self._plan, i)) for i in range(xsec().n_molecules(self._plan))
        )

    def __reduce__(self) -> Any:
        raise TypeError("a Plan cannot be copied or pickled; share it, or make one in each process")

    @property
    def wavenumbers(self) -> Doubles:
        """The grid's points, in cm-1."""
        return grid_points(self._grid)

    def _state(self, pressure: float, temperature: float, broadeners: Broadeners) -> c.bv_state:
        state = defaults(c.bv_state, xsec().init_state)
        state.pressure, state.temperature = (
            real(pressure, "pressure"),
            real(temperature, "temperature"),
        )
        if isinstance(broadeners, str):
            broadeners = {broadeners: 1}
        if broadeners is not None:
            if not hasattr(broadeners, "items"):
                raise TypeError("broadeners must be one name, or a dict of mole fractions by name")
            if not broadeners:
                raise ArgumentError("broadeners is empty; leave it out for air alone")
            shares = {name: doubles(share, name) for name, share in broadeners.items()}
            rows = len(self.molecules) if any(share.ndim for share in shares.values()) else 1
            fractions = np.empty((rows, len(shares)))
            for i, (name, share) in enumerate(shares.items()):
                fractions[:, i] = vector(share, name, rows) if share.ndim else share
            state.n_mixtures, state.n_broadeners = fractions.shape
            state.broadeners, state.fractions = strings(shares), view(fractions)
        return state

    def _execute(
        self, state: c.bv_state, names: list[str], points: slice | None, progress: Progress | None
    ) -> dict[str, dict[str, Doubles]]:
        block = block_range(points, self._grid.count)
        arrays = {name: np.empty((len(self.molecules), len(block))) for name in names}
        views = {name: view(array) for name, array in arrays.items()}
        output = defaults(
            c.bv_output, xsec().init_output, first=block.start, count=len(block), **views
        )
        with Watch(progress) as monitor:
            call(xsec().execute, self._plan, state, output, monitor)
        return {name: dict(zip(self.molecules, rows, strict=True)) for name, rows in arrays.items()}

    def cross_sections(
        self,
        pressure: float = 1.0,
        temperature: float = 296.0,
        broadeners: Broadeners = None,
        *,
        points: slice | None = None,
        progress: Progress | None = None,
    ) -> dict[str, Doubles]:
        """Each molecule's cross-section in cm2/molecule, on the grid or a slice of it."""
        state = self._state(pressure, temperature, broadeners)
        return self._execute(state, ["cross_section"], points, progress)["cross_section"]

    def derivatives(
        self,
        pressure: float = 1.0,
        temperature: float = 296.0,
        broadeners: Broadeners = None,
        *,
        wrt: Iterable[str] = VARIABLES,
        points: slice | None = None,
        progress: Progress | None = None,
    ) -> tuple[dict[str, Doubles], dict[str, dict[str, Doubles]]]:
        """The cross-sections, and their derivatives by variable and molecule.

        These are per K of "temperature", per atm of "pressure" and per unit of "self_fraction".
        """
        variables = [wrt] if isinstance(wrt, str) else list(wrt)
        for name in variables:
            if name not in VARIABLES:
                raise ArgumentError(f"wrt has '{name}'; choose from {', '.join(VARIABLES)}")
        names = ["cross_section", *(f"d_{name}" for name in variables)]
        found = self._execute(
            self._state(pressure, temperature, broadeners), names, points, progress
        )
        return found["cross_section"], {name: found[f"d_{name}"] for name in variables}

    def report(
        self, pressure: float = 1.0, temperature: float = 296.0, broadeners: Broadeners = None
    ) -> Report:
        """Check a state, give its warnings and count the lines, without summing them."""
        state, found = self._state(pressure, temperature, broadeners), c.bv_report()
        with Watch() as monitor:
            call(xsec().report, self._plan, state, monitor, found)
        counts = {kind: count for kind in KINDS if (count := getattr(found, f"n_{kind}"))}
        widths = found.narrowest_half_width, found.widest_reach
        return Report(found.n_lines, found.n_below_threshold, counts, *widths)


def accumulate(
    strengths: ArrayLike,
    shapes: Table,
    grid: Grid | ArrayLike,
    profile: str | Profile = "auto",
    *,
    progress: Progress | None = None,
    **options: Unpack[SumOptions],
) -> Doubles:
    """The sum of strengths times profiles, for lines that the caller has scaled to p and T.

    shapes has a column, or one number for all lines, for each of a profile's parameters.
    """
    weights, model = vector(strengths, "strengths"), chosen(profile)
    slots, model_name = (model._slots, model.name) if model else (SHAPE, "auto")
    rows = np.zeros((weights.size, len(slots)))
    columns = named_columns(shapes)
    for name, column in columns.items():
        values = vector(column, name, None if column.size == 1 else weights.size)
        rows[:, _profiles.position(slots, name, model_name)] = values
    _profiles.require_centre(slots, columns)
    points, settings = pack_grid(grid), pack_options(options, SumOptions)
    total = np.zeros(points.count)
    lines = view(weights), view(rows), len(slots), weights.size
    descriptor = model._descriptor if model else None
    with Watch(progress) as monitor:
        call(xsec().accumulate, *lines, points, descriptor, settings, monitor, view(total))
    return total


def hitran_numbers(molec_id: int, local_iso_id: int) -> tuple[int, int]:
    return whole(molec_id, "molec_id", 31), whole(local_iso_id, "local_iso_id", 31)


def species(molec_id: int, local_iso_id: int) -> Species:
    """A built-in isotopologue, by HITRAN's numbers. For its Q(T), see partition_sum."""
    struct = c.bv_species()
    call(xsec().species, *hitran_numbers(molec_id, local_iso_id), struct)
    return unpack_species(struct)


def partition_sum(molec_id: int, local_iso_id: int, temperature: float) -> float:
    """Q of a built-in isotopologue at a temperature in K, from TIPS-2025."""
    value, temperature = c_double(), real(temperature, "temperature")
    call(xsec().partition_sum, *hitran_numbers(molec_id, local_iso_id), temperature, value)
    return value.value


def instruction_set() -> str:
    """The kernels in use: "baseline", "avx2", "avx512" or "neon"."""
    name = c_char_p()
    call(xsec().instruction_set, name)
    return text(name.value)
