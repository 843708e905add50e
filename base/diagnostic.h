/* Messages for the user: `file:line:column: error: text`, the source line and a caret. */
#ifndef TDN_BASE_DIAGNOSTIC_H
#define TDN_BASE_DIAGNOSTIC_H

#include "base/source.h"

#include <stdio.h>

typedef enum { SEVERITY_ERROR, SEVERITY_WARNING, SEVERITY_NOTE } Severity;

typedef struct {
    const Sources *sources;
    FILE *stream; /* NULL counts the messages without showing them */
    uint32_t errors, warnings;
    bool shows_phases;
    double phase_start; /* in seconds of processor time */
} Diagnostics;

/* With NO_SPAN the message begins `tdn:`. */
void report(Diagnostics *diagnostics, Severity severity, Span span, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

/* If phases are shown, prints the time since the last one ended and the peak memory so far. */
void end_phase(Diagnostics *diagnostics, const char *name);

/* The line on which `span` begins, and a caret under that place. */
void print_excerpt(FILE *stream, const Sources *sources, Span span);

#endif
