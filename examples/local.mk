# The sample lines.
dist_pkgdata_DATA = examples/data/co_2-0.par examples/data/generate_co.py examples/data/README.md

# The examples, which are installed with the manual.
examplesdir = $(docdir)
nobase_dist_examples_DATA = examples/c/transmittance.c examples/fortran/transmittance.f90 \
	examples/julia/transmittance.jl examples/plugin/vvw.c

EXTRA_DIST += examples/check-installed
INSTALL_CHECKS += installcheck-examples
installcheck-examples:
	CC='$(CC)' CXX='$(HOST_CXX)' GFORTRAN='$(GFORTRAN)' JULIA='$(JULIA)' PYTHON='$(PYTHON)' \
	  PKG_CONFIG='$(PKG_CONFIG)' $(srcdir)/examples/check-installed '$(abs_srcdir)' '$(bindir)' \
	  '$(pkgconfigdir)' '$(pkgdatadir)' '$(docdir)'
