# The tasking semantics that every Promela model begins with, as a C string.
GENERATED_SOURCES += $(BUILD)/export/promela/runtime.c

$(BUILD)/export/promela/runtime.c: export/promela/runtime.pml
	@mkdir -p $(@D)
	{ echo '#include "export/promela/writer.h"'; echo 'const char promela_runtime[] ='; \
	  sed -e 's/[\\"]/\\&/g' -e 's/.*/"&\\n"/' $<; echo ';'; } > $@
