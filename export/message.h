/* A line of a report, in the form of a compiler's message. */
#ifndef TDN_EXPORT_MESSAGE_H
#define TDN_EXPORT_MESSAGE_H

#include "base/source.h"

#include <stdio.h>

/* `file:line:column: severity: text`. The arena is for scratch. */
void write_message(FILE *out, const Sources *sources, Span span, const char *severity,
                   const char *text, Arena *arena);

#endif
