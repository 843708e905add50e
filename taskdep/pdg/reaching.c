#include "taskdep/pdg/reaching.h"

#include "base/memory.h"

/* A definition, or a merge of other values. A merge gets a vertex only if a use needs it. */
typedef struct {
    VertexId vertex;
    uint32_t variable;
    uint32_t operands; /* the head of a list in Joiner.operands */
    uint8_t flags;
} Value;

typedef struct {
    const DataFlow *problem;
    Graph *graph;
    Relation successors, predecessors, definitions_at, definitions_of, uses_at, merges_at;
    uint32_t *dominator;
    VECTOR(Value) values; /* the definitions come first */
    PairVector operands;  /* a value and the next of its list */
    uint32_t *current;    /* by variable: its value at the node in hand */
    PairVector undo;      /* a variable and the value that it had */
    PairVector found;     /* a use and its value */
} Joiner;

static uint32_t new_merge(Joiner *joiner, uint32_t variable) {
    PUSH(&joiner->values, (Value){NONE, variable, NONE, 0});
    return joiner->values.count - 1;
}

static void add_operand(Joiner *joiner, uint32_t merge, uint32_t value) {
    uint32_t head = joiner->values.items[merge].operands;
    if (value == NONE || value == merge ||
        (head < joiner->operands.count && joiner->operands.items[head].from == value))
        return;
    joiner->values.items[merge].operands = joiner->operands.count;
    PUSH(&joiner->operands, (Pair){value, head});
}

static Relation dominance_frontiers(const Joiner *joiner) {
    uint32_t count = joiner->problem->node_count, *last_join = allocate_ids(count);
    PairVector pairs = {0};
    for (uint32_t join = 1; join < count; join++) {
        FOR_EACH_ID (node, related(&joiner->predecessors, join)) {
            if (node != 0 && joiner->dominator[node] == NONE)
                continue;
            for (; node != joiner->dominator[join] && last_join[node] != join;
                 node = joiner->dominator[node]) {
                last_join[node] = join;
                PUSH(&pairs, (Pair){node, join});
            }
        }
    }
    free(last_join);
    return relation_take(count, &pairs);
}

/* A variable whose every use directly follows a sure definition, as most temporaries' do, needs
 * no merges. */
static bool *variables_needing_merges(const Joiner *joiner) {
    const DataFlow *problem = joiner->problem;
    bool *needs = ALLOCATE(bool, problem->variable_count);
    FOR_EACH (const Use, use, problem->uses) {
        IdList definitions = related(&joiner->definitions_of, use->variable);
        const Definition *only =
            definitions.count == 1 ? &problem->definitions.items[definitions.items[0]] : NULL;
        needs[use->variable] |=
            !only || (only->node != 0 && only->node != joiner->dominator[use->node]);
    }
    return needs;
}

static void place_merges(Joiner *joiner) {
    const DataFlow *problem = joiner->problem;
    Relation frontiers = dominance_frontiers(joiner);
    bool *needs_merges = variables_needing_merges(joiner);
    uint32_t *has_merge = allocate_ids(problem->node_count);
    PairVector merges = {0};
    IdVector work = {0};
    for (uint32_t variable = 0; variable < problem->variable_count; variable++) {
        if (!needs_merges[variable])
            continue;
        FOR_EACH_ID (definition, related(&joiner->definitions_of, variable))
            PUSH(&work, problem->definitions.items[definition].node);
        while (work.count) {
            FOR_EACH_ID (join, related(&frontiers, POP(&work))) {
                if (has_merge[join] == variable)
                    continue;
                has_merge[join] = variable;
                PUSH(&merges, (Pair){join, new_merge(joiner, variable)});
                PUSH(&work, join);
            }
        }
    }
    joiner->merges_at = relation_take(problem->node_count, &merges);
    VECTOR_FREE(&work);
    free(has_merge);
    free(needs_merges);
    relation_free(&frontiers);
}

static void set_current(Joiner *joiner, uint32_t variable, uint32_t value) {
    PUSH(&joiner->undo, (Pair){variable, joiner->current[variable]});
    joiner->current[variable] = value;
}

static void find_values(Joiner *joiner, uint32_t node, Sight sight) {
    FOR_EACH_ID (id, related(&joiner->uses_at, node)) {
        const Use *use = &joiner->problem->uses.items[id];
        if (use->sight == sight && joiner->current[use->variable] != NONE)
            PUSH(&joiner->found, (Pair){id, joiner->current[use->variable]});
    }
}

/* Definitions at one node do not hide each other. */
static void apply_definitions(Joiner *joiner, uint32_t node) {
    const Definition *definitions = joiner->problem->definitions.items;
    FOR_EACH_ID (id, related(&joiner->definitions_at, node))
        if (definitions[id].is_sure)
            set_current(joiner, definitions[id].variable, NONE);
    FOR_EACH_ID (id, related(&joiner->definitions_at, node)) {
        uint32_t variable = definitions[id].variable, value = id;
        if (joiner->current[variable] != NONE) {
            value = new_merge(joiner, variable);
            add_operand(joiner, value, joiner->current[variable]);
            add_operand(joiner, value, id);
        }
        set_current(joiner, variable, value);
    }
}

static void visit_node(Joiner *joiner, uint32_t node) {
    FOR_EACH_ID (merge, related(&joiner->merges_at, node))
        set_current(joiner, joiner->values.items[merge].variable, merge);
    find_values(joiner, node, SEES_BEFORE);
    apply_definitions(joiner, node);
    find_values(joiner, node, SEES_AFTER);
    const DataFlow *problem = joiner->problem;
    FOR_EACH_ID (next, related(&joiner->successors, node)) {
        bool is_raise = node == problem->raise_node || next == problem->raise_node;
        FOR_EACH_ID (merge, related(&joiner->merges_at, next)) {
            uint32_t value = joiner->current[joiner->values.items[merge].variable];
            if (!is_raise || value >= problem->definitions.count ||
                problem->definitions.items[value].node != 0)
                add_operand(joiner, merge, value);
        }
    }
}

static void walk_dominator_tree(Joiner *joiner) {
    uint32_t count = joiner->problem->node_count;
    Relation children = relation_group(count, joiner->dominator, sizeof(uint32_t), count);
    PairVector stack = {0}; /* a node, and how much of the undo log precedes it */
    PUSH(&stack, (Pair){0, 0});
    while (stack.count) {
        Pair next = POP(&stack);
        while (joiner->undo.count > next.to) {
            Pair old = POP(&joiner->undo);
            joiner->current[old.from] = old.to;
        }
        visit_node(joiner, next.from);
        FOR_EACH_ID (child, related(&children, next.from))
            PUSH(&stack, (Pair){child, joiner->undo.count});
    }
    VECTOR_FREE(&stack);
    relation_free(&children);
}

static void add_edge_to(Joiner *joiner, Edge edge, uint32_t id, IdVector *new_hubs) {
    Value *value = &joiner->values.items[id];
    if (value->vertex == NONE) {
        value->vertex = add_vertex(joiner->graph, NONE);
        PUSH(new_hubs, id);
    }
    edge.on = value->vertex;
    edge.flags |= value->flags;
    add_edge(joiner->graph, edge);
}

static void add_edges(Joiner *joiner) {
    IdVector new_hubs = {0};
    FOR_EACH (const Pair, found, joiner->found) {
        Edge edge = joiner->problem->uses.items[found->from].edge;
        add_edge_to(joiner, edge, found->to, &new_hubs);
        edge.flags = 0;
        while (new_hubs.count) {
            Value hub = joiner->values.items[POP(&new_hubs)];
            edge.node = hub.vertex;
            for (uint32_t i = hub.operands; i != NONE; i = joiner->operands.items[i].to)
                add_edge_to(joiner, edge, joiner->operands.items[i].from, &new_hubs);
        }
    }
    VECTOR_FREE(&new_hubs);
}

void join_uses(const DataFlow *problem, Graph *graph) {
    if (!problem->definitions.count)
        return;
    uint32_t nodes = problem->node_count, room = problem->definitions.count;
    Joiner joiner = {.problem = problem,
                     .graph = graph,
                     .successors = relation_of(nodes, &problem->flow),
                     .predecessors = relation_reversed(nodes, &problem->flow),
                     .definitions_at = GROUP_BY(nodes, problem->definitions, node),
                     .definitions_of =
                         GROUP_BY(problem->variable_count, problem->definitions, variable),
                     .uses_at = GROUP_BY(nodes, problem->uses, node),
                     .values = {ALLOCATE(Value, room), 0, room},
                     .undo = {ALLOCATE(Pair, room), 0, room},
                     .current = allocate_ids(problem->variable_count)};
    joiner.dominator = immediate_dominators(&joiner.successors, &joiner.predecessors, 0);
    FOR_EACH (const Definition, definition, problem->definitions)
        PUSH(&joiner.values,
             (Value){definition->vertex, definition->variable, NONE, definition->flags});
    VECTOR_RESERVE(&joiner.found, problem->uses.count);
    VECTOR_RESERVE(&joiner.operands, room);
    place_merges(&joiner);
    walk_dominator_tree(&joiner);
    for (uint32_t id = 0; id < problem->uses.count; id++)
        if (problem->uses.items[id].sight == SEES_ALL)
            FOR_EACH_ID (value, related(&joiner.definitions_of, problem->uses.items[id].variable))
                PUSH(&joiner.found, (Pair){id, value});
    add_edges(&joiner);

    Relation *relations[] = {&joiner.successors,     &joiner.predecessors, &joiner.definitions_at,
                             &joiner.definitions_of, &joiner.uses_at,      &joiner.merges_at};
    for (size_t i = 0; i < COUNT_OF(relations); i++)
        relation_free(relations[i]);
    free(joiner.dominator);
    free(joiner.current);
    VECTOR_FREE(&joiner.values);
    VECTOR_FREE(&joiner.operands);
    VECTOR_FREE(&joiner.undo);
    VECTOR_FREE(&joiner.found);
}
