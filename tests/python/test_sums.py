"""Cross-sections through the package: tables, options, warnings and cancelling."""

import copy
import os
import signal
import threading
from concurrent.futures import ThreadPoolExecutor

import beyondvoigt as bv
import numpy as np
import pandas as pd
import pytest
from scipy import constants
from scipy.special import voigt_profile

GRID = bv.Grid(2140, 0.01, 2001)
NU = 2140 + 0.01 * np.arange(2001)
LINE = {"molec_id": 5, "local_iso_id": 1, "nu": 2150, "sw": 1e-20, "elower": 100}
LINE |= {"gamma_air": 0.05, "gamma_self": 0.1, "n_air": 0.7}
TWO = {**LINE, "molec_id": [5, 2], "nu": [2150, 2151]}


def expected(width, centre=2150, mass=27.994915):
    sigma = centre / constants.c * np.sqrt(constants.k * 296 / (mass * constants.atomic_mass))
    return 1e-20 * voigt_profile(NU - centre, sigma, width)


def test_tables_of_every_kind():
    columns = {name: [value] for name, value in LINE.items()}
    frame = pd.DataFrame({**columns, "label": ["R(1)"], "delta_air": pd.array([None], "Float64")})
    masked = {**columns, "delta_air": np.ma.array([9.0], mask=[True]), "n_self": [None]}
    for table in (LINE, columns, frame, masked, bv.Lines(frame)):
        np.testing.assert_allclose(
            bv.Plan(table, GRID).cross_sections()["CO"], expected(0.05), 2e-6
        )


def test_grids_and_blocks():
    plan = bv.Plan(LINE, GRID)
    assert np.array_equal(plan.wavenumbers, NU) and np.array_equal(GRID.wavenumbers, NU)
    whole = plan.cross_sections()["CO"]
    assert np.array_equal(plan.cross_sections(points=slice(900, -900))["CO"], whole[900:-900])
    np.testing.assert_allclose(bv.Plan(LINE, NU[::7]).cross_sections()["CO"], whole[::7], 2e-6)
    logarithmic = bv.Grid(2140, 1e-6, 3, logarithmic=True).wavenumbers
    np.testing.assert_allclose(logarithmic, 2140 * np.exp([0, 1e-6, 2e-6]), 1e-15)


def test_a_mixture_for_each_molecule():
    plan = bv.Plan(TWO, GRID)
    assert plan.molecules == ("CO2", "CO")
    found = plan.cross_sections(2, 296, {"self": [0.4, 0.2], "air": [0.6, 0.8]})
    np.testing.assert_allclose(found["CO"], expected(0.12), 2e-6)
    np.testing.assert_allclose(found["CO2"], expected(0.14, 2151, 43.98983), 2e-6)
    np.testing.assert_allclose(plan.cross_sections(1, 296, "self")["CO"], expected(0.1), 2e-6)


def test_options():
    def co(temperature=296, **options):
        return bv.Plan(TWO, GRID, **options).cross_sections(1, temperature)["CO"]

    assert np.count_nonzero(co(wing=1.005)) == np.count_nonzero(co(wing=0, wing_half_widths=20.1))
    assert np.count_nonzero(co(wing=1.005)) == 201 and not co(intensity_threshold=2e-20).any()
    np.testing.assert_allclose(co() - co(remove_pedestal=True), 2.546e-25, 1e-3)
    np.testing.assert_allclose(co(accuracy=1e-10, direct=True, threads=2), expected(0.05), 1e-8)
    pure = co(molecules=[("CO", 1, 1.0)])
    np.testing.assert_allclose(pure * bv.species(5, 1).abundance, expected(0.05), 2e-6)
    flat = bv.Species("CO", local_iso_id=1, temperatures=[1, 2, 3, 900], partition_sums=[7] * 4)
    ratio = bv.partition_sum(5, 1, 500) / bv.partition_sum(5, 1, 296)
    np.testing.assert_allclose(co(500, partition_sums=[flat]), ratio * co(500), 1e-9)
    assert bv.Plan(TWO, GRID, molecules=["co"]).molecules == ("CO",)
    assert bv.Plan(TWO, GRID, part=(0, 2150.5)).report().by_profile == {"voigt": 1}


def test_derivatives():
    plan = bv.Plan(LINE, GRID)
    values, slopes = plan.derivatives(wrt=["pressure", "self_fraction"])
    slope = (expected(0.05001) - expected(0.04999)) / 0.00002 * 0.05
    np.testing.assert_allclose(values["CO"], expected(0.05), 2e-6)
    for by_molecule in slopes.values():  # both widen the line by 0.05 a unit
        np.testing.assert_allclose(by_molecule["CO"], slope, 1e-4, 1e-5 * slope.max())


def test_accumulate():
    shapes = {"centre": [2145, 2150], "doppler_width": 0.1, "gamma0": [0.05, 0.2]}
    sigma = 0.1 / np.sqrt(2 * np.log(2))
    truth = voigt_profile(NU - 2145, sigma, 0.05) + 3 * voigt_profile(NU - 2150, sigma, 0.2)
    for profile in ("auto", "voigt", bv.profile("sdr")):
        np.testing.assert_allclose(bv.accumulate([1, 3], shapes, GRID, profile), truth, 2e-6)


def test_warnings_point_at_the_caller():
    with pytest.warns(bv.ModuleWarning) as caught:
        bv.Plan({**LINE, "elower": -1}, GRID).cross_sections(1, 250)
    warning = caught.pop(bv.ModuleWarning)
    assert (warning.message.code, warning.message.count, warning.filename) == (7, 1, __file__)


@pytest.mark.parametrize(
    ("mistake", "kind", "words"),
    [
        (lambda: bv.Plan("co.par", GRID), bv.ArgumentError, "read_lines"),
        (lambda: bv.Plan({**TWO, "sw": [1, 2, 3]}, GRID), bv.ArgumentError, "column sw"),
        (lambda: bv.Plan({**LINE, "sw": np.nan}, GRID), bv.DataError, "sw"),
        (lambda: bv.Plan({**LINE, "delta_air": ["-0.01"]}, GRID), bv.DataError, "delta_air"),
        (lambda: bv.Plan(LINE, bv.Grid(1, 1, -1)), bv.ArgumentError, "count"),
        (lambda: bv.Plan(LINE, GRID, wings=5), TypeError, "no option 'wings'"),
        (lambda: bv.Plan(LINE, GRID, molecules=[]), bv.ArgumentError, "empty"),
        (lambda: bv.Plan(LINE, GRID).cross_sections(1, 296, {"xyz": 1}), bv.Error, "xyz"),
        (lambda: bv.Plan(LINE, GRID).cross_sections(1, 296, {"air": [1, 1]}), bv.Error, "shape"),
        (lambda: bv.Plan(LINE, GRID).derivatives(wrt="mass"), bv.ArgumentError, "mass"),
        (lambda: bv.Plan(LINE, GRID).cross_sections(None), TypeError, "real number"),
        (lambda: bv.Plan(LINE, GRID).cross_sections(1, 296, {}), bv.ArgumentError, "empty"),
        (lambda: bv.Plan(LINE, GRID).cross_sections([1, 2]), TypeError, "pressure must be one"),
        (lambda: bv.Plan(LINE, GRID).cross_sections(1, 296, ["air"]), TypeError, "dict of mole"),
        (lambda: bv.Plan(LINE, GRID).cross_sections(points=5), bv.ArgumentError, "a slice"),
        (lambda: bv.Plan(LINE, GRID).cross_sections(np.ma.masked), TypeError, "pressure must be"),
        (lambda: bv.Plan(LINE, GRID, wing=None), bv.ArgumentError, "math.inf cuts nothing"),
        (lambda: bv.Plan(LINE, GRID, molecules=("CO", 1)), bv.ArgumentError, "has 1; give a list"),
        (lambda: bv.Plan(LINE, (2140, 2160)), bv.ArgumentError, "a range or points"),
        (lambda: bv.Plan(LINE, bv.Grid(1, 1, 2.0)), TypeError, "count must be an integer"),
        (lambda: bv.accumulate([1], {"gamma0": 1}, GRID), bv.ArgumentError, "no centre"),
        (lambda: bv.partition_sum(5, 1, [200, 300]), TypeError, "temperature must be one"),
        (lambda: copy.copy(bv.Plan(LINE, GRID)), TypeError, "cannot be copied"),
        (lambda: bv.species(2**32 + 5, 1), bv.ArgumentError, "molec_id"),
    ],
)
def test_refusals(mistake, kind, words):
    with pytest.raises(kind, match=words):
        mistake()


def test_threads_share_a_plan():
    plan = bv.Plan(LINE, GRID)
    with ThreadPoolExecutor(4) as pool:
        for i, found in enumerate(pool.map(plan.cross_sections, range(1, 9)), 1):
            np.testing.assert_allclose(found["CO"], expected(0.05 * i), 2e-6)


@pytest.fixture(scope="module")
def long_plan():
    lines = {**LINE, "nu": np.linspace(2000, 2300, 20000)}
    return bv.Plan(lines, bv.Grid(2000, 1e-4, 3_000_000), direct=True)


def test_an_exception_in_progress_cancels(long_plan):
    with pytest.raises(ZeroDivisionError):
        long_plan.cross_sections(progress=lambda _: 1 / 0)


def test_ctrl_c_cancels(long_plan):
    before, seen, started = signal.getsignal(signal.SIGINT), [], threading.Event()
    signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job ignores it
    sender = threading.Thread(
        target=lambda: started.wait(60) and os.kill(os.getpid(), signal.SIGINT)
    )
    sender.start()
    with pytest.raises(KeyboardInterrupt):
        long_plan.cross_sections(progress=lambda done: (seen.append(done), started.set()))
    sender.join()
    assert max(seen) < 0.5
    assert signal.signal(signal.SIGINT, before) is signal.default_int_handler


def test_an_accuracy_of_none_is_the_default():
    plans = bv.Plan(LINE, GRID, accuracy=None), bv.Plan(LINE, GRID, accuracy=1e-6)
    assert np.array_equal(*(plan.cross_sections()["CO"] for plan in plans))
