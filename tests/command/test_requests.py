"""Grids, levels and storage come out as asked for, and the file records how it was made."""

import gzip
import os
import pty
import re
import shlex
import subprocess
from pathlib import Path

import h5py
import numpy as np
import pytest
from jobs import (
    assert_close,
    assert_same,
    compute,
    refusal,
    voigt,
    write_band,
    write_lines,
)
from support import BUILD, H5XS, SOURCE, h5xs

NEAR = "--range 2149:2151 --step 0.01"
ATMOSPHERE = "#what: pressure temperature CO\n#units: hPa K ppm\n1013.25 296 2e5\n506.625 296 0\n"


@pytest.mark.parametrize(
    ("text", "low", "high"),
    [
        ("2149:2151cm-1", 2149, 2151),
        ("4000:5000nm", 2000, 2500),
        ("5um:4um", 2000, 2500),
        ("4:5µm", 2000, 2500),
        ("59958.4916:74948.1145GHz", 2000, 2500),
    ],
)
def test_units_of_the_range(text, low, high):
    result = compute(write_lines(), "--step 0.5 --range", text)
    assert_close(result.wavenumber, np.arange(low, high + 0.1, 0.5), 1e-14)


@pytest.mark.parametrize(("end", "count"), [(2150.7, 7), (2150.69999, 6), (2150.79, 7)])
def test_the_grid_goes_up_to_and_includes_its_end(end, count):
    result = compute(write_lines(), f"--range 2150.1:{end} --step 0.1")
    assert np.array_equal(result.wavenumber, 2150.1 + np.arange(count) * 0.1)


def test_resolving_power():
    result = compute(write_lines(), "--range 2140:2160 --resolving-power 1e5")
    count = int(np.log(2160 / 2140) * 1e5) + 1
    assert_close(result.wavenumber, 2140 * np.exp(np.arange(count) / 1e5), 1e-15)
    assert_close(result.first, 1e-20 * voigt(result.wavenumber))
    assert "warning" not in result.said
    coarse = compute(write_lines(), "--range 2140:2160 --resolving-power 1e4")
    assert "use --resolving-power 100000" in coarse.said


@pytest.mark.parametrize("form", ["{1}\n", "{0},{1}\n"])
def test_grid_from_a_file(form):
    points = np.sort(np.random.default_rng(2).uniform(2149, 2151, 300))
    header = "index,wavenumber\n" if "," in form else ""
    Path("grid.txt").write_text(header + "".join(form.format(*row) for row in enumerate(points)))
    result = compute(write_lines(), "--grid grid.txt")
    assert np.array_equal(result.wavenumber, points)
    assert_close(result.first, 1e-20 * voigt(points))


@pytest.mark.parametrize(("pressures", "step"), [("1atm", 0.02), ("1atm,1Pa,2atm", 0.001)])
def test_the_default_step_is_round_and_resolves_the_narrowest_line(pressures, step):
    result = compute(write_lines(), "--range 2140:2160 --pressure", pressures)
    assert result.attrs["step"] == step
    assert "warning" not in result.said


def test_lists_pair_up_in_any_units():
    result = compute(write_lines(), NEAR, "--pressure 1atm,2bar,3hPa,4kPa,5mbar,380Torr,0Pa")
    assert list(result.pressure) == [101325, 2e5, 300, 4000, 500, 50662.5, 0]
    assert list(result.temperature) == [296] * 7
    result = compute(write_lines(), NEAR, "--pressure 1Pa:1bar:6:log --temperature 200:280:5,300K")
    assert list(result.pressure) == [1, 10, 100, 1000, 1e4, 1e5]
    assert list(result.temperature) == [200, 220, 240, 260, 280, 300]


def test_table_with_own_temperatures_at_each_pressure_and_a_fraction_axis():
    lines = write_lines({"gamma_h2o": 0.2, "n_h2o": 0.7})
    axes = "--pressure 0.5atm,1atm --temperature 200,250/296,320 --fraction-axis H2O=0:0.1:3"
    result = compute(lines, NEAR, "--table --broadener air=0.8,self=0.2", axes)
    assert list(result.attrs["table_shape"]) == [2, 2, 3]
    assert np.array_equal(result.pressure, np.repeat([50662.5, 101325], 6))
    assert np.array_equal(result.temperature, np.repeat([200, 250, 296, 320], 3))
    mixtures = [[0.8, 0.2, 0], [0.76, 0.19, 0.05], [0.72, 0.18, 0.1]]
    assert_close(result.mole_fraction[0], mixtures * 4, 1e-15)
    for level, width in [(6, 0.06), (7, 0.067), (8, 0.074)]:
        assert_close(result.cross_section[0, level], 1e-20 * voigt(result.wavenumber, width))


def test_atmosphere_gives_each_molecule_its_own_fraction():
    Path("air.xy").write_text(ATMOSPHERE)
    result = compute(write_lines(), NEAR, "--atmosphere air.xy")
    widths = np.array([[0.06], [0.025]])
    assert_close(result.cross_section[0], 1e-20 * voigt(result.wavenumber, widths))


def test_a_molecule_that_the_atmosphere_lacks_needs_a_decision():
    Path("air.xy").write_text(ATMOSPHERE)
    request = write_lines({}, {"molec_id": 2}), NEAR, "--atmosphere air.xy"
    assert "has no CO2" in refusal(*request, status=1)
    assert compute(*request, "--molecule co").molecule == ["CO"]
    result = compute(*request, "--broadener air")
    assert_close(result.cross_section[1, 0], 1e-20 * voigt(result.wavenumber))


def test_molecules_are_the_lists_in_hitrans_order_whatever_the_range():
    lines = write_lines({}, {"molec_id": 1, "nu": 100}, {"molec_id": 2})
    result = compute(lines, NEAR, "--molecule co,H2O")
    assert result.molecule == ["H2O", "CO"]
    assert not result.first.any()
    assert_close(result.cross_section[1, 0], 1e-20 * voigt(result.wavenumber))
    assert "warning: no line reaches" in compute(lines, "--range 500:600").said


def test_float32_and_compression():
    plain = compute(write_lines(), NEAR)
    result = compute(write_lines(), NEAR, "--float32 --compression 4")
    assert np.array_equal(result.cross_section, plain.cross_section.astype(np.float32))
    assert np.array_equal(result.wavenumber, plain.wavenumber)
    with h5py.File("out.h5") as file:
        assert file["cross_section"].compression_opts == 4


def test_threads_conversion_order_of_files_and_standard_input_change_no_bit():
    first = write_band("a.csv", 2500, 2100, 2200, 1, sd_air=0.1)
    second = write_band("b.csv", 2500, 2100, 2200, 2, sd_air=0.12, nu_ht_air=0.01)
    request = "--range 2130:2170 --step 0.002 --pressure 1atm,1hPa,1Pa --temperature 250"
    expected = compute(first, second, request, "--threads 1")
    assert_same(compute(first, second, request, "--threads 7"), expected)
    assert_same(compute(second, first, request), expected)
    Path("a.gz").write_bytes(gzip.compress(Path(first).read_bytes()))
    with Path("a.gz").open() as stream:
        assert_same(compute("-", second, request, stdin=stream), expected)
    assert "5000 lines" in h5xs("convert", first, second, "-o", "lines.h5").stderr
    assert_same(compute("lines.h5", request), expected)


def test_the_file_records_its_making():
    name = Path(write_lines({}, {"sd_air": 0.1}, {"sd_air": 0.1}, name="it's a list.csv"))
    baseline = os.environ | {"BEYONDVOIGT_ISA": "baseline"}
    result = compute(name, NEAR, "--wing 10 --accuracy 1e-8 --profile SDV", env=baseline)
    attrs = result.attrs
    assert shlex.split(attrs["command"])[:4] == ["h5xs", "compute", name.name, "--range"]
    assert h5xs("--version").stdout.split()[-1] == attrs["version"]
    assert (attrs["wing"], attrs["accuracy"], attrs["profile"]) == (10, 1e-8, "sdv")
    assert (attrs["lines_voigt"], attrs["lines_sdv"], attrs["lines_sdr"]) == (1, 2, 0)
    assert attrs["instruction_set"] == "baseline"
    assert "abundance" in attrs["abundance"]
    assert attrs["inputs"].endswith(name.name)
    assert "3 lines: 1 voigt, 2 sdv" in result.said
    write_lines({"sw": 2e-20}, name=name)
    assert compute(name, NEAR).attrs["inputs"] != attrs["inputs"]


def test_counts_that_differ_among_levels_say_which_level_they_are_for():
    lines = write_lines({}, {"sw": 1e-28, "elower": 3000})
    result = compute(lines, NEAR, "--temperature 296,1000 --intensity-threshold 1e-26")
    assert "2 lines at level 1: 2 voigt" in result.said


def test_a_terminal_gets_a_progress_bar_on_long_work():
    leader, follower = pty.openpty()
    lines = write_band("band.csv", 20000, 2100, 2200)
    request = "--range 2100:2200 --step 0.001 --pressure 1atm:2atm:50 --method direct --threads 1"
    command = [H5XS, "compute", lines, *request.split(), "--float32", "-o", "out.h5"]
    with subprocess.Popen(command, stderr=follower) as process:
        os.close(follower)
        shown = b""
        while b"% " not in shown and b"%," not in shown:
            shown += os.read(leader, 4096)
        process.terminate()
    os.close(leader)
    assert b"computing [" in shown


def test_plugins():
    listing = h5xs("plugins").stdout
    for word in ["bv.xsec/1", "bv.io/1", "sdr", "weideman24", "instruction set"]:
        assert word in listing


@pytest.mark.parametrize("command", ["compute", "convert", "plugins"])
def test_help_has_examples_and_the_manual_has_every_option(command):
    text = h5xs(command, "--help").stdout
    assert f"Examples:\n  h5xs {command}" in text
    assert f"\n  {command} " in h5xs("--help").stdout
    manual = (SOURCE / "docs" / "command.md").read_text()
    options = {word.strip(",;:") for word in text.split() if word.startswith("--")}
    assert [option for option in options if f"`{option}" not in manual] == []


def test_inputs_that_overlap_get_a_warning():
    pair = write_lines({}, {}, {"nu": 2150.5})
    assert "overlap" not in compute(pair, NEAR).said
    other = write_lines({"nu": 2150.5}, {"sw": 2e-20}, {"molec_id": 2}, name="other.csv")
    said = compute(pair, other, NEAR).said
    assert "at 2150.5 cm-1, in lines.csv and again in other.csv (1 line)" in said
    h5xs("convert", pair, "-o", "copy.h5")
    assert "in copy.h5 and again in lines.csv (3 lines)" in compute(pair, "copy.h5", NEAR).said
    for done in (h5xs("convert", pair, other, "-o", "both.h5"), h5xs("info", "both.h5")):
        assert "in lines.csv and again in other.csv (1 line)" in done.stderr
    assert compute("both.h5", NEAR).said.count("overlap") == 1
    h5xs("convert", pair, "copy.h5", "-o", "twice.h5")
    assert "in lines.csv and again in lines.csv (3 lines)" in compute("twice.h5", NEAR).said


def test_warnings_name_the_option():
    said = compute(write_lines({"y_air": 0.01, "sw": 1e-42}), NEAR, "--float32").said
    assert "with --line-mixing (1 line)" in said
    assert "leave out --float32" in said


def test_advice_quotes_messages_that_the_modules_have():
    phrases = re.findall(r'\{"(.+)", "', (SOURCE / "h5xs/frame/advice.c").read_text())
    modules = b"".join(path.read_bytes() for path in BUILD.glob("*/.libs/beyondvoigt*.so"))
    assert phrases and [phrase for phrase in phrases if phrase.encode() not in modules] == []
