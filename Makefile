# make                  builds build/tdn and installs nothing
# make demo             builds, draws a net, and prints a slice and a deadlock report
# make test             runs the tests; with ONLY=WORD, those whose names hold WORD
# make test-sanitized   the same under ASan and UBSan, in build/sanitized
# make lint             checks the form of all C, shell, Python and JavaScript
# make fuzz             runs libFuzzer on each reader; with ONLY=NAME, on that one
# make bench            measures speed against GNAT and SPIN
# make install          installs under PREFIX (/usr/local) and DESTDIR; make uninstall undoes it
# make deb, make dist   make a Debian package, or an archive of the sources, in build/
# make picture          redraws the pictures in the README and the manual
#
# All but the first install the Debian packages that they lack.

BUILD    ?= build
CFLAGS   ?= -O2 -g
JOBS     ?= $(shell getconf _NPROCESSORS_ONLN)
PACKAGES := libcgraph libgvc jansson libutf8proc libxml-2.0 zlib

# Silent, since the packages may be yet to come.
pkg_config = $(shell pkg-config $(1) 2>/dev/null || true)

WARNINGS := -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes
INCLUDES := -I. -I$(BUILD) $(patsubst -I%,-isystem %,$(call pkg_config,--cflags $(PACKAGES)))
LANGUAGE := -std=c11 -D_XOPEN_SOURCE=700
COMPILE   = $(CC) $(LANGUAGE) $(WARNINGS) $(INCLUDES) $(CPPFLAGS) $(CFLAGS) -MMD -MP
LIBS     := $(call pkg_config,--libs $(PACKAGES)) -pthread
# Graphviz exports names such as `enqueue`, which ours would otherwise replace.
LIBS     += -Wl,--exclude-libs,ALL

sources_in = $(sort $(wildcard $(foreach folder,$(1),$(folder)/*.c $(folder)/*/*.c $(folder)/*/*/*.c)))

.DEFAULT_GOAL := $(BUILD)/tdn

# A folder's generate.mk adds the C files that it generates, and their headers.
GENERATED_SOURCES :=
GENERATED_HEADERS :=
include $(wildcard */generate.mk */*/generate.mk)

LIBRARY_OBJECTS := $(patsubst %.c,$(BUILD)/%.o,$(call sources_in,base parser taskdep export)) \
                   $(GENERATED_SOURCES:.c=.o)
CLI_OBJECTS     := $(patsubst %.c,$(BUILD)/%.o,$(call sources_in,cli))
UNIT_TESTS      := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/unit/*_test.c))
TEST_SUPPORT    := $(patsubst %.c,$(BUILD)/%.o,$(filter-out %_test.c,$(wildcard tests/unit/*.c)))

$(BUILD)/tdn: $(CLI_OBJECTS) $(BUILD)/libtdn.a
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS)

$(BUILD)/libtdn.a: $(LIBRARY_OBJECTS)
	@rm -f $@
	$(AR) rcs $@ $^

$(UNIT_TESTS): %: %.o $(TEST_SUPPORT) $(BUILD)/libtdn.a
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS) $(call pkg_config,--libs cmocka)

$(BUILD)/%.o: %.c | $(BUILD)/packages-found $(GENERATED_HEADERS)
	@mkdir -p $(@D)
	$(COMPILE) -c -o $@ $<

$(BUILD)/%.o: $(BUILD)/%.c | $(GENERATED_HEADERS)
	$(COMPILE) -c -o $@ $<

$(GENERATED_SOURCES) $(GENERATED_HEADERS): | $(BUILD)/packages-found

$(BUILD)/packages-found:
	@scripts/packages check build
	@mkdir -p $(@D) && touch $@

# ---- Jobs. Each builds in a second make, which sees the packages just installed. ----

.PHONY: bench demo test test-programs test-sanitized lint lint-all picture clean

# What tests and lints the HTML page and the JSON Schemas.
NODE_PACKAGES := node_modules/.package-lock.json

SUBMAKE    = --no-print-directory $(if $(filter -j%,$(MAKEFLAGS)),,-j$(JOBS))
SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer

demo:
	@scripts/packages install build draw
	@echo "Building $(BUILD)/tdn"
	@$(MAKE) $(SUBMAKE) -s
	@scripts/demo $(BUILD)

test:
	@scripts/packages install build draw test page
	@echo "Building $(BUILD)/tdn and the unit tests"
	@$(MAKE) $(SUBMAKE) -s test-programs $(NODE_PACKAGES)
	@python3 -B tests/run.py --build $(BUILD) --jobs $(JOBS) $(WITHOUT:%=--without %) $(ONLY)

test-programs: $(BUILD)/tdn $(UNIT_TESTS)

# It leaves out what runs no C, and the slowest tests that only repeat others on more programs.
test-sanitized:
	@$(MAKE) $(SUBMAKE) test BUILD=$(BUILD)/sanitized CFLAGS='-Og -g1 $(SANITIZERS)' \
	    WITHOUT='page/script random/1 random/2 saved/examples'

$(NODE_PACKAGES): package-lock.json
	npm ci --ignore-scripts

bench:
	@scripts/packages install build test bench
	@$(MAKE) $(SUBMAKE) -s
	@status=0; for bench in tests/bench/*_bench.py; do \
	    echo "$$bench"; python3 -B $$bench $(BUILD)/tdn || status=1; \
	done; exit $$status

picture:
	@scripts/packages install build draw page
	@$(MAKE) $(SUBMAKE) -s $(BUILD)/tdn $(NODE_PACKAGES)
	$(BUILD)/tdn net examples/pipeline.adb -o manual/pipeline.svg
	TDN=$(abspath $(BUILD)/tdn) node tests/page/picture.js manual/page.png

clean:
	rm -rf $(BUILD)

include tests/fuzz/fuzz.mk
include packaging/packaging.mk

# ---- Lint ----

C_FILES := $(call sources_in,base parser taskdep export cli tests)
H_FILES := $(wildcard $(addsuffix *.h,$(sort $(dir $(C_FILES)))))

# With its default budget for each function, the analyzer takes longer than all the tests.
ANALYZER_LIMIT := -Xclang -analyzer-config -Xclang max-nodes=15000

lint:
	@scripts/packages install build test page lint
	@$(MAKE) $(SUBMAKE) -s --keep-going --output-sync lint-all

lint-all: $(C_FILES:%.c=$(BUILD)/%.linted) $(NODE_PACKAGES)
	clang-format --dry-run --Werror $(C_FILES) $(H_FILES)
	shellcheck .ci/run scripts/* $(wildcard export/*/*.sh parser/*/*/*.sh packaging/*sh)
	mypy --strict --cache-dir $(BUILD)/mypy tests
	flake8 --max-line-length 100 tests
	node_modules/.bin/tsc
	node_modules/.bin/eslint export/page tests/page tests/schemas

# A file is checked again when its object is rebuilt, and so when one of its headers changes.
$(BUILD)/%.linted: %.c $(BUILD)/%.o .clang-tidy
	$(CC) $(LANGUAGE) $(WARNINGS) $(INCLUDES) -Werror -fsyntax-only $<
	clang-tidy --quiet $< -- $(LANGUAGE) $(INCLUDES) -fno-caret-diagnostics $(ANALYZER_LIMIT)
	@touch $@

-include $(LIBRARY_OBJECTS:.o=.d) $(CLI_OBJECTS:.o=.d) $(UNIT_TESTS:=.d) $(TEST_SUPPORT:.o=.d)
