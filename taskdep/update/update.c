/* An update keeps what is costly: the points-to analysis, the transfers and graphs of the other
 * bodies, and the summaries. What is cheap it finds again, by the code of a fresh build. */
#include "taskdep/update/update.h"

#include "base/bitset.h"
#include "base/hash.h"
#include "taskdep/update/parts.h"

enum { LEAST_SPARE_ROOTS = 2000, VARIABLES_PER_SPARE_ROOT = 8 };

uint64_t kinds_digest(const Program *program, uint32_t count) {
    uint64_t digest = 0;
    for (VariableId id = 0; id < count; id++)
        digest = scramble(digest + program->variables.items[id].kind + 1);
    return digest;
}

static void note_variables(Net *net) {
    net->variable_count = net->program->variables.count;
    net->variable_kinds = kinds_digest(net->program, net->variable_count);
}

Net *net_build_updatable(Program *program, Diagnostics *diagnostics) {
    uint32_t spare = LEAST_SPARE_ROOTS + program->variables.count / VARIABLES_PER_SPARE_ROOT;
    Net *net = build_net(program, spare, diagnostics);
    note_variables(net);
    return net;
}

void net_open(Net *net) { hide_pools(net); }

static void drop_former_statements(Program *program) {
    StatementId *numbers = allocate_ids(program->statements.count), kept = 0;
    for (StatementId id = 0; id < program->statements.count; id++) {
        if (program->statements.items[id].body == NONE)
            continue;
        numbers[id] = kept;
        program->statements.items[kept++] = program->statements.items[id];
    }
    program->statements.count = kept;
    FOR_EACH (Step, step, program->steps)
        if (step->statement != NONE)
            step->statement = numbers[step->statement];
    FOR_EACH (Mention, mention, program->mentions)
        mention->statement = numbers[mention->statement];
    free(numbers);
}

void blank_former_steps(Update *update) {
    FOR_EACH (const Revision, revision, *update->revisions)
        FOR_EACH_STEP (id, &revision->former)
            update->program->steps.items[id] = (Step){.kind = STEP_ACTION,
                                                      .body = revision->body,
                                                      .statement = NONE,
                                                      .handler = NONE,
                                                      .fallthrough = NONE,
                                                      .origin = NO_SPAN};
    drop_former_statements(update->program);
}

/* Each update leaves some waste behind, which only a rebuild clears. */
static bool has_room(const Pdg *pdg) {
    enum { SOME_EDGES = 100000 };
    return pdg->program->variables.count <= pdg->places.variable_room &&
           pdg->graph.retired <= pdg->graph.edges.count / 4 + SOME_EDGES;
}

static bool compare_steps(Update *update) {
    if (!has_room(update->pdg))
        return false;
    FOR_EACH (const Revision, revision, *update->revisions) {
        bitset_add(update->is_revised, revision->body);
        bitset_add(update->is_dirty, revision->body);
        align_steps(update, revision);
    }
    return memory_stays(update);
}

static bool update_bodies(Update *update) {
    Net *net = update->net;
    if (!compare_steps(update)) {
        blank_former_steps(update);
        return false;
    }
    if (overlay_bodies(update)) {
        restore_pools(net);
        return true;
    }
    part_tasks(net);
    if (!update_control(update) || !update_transfers(update))
        return false;
    update_effects(update);
    update_graph(update);
    join_tasks(net, true);
    return true;
}

bool net_update(Net *net, const Revisions *revisions) {
    if (!revisions->count) {
        restore_pools(net);
        return true;
    }
    uint32_t bodies = net->program->bodies.count;
    Update update = {.net = net,
                     .pdg = &net->pdg,
                     .program = net->program,
                     .revisions = revisions,
                     .is_revised = bitset_new(bodies),
                     .is_dirty = bitset_new(bodies),
                     .is_outdated = bitset_new(bodies)};
    bool is_updated = update_bodies(&update);
    note_variables(net);
    VECTOR_FREE(&update.removed);
    VECTOR_FREE(&update.added);
    map_free(&update.moved_calls);
    call_graph_free(&update.former_calls);
    free(update.is_revised);
    free(update.is_dirty);
    free(update.is_outdated);
    return is_updated;
}
