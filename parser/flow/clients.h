/* The clients of a library, which may use anything that its input units show, in any order. */
#ifndef TDN_PARSER_FLOW_CLIENTS_H
#define TDN_PARSER_FLOW_CLIENTS_H

#include "parser/flow/flow.h"

/* Calls a subprogram, with actuals that the clients hold. */
void call_as_client(Flow *flow, Entity *subprogram);
/* Emits the clients' loop, over the entities of library units and generics. */
void lower_clients(Flow *flow, const Entities *units);

#endif
