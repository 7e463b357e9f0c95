"""A bad request or file gets one clear error, and leaves an existing output as it was."""

import gzip
import os
from pathlib import Path

import pytest
from jobs import refusal, write_band, write_lines
from support import h5xs

NEAR = "--range 2149:2151 --step 0.01"
RECORD = " 51 2150.000000 1.000E-20 1.000E+01.05000.100  100.00000.700.000000".ljust(160) + "\n"


@pytest.fixture(autouse=True)
def _earlier_output(_in_own_folder):
    Path("out.h5").write_text("earlier")
    yield
    assert Path("out.h5").read_text() == "earlier"
    assert [path.name for path in Path().glob("*out.h5*")] == ["out.h5"]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("", "--range"),
        ("--range", "needs a value"),
        ("--range 2151:2149", "empty"),
        ("--range 2149", "A:B"),
        ("--range 1:2furlong", "A:B"),
        ("--range 100:200mHz", "A:B"),
        ("--range 0:5um", "infinite"),
        ("--range -5:5", "negative"),
        ("--range 1:2 --step 0", "above 0"),
        ("--range 1:2 --step nan", "needs a number"),
        ("--range 1:2 --step 5", "larger than the range"),
        ("--range 0:1e4 --step 1e-7", "limit"),
        ("--range 0:1e7 --pressure 1Pa", "the narrowest line needs a step of 0.001"),
        ("--range 2150:2150.000001 --step 1e-13", "double precision"),
        ("--range 0:5 --resolving-power 100", "above 0"),
        ("--range 1:2 --step 0.1 --resolving-power 100", "exclude"),
        ("--range 1:2 --grid lines.csv", "exclude"),
    ],
)
def test_bad_grid(options, cause):
    assert cause in refusal(write_lines(), options, status=2)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--ste 1", "no option --ste"),
        ("--step 1", "twice"),
        ("--table=no", "takes no value"),
        ("--pressure 1", "unit"),
        ("--pressure 1Mbar", "unit"),
        ("--pressure -1atm", "negative"),
        ("--pressure 1atm,,2atm", "unit"),
        ("--pressure 0Pa:1Pa:3:log", "above 0"),
        ("--pressure 1Pa:2Pa", "FIRST:LAST:COUNT"),
        ("--temperature 200:300:1e9", "100000"),
        ("--temperature 0", "above 0"),
        ("--pressure 1atm,2atm --temperature 200,250,300", "pair up"),
        ("--temperature 200/300", "--table"),
        ("--table --temperature 200/300", "2 lists for 1 pressure"),
        ("--table --pressure 1atm,2atm --temperature 200,210/300", "one length"),
        ("--table --temperature 200,300,250", "rise or fall"),
        ("--table --pressure 1Pa:2Pa:1000 --temperature 200:300:1000", "limit"),
        ("--fraction-axis H2O=0,0.1", "--table"),
        ("--table --fraction-axis H2O=0,2", "0 to 1"),
        ("--table --fraction-axis air=0,1", "twice"),
        ("--atmosphere tropical --pressure 1atm", "exclude"),
        ("--broadener air=0.7,self=0.2", "add to 0.9"),
        ("--broadener air=1.2,self=-0.2", "0 to 1"),
        ("--molecule CO,CO:1", "twice"),
        ("--partition-sums q.txt", "M[:N]=FILE"),
        ("--profile gauss", "voigt"),
        ("--profile lorentz --faddeeva w4", "no effect"),
        ("--faddeeva nonesuch", "nonesuch"),
        ("--faddeeva w4 --derivatives", "exclude"),
        ("--wing 0", "--wing"),
        ("--wing 5nm", "--wing"),
        ("--wing none --remove-pedestal", "needs a cut"),
        ("--accuracy 1e-3", "1e-10 to 1e-4"),
        ("--method slow", "fast or direct"),
        ("--threads 0", "whole number"),
        ("--compression 10", "0 to 9"),
        ("--memory 500", "500MB"),
        ("--memory 1MB", "or more"),
    ],
)
def test_bad_option(options, cause):
    assert cause in refusal(write_lines(), NEAR, options, status=2)


@pytest.mark.parametrize(
    ("options", "cause", "status"),
    [
        ("--broadener xyz", "xyz", 2),
        ("--table --fraction-axis xyz=0,0.1", "xyz", 2),
        ("--temperature 200,20000,300", "20000", 2),
        ("--molecule CH4", "it has CO:1", 1),
        ("--molecule CO:2", "it has CO:1", 1),
        ("--atmosphere martian", "martian", 1),
    ],
)
def test_request_that_the_inputs_cannot_serve(options, cause, status):
    assert cause in refusal(write_lines(), NEAR, options, status=status)


@pytest.mark.parametrize(
    ("changes", "options", "advice", "status"),
    [
        ([{"gamma_air": ""}], "", "choose from self, with --broadener", 2),
        ([{}, {"gamma_air": ""}], "", "another broadener with --broadener", 1),
        ([{}], "--temperature 20000", "your own with --partition-sums", 2),
    ],
)
def test_advice_names_the_option(changes, options, advice, status):
    assert advice in refusal(write_lines(*changes), NEAR, options, status=status)


@pytest.mark.parametrize(
    ("option", "text", "cause"),
    [
        ("--grid ", "2150\n2151\n2151\n", "record 3"),
        ("--grid ", "wavelength\n4000\n4001\n", "cm-1"),
        ("--grid ", "1 2150\n2 2151\n", "one column"),
        (NEAR + " --partition-sums CO=", "100 30\n400 -1\n", "record 2"),
        (NEAR + " --partition-sums CO=", "100\n400\n", "two columns"),
    ],
)
def test_bad_file_of_numbers(option, text, cause):
    Path("numbers.txt").write_text(text)
    said = refusal(write_lines(), option + "numbers.txt", status=1)
    assert "numbers.txt" in said
    assert cause in said


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (None, "No such file"),
        ("", "empty"),
        (RECORD + RECORD.replace("1.000E-20", " " * 9), "record 2"),
        (RECORD + RECORD.replace(" 51 ", " 5B "), "record 2"),
        (RECORD + RECORD[:30], "record 2"),
    ],
)
def test_bad_line_file(content, cause):
    if content is not None:
        Path("bad.par").write_text(content)
    for said in (
        refusal("bad.par", NEAR, status=1),
        h5xs("convert", "bad.par", "-o", "out.h5", status=1).stderr,
    ):
        assert "bad.par" in said
        assert cause in said


def test_archive_that_is_cut_off():
    packed = gzip.compress(Path(write_band("band.csv", 20000, 2100, 2200)).read_bytes())
    Path("band.gz").write_bytes(packed[: len(packed) * 3 // 4])
    said = refusal("band.gz", NEAR, status=1)
    assert "band.gz" in said
    assert "record" in said


def test_more_than_any_disk_holds():
    request = "--range 1000:5000 --step 2e-6 --pressure 1Pa:2Pa:90000"
    assert "out.h5" in refusal(write_lines(), request, status=1)


@pytest.mark.parametrize(
    "options",
    [
        f"link {NEAR}",
        f"lines.csv {NEAR} --atmosphere link",
        f"lines.csv {NEAR} --partition-sums CO=./out.h5",
        "lines.csv --grid out.h5",
    ],
)
def test_output_that_is_an_input(options):
    write_lines()
    os.symlink("out.h5", "link")
    assert "also an input" in refusal(options, status=2)
    assert "also an input" in h5xs("convert", "link", "-o", "out.h5", status=2).stderr


@pytest.mark.parametrize(("output", "status"), [(".", 2), ("-", 2), ("nowhere/x.h5", 1)])
def test_output_that_cannot_be_a_file(output, status):
    assert "error" in h5xs("convert", write_lines(), "-o", output, status=status).stderr


@pytest.mark.parametrize("command", [f"compute {NEAR}", "convert", "export --format absco"])
def test_forgotten_output_spares_the_first_input(command):
    first, second = write_lines(name="first.CSV"), write_lines()
    before = Path(first).read_bytes()
    assert "is HDF5" in h5xs(*command.split(), "-o", first, second, status=2).stderr
    assert Path(first).read_bytes() == before


@pytest.mark.parametrize("words", [[], ["comput"], ["convert", "x.par"], ["plugins", "x"]])
def test_bad_command(words):
    assert h5xs(*words, status=2).stderr.startswith("h5xs: error: ")
