/* Where exceptions go. An explicit raise is always a way out of a step; a failed check only where
 * some handler, in this body or in a caller, can catch it. */
#ifndef TDN_TASKDEP_PDG_EXCEPTIONS_H
#define TDN_TASKDEP_PDG_EXCEPTIONS_H

#include "taskdep/pdg/links.h"

/* Why a step may be left by an exception. */
enum {
    RAISES_BY_CHECK = 1 << 0,  /* its own operands decide */
    RAISES_BY_CALLEE = 1 << 1, /* the body or accept that it calls raises */
    RAISES_TASKING = 1 << 2,   /* its partner has completed, or fails to activate */
    RAISES_ABORT = 1 << 3,     /* it lies in an abortable part */
    RAISES_OUT = 1 << 4,       /* no reason: says that the exception may leave the body */
};

typedef struct {
    uint8_t *reasons;  /* by step */
    Relation handlers; /* from a step to STEP_CATCH steps */
    struct ExceptionAnalysis *analysis;
} Exceptions;

/* Borrows both. */
Exceptions analyse_exceptions(const Program *program, const CallGraph *calls);
/* Takes in the one body whose steps have been appended since, and which makes the same calls as
 * before. False if other bodies may be affected: then all must be analysed again. */
bool extend_exceptions(Exceptions *exceptions, const Revision *revision);
/* Frees what only extend_exceptions needs. */
void settle_exceptions(Exceptions *exceptions);
void exceptions_free(Exceptions *exceptions);

#endif
