/* Runs the stages that build a net, and answers the simple questions about it. */
#include "base/memory.h"
#include "taskdep/net/parts.h"

static void note_lost_precision(const Net *net, Diagnostics *diagnostics) {
    const Pdg *pdg = &net->pdg;
    uint32_t escaped = 0;
    for (VariableId id = 0; id < pdg->program->variables.count; id++)
        escaped += variable_escapes(pdg->pointers.solver, id);
    if (pdg->effects.over_budget)
        report(diagnostics, SEVERITY_NOTE, NO_SPAN,
               "for %u widely used variables or components, every read depends on every write",
               pdg->effects.over_budget);
    if (net->unordered_cells)
        report(diagnostics, SEVERITY_NOTE, NO_SPAN,
               "the order of tasks is too costly to use for %u shared variables or components",
               net->unordered_cells);
    if (escaped)
        report(diagnostics, SEVERITY_NOTE, NO_SPAN,
               "some access values may designate any of %u objects", escaped);
}

Net *build_net(Program *program, uint32_t spare_roots, Diagnostics *diagnostics) {
    Net *net = ALLOCATE(Net, 1);
    Pdg *pdg = &net->pdg;
    net->program = program;
    pdg_find_calls(pdg, program);
    if (!spare_roots)
        settle_exceptions(&pdg->exceptions);
    net->tasks = find_tasks(pdg);
    end_phase(diagnostics, "pointers");
    pdg_find_effects(pdg, net->tasks.runs_once, net->tasks.is_reentrant, spare_roots);
    net->is_shared = find_shared_cells(pdg, &net->tasks);
    end_phase(diagnostics, "effects");
    pdg_build_graph(pdg, net->tasks.is_run, net->is_shared);
    end_phase(diagnostics, "sequential");
    join_tasks(net, false);
    end_phase(diagnostics, "net");
    note_lost_precision(net, diagnostics);
    return net;
}

Net *net_build(Program *program, Diagnostics *diagnostics) {
    return build_net(program, 0, diagnostics);
}

void net_free(Net *net) {
    if (!net)
        return;
    part_tasks(net);
    pdg_free(&net->pdg);
    tasks_free(&net->tasks);
    free(net->is_shared);
    VECTOR_FREE(&net->pools);
    free(net);
}

const Program *net_program(const Net *net) { return net->pdg.program; }

uint32_t net_statement_count(const Net *net) { return net->statement_count; }

uint32_t net_task_count(const Net *net) { return net->tasks.list.count; }

const Task *net_task(const Net *net, TaskId task) { return &net->tasks.list.items[task]; }

IdList net_tasks_of(const Net *net, BodyId body) { return related(&net->tasks.runners, body); }

IdList net_callees(const Net *net, StepId step) { return related(&net->pdg.calls.callees, step); }

bool net_handlers(const Net *net, StepId step, IdVector *handlers) {
    ids_append(handlers, related(&net->pdg.exceptions.handlers, step));
    return net->pdg.exceptions.reasons[step] & RAISES_OUT;
}

void net_partner_tasks(const Net *net, StepId step, IdVector *bodies) {
    partner_tasks(&net->pdg, &net->tasks, step, bodies);
}

IdList net_entry_calls(const Net *net, EntryId entry) {
    return related(&net->tasks.entry_calls, entry);
}

IdList net_entry_accepts(const Net *net, EntryId entry) {
    return related(&net->tasks.entry_accepts, entry);
}

const char *net_place_name(const Net *net, uint32_t place, Arena *arena) {
    return place_name(&net->pdg.places, place, arena);
}
