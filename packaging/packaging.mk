# Installing tdn, and making a source archive or a Debian package of it.

PREFIX  ?= /usr/local
DESTDIR ?=
VERSION := $(shell sed -n 's/.*define VERSION "\(.*\)"/\1/p' base/version.h)

.PHONY: install uninstall dist deb

# Through the environment, so that a path may hold any character. Not every shell expands a ~ here.
install uninstall: export ROOT = $(DESTDIR)$(if $(filter ~/%,$(firstword $(PREFIX))),$(HOME)$(subst ~/,/,$(PREFIX)),$(PREFIX))

$(BUILD)/tdn.1: $(BUILD)/tdn packaging/tdn.1.in packaging/man.sh packaging/man.awk
	sh packaging/man.sh $(BUILD)/tdn > $@.new
	@mv $@.new $@

# Whoever stages an installation is making a package, and provides what the build needs.
install:
	@$(if $(DESTDIR),,scripts/packages install build draw)
	@$(MAKE) $(SUBMAKE) -s $(BUILD)/tdn.1
	@sh packaging/install.sh install $(BUILD) "$$ROOT"
	@printf 'Installed %s/bin/tdn\n' "$$ROOT"

uninstall:
	@sh packaging/install.sh uninstall $(BUILD) "$$ROOT"

dist:
	@test -e .git || { echo "'make dist' needs a git checkout" >&2; exit 1; }
	@git diff --quiet HEAD || echo "Changes that are not committed are left out." >&2
	@mkdir -p $(BUILD)
	git archive --prefix=tdn-$(VERSION)/ -o $(BUILD)/tdn-$(VERSION).tar.gz HEAD

deb:
	@scripts/packages install build deb
	@$(MAKE) $(SUBMAKE) -s $(BUILD)/tdn.1
	@sh packaging/deb.sh $(BUILD) $(VERSION)
