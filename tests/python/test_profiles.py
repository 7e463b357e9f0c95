"""Single lines and w(z) through the package, against SciPy and finite differences."""

import beyondvoigt as bv
import numpy as np
import pytest
from scipy.special import voigt_profile, wofz

NU = np.linspace(1999.5, 2000.5, 101)
VOIGT = {"centre": 2000.0, "doppler_width": 0.02, "gamma0": 0.03}
SDR = {**VOIGT, "gamma2": 0.004, "nu_vc": 0.01}


def test_faddeeva_keeps_any_shape():
    z = (np.linspace(-5, 5, 24) + 0.3j).reshape(2, 3, 4).T[::2]
    np.testing.assert_allclose(bv.faddeeva(z), wofz(z), 1e-12, strict=True)
    assert bv.faddeeva(0).shape == () and bv.faddeeva([]).shape == (0,)
    assert bv.faddeeva([1, 2], "CPF20") == pytest.approx(wofz([1.0, 2.0]), 1e-5)


def test_voigt():
    voigt, sigma = bv.profile("Voigt"), 0.02 / np.sqrt(2 * np.log(2))
    np.testing.assert_allclose(voigt(NU, **VOIGT), voigt_profile(NU - 2000, sigma, 0.03), 1e-6)
    w = wofz((NU - 2000 + 0.03j) / (sigma * np.sqrt(2))) / (sigma * np.sqrt(2 * np.pi))
    np.testing.assert_allclose(voigt.complex(NU, accuracy=1e-10, **VOIGT), w, 2e-10)
    np.testing.assert_allclose(
        voigt.reduced([0, 1, 9], 0.5), wofz(np.array([0, 1, 9]) + 0.5j), 2e-6
    )


def test_gradient():
    sdr, step = bv.profile("sdr"), 2.0**-17
    line, slopes = sdr.gradient(NU, accuracy=1e-10, **SDR)
    np.testing.assert_allclose(line, sdr(NU, **SDR), 2e-6)
    assert list(slopes) == list(SDR) and list(sdr.gradient(NU, "delta0", **SDR)[1]) == ["delta0"]
    for name, slope in slopes.items():
        high, low = (sdr(NU, accuracy=1e-10, **{**SDR, name: SDR[name] + d}) for d in (step, -step))
        np.testing.assert_allclose(slope, (high - low) / (2 * step), 0, 1e-5 * abs(slope).max())


@pytest.mark.parametrize(
    ("mistake", "words"),
    [
        (lambda: bv.profile("galatry"), "no profile 'galatry'; choose from .*sdr"),
        (lambda: bv.profile("voigt")(NU, **SDR), "no parameter 'gamma2'; it takes centre"),
        (lambda: bv.profile("voigt")(NU, **{**VOIGT, "gamma0": -1}), "gamma0"),
        (lambda: bv.profile("voigt")(NU + 0j, **VOIGT), "real numbers"),
        (lambda: bv.profile("voigt")(NU, accuracy=0, **VOIGT), "accuracy"),
        (lambda: bv.profile("voigt")(NU, faddeeva="w4\0x", **VOIGT), "NUL"),
        (lambda: bv.faddeeva(1 - 1j), "Im z >= 0"),
        (lambda: bv.profile("voigt")(NU, gamma0=0.03), "no centre"),
        (lambda: bv.faddeeva(1, "cpf7"), "choose from reference"),
    ],
)
def test_refusals(mistake, words):
    with pytest.raises(ValueError, match=words) as caught:
        mistake()
    assert isinstance(caught.value, bv.ArgumentError)


def test_an_imaginary_part_is_not_dropped():
    with pytest.raises(TypeError, match="eta must be one real number"):
        bv.profile("ht")(NU, eta=np.complex128(0.1 + 0.1j), **VOIGT)
