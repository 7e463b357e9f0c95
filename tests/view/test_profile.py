"""h5xs profile."""

import io

import mpmath
import numpy as np
import pytest
from scipy.special import wofz
from support import h5xs


def profile(*arguments, **options):
    return np.loadtxt(io.StringIO(h5xs("profile", *arguments, **options).stdout), ndmin=2)


def exact_sdr(x, y, q, zeta):
    def w(z):
        return mpmath.exp(-z * z) * mpmath.erfc(-1j * z)

    with mpmath.workdps(60):
        q = mpmath.mpf(q)
        root = mpmath.sqrt((y + mpmath.mpf(zeta) - 1j * x) / q - 1.5 + 1 / (4 * q * q))
        difference = w(1j * (root - 1 / (2 * q))) - w(1j * (root + 1 / (2 * q)))
        return complex(difference / (1 - mpmath.sqrt(mpmath.pi) * zeta * difference))


def test_each_row_has_its_own_parameters(tmp_path):
    points = [(10, 1e-8, 1e-9, 0), (12, 1e-8, 1e-9, 0), (-1.5, 0.5, 0.05, 0.1), (3, 20, 2, 1)]
    np.savetxt(tmp_path / "points", points)
    values = profile("sdr", "--points", tmp_path / "points", "--accuracy", 1e-10)
    expected = np.array([exact_sdr(*point) for point in points])
    np.testing.assert_allclose(values[:, 0], expected.real, rtol=1e-10)
    np.testing.assert_allclose(values[:, 0] + 1j * values[:, 1], expected, rtol=2e-10)


def test_flags_give_a_range_of_x():
    x, re, im = profile("voigt", "--x", "-5:5:11", "--y", 0.3).T
    assert list(x) == list(range(-5, 6))
    np.testing.assert_allclose(re + 1j * im, wofz(x + 0.3j), rtol=2e-6)
    _, re, _ = profile("sdr", "--x", 1, "--y", 2, "--q", 0.3, "--zeta", 0.1)[0]
    assert re == pytest.approx(exact_sdr(1, 2, 0.3, 0.1).real, rel=1e-6)


def test_standard_input_and_17_digits():
    text = h5xs("profile", "voigt", "--points", "-", input="x y q zeta\n1 1 0 0\n").stdout
    assert [len(word.split("e")[0].replace(".", "")) for word in text.split()] == [17, 17]


def test_study_options_take_effect():
    def error(*options):
        value = profile("sdv", "--x", 10, "--y", 1e-8, "--q", 1e-9, *options)[0, 1]
        return abs(value / exact_sdr(10, 1e-8, 1e-9, 0).real - 1)

    assert error("--faddeeva", "reference", "--sqrt", "safe") < 1e-5
    assert error("--faddeeva", "reference", "--sqrt", "naive") > 1e-3
    x, re, _ = profile("voigt", "--x", "0:6:61", "--y", 1, "--faddeeva", "w4").T
    assert 1e-6 < np.abs(re / wofz(x + 1j).real - 1).max() < 1e-3


@pytest.mark.parametrize(
    ("arguments", "text", "status", "words"),
    [
        ("voigt --points -", "1 1 0 0\n\n1 -1 0 0\n", 1, "standard input, record 3"),
        ("voigt --points -", "1 1 0.1 0\n", 1, "record 1"),
        ("voigt --points -", "1 1\n", 1, "x y q zeta"),
        ("sdr --points -", "y x q zeta\n1 1 0 0\n", 1, "column 1"),
        ("voigt --points - --faddeeva none", "1 1 0 0\n", 2, "none"),
        ("voigt --points - --accuracy 1", "1 1 0 0\n", 2, "accuracy"),
        ("voigt --points - --y 1", "", 2, "does not go with --points"),
        ("voigt --x 1", "", 2, "--y"),
        ("voigt --x 1 --y 1 --sqrt safe", "", 2, "speed-dependent"),
        ("voigt --x 1 --y 1 --faddeeva w4 --accuracy 1e-6", "", 2, "its own error"),
        ("voigt --x 1 --y 1 --q 1", "", 2, "does not take q, but"),
        ("sdv --points -", "1 1 0 0.5\n", 1, "does not take zeta, but"),
        ("sdv --x 1 --y 1 --q 0.9", "", 2, "q is 0.9, more than 2/3 of y (1)"),
        ("sdv --x 1 --y -1", "", 2, ": y is -1"),
        ("lorentz --x 1 --y 0", "", 2, "no width: y is 0; it must be above 0"),
        ("galatry --x 1 --y 1", "", 2, "galatry"),
    ],
)
def test_refusals_print_no_values(arguments, text, status, words):
    done = h5xs("profile", *arguments.split(), input=text, status=status)
    assert words in done.stderr and done.stdout == ""
