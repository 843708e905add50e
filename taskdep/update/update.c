/* An update keeps what is costly: the points-to analysis, the transfers and graphs of the other
 * bodies, and the summaries. What is cheap it finds again, by the code of a fresh build. */
#include "taskdep/update/update.h"

#include "base/bitset.h"
#include "taskdep/update/parts.h"

enum { LEAST_SPARE_ROOTS = 2000, VARIABLES_PER_SPARE_ROOT = 8 };

Net *net_build_updatable(Program *program, Diagnostics *diagnostics) {
    return build_net(program,
                     LEAST_SPARE_ROOTS + program->variables.count / VARIABLES_PER_SPARE_ROOT,
                     diagnostics);
}

void net_open(Net *net) { hide_pools(net); }

/* They stay in the vector, and do nothing. */
static void blank_former_steps(Program *program, const Revisions *revisions) {
    FOR_EACH (const Revision, revision, *revisions)
        FOR_EACH_STEP (id, &revision->former)
            program->steps.items[id] = (Step){.kind = STEP_ACTION,
                                              .body = revision->body,
                                              .statement = NONE,
                                              .handler = NONE,
                                              .fallthrough = NONE,
                                              .origin = NO_SPAN};
}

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
    return memory_stays(update) && update_links(update);
}

static bool update_bodies(Net *net, const Revisions *revisions) {
    uint32_t bodies = net->program->bodies.count;
    Update update = {.net = net,
                     .pdg = &net->pdg,
                     .program = net->program,
                     .revisions = revisions,
                     .is_revised = bitset_new(bodies),
                     .is_dirty = bitset_new(bodies),
                     .is_outdated = bitset_new(bodies)};
    part_tasks(net);
    bool is_updated = compare_steps(&update);
    blank_former_steps(net->program, revisions);
    drop_former_statements(net->program);
    is_updated = is_updated && update_control(&update);
    is_updated = is_updated && update_transfers(&update);
    if (is_updated) {
        update_effects(&update);
        update_graph(&update);
        net->variable_count = net->program->variables.count;
        join_tasks(net, true);
    }
    VECTOR_FREE(&update.removed);
    VECTOR_FREE(&update.added);
    map_free(&update.moved_calls);
    call_graph_free(&update.former_calls);
    free(update.is_revised);
    free(update.is_dirty);
    free(update.is_outdated);
    return is_updated;
}

bool net_update(Net *net, const Revisions *revisions) {
    if (revisions->count)
        return update_bodies(net, revisions);
    free(net->shown_as);
    show_vertices(net);
    return true;
}
