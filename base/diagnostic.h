/* Messages for the user: `file:line:column: error: text`, the source line and a caret. */
#ifndef TDN_BASE_DIAGNOSTIC_H
#define TDN_BASE_DIAGNOSTIC_H

#include "base/progress.h"
#include "base/source.h"

#include <stdio.h>

typedef enum { SEVERITY_ERROR, SEVERITY_WARNING, SEVERITY_NOTE } Severity;

/* "error" */
extern const char *const severity_names[];

typedef struct {
    Severity severity;
    Span span;        /* in the sources of that moment; may be NO_SPAN though there is a path */
    const char *path; /* NULL if it has no place */
    Position position;
    const char *text;
} Message;

/* A zeroed log is empty. It owns the strings of its messages. */
typedef struct {
    Message *items;
    uint32_t count, capacity;
    Arena arena;
} MessageLog;

/* Leaves it empty. */
void message_log_free(MessageLog *log);

typedef struct {
    const Sources *sources;
    FILE *stream;       /* NULL counts the messages without showing them */
    MessageLog *log;    /* also gets each message, unless it is NULL */
    Progress *progress; /* NULL unless the stream is a terminal */
    uint32_t errors, warnings;
    bool forgives; /* errors are given as warnings */
    bool shows_phases;
    double phase_start; /* in seconds of processor time */
} Diagnostics;

/* With NO_SPAN the message begins `tdn:`. */
void report(Diagnostics *diagnostics, Severity severity, Span span, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

/* For a place in a file that is not among the sources. */
void report_at(Diagnostics *diagnostics, Severity severity, const char *path, Position position,
               const char *format, ...) __attribute__((format(printf, 5, 6)));

static inline uint32_t logged_count(const Diagnostics *diagnostics) {
    return diagnostics->log ? diagnostics->log->count : 0;
}

/* If phases are shown, prints the time since the last one ended and the peak memory so far. */
void end_phase(Diagnostics *diagnostics, const char *name);

/* The line on which `span` begins, and a caret under that place. */
void print_excerpt(FILE *stream, const Sources *sources, Span span);

#endif
