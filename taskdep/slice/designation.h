/* What an access value may designate at one statement, by the assignments that reach it. */
#ifndef TDN_TASKDEP_SLICE_DESIGNATION_H
#define TDN_TASKDEP_SLICE_DESIGNATION_H

#include "taskdep/net/parts.h"

/* Replaces `variables` with those, sorted, in which `value` may designate something. With
 * `is_after`, a value that the statement assigns is taken after it. False if a value comes from
 * outside the body, where only the points-to analysis knows. */
bool designated_variables(Net *net, const Expr *value, StatementId statement, bool is_after,
                          IdVector *variables);

#endif
