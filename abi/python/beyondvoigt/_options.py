"""The options of a sum, from keywords to their struct."""

import math
from collections.abc import Iterable
from typing import Any, TypedDict

import numpy as np

from . import _structs as c
from ._calls import defaults
from ._convert import real, string, strings, view, whole
from ._errors import ArgumentError
from ._lines import Species, pack_species
from ._modules import xsec

Selection = str | tuple[str, int] | tuple[str, int, float]


class SumOptions(TypedDict, total=False):
    """What Plan and accumulate take."""

    accuracy: float
    wing: float
    wing_half_widths: float
    remove_pedestal: bool
    average: bool
    direct: bool
    threads: int
    faddeeva: str | None


class PlanOptions(SumOptions, total=False):
    """What Plan takes."""

    line_mixing: bool
    intensity_threshold: float
    molecules: Iterable[Selection]
    partition_sums: Iterable[Species]
    part: tuple[float, float]


NUMBERS = ("accuracy", "wing", "wing_half_widths", "intensity_threshold")
FLAGS = {
    "line_mixing": c.BV_XSEC_LINE_MIXING,
    "remove_pedestal": c.BV_XSEC_REMOVE_PEDESTAL,
    "average": c.BV_XSEC_AVERAGE,
    "direct": c.BV_XSEC_DIRECT,
}


def selected(entry: Any) -> tuple[str, int, float]:
    given = tuple(entry) if isinstance(entry, tuple | list) else (entry,)
    if not (1 <= len(given) <= 3 and isinstance(given[0], str)):
        raise ArgumentError(
            f'molecules has {entry!r}; give a list of "CO", ("CO", 2) or ("CO", 2, abundance)'
        )
    formula, number, abundance = given + ("", 0, math.nan)[len(given) :]
    return formula, whole(number, "a selected local_iso_id", 31), real(abundance, "an abundance")


def set_selection(struct: c.bv_xsec_options, molecules: Iterable[Selection]) -> None:
    entries = [molecules] if isinstance(molecules, str) else molecules
    rows = [selected(entry) for entry in entries]
    if not rows:
        raise ArgumentError("molecules is empty; leave it out to use every line")
    formulas, numbers, abundances = zip(*rows, strict=True)
    struct.n_selected = len(rows)
    struct.selected_formulas = strings(formulas)
    struct.selected_isotopologues = view(np.array(numbers, np.int32))
    struct.selected_abundances = view(np.array(abundances, np.float64))


def pack_options(options: Any, allowed: Any) -> c.bv_xsec_options:
    for name in options:
        if name not in allowed.__annotations__:
            choices = ", ".join(allowed.__annotations__)
            raise TypeError(f"there is no option '{name}' here; choose from {choices}")
    if options.get("wing", 0) in (None, "none"):
        raise ArgumentError("wing must be in cm-1; math.inf cuts nothing")
    struct = defaults(
        c.bv_xsec_options,
        xsec().init_options,
        flags=sum(bit for name, bit in FLAGS.items() if options.get(name)),
        faddeeva=string(options.get("faddeeva")),
        **{name: real(options[name], name) for name in NUMBERS if options.get(name) is not None},
    )
    if "threads" in options:
        struct.threads = whole(options["threads"], "threads")
    if "molecules" in options:
        set_selection(struct, options["molecules"])
    if "partition_sums" in options:
        species = pack_species(options["partition_sums"])
        struct.n_partition_sums, struct.partition_sums = len(species), species
    if "part" in options:
        struct.part_low, struct.part_high = options["part"]
        if not struct.part_low < struct.part_high:
            raise ArgumentError(f"part is {options['part']}; it must be (low, high), low < high")
    return struct
