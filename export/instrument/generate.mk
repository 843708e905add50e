# The Ada sources of the recorder, as C strings.
GENERATED_SOURCES += $(BUILD)/export/instrument/recorder_sources.c

RECORDER_SOURCES := $(sort $(wildcard export/instrument/recorder/*.ad?))

$(BUILD)/export/instrument/recorder_sources.c: $(RECORDER_SOURCES)
	@mkdir -p $(@D)
	{ echo '#include "export/instrument/instrumenter.h"'; \
	  echo 'const RecorderSource recorder_sources[] = {'; \
	  for file in $^; do \
	    echo "{\"$${file##*/}\","; sed -e 's/[\\"]/\\&/g' -e 's/.*/"&\\n"/' $$file; echo '},'; \
	  done; echo '{NULL, NULL}};'; } > $@
