/* A copy of a program that records a trace as it runs. Lines keep their numbers. */
#ifndef TDN_EXPORT_INSTRUMENT_INSTRUMENT_H
#define TDN_EXPORT_INSTRUMENT_INSTRUMENT_H

#include "export/ada/units.h"
#include "taskdep/net/net.h"
#include "taskdep/trace/trace.h"

typedef struct {
    Library *library;
    Resolution *names;
    SymbolTable *symbols;
    const Program *program;
    Net *net; /* needed from METHOD_D3 on */
    const Units *units;
    Method method;
} Instrumenting;

typedef struct {
    EditedProgram program; /* with the recorder's files, whose `source` is NONE */
    const char *recorder;  /* the file of its body, which is worth optimizing */
} Instrumented;

/* The caller frees `program`. */
Instrumented instrument_program(const Instrumenting *request);

#endif
