"""Correlated-k tables, against quantiles and transmittances from the spectrum itself."""

import h5py
import numpy as np
import pytest
from support import SOURCE, h5xs, real_data
from view.files import band, write_table


def k_table(path, *options):
    out = path.parent / "k.h5"
    h5xs("export", path, "--correlated-k", "-o", out, "--format", *options)
    with h5py.File(out) as file:
        return {name: file[name][()] for name in file}


def shares(grid, low, high):
    """The fraction of a bin that lies nearest to each point."""
    limits = np.concatenate([[-np.inf], (grid[1:] + grid[:-1]) / 2, [np.inf]])
    return np.diff(np.clip(limits, low, high)) / (high - low)


def gauss(count, low, high):
    nodes, weights = np.polynomial.legendre.leggauss(count)
    return np.array([low + (high - low) * (nodes + 1) / 2, (high - low) * weights / 2])


@pytest.mark.parametrize(
    ("options", "rule"),
    [
        ("taurex", gauss(20, 0, 1)),
        ("taurex --nodes 3", gauss(3, 0, 1)),
        ("taurex --nodes 256", gauss(256, 0, 1)),
        ("petitradtrans", np.hstack([gauss(8, 0, 0.9), gauss(8, 0.9, 1)])),
    ],
)
def test_coefficients_are_weighted_quantiles_on_an_uneven_grid(tmp_path, options, rule):
    grid = 4000 + np.cumsum(10 ** np.random.default_rng(3).uniform(-4, -2, 9000))

    def with_ties(*arguments):
        values = band(*arguments)
        return np.where(values < np.median(values), 0, values)

    path = write_table(tmp_path / "in.h5", grid, with_ties, [1e5, 1e3], [300, 200])
    table = k_table(path, *options.split())
    np.testing.assert_allclose([table["samples"], table["weights"]], rule, rtol=1e-9)
    edges = table["bin_edges"]
    np.testing.assert_allclose(np.diff(np.log(edges)), 1e-3, rtol=1e-9)
    assert grid[0] <= edges[0] < grid[0] * 1.001 and grid[-1] / 1.001 < edges[-1] <= grid[-1]
    assert np.array_equal(table["bin_centers"], (edges[1:] + edges[:-1]) / 2)
    assert table["ngauss"] == len(rule[0])
    for p, t, b in np.ndindex(2, 2, len(edges) - 1):
        values = with_ties(grid, table["p"][p] * 1e5, table["t"][t], {"air": 1.0})
        order = np.argsort(values)
        g = np.cumsum(shares(grid, edges[b], edges[b + 1])[order])
        assert np.array_equal(table["kcoeff"][p, t, b], values[order][np.searchsorted(g, rule[0])])


def test_a_grid_longer_than_memory_holds_at_once(tmp_path):
    grid = np.linspace(1000, 3000, 4_500_001)
    path = write_table(tmp_path / "in.h5", grid, lambda nu, *_: nu * 1e-25, [1, 2], [3, 4])
    table = k_table(path, "taurex", "--resolving-power", 100)
    edges = table["bin_edges"]
    expected = edges[:-1, None] + np.diff(edges)[:, None] * table["samples"]
    assert len(edges) in (109, 110)
    np.testing.assert_allclose(table["kcoeff"][1, 1] * 1e25, expected, rtol=0, atol=2.3e-4)


def test_tables_of_different_ranges_share_their_bins(tmp_path):
    edges = [
        k_table(write_table(tmp_path / "in.h5", grid, band, [1, 2], [3, 4]), "taurex")["bin_edges"]
        for grid in (np.linspace(4000, 4040, 2000), np.linspace(4011, 4033, 999))
    ]
    assert set(edges[1]) < set(edges[0])


def transmittances(tmp_path, lines, span, name):
    """From a k-table and line by line, each as [bin, column, level]."""
    path = tmp_path / "table.h5"
    h5xs(
        *["compute", lines, "-o", path, "--table", "--range", span, "--step", 0.001],
        *["--pressure", "1Pa,1000Pa,0.1bar,1bar,10bar", "--temperature", "200,1000"],
    )
    table = k_table(path, name)
    with h5py.File(path) as file:
        grid, spectra = file["wavenumber"][()], file["cross_section"][0]
    edges = table["bin_edges"]
    columns = np.logspace(17, 28, 45)[:, None, None]
    from_k, exact = [], []
    for b in range(len(edges) - 1):
        weights = shares(grid, edges[b], edges[b + 1])
        exact.append(np.exp(-columns * spectra[:, weights > 0]) @ weights[weights > 0])
        from_k.append(
            np.exp(-columns * table["kcoeff"][:, :, b].reshape(10, -1)) @ table["weights"]
        )
    assert np.min(exact) < 0.01 and np.max(exact) > 0.99
    return np.array(from_k), np.array(exact)


def assert_band_within_a_percent(from_k, exact, above):
    error, value = np.abs((from_k - exact).mean(axis=0)), exact.mean(axis=0)
    print(
        f"band: {error.max():.2g} absolute; relative",
        *(
            f"{(error / value.clip(least))[value > least].max():.2%} above {least};"
            for least in (0.1, 0.01)
        ),
        f"one bin: {np.abs(from_k - exact).max():.2g}",
    )
    assert error.max() < 0.01
    assert np.all((error < 0.01 * value)[value > above])


@pytest.mark.parametrize("name", ["taurex", "petitradtrans"])
def test_band_transmittance_is_within_a_percent_of_line_by_line(tmp_path, name):
    from_k, exact = transmittances(tmp_path, SOURCE / "examples/data/co_2-0.par", "4200:4320", name)
    assert np.abs(from_k - exact).max() < 0.01
    assert_band_within_a_percent(from_k, exact, above=0.01)


# petitRADTRANS's first node stands for 4.6 % of a bin, so it cannot follow narrower windows.
@pytest.mark.parametrize(("name", "above"), [("taurex", 0.01), ("petitradtrans", 0.1)])
@pytest.mark.parametrize("lines", ["h2o_2833_3247.par", "ch4_2833_3246.par"])
def test_band_transmittance_of_real_lines(tmp_path, lines, name, above):
    both = transmittances(tmp_path, real_data(f"hitran/{lines}"), "2900:3100", name)
    assert_band_within_a_percent(*both, above)
