/* Lowering a whole program, for those in this folder that keep its tables. */
#ifndef TDN_PARSER_FLOW_WHOLE_H
#define TDN_PARSER_FLOW_WHOLE_H

#include "parser/flow/flow.h"

/* Fills `flow->program`. Only the pointers to what lies outside the flow need be set. */
void lower_whole_program(Flow *flow, Library *library);
void free_tables(Flow *flow);

#endif
