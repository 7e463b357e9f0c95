"""The layout of a cross-section file, to and from its struct."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _structs as c
from ._convert import copied, doubles, strings, text, texts, vector, view, whole
from ._errors import ArgumentError

DATASETS = {
    "cross_section": c.BV_DATASET_CROSS_SECTION,
    "d_temperature": c.BV_DATASET_D_TEMPERATURE,
    "d_pressure": c.BV_DATASET_D_PRESSURE,
    "d_self_fraction": c.BV_DATASET_D_SELF_FRACTION,
}


@dataclass(frozen=True, eq=False)
class Layout:
    """All of a cross-section file but its long datasets.

    pressures_pa and temperatures have a value for each level, and mole_fractions is broadcast to
    (molecule, level, broadener). In a table, the levels run over table_shape: pressures (slowest),
    temperatures and mixtures. isotopologues (of pure molecules, else "") and masses (Da) are by
    molecule. attributes record what made the file.
    """

    n_wavenumbers: int
    molecules: Sequence[str]
    pressures_pa: ArrayLike
    temperatures: ArrayLike
    broadeners: Sequence[str] = ("air",)
    mole_fractions: ArrayLike = 1.0
    datasets: Sequence[str] = ("cross_section",)
    table_shape: tuple[int, int, int] | None = None
    isotopologues: Sequence[str] | None = None
    masses: ArrayLike | None = None
    attributes: Mapping[str, str | float] = field(default_factory=dict)


def dataset_bit(name: str) -> int:
    if name not in DATASETS:
        raise ArgumentError(f"there is no dataset '{name}'; choose from {', '.join(DATASETS)}")
    return DATASETS[name]


def names(values: Sequence[str], what: str, count: int | None = None) -> Any:
    if isinstance(values, str) or count not in (None, len(values)):
        length = "" if count is None else f"{count} "
        raise ArgumentError(f"{what} must be a list of {length}names")
    return strings(values)


def pack_fractions(layout: Layout, n_levels: int) -> Any:
    given = doubles(layout.mole_fractions, "mole_fractions")
    shape = len(layout.molecules), n_levels, len(layout.broadeners)
    if shape[2] > 1 and given.shape[-1:] != shape[2:]:
        raise ArgumentError(f"mole_fractions needs a value for each of the {shape[2]} broadeners")
    try:
        return view(np.broadcast_to(given, shape).copy())
    except ValueError:
        raise ArgumentError(f"mole_fractions has the shape {given.shape}, not {shape}") from None


def pack_layout(layout: Layout) -> c.bv_layout:
    pressures, n = vector(layout.pressures_pa, "pressures_pa"), len(layout.molecules)
    values = layout.attributes.values()
    struct = c.bv_layout(
        datasets=c.BV_DATASET_WAVENUMBER | sum(map(dataset_bit, set(layout.datasets))),
        n_wavenumbers=whole(layout.n_wavenumbers, "n_wavenumbers"),
        n_molecules=n,
        molecules=names(layout.molecules, "molecules"),
        n_levels=pressures.size,
        pressures_pa=view(pressures),
        temperatures=view(vector(layout.temperatures, "temperatures", pressures.size)),
        n_broadeners=len(layout.broadeners),
        broadeners=names(layout.broadeners, "broadeners"),
        mole_fractions=pack_fractions(layout, pressures.size),
        n_attributes=len(values),
        attribute_names=strings(layout.attributes),
        attribute_texts=strings(v if isinstance(v, str) else None for v in values),
        attribute_numbers=view(
            np.array([math.nan if isinstance(v, str) else float(v) for v in values])
        ),
    )
    if layout.isotopologues is not None:
        struct.isotopologues = names(layout.isotopologues, "isotopologues", n)
    if layout.masses is not None:
        struct.masses = view(vector(layout.masses, "masses", n))
    if layout.table_shape is not None:
        counts = [whole(count, "table_shape") for count in layout.table_shape]
        struct.table_pressures, struct.table_temperatures, struct.table_mixtures = counts
    return struct


def unpack_layout(found: c.bv_layout) -> Layout:
    n, levels = found.n_molecules, found.n_levels
    table_shape = found.table_pressures, found.table_temperatures, found.table_mixtures
    attributes = {
        name: found.attribute_numbers[i]
        if found.attribute_texts[i] is None
        else text(found.attribute_texts[i])
        for i, name in enumerate(texts(found.attribute_names, found.n_attributes))
    }
    return Layout(
        found.n_wavenumbers,
        texts(found.molecules, n),
        copied(found.pressures_pa, levels),
        copied(found.temperatures, levels),
        texts(found.broadeners, found.n_broadeners),
        copied(found.mole_fractions, n, levels, found.n_broadeners),
        tuple(name for name, bit in DATASETS.items() if found.datasets & bit),
        table_shape if any(table_shape) else None,
        texts(found.isotopologues, n) or None,
        copied(found.masses, n) if found.masses else None,
        attributes,
    )
