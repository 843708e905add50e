/* Evaluates the expressions of the define-use graph over any store. What cannot be told is
 * DATUM_UNKNOWN, and so is an operation that would fail or overflow 64 bits. */
#ifndef TDN_TASKDEP_EVALUATE_EVALUATE_H
#define TDN_TASKDEP_EVALUATE_EVALUATE_H

#include "taskdep/evaluate/values.h"

typedef struct {
    Data *data;
    void *context;
    /* The place of a variable, as `locate` gives places. */
    Datum (*find)(void *context, VariableId variable);
    Datum (*load)(void *context, Datum address);
    /* The value of an expression from EXPR_NEW on, given that of its operand or DATUM_UNSET; or of
     * a bound, given what the array itself holds for it. */
    Datum (*ask)(void *context, const Expr *expr, Datum operand);
    const uint64_t *components; /* the set of those that are tracked */
} Store;

typedef enum { TRUTH_FALSE, TRUTH_TRUE, TRUTH_UNKNOWN } Truth;

Datum evaluate(const Store *store, const Expr *expr);
/* NULL is true. */
Truth decide(const Store *store, const Expr *condition);
/* An address, a DATUM_WITHIN, DATUM_NOWHERE, or DATUM_UNKNOWN for whatever an access value may
 * designate. */
Datum locate(const Store *store, const Expr *place);
Datum load_place(const Store *store, Datum place);

#endif
