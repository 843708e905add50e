/* What the operations of the define-use graph give for known numbers. */
#ifndef TDN_PARSER_FLOW_ARITHMETIC_H
#define TDN_PARSER_FLOW_ARITHMETIC_H

#include "parser/flow/defuse.h"

/* A unary operation ignores `right`. False if the result is undefined or needs over 64 bits. */
bool apply_operation(Operation op, int64_t left, int64_t right, int64_t *result);

#endif
