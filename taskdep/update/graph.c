/* Makes the graphs of the dirty bodies again, and goes up the calls only as far as summaries
 * change (Takada, Sato and Inoue). */
#include "base/bitset.h"
#include "taskdep/pdg/body_graph.h"
#include "taskdep/pdg/calls.h"
#include "taskdep/update/parts.h"

typedef struct {
    Update *update;
    CallJoiner joiner;
    uint64_t *is_loose;        /* by step: the edges of its calls are to be made again */
    uint64_t *has_loose_calls; /* by body */
} Mender;

static void replace_body_graph(Pdg *pdg, BodyId body, uint32_t *numbers) {
    Region former = pdg->body_regions[body];
    graph_retire(&pdg->graph, former.edges);
    for (VertexId vertex = former.vertices.first; vertex < former.vertices.end; vertex++)
        pdg->graph.steps.items[vertex] = NONE;
    add_body_graph(pdg, body, numbers);
}

static void loosen_calls(Mender *mender, BodyId callee, bool has_new_summary) {
    const Pdg *pdg = mender->update->pdg;
    FOR_EACH_ID (link, related(&pdg->calls.to_port, body_at(pdg->program, callee)->start)) {
        StepId call = pdg->calls.links.items[link].step;
        BodyId caller = step_at(pdg->program, call)->body;
        bitset_add(mender->is_loose, call);
        bitset_add(mender->has_loose_calls, caller);
        if (has_new_summary)
            bitset_add(mender->update->is_outdated, caller);
    }
}

static void join_loose_calls(Mender *mender, BodyId body) {
    Pdg *pdg = mender->update->pdg;
    bool is_dirty = bitset_has(mender->update->is_dirty, body);
    if (!is_dirty && !bitset_has(mender->has_loose_calls, body))
        return;
    FOR_EACH_STEP (step, body_at(pdg->program, body)) {
        if (is_dirty || bitset_has(mender->is_loose, step)) {
            retire_call(pdg, step);
            join_call(&mender->joiner, step);
        }
    }
}

/* A summary that only grows could not follow a deletion, so each starts from nothing. */
static void summarize_again(Mender *mender, IdList group) {
    Pdg *pdg = mender->update->pdg;
    Summary *former = ALLOCATE(Summary, group.count);
    for (uint32_t i = 0; i < group.count; i++) {
        former[i] = pdg->summaries.items[group.items[i]];
        pdg->summaries.items[group.items[i]] = summary_new(pdg, group.items[i]);
    }
    if (bitset_has(pdg->calls.is_recursive, group.items[0])) {
        FOR_EACH_ID (body, group)
            FOR_EACH_STEP (step, body_at(pdg->program, body))
                retire_call(pdg, step);
        join_group(&mender->joiner, group);
    } else {
        join_loose_calls(mender, group.items[0]);
        summarize(pdg, group.items[0]);
    }
    for (uint32_t i = 0; i < group.count; i++) {
        BodyId body = group.items[i];
        bool has_changed = !summaries_agree(&former[i], &pdg->summaries.items[body]);
        if (has_changed || bitset_has(mender->update->is_dirty, body))
            loosen_calls(mender, body, has_changed);
        summary_free(&former[i]);
    }
    free(former);
}

static void mend_group(Mender *mender, IdList group) {
    bool is_outdated = false;
    FOR_EACH_ID (body, group)
        is_outdated |= bitset_has(mender->update->is_outdated, body) ||
                       bitset_has(mender->update->is_dirty, body);
    if (is_outdated)
        summarize_again(mender, group);
    else
        FOR_EACH_ID (body, group)
            join_loose_calls(mender, body);
}

void update_graph(Update *update) {
    Pdg *pdg = update->pdg;
    const Program *program = update->program;
    pdg->vertices = reallocate(pdg->vertices, program->steps.count, sizeof(StepVertices));
    uint32_t *numbers = allocate_ids(pdg->places.places.count);
    for (BodyId body = 0; body < program->bodies.count; body++)
        if (bitset_has(update->is_dirty, body))
            replace_body_graph(pdg, body, numbers);
    free(numbers);
    Mender mender = {update, call_joiner_new(pdg), bitset_new(program->steps.count),
                     bitset_new(program->bodies.count)};
    for (uint32_t group = 0; group < pdg->calls.groups.count; group++)
        mend_group(&mender, related(&pdg->calls.groups, group));
    call_joiner_free(&mender.joiner);
    free(mender.is_loose);
    free(mender.has_loose_calls);
}
