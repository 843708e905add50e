# make fuzz: builds the targets with libFuzzer, ASan and UBSan in $(BUILD)/fuzz, and runs each.

FUZZ_SECONDS ?= 900
FUZZ_CC      ?= clang
FUZZ_NAMES   := $(patsubst tests/fuzz/%_fuzz.c,%,$(wildcard tests/fuzz/*_fuzz.c))
FUZZ_TARGETS := $(FUZZ_NAMES:%=$(BUILD)/tests/fuzz/%_fuzz)

# Edges alone guide the search. Tracing comparisons too would halve its speed, and the dictionaries
# give the words that are compared.
FUZZ_CFLAGS = -O1 -g1 $(SANITIZERS) -DFUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION \
              -fsanitize-coverage=inline-8bit-counters,pc-table -Wno-missing-field-initializers

.PHONY: fuzz fuzz-programs fuzz-targets

fuzz: fuzz-programs
	@scripts/fuzz $(BUILD) $(FUZZ_SECONDS) $(or $(ONLY),$(FUZZ_NAMES))

fuzz-programs:
	@scripts/packages install build fuzz
	@$(MAKE) $(SUBMAKE) -s
	@$(MAKE) $(SUBMAKE) -s fuzz-targets BUILD=$(BUILD)/fuzz CC='$(FUZZ_CC)' CFLAGS='$(FUZZ_CFLAGS)'

fuzz-targets: $(FUZZ_TARGETS)

# Instrumented code is slow to compile, so this leaves out the large parts that no reader needs.
$(BUILD)/libreaders.a: $(filter-out $(BUILD)/export/% $(BUILD)/taskdep/skeleton/% \
                                    $(BUILD)/taskdep/races/%,$(LIBRARY_OBJECTS)) \
                       $(patsubst %,$(BUILD)/export/%.o,visible saved/read saved/vocabulary saved/xml_reader)
	@rm -f $@
	$(AR) rcs $@ $^

$(FUZZ_TARGETS): %: %.o $(BUILD)/tests/fuzz/fuzzing.o $(BUILD)/tests/unit/well_formed.o \
                    $(BUILD)/libreaders.a
	$(CC) $(CFLAGS) -fsanitize=fuzzer $(LDFLAGS) -o $@ $^ $(call pkg_config,--libs $(PACKAGES))

$(BUILD)/tests/fuzz/ada_fuzz: LDFLAGS += -Wl,--wrap=builtin_spec
$(BUILD)/tests/fuzz/project_fuzz: LDFLAGS += -Wl,--wrap=project_path

-include $(FUZZ_TARGETS:=.d) $(BUILD)/tests/fuzz/fuzzing.d
