# `make` builds build/tdn and installs nothing.

BUILD    ?= build
CFLAGS   ?= -O2 -g
PACKAGES := libcgraph libgvc jansson libutf8proc

WARNINGS := -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes
INCLUDES := -I. -I$(BUILD) $(patsubst -I%,-isystem %,$(shell pkg-config --cflags $(PACKAGES)))
LANGUAGE := -std=c11 -D_XOPEN_SOURCE=700
COMPILE   = $(CC) $(LANGUAGE) $(WARNINGS) $(INCLUDES) $(CPPFLAGS) $(CFLAGS) -MMD -MP
LIBS     := $(shell pkg-config --libs $(PACKAGES)) -pthread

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
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS) $(shell pkg-config --libs cmocka)

$(BUILD)/%.o: %.c | $(GENERATED_HEADERS)
	@mkdir -p $(@D)
	$(COMPILE) -c -o $@ $<

$(BUILD)/%.o: $(BUILD)/%.c | $(GENERATED_HEADERS)
	$(COMPILE) -c -o $@ $<

.PHONY: clean
clean:
	rm -rf $(BUILD)

-include $(LIBRARY_OBJECTS:.o=.d) $(CLI_OBJECTS:.o=.d) $(UNIT_TESTS:=.d) $(TEST_SUPPORT:.o=.d)
