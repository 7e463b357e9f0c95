"""Files through the package, checked by h5py with its own HDF5 in the same process."""

import beyondvoigt as bv
import h5py
import numpy as np
import pytest
from support import SOURCE

SAMPLE = SOURCE / "examples" / "data" / "co_2-0.par"
NU = np.linspace(2000, 2001, 11)
LAYOUT = bv.Layout(
    NU.size,
    ["CO"],
    pressures_pa=[1e3, 1e3, 1e5, 1e5],
    temperatures=[200, 300, 200, 300],
    table_shape=(2, 2, 1),
    masses=[28.0],
    attributes={"made_by": "a test", "wing": 25.0},
)


def test_reading_lines():
    records = SAMPLE.read_text().splitlines()
    centres = sorted(float(record[3:15]) for record in records)
    with bv.LineList([SAMPLE], numbers_only=True) as lines:
        assert lines.summary.n_lines == len(records) and lines.summary.nu_max == centres[-1]
        summary = lines.summary
        assert (summary.formulas[0], summary.molec_ids[0], summary.local_iso_ids[0]) == ("CO", 5, 1)
        assert summary.line_counts[0] == sum(record.startswith(" 51") for record in records)
        assert summary.input_names == (str(SAMPLE),)
        assert lines.count(centres[3], centres[9]) == 6 and lines.read(0, 1)["nu"].size == 0
        part = lines.read(high=centres[2])
    assert list(part["nu"]) == centres[:2] and list(bv.read_lines(SAMPLE)["nu"]) == centres
    with pytest.raises(bv.ArgumentError, match="closed"):
        lines.read()
    with pytest.raises(TypeError, match="one list of paths"):
        bv.read_lines(SAMPLE, SAMPLE)
    assert "iref" in set(bv.read_lines(SAMPLE)) - set(bv.read_lines(SAMPLE, numbers_only=True))


def test_writing_lines(tmp_path):
    table = bv.read_lines(SAMPLE)
    table["label"] = np.resize(["P(1)", "ν₂", ""], table["nu"].size)
    bv.write_lines(tmp_path / "ours.h5", table)
    with bv.LineList(SAMPLE) as lines:
        lines.convert(tmp_path / "converted.h5")
    for name in ("ours.h5", "converted.h5"):
        with h5py.File(tmp_path / name) as file:
            assert np.array_equal(file["sw"], table["sw"])
            assert bv.identify(tmp_path / name) == "lines"
    assert np.array_equal(bv.read_lines(tmp_path / "ours.h5")["label"], table["label"])
    assert bv.identify(SAMPLE) == "other"


def test_a_species_table(tmp_path):
    odd = bv.Species("XY", "(1X)(2Y)", 0, 0, 30.0, 1.0, [100, 200, 300, 400], [1, 2, 3, 4])
    line = {"species": 0, "nu": 2000.5, "sw": 1e-20, "elower": 0, "gamma_air": 0.1, "n_air": 0.5}
    bv.write_lines(tmp_path / "odd.h5", bv.Lines(line, [odd]))
    found = bv.Plan(bv.read_lines(tmp_path / "odd.h5"), NU, "lorentz").cross_sections()
    np.testing.assert_allclose(found["XY"], 1e-21 / np.pi / ((NU - 2000.5) ** 2 + 0.01), 2e-6)


def test_atmospheres_and_numbers(tmp_path):
    (tmp_path / "two.xy").write_text(
        "#what: z p T CO\n#units: km hPa K ppmv\n0 1000 290 2\n5 500 250 1\n"
    )
    air = bv.read_atmosphere(tmp_path / "two.xy")
    assert list(air.pressures_pa) == [1e5, 5e4] and list(air.altitudes_km) == [0, 5]
    assert air.mole_fractions["CO"] == pytest.approx([2e-6, 1e-6])
    (tmp_path / "q.txt").write_text("100 1.5\n200 2.5\n")
    assert bv.read_numbers(tmp_path / "q.txt").tolist() == [[100, 1.5], [200, 2.5]]
    with pytest.raises(OSError, match=r"absent\.par"):
        bv.read_lines(tmp_path / "absent.par")


def write_levels(writer, levels):
    writer.write_wavenumbers(NU)
    for level in levels:
        writer.write("CO", level, NU[4:] * (level + 1), first=4)
        writer.write("co", level, NU[:4] * (level + 1))


def test_cross_section_files(tmp_path):
    with h5py.File(tmp_path / "hosts.h5", "w") as hosts_own:
        with bv.Writer(tmp_path / "xs.h5", LAYOUT, compression=1) as writer:
            write_levels(writer, range(4))
        hosts_own["still_works"] = NU
    truth = np.outer([1, 2, 3, 4], NU)
    with bv.Reader(tmp_path / "xs.h5") as reader, h5py.File(tmp_path / "xs.h5") as file:
        assert np.array_equal(file["cross_section"][0], truth)
        assert np.array_equal(reader.read("CO", 2, points=slice(3, 8)), truth[2, 3:8])
        assert np.array_equal(reader.read_wavenumbers(), NU)
        assert reader.layout.table_shape == (2, 2, 1)
        assert reader.layout.attributes.items() >= LAYOUT.attributes.items()
        exported = reader.export_table("taurex", tmp_path)
        with pytest.raises(bv.ArgumentError, match="no molecule 'CH4'; it has CO"):
            reader.read("CH4", 0)
    with h5py.File(exported) as file:
        assert np.array_equal(file["xsecarr"], truth.reshape(2, 2, -1))


def test_a_mixture_needs_its_fractions(tmp_path):
    layout = bv.Layout(1, ["CO"], [1e5], [296], broadeners=["air", "self"])
    with pytest.raises(bv.ArgumentError, match="each of the 2 broadeners"):
        bv.Writer(tmp_path / "xs.h5", layout)


def test_an_interrupted_file_is_absent_until_resumed(tmp_path):
    path, run = tmp_path / "xs.h5", {"n_steps": 2, "settings": "a=1\n", "resume": True}
    with pytest.raises(KeyboardInterrupt), bv.Writer(path, LAYOUT, **run) as writer:
        write_levels(writer, [0, 1])
        writer.finish_step(0)
        raise KeyboardInterrupt
    assert not path.exists()
    with bv.Writer(path, LAYOUT, **run) as writer:
        assert writer.step_is_finished(0) and not writer.step_is_finished(1)
        write_levels(writer, [2, 3])
        writer.finish_step(1)
    assert np.array_equal(bv.Reader(path).read("CO", 1), 2 * NU)


def test_every_repeated_line_is_counted_once(tmp_path):
    """The lines name no source, and the first one alone puts a pair across the end of a slab."""
    line = {"molec_id": 5, "local_iso_id": 1, "sw": 1e-20}
    paths = [tmp_path / "all.h5", tmp_path / "most.h5"]
    for path, first in zip(paths, (0, 1), strict=True):
        bv.write_lines(path, {**line, "nu": np.arange(first, 40000)})
    with pytest.warns(bv.ModuleWarning, match=r"at 1 cm-1, in .*all\.h5 and .*most\.h5") as caught:
        bv.read_lines(paths)
    assert [warning.message.count for warning in caught] == [39999]
