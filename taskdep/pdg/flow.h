/* The flow of control among all steps, exceptions included, and what may keep it from going on. */
#ifndef TDN_TASKDEP_PDG_FLOW_H
#define TDN_TASKDEP_PDG_FLOW_H

#include "taskdep/pdg/exceptions.h"

typedef struct {
    Relation successors; /* normal ones first, then handlers */
    uint32_t *postorder;
    /* Dead code is analysed as if it ran: entered by the fallthrough of the jump before it, or
     * failing that from the body's start. These are those ways in. */
    Relation revivals;
    uint64_t *is_idle; /* cleanup that no exception reaches, which is left out */
    uint64_t *in_cycle;
    uint64_t *may_hang; /* by body: a call of it may never come back */
} Flow;

Flow analyse_flow(const Program *program, const CallGraph *calls, const Exceptions *exceptions);
/* Takes in the bodies whose steps have been appended since, but for whether they may hang. */
void extend_flow(Flow *flow, const Program *program, const Exceptions *exceptions);
bool body_may_hang(const Program *program, const CallGraph *calls, const Flow *flow, BodyId id);
void flow_free(Flow *flow);

/* Whether going from one step to its successor repeats a loop that may not end. */
bool may_repeat_forever(const Program *program, const Flow *flow, StepId from, StepId to);
/* Whether a step, once reached, may never be passed. */
bool may_block(const Program *program, const CallGraph *calls, const Flow *flow, StepId step);

#endif
