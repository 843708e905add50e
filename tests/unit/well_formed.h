/* Checks a define-use graph against what parser/flow/defuse.h promises. */
#ifndef TDN_TESTS_UNIT_WELL_FORMED_H
#define TDN_TESTS_UNIT_WELL_FORMED_H

#include "parser/flow/defuse.h"

/* Describes each fault on standard error, and returns how many there are. */
uint32_t count_faults(const Program *program);

#endif
