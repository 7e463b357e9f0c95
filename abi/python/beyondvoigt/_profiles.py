"""bv.profiles/1: single lines."""

from collections.abc import Iterable
from ctypes import sizeof
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _structs as c
from ._calls import call, defaults
from ._convert import Complexes, Doubles, complexes, doubles, real, string, text, texts, view
from ._errors import ArgumentError, ModuleWarning, UnsupportedError, warn
from ._interfaces import bv_profile, bv_profiles_interface
from ._modules import FILES, NUMERICS, interface, load_all


def own_table() -> Any:
    return interface(NUMERICS, c.BV_PROFILES_ID, bv_profiles_interface)


def options(accuracy: float | None, faddeeva: str | None, square_root: str | None) -> Any:
    return defaults(
        c.bv_profile_options,
        own_table().init_options,
        accuracy=None if accuracy is None else real(accuracy, "accuracy"),
        faddeeva=string(faddeeva),
        square_root=string(square_root),
    )


def position(slots: tuple[str, ...], name: str, profile_name: str) -> int:
    """Where a parameter stands in a shape."""
    if not name or name not in slots:
        raise ArgumentError(
            f"the profile {profile_name} has no parameter '{name}'; "
            f"it takes {', '.join(filter(None, slots))}"
        )
    return slots.index(name)


def require_centre(slots: tuple[str, ...], names: Iterable[str]) -> None:
    if "centre" in slots and "centre" not in names:
        raise ArgumentError("the shape has no centre; give centre=0 for a grid of detunings")


class Profile:
    """One line-shape model, from profile() or profiles().

    A shape is given by keywords named as in parameters, in cm-1 at the actual pressure and
    temperature, with widths as half width at half maximum. All but centre default to 0. Results
    have the shape of the points. accuracy bounds the relative error: 1e-10 to 1e-4, default 1e-6.
    For study, faddeeva and square_root name a w(z) algorithm and a way to take the square roots.
    """

    def __init__(self, descriptor: bv_profile) -> None:
        self._descriptor = descriptor
        self._slots = texts(descriptor.parameters, descriptor.n_parameters)
        self.name = text(descriptor.name)
        self.description = text(descriptor.description)
        self.doi = text(descriptor.doi)
        self.parameters = tuple(filter(None, self._slots))

    def __repr__(self) -> str:
        return f"<Profile {self.name}({', '.join(self.parameters)})>"

    def _shape(self, values: dict[str, float]) -> Doubles:
        shape = np.zeros(len(self._slots))
        for name, value in values.items():
            shape[position(self._slots, name, self.name)] = real(value, name)
        require_centre(self._slots, values)
        return shape

    def _evaluator(self, member: str, purpose: str) -> Any:
        if function := getattr(self._descriptor, member):
            return function
        raise UnsupportedError(f"the profile {self.name} has no {purpose}")

    def _run(
        self, function: Any, shape: dict[str, float], method: Any, points: Doubles, second: Any
    ) -> Doubles:
        values, absorption = self._shape(shape), np.empty_like(points)
        line = (self._descriptor.context, view(values), values.size, method)
        call(function, *line, view(points), points.size, view(absorption), second)
        return absorption

    def __call__(
        self,
        wavenumbers: ArrayLike,
        /,
        *,
        accuracy: float | None = None,
        faddeeva: str | None = None,
        square_root: str | None = None,
        **shape: float,
    ) -> Doubles:
        """The absorption, of unit area, in cm."""
        method = options(accuracy, faddeeva, square_root)
        points = doubles(wavenumbers, "wavenumbers")
        return self._run(self._evaluator("evaluate", "evaluator"), shape, method, points, None)

    def complex(
        self,
        wavenumbers: ArrayLike,
        /,
        *,
        accuracy: float | None = None,
        faddeeva: str | None = None,
        square_root: str | None = None,
        **shape: float,
    ) -> Complexes:
        """Absorption + i dispersion, in cm."""
        points = doubles(wavenumbers, "wavenumbers")
        method, dispersion = options(accuracy, faddeeva, square_root), np.empty_like(points)
        function = self._evaluator("evaluate", "evaluator")
        return complexes(self._run(function, shape, method, points, view(dispersion)), dispersion)

    def gradient(
        self,
        wavenumbers: ArrayLike,
        /,
        wrt: Iterable[str] | None = None,
        *,
        accuracy: float | None = None,
        **shape: float,
    ) -> tuple[Doubles, dict[str, Doubles]]:
        """The absorption, and its derivative by each parameter in wrt (default: those given)."""
        points = doubles(wavenumbers, "wavenumbers")
        names = [wrt] if isinstance(wrt, str) else shape if wrt is None else wrt
        slopes = {name: np.empty_like(points) for name in names}
        rows = (c.DOUBLES * len(self._slots))()
        for name, slope in slopes.items():
            rows[position(self._slots, name, self.name)] = view(slope)
        function = self._evaluator("gradient", "gradient")
        return self._run(function, shape, options(accuracy, None, None), points, rows), slopes

    def reduced(
        self,
        x: ArrayLike,
        y: float,
        q: float = 0.0,
        zeta: float = 0.0,
        *,
        accuracy: float | None = None,
        faddeeva: str | None = None,
        square_root: str | None = None,
    ) -> Complexes:
        """The function F, which is w(x + iy) for Voigt.

        x, y, q and zeta are the detuning, gamma0, gamma2 and nu_vc times sqrt(ln 2)/doppler_width.
        """
        points = doubles(x, "x")
        re, im = np.empty_like(points), np.empty_like(points)
        method = options(accuracy, faddeeva, square_root)
        line = (self._descriptor.context, real(y, "y"), real(q, "q"), real(zeta, "zeta"), method)
        function = self._evaluator("evaluate_reduced", "reduced form")
        call(function, *line, view(points), points.size, view(re), view(im))
        return complexes(re, im)


@cache
def discovered() -> dict[str, Profile]:
    own_table()  # so that a missing module is named, rather than a missing profile
    found: dict[str, Profile] = {}
    for module in load_all(leave_out=FILES):
        table = module._table(c.BV_PROFILES_ID, bv_profiles_interface)
        for i in range(table.n_profiles if table else 0):
            descriptor = table.profiles[i]
            if descriptor and descriptor[0].size >= sizeof(bv_profile):
                found.setdefault(text(descriptor[0].name).lower(), Profile(descriptor[0]))
            else:
                warn(ModuleWarning(f"profile {i} of {module.path} is incomplete, and is left out"))
    return found


def profiles() -> dict[str, Profile]:
    """The profiles of every module, by name."""
    return dict(discovered())


def profile(name: str) -> Profile:
    """The profile of this name, in any letter case."""
    if found := discovered().get(str(name).lower()):
        return found
    raise ArgumentError(f"there is no profile '{name}'; choose from {', '.join(discovered())}")
