"""bv.io/1: cross-section files."""

import pathlib
from ctypes import create_string_buffer

import numpy as np
from numpy.typing import ArrayLike

from . import _structs as c
from ._calls import Handle, Progress, Watch, call, defaults
from ._convert import Doubles, Path, block_range, string, text, vector, view, whole
from ._errors import ArgumentError
from ._layout import Layout, dataset_bit, pack_layout, unpack_layout
from ._modules import io

LONGEST_PATH = 4096


def row(layout: Layout, dataset: str, molecule: str, level: int) -> tuple[int, int, int]:
    formulas = [formula.lower() for formula in layout.molecules]
    if str(molecule).lower() not in formulas:
        raise ArgumentError(
            f"the file has no molecule {molecule!r}; it has {', '.join(layout.molecules)}"
        )
    return dataset_bit(dataset), formulas.index(molecule.lower()), whole(level, "level")


class Writer(Handle):
    """Writes a cross-section file in blocks, in any order. The file appears when it is finished.

    A with block finishes it, unless an exception ends the block. For a run that can be resumed,
    give n_steps and settings ("name=value" lines of all that the values depend on).
    """

    def __init__(
        self,
        path: Path,
        layout: Layout,
        *,
        float32: bool = False,
        compression: int = 0,
        resume: bool = False,
        n_steps: int = 0,
        settings: str | None = None,
    ) -> None:
        super().__init__(io().close_writer)
        options = defaults(
            c.bv_write_options,
            io().init_write_options,
            flags=(c.BV_WRITE_FLOAT32 if float32 else 0) | (c.BV_WRITE_RESUME if resume else 0),
            compression=whole(compression, "compression"),
            n_steps=whole(n_steps, "n_steps"),
            settings=string(settings),
        )
        call(io().open_writer, string(path), pack_layout(layout), options, self._pointer)
        self.layout = layout

    def _write(self, where: tuple[int, int, int], values: ArrayLike, first: int) -> None:
        block = vector(values, "values")
        self._call(io().write_block, *where, whole(first, "first"), block.size, view(block))

    def write_wavenumbers(self, values: ArrayLike, *, first: int = 0) -> None:
        """Write the grid from the point first on."""
        self._write((c.BV_DATASET_WAVENUMBER, 0, 0), values, first)

    def write(
        self,
        molecule: str,
        level: int,
        values: ArrayLike,
        *,
        dataset: str = "cross_section",
        first: int = 0,
    ) -> None:
        """Write a row from the point first on. In a file, d_pressure is per Pa."""
        self._write(row(self.layout, dataset, molecule, level), values, first)

    def finish_step(self, step: int) -> None:
        """Record that all of a step's blocks are written, so that a resumed run may skip it."""
        self._call(io().finish_step, whole(step, "step"))

    def step_is_finished(self, step: int) -> bool:
        """Whether this run or an earlier one has finished the step."""
        return bool(self._use(io().step_is_finished, whole(step, "step")))

    def finish(self, *, progress: Progress | None = None) -> None:
        """Put the file in its place and close. It fails if any value or step is missing."""
        with Watch(progress) as monitor:
            self._call(io().finish_writer, monitor)
        self.close()

    def __exit__(self, *exception: object) -> None:
        try:
            if exception[0] is None and self._release.alive:
                self.finish()
        finally:
            self.close()


class Reader(Handle):
    """Reads a cross-section file."""

    def __init__(self, path: Path) -> None:
        super().__init__(io().close_reader)
        call(io().open_reader, string(path), self._pointer)
        self.layout = unpack_layout(io().layout(self._pointer)[0])

    def _read(self, where: tuple[int, int, int], points: slice | None) -> Doubles:
        block = block_range(points, self.layout.n_wavenumbers)
        values = np.empty(len(block))
        self._call(io().read_block, *where, block.start, values.size, view(values))
        return values

    def read_wavenumbers(self, *, points: slice | None = None) -> Doubles:
        """The grid, or a slice of it."""
        return self._read((c.BV_DATASET_WAVENUMBER, 0, 0), points)

    def read(
        self,
        molecule: str,
        level: int,
        *,
        dataset: str = "cross_section",
        points: slice | None = None,
    ) -> Doubles:
        """A row, or a slice of it."""
        return self._read(row(self.layout, dataset, molecule, level), points)

    def export_table(
        self,
        format: str,
        path: Path,
        *,
        molecule: str | None = None,
        float32: bool = False,
        correlated_k: bool = False,
        resolving_power: float | None = None,
        n_nodes: int = 0,
        progress: Progress | None = None,
    ) -> pathlib.Path:
        """Write a table for "taurex", "petitradtrans" or "absco", and return the file's path.

        If path is a directory, the file gets the place and name there that the host looks for.
        """
        flags = c.BV_EXPORT_CORRELATED_K if correlated_k else 0
        options = defaults(
            c.bv_export_options,
            io().init_export_options,
            flags=flags | (c.BV_EXPORT_FLOAT32 if float32 else 0),
            molecule=string(molecule),
            resolving_power=resolving_power,
            n_nodes=whole(n_nodes, "n_nodes"),
        )
        target, written = (string(format), string(path)), create_string_buffer(LONGEST_PATH)
        with Watch(progress) as monitor:
            self._call(io().export_table, *target, options, monitor, written, len(written))
        return pathlib.Path(text(written.value))
