/* Paths and names are users' text, so they are made visible first. */
#include "export/message.h"

#include "export/visible.h"

void write_message(FILE *out, const Sources *sources, Span span, const char *severity,
                   const char *text, Arena *arena) {
    Position at = span_position(sources, span);
    fprintf(out, "%s:%u:%u: %s: %s\n", visible_text(source_path(sources, span.file), NONE, arena),
            at.line, at.column, severity, visible_text(text, NONE, arena));
}
