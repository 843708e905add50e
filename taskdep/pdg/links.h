/* A link joins a step that passes parameters to a port that takes them: a call or a creation to
 * the start of a body, an entry call to an accept. */
#ifndef TDN_TASKDEP_PDG_LINKS_H
#define TDN_TASKDEP_PDG_LINKS_H

#include "base/relation.h"
#include "parser/flow/defuse.h"

typedef uint32_t LinkId;

typedef struct {
    StepId step, port;
} Link;

typedef VECTOR(Link) LinkVector;

static inline const Step *step_at(const Program *program, StepId step) {
    return &program->steps.items[step];
}

static inline const Body *body_at(const Program *program, BodyId body) {
    return &program->bodies.items[body];
}

static inline bool is_task_body(const Body *body) {
    return body->kind == BODY_TASK || body->kind == BODY_HANDLER;
}

static inline bool is_protected_body(const Body *body) {
    return body->kind == BODY_PROTECTED_SUBPROGRAM || body->kind == BODY_PROTECTED_ENTRY;
}

#define FOR_EACH_STEP(id, body)                                                                    \
    for (StepId id = (body)->start, id##_end = id + (body)->step_count; id < id##_end; id++)

/* An order that an edit of statements leaves alone, as it does not the numbering. Whatever stops at
 * a budget goes by this, so that an updated net equals a fresh one. The caller frees it. */
IdVector bodies_in_source_order(const Program *program);

static inline bool is_indirect_call(const Step *step) {
    return step->kind == STEP_CALL && !step->callees.count;
}

/* Whether it is a protected entry with a requeue statement. */
bool body_requeues(const Program *program, const Body *body);
/* Empty unless the step is a STEP_START or a STEP_ACCEPT. */
ParameterList port_formals(const Program *program, StepId port);
/* What is passed for a formal, or NULL. */
const Expr *link_actual(const Program *program, Link link, uint32_t position);
/* Whether a call through an access value can mean this body. */
bool profile_fits(const Program *program, const Step *call, BodyId body);
/* Appends the links that need no points-to analysis. */
void find_direct_links(const Program *program, IdList bodies, LinkVector *links);

/* Calls `visit` on each expression that a step holds, and not on their operands. */
void visit_step_expressions(const Step *step, void (*visit)(void *, const Expr *), void *context);

/* The links of a program, and the call graph that they make. */
typedef struct {
    IdVector order; /* of the bodies in the source */
    LinkVector links;
    Relation from_step, to_port; /* to links */
    Relation port_ends;          /* the steps at which a port hands back its parameters */
    Relation callees;            /* from a step to bodies */
    Relation calls;              /* from a body to bodies */
    Relation groups;             /* the bodies that call each other, callees first */
    uint64_t *is_recursive;
} CallGraph;

/* Takes over both vectors. */
CallGraph call_graph_of(const Program *program, IdVector order, LinkVector links);
void call_graph_free(CallGraph *graph);

#endif
