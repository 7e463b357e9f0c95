"""Python's values as C's, and back. What ctypes would silently wrap or cut off is refused."""

import operator
import os
import reprlib
from collections.abc import Iterable
from ctypes import c_char_p
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import ArgumentError

Doubles = NDArray[np.float64]
Complexes = NDArray[np.complex128]
Path = str | os.PathLike[str]


def doubles(values: ArrayLike, name: str) -> Doubles:
    """A contiguous array, copied only if need be. Masked values become NaN."""
    array = np.asanyarray(values)
    if array.dtype.kind not in "fiub":
        raise ArgumentError(f"{name} must hold real numbers, not {array.dtype}")
    if isinstance(array, np.ma.MaskedArray):
        array = np.where(np.ma.getmaskarray(array), np.nan, array.data)
    return np.require(array, np.float64, ["C", "A", "E"])


def vector(values: ArrayLike, name: str, length: int | None = None) -> Doubles:
    array = doubles(values, name)
    if array.ndim != 1 or length not in (None, array.size):
        wanted = "one dimension" if length is None else f"the shape ({length},)"
        raise ArgumentError(f"{name} has the shape {array.shape}; it must have {wanted}")
    return array


def complexes(re: Doubles, im: Doubles) -> Complexes:
    result = np.empty(re.shape, np.complex128)
    result.real, result.imag = re, im
    return result


def real(value: object, name: str) -> float:
    array = np.asarray(value)
    if array.ndim or array.dtype.kind not in "fiu" or np.ma.is_masked(value):
        raise TypeError(f"{name} must be one real number, not {reprlib.repr(value)}")
    return float(array)


def whole(value: int, name: str, bits: int = 63) -> int:
    if not hasattr(value, "__index__"):
        raise TypeError(f"{name} must be an integer, not {reprlib.repr(value)}")
    number = operator.index(value)
    if not 0 <= number < 2**bits:
        raise ArgumentError(f"{name} is {number}; it must be from 0 to 2^{bits} - 1")
    return number


def block_range(points: slice | None, count: int) -> range:
    """The points that a slice takes from a grid."""
    if points is None:
        return range(count)
    if not isinstance(points, slice) or points.step not in (None, 1):
        raise ArgumentError(f"points must be a slice without a step, not {reprlib.repr(points)}")
    return range(count)[points]


def view(array: NDArray[Any] | None, *kept: object) -> Any:
    """The array's memory for a pointer argument or member, which keeps it (and kept) alive."""
    if array is None:
        return None
    memory: Any = (np.ctypeslib.as_ctypes_type(array.dtype) * 0).from_address(array.ctypes.data)
    memory.kept = array, kept
    return memory


def copied(pointer: Any, *shape: int) -> NDArray[Any]:
    """A copy of a module's array."""
    if 0 in shape:
        return np.empty(shape, pointer._type_)
    return np.ctypeslib.as_array(pointer, shape).copy()


def string(value: Path | None) -> bytes | None:
    if value is None:
        return None
    encoded = os.fsencode(value)
    if b"\0" in encoded:
        raise ArgumentError(f"{value!r} holds a NUL character")
    return encoded


def strings(values: Iterable[Path | None]) -> Any:
    encoded = [string(value) for value in values]
    return (c_char_p * len(encoded))(*encoded)


def text(value: bytes | None) -> str:
    return os.fsdecode(value or b"")


def texts(pointer: Any, count: int) -> tuple[str, ...]:
    return tuple(text(pointer[i]) for i in range(count)) if pointer else ()
