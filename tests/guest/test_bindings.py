"""Build and run the Fortran and Julia bindings' own tests, and compare pCqSDHC with HAPI's."""

import io
import signal
import subprocess

import numpy as np
import pytest
from hosts import run, tool, unavailable
from scipy.special import wofz
from support import BUILD, SOURCE


@pytest.fixture(scope="module")
def fortran(tmp_path_factory):
    folder = tmp_path_factory.mktemp("fortran")
    flags = ["-std=f2018", "-Wall", "-Werror", "-fcheck=bounds,pointer", "-fopenmp"]
    flags += ["-ffpe-trap=invalid,zero,overflow"]
    command = [*tool("GFORTRAN", "gfortran"), *flags]
    sources = [BUILD / "abi/fortran/beyondvoigt.f90", SOURCE / "abi/fortran/pcqsdhc.f90"]
    run(*command, "-c", *sources, cwd=folder)
    for name in ("binding", "relinked"):
        source = SOURCE / f"tests/guest/{name}.f90"
        run(*command, source, "beyondvoigt.o", "pcqsdhc.o", "-o", name, cwd=folder)
    return folder


def test_the_fortran_binding(fortran):
    done = subprocess.run(["./binding"], cwd=fortran, capture_output=True, text=True, check=False)
    assert done.stdout == "passed\n", done.stderr
    assert done.stderr.count("beyondvoigt: warning: no line has a speed-dependence") == 1
    assert "beyondvoigt: warning: the inputs overlap" in done.stderr


def test_the_fortran_binding_keeps_no_state(fortran):
    """gfortran makes some locals static, and threads would share those."""
    assert " b " not in run("nm", fortran / "beyondvoigt.o")


def rows_for_fortran(rows):
    return f"{len(rows)}\n" + "\n".join(" ".join(map(str, row)) for row in rows)


def test_pcqsdhc_agrees_with_hapi(fortran, monkeypatch):
    hapi = pytest.importorskip("hapi")

    def accurate(x, y):
        w = wofz(x + 1j * y)
        return w.real, w.imag

    monkeypatch.setitem(hapi.VARIABLES, "CPF", accurate)
    random = np.random.default_rng(4)
    rows = []
    for _ in range(200):
        gamma0 = 10 ** random.uniform(-2.5, -1)
        ratios = random.uniform([0.05, -0.2, -0.05, 0, 0], [0.2, 0.2, 0.05, 0.5, 0.4])
        point = 4000 + gamma0 * random.uniform(-5, 5)
        rows.append([4000, 0.005, gamma0, *(gamma0 * ratios[:4]), ratios[4], point])
    ours = np.loadtxt(io.StringIO(run(fortran / "relinked", input=rows_for_fortran(rows))))
    theirs = np.array([np.ravel(hapi.pcqsdhc(*row)) for row in rows])
    assert np.all(abs(ours[:, 0] - theirs[:, 0]) <= 1e-6 * theirs[:, 0])
    assert np.all(abs(ours[:, 1] - theirs[:, 1]) <= 1e-6 * np.hypot(*theirs.T))


def test_pcqsdhc_stops_on_a_negative_width(fortran):
    rows = rows_for_fortran([[4000, 0.005, -0.05, 0, 0, 0, 0, 0, 4000]])
    with pytest.raises(AssertionError, match="beyondvoigt: .*gamma0"):
        run(fortran / "relinked", input=rows)


def test_the_julia_package():
    julia, package = tool("JULIA", "julia"), SOURCE / "abi/julia"
    probe = 'for k in 1:20; f = @eval () -> error("$($k)"); try Base.invokelatest(f) catch end end'
    if subprocess.run([*julia, "-e", probe], check=False).returncode == -signal.SIGSEGV:
        unavailable("this Julia crashes when it throws; .ci/install-julia installs a sound one")
    flags = ["--startup-file=no", "--compiled-modules=no", "--compile=min", f"--project={package}"]
    assert run(*julia, *flags, package / "test/runtests.jl").count("Pass") == 4
