"""HAPI's absorption coefficients, from HAPI's arguments and loaded tables, by our sums."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NoReturn

import numpy as np
from numpy.typing import ArrayLike

from ._convert import Doubles, vector
from ._errors import ArgumentError, ModuleWarning, UnsupportedError, warn
from ._grid import Grid
from ._lines import named_columns
from ._xsec import Plan, partition_sum

try:
    import hapi  # type: ignore[import-untyped, unused-ignore]
except ModuleNotFoundError as missing:
    raise ModuleNotFoundError(
        "beyondvoigt.hapi leaves tables to HAPI; install it with: pip install hitran-api"
    ) from missing

Spectrum = tuple[Doubles, Doubles]
Columns = dict[str, Doubles]
PartitionFunction = Callable[[int, int, float], float]

REFERENCE_TEMPERATURE = 296.0
SHIFTS = ("delta", "sd_delta")


def first_given(*values: Any) -> Any:
    return next((value for value in values if value is not None), None)


def loaded_table(name: str, shifted: bool) -> Columns:
    if name not in hapi.LOCAL_TABLE_CACHE:
        raise ArgumentError(f"HAPI has no table '{name}'; tableList() names those that are loaded")
    columns = named_columns(hapi.LOCAL_TABLE_CACHE[name]["data"])
    table = {
        key.lower(): column
        for key, column in columns.items()
        if column.dtype.kind == "f" and (shifted or not key.lower().startswith(SHIFTS))
    }
    for key in ("molec_id", "local_iso_id", "nu", "sw"):
        if key not in table:
            raise ArgumentError(f"HAPI's table '{name}' has no numeric column {key}")
    return table


def isotopologues(table: Columns) -> set[tuple[int, int]]:
    pairs = np.unique(table["molec_id"] + 1j * table["local_iso_id"])
    return {(int(pair.real), int(pair.imag)) for pair in pairs}


def weights(
    tables: list[Columns], components: Iterable[Sequence[Any]] | None
) -> dict[tuple[int, int], float]:
    """The factor on sw of each isotopologue that takes part."""
    present = set().union(*map(isotopologues, tables))
    if components is None:
        return dict.fromkeys(present, 1.0)
    factors = {}
    for component in components:
        if np.shape(component) not in ((2,), (3,)):
            raise ArgumentError("Components must be a list of (M, I) or (M, I, abundance)")
        key = int(component[0]), int(component[1])
        if key not in present:
            warn(ModuleWarning(f"no table has a line of the component {key}"))
        else:
            factors[key] = component[2] / hapi.abundance(*key) if len(component) == 3 else 1.0
    return factors


def partition_ratio(function: PartitionFunction, key: tuple[int, int], temperature: float) -> float:
    return function(*key, REFERENCE_TEMPERATURE) / function(*key, temperature)


def weighted(table: Columns, factors: dict[tuple[int, int], float]) -> Columns:
    sw, chosen = table["sw"].copy(), np.zeros(table["sw"].size, bool)
    for (molecule, number), factor in factors.items():
        rows = (table["molec_id"] == molecule) & (table["local_iso_id"] == number)
        sw[rows] *= factor
        chosen |= rows
    return {name: column[chosen] for name, column in {**table, "sw": sw}.items()}


def conditions(environment: Mapping[str, float] | None) -> tuple[float, float]:
    """p and T. Scripts often share the dict with transmittanceSpectrum, whose path length is l."""
    if environment is None:
        return 1.0, REFERENCE_TEMPERATURE
    if set(environment) - {"l"} != {"p", "T"}:
        raise ArgumentError(f"Environment has {list(environment)}; it must have 'p' and 'T'")
    return environment["p"], environment["T"]


def broadeners(diluent: Mapping[str, float] | None, width: str) -> Mapping[str, float]:
    if width.lower() not in ("gamma_air", "gamma_self"):
        raise ArgumentError(f"GammaL is '{width}'; choose gamma_air or gamma_self, or use Diluent")
    return diluent or {width.lower().removeprefix("gamma_"): 1.0}


@dataclass(frozen=True)
class Axis:
    """The wavenumbers that HAPI would return, and the points of our grid that they are."""

    wavenumbers: Doubles
    grid: Grid | Doubles
    points: Any


def given_axis(points: ArrayLike) -> Axis:
    wavenumbers = np.sort(vector(points, "WavenumberGrid"))
    return Axis(wavenumbers, *np.unique(wavenumbers, return_inverse=True))


def uniform_axis(tables: list[Columns], limits: Sequence[float] | None, step: float) -> Axis:
    if limits is None:
        centres = np.concatenate([table["nu"] for table in tables])
        if not centres.size:
            raise ArgumentError("the tables have no lines, so give a WavenumberRange")
        limits = centres.min(), centres.max()
    if not (step > 0 and limits[0] <= limits[1]):
        raise ArgumentError("WavenumberStep must be positive, and WavenumberRange ascending")
    wavenumbers = hapi.arange_(limits[0], limits[1], step)
    return Axis(wavenumbers, Grid(limits[0], step, wavenumbers.size), slice(None))


class Coefficient:
    """Takes the arguments of HAPI's function, and returns (wavenumbers, coefficients)."""

    def __init__(self, name: str, profile: str) -> None:
        self.__name__, self._profile = f"absorptionCoefficient_{name}", profile

    def __call__(
        self,
        Components: Iterable[Sequence[Any]] | None = None,
        SourceTables: str | Sequence[str] | None = None,
        partitionFunction: PartitionFunction = hapi.PYTIPS,
        Environment: Mapping[str, float] | None = None,
        OmegaRange: Sequence[float] | None = None,
        OmegaStep: float | None = None,
        OmegaWing: float | None = None,
        IntensityThreshold: float = 0.0,
        OmegaWingHW: float = 50.0,
        GammaL: str = "gamma_air",
        HITRAN_units: bool = True,
        LineShift: bool = True,
        File: str | None = None,
        Format: str | None = None,
        OmegaGrid: ArrayLike | None = None,
        WavenumberRange: Sequence[float] | None = None,
        WavenumberStep: float | None = None,
        WavenumberWing: float | None = None,
        WavenumberWingHW: float | None = None,
        WavenumberGrid: ArrayLike | None = None,
        Diluent: Mapping[str, float] | None = None,
        LineMixingRosen: bool = False,
        *,
        exclude: Iterable[str] = (),
        DEBUG: object = None,
    ) -> Spectrum:
        if list(exclude) or DEBUG is not None:
            name = "exclude" if DEBUG is None else "DEBUG"
            raise UnsupportedError(f"{name} is not served; call hapi.{self.__name__} for it")
        names = first_given(SourceTables, "__BUFFER__")
        tables = [
            loaded_table(n, LineShift) for n in ([names] if isinstance(names, str) else names)
        ]
        (p, t), mixture = conditions(Environment), broadeners(Diluent, GammaL)
        factors = weights(tables, Components)
        if partitionFunction is not hapi.PYTIPS:
            for key in factors:
                ours = partition_ratio(partition_sum, key, t)
                factors[key] *= partition_ratio(partitionFunction, key, t) / ours

        if (points := first_given(WavenumberGrid, OmegaGrid)) is not None:
            axis = given_axis(points)
        else:
            step = first_given(WavenumberStep, OmegaStep, 0.01)
            axis = uniform_axis(tables, first_given(WavenumberRange, OmegaRange), step)

        total = np.zeros(axis.wavenumbers.size)
        for lines in (weighted(table, factors) for table in tables):
            if lines["nu"].size:
                plan = Plan(
                    lines,
                    axis.grid,
                    self._profile,
                    wing=first_given(WavenumberWing, OmegaWing, 0.0),
                    wing_half_widths=first_given(WavenumberWingHW, OmegaWingHW, 50.0),
                    intensity_threshold=first_given(IntensityThreshold, 0.0),
                    line_mixing=LineMixingRosen,
                )
                for values in plan.cross_sections(p, t, mixture).values():
                    total += values[axis.points]
        if not HITRAN_units:
            total *= hapi.volumeConcentration(p, t)
        if File:
            hapi.save_to_file(File, Format or "%.12f %e", axis.wavenumbers, total)
        return axis.wavenumbers, total

    def shortcut(
        self,
        table: str | Sequence[str] | None = None,
        step: float | None = None,
        grid: ArrayLike | None = None,
        env: Mapping[str, float] | None = None,
        file: str | None = None,
    ) -> Spectrum:
        """The same, with the arguments of HAPI's abscoef functions."""
        return self(SourceTables=table, OmegaStep=step, OmegaGrid=grid, Environment=env, File=file)


def refuse_generic(*_arguments: object, **_keywords: object) -> NoReturn:
    raise UnsupportedError(
        "a profile written in Python is not served; call hapi.absorptionCoefficient_Generic for it"
    )
