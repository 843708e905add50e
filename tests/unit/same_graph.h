/* Compares two define-use graphs up to numbering. */
#ifndef TDN_TESTS_UNIT_SAME_GRAPH_H
#define TDN_TESTS_UNIT_SAME_GRAPH_H

#include "parser/flow/defuse.h"

/* Looks at all that the bodies lead to, spans included. Describes the first difference on standard
 * error. */
bool is_same_graph(const Program *left, const Program *right);

#endif
