"""The paper's three timing tables, on one thread."""

import platform
import re
import time
import timeit
import warnings
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import beyondvoigt as bv
import numpy as np
from pictures import Array, X, Y, table

PROFILES = {"Voigt": "voigt", "Rautian": "rautian", "SDV": "sdv", "SDR": "sdr"}
# A row of the paper's grids takes less time than Python's call, so each call repeats it.
COPIES = 40
LEVEL = 5  # of the atmosphere's 20; one keeps the direct sums under a minute


def best(work: Callable[[], object], repeats: int) -> float:
    return min(timeit.repeat(work, timer=time.process_time, number=1, repeat=repeats))


def in_turns(measures: Sequence[Callable[[], Any]], rounds: int) -> Any:
    """The least of each measure's times. Taking turns lets all of them share a slow spell."""
    return np.min([[measure() for measure in measures] for _ in range(rounds)], axis=0)


def milliseconds(name: str, rows: Sequence[Array], **method: Any) -> float:
    """For one pass over the rows of x, one for each Y."""
    profile, repeated = bv.profile(name), [np.tile(x, COPIES) for x in rows]
    q, zeta = (0.1 * (parameter in profile.parameters) for parameter in ("gamma2", "nu_vc"))

    def work() -> None:
        for x, y in zip(repeated, Y, strict=True):
            profile.reduced(x, y, q * y, zeta * y, **method)

    return 1e3 * best(work, 1) / COPIES


def digits(value: float) -> str:
    return f"{value:.3g}" if value < 999 else f"{value:,.0f}"


def machine() -> str:
    info = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", info.read_text() if info.exists() else "")
    name = model[1] if model else platform.machine()
    return f"Processor time on one thread of {name}, with {bv.instruction_set()} kernels."


def square_roots() -> str:
    paper = {"bwb": 4.37, "casdv": 4.47, "naive": 4.91, "safe": 4.94}
    on_matrix = partial(milliseconds, rows=[X] * Y.size, faddeeva="cpf16")
    roots = [partial(on_matrix, "sdv", square_root=root) for root in paper]
    alone, *times = in_turns([partial(on_matrix, "voigt"), *roots], 15)
    rows = [["`cpf16` alone", f"{alone:.3f}", 1.46]]
    for (root, theirs), ours in zip(paper.items(), times, strict=True):
        rows.append([f"SDV, `{root}`", f"{ours:.3f}", theirs])
    return table(["Function", "ms here", "ms in the paper"], rows)


def profiles() -> str:
    paper = [9.04, 9.49, 19.4, 19.8]
    grids = [np.arange(500) / 5 * (y + np.sqrt(y * y + 4 * np.log(2))) / 2 for y in Y]
    columns = [
        in_turns(
            [partial(milliseconds, p, grids, faddeeva=algorithm) for p in PROFILES.values()], 15
        )
        for algorithm in ("cpf16", None)
    ]
    cells = ([f"{t:.3g} ({t / times[0]:.2f})" for t in times] for times in [*columns, paper])
    head = ["Profile", "`cpf16`", "Default kernel", "The paper, `cpf16`"]
    return table(head, zip(PROFILES, *cells, strict=True))


def cross_section_times(
    lines: bv.Lines, state: tuple[float, float], profile: str, algorithm: str | None
) -> list[float]:
    """Microseconds for a line: of CO, CH4, H2O and all three."""
    seconds, counts = [], []
    for molecule in ("CO", "CH4", "H2O"):
        grid, direct = bv.Grid(4250, 0.001, 80001), algorithm is not None
        plan = bv.Plan(
            lines, grid, profile, molecules=[molecule], faddeeva=algorithm, direct=direct
        )
        seconds.append(best(partial(plan.cross_sections, *state), 1 if direct else 3))
        counts.append(plan.report(*state).n_lines)
    pairs = zip([*seconds, sum(seconds)], [*counts, sum(counts)], strict=True)
    return [1e6 * spent / count for spent, count in pairs]


def cross_sections(path: Path, atmosphere: Path, origin: str) -> str:
    paper: dict[str | None, list[float]] = {
        "cpf16": [0.0413, 0.0438, 0.0463, 0.0463],
        "hum1cpf16": [0.0069, 0.0090, 0.0094, 0.0119],
        None: [],
    }
    lines, air = bv.read_lines(path), bv.read_atmosphere(atmosphere)
    state = air.pressures_pa[LEVEL] / 101325, air.temperatures[LEVEL]
    rows = []
    for algorithm, theirs in paper.items():
        with warnings.catch_warnings(action="ignore", category=bv.ModuleWarning):
            each = [
                partial(cross_section_times, lines, state, p, algorithm) for p in PROFILES.values()
            ]
            times = in_turns(each, 3 if algorithm else 15)
        for i, (title, ours) in enumerate(zip(PROFILES, times, strict=True)):
            method = f"`{algorithm}`, direct" if algorithm else "default, multi-level"
            total = f"{digits(ours[-1])} ({ours[-1] / times[0][-1]:.2f})"
            printed = f"{theirs[i]:.4f} ({theirs[i] / theirs[0]:.2f})" if theirs else ""
            rows.append([method, title, *map(digits, ours[:-1]), total, printed])
    head = ["Method", "Profile", "CO", "CH4", "H2O", "All", "The paper, all, in s"]
    where = f"{lines['nu'].size:,} lines ({origin}), at {state[0]:.2f} atm and {state[1]:.0f} K:"
    return f"{where}\n\n{table(head, rows)}"
