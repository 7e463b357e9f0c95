"""bv.io/1: line lists, atmospheres and text files of numbers."""

import math
import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from ctypes import POINTER, c_int32, c_uint64
from dataclasses import dataclass
from typing import Any, Literal

from . import _structs as c
from ._calls import Handle, Progress, Watch, call, defaults
from ._convert import Doubles, Path, copied, real, string, strings, text, texts, whole
from ._lines import Lines, Table, pack_lines, unpack_lines
from ._modules import io


@dataclass(frozen=True)
class LineSummary:
    """What a line list holds.

    The members from formulas to line_counts have an element for each isotopologue, and the input_
    ones for each file that was read.
    """

    n_lines: int
    nu_min: float
    nu_max: float
    columns: tuple[str, ...]
    formulas: tuple[str, ...]
    molec_ids: tuple[int, ...]
    local_iso_ids: tuple[int, ...]
    masses: tuple[float, ...]
    line_counts: tuple[int, ...]
    input_names: tuple[str, ...]
    input_formats: tuple[str, ...]
    input_checksums: tuple[str, ...]
    abundance_note: str


@dataclass(frozen=True, eq=False)
class Atmosphere:
    """Arrays with one value for each level. Mole fractions are by formula."""

    pressures_pa: Doubles
    temperatures: Doubles
    mole_fractions: dict[str, Doubles]
    altitudes_km: Doubles | None


@contextmanager
def lent(kind: Any, release: Any) -> Iterator[Any]:
    """A pointer for the module to fill, freed at the end of the block."""
    pointer = POINTER(kind)()
    try:
        yield pointer
    finally:
        release(pointer)


def unpack_summary(found: c.bv_line_summary) -> LineSummary:
    n, schema = found.n_isotopologues, found.schema[0]
    return LineSummary(
        found.n_lines,
        found.nu_min,
        found.nu_max,
        texts(schema.names, schema.n_columns),
        texts(found.formulas, n),
        tuple(found.molec_ids[:n]),
        tuple(found.local_iso_ids[:n]),
        tuple(found.masses[:n]),
        tuple(found.line_counts[:n]),
        texts(found.input_names, found.n_inputs),
        texts(found.input_formats, found.n_inputs),
        texts(found.input_checksums, found.n_inputs),
        text(found.abundance_note),
    )


class LineList(Handle):
    """Files of any supported formats, open as one list that can be read in parts.

    numbers_only leaves out text such as quantum labels. Text that needs more than memory_limit
    bytes is sorted through scratch files.
    """

    def __init__(
        self,
        paths: Path | Iterable[Path],
        *,
        numbers_only: bool = False,
        memory_limit: int | None = None,
        scratch_directory: Path | None = None,
        progress: Progress | None = None,
    ) -> None:
        super().__init__(io().close_lines)
        names = strings([paths] if isinstance(paths, str | os.PathLike) else paths)
        options = defaults(
            c.bv_read_options,
            io().init_read_options,
            flags=c.BV_READ_NUMBERS_ONLY if numbers_only else 0,
            memory_limit=None if memory_limit is None else whole(memory_limit, "memory_limit"),
            scratch_directory=string(scratch_directory),
        )
        with Watch(progress) as monitor:
            call(io().open_lines, names, len(names), options, monitor, self._pointer)
        self.summary = unpack_summary(io().line_summary(self._pointer)[0])

    def count(self, low: float = -math.inf, high: float = math.inf) -> int:
        """The number of lines with low <= nu < high."""
        count = c_uint64()
        self._call(io().count_lines, real(low, "low"), real(high, "high"), count)
        return count.value

    def read(self, low: float = -math.inf, high: float = math.inf) -> Lines:
        """The lines with low <= nu < high, in order of nu."""
        with lent(c.bv_lines, io().free_lines) as table:
            self._call(io().read_lines, real(low, "low"), real(high, "high"), table)
            return unpack_lines(table[0])

    def convert(self, path: Path, *, progress: Progress | None = None) -> None:
        """Write the whole list as an HDF5 line file, within the memory limit."""
        with Watch(progress) as monitor:
            self._call(io().convert_lines, string(path), monitor)


def read_lines(
    paths: Path | Iterable[Path],
    low: float = -math.inf,
    high: float = math.inf,
    *,
    numbers_only: bool = False,
    progress: Progress | None = None,
) -> Lines:
    """The lines with low <= nu < high in files of any supported formats, in order of nu."""
    if isinstance(low, str | os.PathLike):
        raise TypeError("read_lines takes several files as one list of paths")
    with LineList(paths, numbers_only=numbers_only, progress=progress) as line_list:
        return line_list.read(low, high)


def write_lines(path: Path, lines: Table, *, progress: Progress | None = None) -> None:
    """Write a table as an HDF5 line file."""
    table = pack_lines(lines, with_text=True)
    with Watch(progress) as monitor:
        call(io().write_lines, table, string(path), monitor)


def read_atmosphere(path_or_name: Path) -> Atmosphere:
    """An atmosphere from a file, or the built-in model of that name."""
    with lent(c.bv_atmosphere, io().free_atmosphere) as pointer:
        with Watch() as monitor:
            call(io().read_atmosphere, string(path_or_name), monitor, pointer)
        found, levels = pointer[0], pointer[0].n_levels
        fractions = copied(found.mole_fractions, found.n_gases, levels)
        return Atmosphere(
            copied(found.pressures_pa, levels),
            copied(found.temperatures, levels),
            dict(zip(texts(found.gases, found.n_gases), fractions, strict=True)),
            copied(found.altitudes_km, levels) if found.altitudes_km else None,
        )


def read_numbers(path: Path) -> Doubles:
    """The rows of a text file of numbers, such as a grid or a partition function."""
    with lent(c.bv_numbers, io().free_numbers) as pointer:
        call(io().read_numbers, string(path), pointer)
        return copied(pointer[0].values, pointer[0].n_rows, pointer[0].n_columns)


def identify(path: Path) -> Literal["lines", "cross_sections", "other"]:
    """Which of our HDF5 files this is; "other" is anything that is not HDF5."""
    kind = c_int32()
    call(io().identify, string(path), kind)
    if kind.value == c.BV_FILE_LINES:
        return "lines"
    return "cross_sections" if kind.value == c.BV_FILE_CROSS_SECTIONS else "other"
