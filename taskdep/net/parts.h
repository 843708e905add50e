/* The inside of a net, for taskdep/ alone. */
#ifndef TDN_TASKDEP_NET_PARTS_H
#define TDN_TASKDEP_NET_PARTS_H

#include "taskdep/net/ordering.h"

/* The kinds with which a walk from one statement has come to a hub. */
typedef struct {
    uint32_t walk;
    EdgeKinds kinds;
} HubVisit;

/* The accesses to shared variables that may meet another task's in either order, and their cells.
 */
typedef struct {
    uint64_t *transfers, *cells;
} Unordered;

/* It stands at the declaration of its variable, which may be NONE. */
typedef struct {
    const char *label;
    VariableId variable;
} Pool;

struct Net {
    Program *program;
    Pdg pdg;
    Tasks tasks;
    Ordering ordering;
    uint32_t unordered_cells; /* shared cells for which the ordering was not used */
    uint64_t *is_shared;      /* by leader cell: several tasks touch it */
    Region sequential_end;    /* of the graph, before the edges between tasks */
    uint32_t edge_count;      /* without those of the timing */
    Unordered unordered;
    bool lacks_timing;
    PairVector crowded_hubs; /* a hub that deserves a pool, and its cell */
    StatementId *shown_as;   /* by vertex: its statement or pool, or NONE */
    VECTOR(Pool) pools;
    uint32_t statement_count;
    uint32_t variable_count; /* at the last update, and a digest of their kinds */
    uint64_t variable_kinds;
    Relation statement_steps;    /* from a statement to steps */
    Relation statement_vertices; /* and to vertices */
    /* Made when first needed. */
    HubVisit *hub_visits;
    uint32_t walks;
    uint64_t *keeps_value; /* by vertex: a value may pass through it unchanged */
};

/* The leader cells that several tasks touch. The caller frees the set. */
uint64_t *find_shared_cells(const Pdg *pdg, const Tasks *tasks);

/* With room for so many more variables; with none it cannot be updated. */
Net *build_net(Program *program, uint32_t spare_roots, Diagnostics *diagnostics);
/* Makes a net of the sequential stage's graph. Only slices that assume termination need the timing,
 * which can be left to complete_timing. */
void join_tasks(Net *net, bool defers_timing);
void complete_timing(Net *net);
/* Takes that back, but for the pools. */
void part_tasks(Net *net);

/* The steps of join_tasks that add edges to the sequential stage's graph. */
void add_synchronization(Net *net);
void add_shared_communication(Net *net);
void add_rendezvous_communication(Net *net);
void drop_overwritten_data(Net *net);

void add_timing(Pdg *pdg, const Unordered *unordered);

bool deserves_pool(uint64_t readers, uint64_t writers);
/* Appends the pools to the program's statements. */
void show_vertices(Net *net);
void hide_pools(Net *net);
/* Appends the same ones again, where their variables are now. */
void restore_pools(Net *net);

/* Appends the steps that users see from `step` on: itself, or the first after it. */
void first_visible_steps(const Net *net, StepId step, IdVector *steps);

#endif
