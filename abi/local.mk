# libbeyondvoigt, the loader that hosts link, and its pkg-config file.
lib_LTLIBRARIES += abi/libbeyondvoigt.la
abi_libbeyondvoigt_la_SOURCES = abi/loader/registry.c abi/loader/module.c abi/loader/module.h \
	abi/loader/descriptors.c abi/loader/system.c
nodist_abi_libbeyondvoigt_la_SOURCES = abi/installed_folder.c
abi_libbeyondvoigt_la_LDFLAGS = $(AM_LDFLAGS) -version-info 1:0:0 -no-undefined
abi_libbeyondvoigt_la_LIBADD = $(LTDL_LIBS) -ldl

# The manual links to these as it does in the source tree.
abidocdir = $(docdir)/abi
abidoc_DATA = abi/beyondvoigt.h abi/layout.txt

pkgconfigdir = $(libdir)/pkgconfig
nodist_pkgconfig_DATA = abi/beyondvoigt.pc

# Files that name the installed folders are made on every run and replaced only if they differ, so
# that `make install prefix=...` rebuilds what an earlier prefix went into.
PHONY_TARGETS += always
always:
REPLACE_IF_CHANGED = if cmp -s $@.new $@; then rm $@.new; else mv $@.new $@; fi
FILL_IN_FOLDERS = sed -e 's|@prefix[@]|$(prefix)|' -e 's|@libdir[@]|$(libdir)|' \
	-e 's|@includedir[@]|$(includedir)|' -e 's|@moduledir[@]|$(moduledir)|' \
	-e 's|@fortrandir[@]|$(fortrandir)|' -e 's|@juliadir[@]|$(juliadir)|' \
	-e 's|@VERSION[@]|$(VERSION)|'

abi/installed_folder.c: always
	@$(MKDIR_P) abi && echo 'const char installed_folder[] = "$(moduledir)";' >$@.new
	@$(REPLACE_IF_CHANGED)

abi/beyondvoigt.pc: always
	@$(MKDIR_P) abi && $(FILL_IN_FOLDERS) $(srcdir)/abi/beyondvoigt.pc.in >$@.new
	@$(REPLACE_IF_CHANGED)

EXTRA_DIST += abi/beyondvoigt.pc.in
CLEANFILES += abi/installed_folder.c abi/beyondvoigt.pc

# Libtool gives programs no run path to a folder that the system searches, such as /usr/local/lib,
# and the system finds a new library there only once its cache is rebuilt.
install-exec-hook:
	@PATH="$$PATH:/sbin"; \
	if test -z '$(DESTDIR)' && ldconfig -vNX 2>/dev/null | grep -q '^$(libdir):'; then \
	  ldconfig || echo 'run ldconfig as root, so that programs find libbeyondvoigt'; \
	fi

include abi/fortran/local.mk
