/* Gives bodies their ids, and lowers those of subprograms, entries and tasks. */
#ifndef TDN_PARSER_FLOW_BODIES_H
#define TDN_PARSER_FLOW_BODIES_H

#include "parser/flow/flow.h"

/* Queues a body. One whose `work.lower` is NULL is for the caller to lower. */
BodyId add_body(Flow *flow, Body body, Work work);
/* `body` with the name, unit and span of an entity, which may be NULL. */
Body named_body(Flow *flow, Body body, const Entity *entity, const char *suffix);
/* A body that does something for the entity, and lies beside it. */
BodyId add_synthetic_body(Flow *flow, BodyKind kind, const Entity *entity, const char *suffix,
                          Work work);

/* Of an ultimate entity. What has no body of its own gets a wrapper. */
BodyId subprogram_body(Flow *flow, Entity *subprogram);
BodyId task_body(Flow *flow, Type *task);
/* The body that a table has under that key, which the present one needs; or NONE. */
BodyId needed_body(Flow *flow, const Map *table, uint64_t key);
/* That of a subprogram, entry or task, or NONE if nothing has needed it. */
BodyId known_body(const Flow *flow, const Entity *entity);

/* Steps go to this body until end_frame. */
void begin_frame(Flow *flow, BodyId body);
void end_frame(Flow *flow);
/* Lowers one that was queued, but not those that it queues. */
void lower_body(Flow *flow, BodyId body);
/* Lowers the queued bodies, and all that they lead to. */
void lower_queued_bodies(Flow *flow);

#endif
