/* Merges adjacent statements that use nearly the same variables. The rules are those for sequences,
 * branches and loops in chapter 2 of F. Ohata's thesis (2002). A merged node has all the
 * edges of its statements, so no dependence is lost. */
#ifndef TDN_TASKDEP_NET_MERGE_H
#define TDN_TASKDEP_NET_MERGE_H

#include "taskdep/net/net.h"

/* For each statement, the one that begins its merged node. Two nodes merge if what they use differs
 * in at most `limit` variables. The caller frees the result. */
StatementId *merge_statements(Net *net, uint32_t limit);

#endif
