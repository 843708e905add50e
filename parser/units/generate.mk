# The built-in specs become one C string.

BUILTIN_SPECS := $(sort $(wildcard parser/units/predefined/*.ada))

GENERATED_SOURCES += $(BUILD)/parser/units/builtin_specs.c

$(BUILD)/parser/units/builtin_specs.c: parser/units/predefined/expand.sh $(BUILTIN_SPECS)
	@mkdir -p $(@D)
	sh $< > $@.ada
	{ echo '#include "parser/units/builtin.h"'; echo 'const char builtin_specs[] ='; \
	  sed -e 's/[\\"]/\\&/g' -e 's/.*/"&\\n"/' $@.ada; echo ';'; } > $@
