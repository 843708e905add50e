/* Control dependence, from the postdominator tree (Ferrante, Ottenstein and Warren).
 *
 * A jump also has an edge to where it would fall through, so that what it skips depends on it
 * (Ball and Horwitz). The back edges of a loop that may not end pass through a "latch" with an
 * edge to the exit, so that what follows the loop depends on its condition (Podgurski and
 * Clarke). A second run without those edges gives the dependences that remain if all loops end. */
#include "base/bitset.h"
#include "taskdep/pdg/body_graph.h"

/* Nodes are the body's steps, then the exit, then the latches. */
typedef struct {
    Pdg *pdg;
    const Body *body;
    uint32_t exit, count;
    PairVector flow;
    IdVector loop_heads; /* by latch */
    VertexId first_latch;
} Control;

static const Step *step_of(const Control *control, uint32_t node) {
    return node < control->exit ? step_at(control->pdg->program, control->body->start + node)
                                : NULL;
}

static uint32_t latch_of(Control *control, uint32_t *latches, uint32_t head) {
    if (latches[head] == NONE) {
        latches[head] = control->count++;
        PUSH(&control->loop_heads, head);
        PUSH(&control->flow, (Pair){latches[head], head});
    }
    return latches[head];
}

static void build_flow(Control *control) {
    const Pdg *pdg = control->pdg;
    StepId start = control->body->start;
    uint32_t *latches = allocate_ids(control->exit);
    VECTOR_RESERVE(&control->flow, (size_t)2 * control->count);
    PUSH(&control->flow, (Pair){0, control->exit});
    for (uint32_t node = 0; node < control->exit; node++) {
        StepId id = start + node, fallthrough = step_at(pdg->program, id)->fallthrough;
        if (bitset_has(pdg->flow.is_idle, id))
            continue;
        FOR_EACH_ID (next, related(&pdg->flow.successors, id)) {
            bool repeats = may_repeat_forever(pdg->program, &pdg->flow, id, next);
            uint32_t to = repeats ? latch_of(control, latches, next - start) : next - start;
            PUSH(&control->flow, (Pair){node, to});
        }
        FOR_EACH_ID (next, related(&pdg->flow.revivals, id))
            PUSH(&control->flow, (Pair){node, next - start});
        if (fallthrough != NONE)
            PUSH(&control->flow, (Pair){node, fallthrough - start});
        if (pdg->exceptions.reasons[id] & RAISES_OUT || !related(&pdg->flow.successors, id).count)
            PUSH(&control->flow, (Pair){node, control->exit});
    }
    free(latches);
}

/* Gives every node a way to the exit: by the outermost latch that serves, or else directly. */
static void open_endless_loops(Control *control) {
    Relation predecessors = relation_reversed(control->count, &control->flow);
    uint64_t *ends = bitset_new(control->count);
    mark_reachable(&predecessors, control->exit, ends);
    uint32_t *latch = allocate_ids(control->exit);
    for (uint32_t i = 0; i < control->loop_heads.count; i++)
        latch[control->loop_heads.items[i]] = control->exit + 1 + i;
    for (uint32_t i = 0; i < 2 * control->exit; i++) {
        uint32_t node = i < control->exit ? latch[i] : 2 * control->exit - 1 - i;
        if (node == NONE || bitset_has(ends, node))
            continue;
        PUSH(&control->flow, (Pair){node, control->exit});
        mark_reachable(&predecessors, node, ends);
    }
    free(latch);
    free(ends);
    relation_free(&predecessors);
}

/* Many steps may raise into one handler. So that its statements need not each depend on all of
 * them, they depend on the catch, up to the first point at which any of those paths rejoins. */
static uint32_t handler_limit(const Relation *predecessors, const uint32_t *after, uint32_t catch,
                              uint32_t *marks) {
    FOR_EACH_ID (raiser, related(predecessors, catch))
        if (after[raiser] != NONE)
            marks[after[raiser]] = catch;
    uint32_t limit = catch;
    while (after[limit] != NONE && marks[limit] != catch)
        limit = after[limit];
    return limit;
}

static int compare_pairs(const void *left, const void *right) {
    const Pair *a = left, *b = right;
    uint64_t first = pair_key(a->from, a->to), second = pair_key(b->from, b->to);
    return (first > second) - (first < second);
}

/* They come nearly in the order of their second members, so little is left after grouping. */
static void sort_pairs(PairVector *pairs, uint32_t count) {
    Relation by_node = relation_of(count, pairs);
    for (uint32_t node = 0, next = 0; node < count; node++) {
        FOR_EACH_ID (on, related(&by_node, node)) {
            uint32_t hole = next++;
            for (; hole > by_node.starts[node] && pairs->items[hole - 1].to > on; hole--)
                pairs->items[hole] = pairs->items[hole - 1];
            pairs->items[hole] = (Pair){node, on};
        }
    }
    relation_free(&by_node);
}

/* Pairs of a node and what it depends on, sorted. */
static PairVector find_dependences(const Control *control) {
    Relation successors = relation_of(control->count, &control->flow);
    Relation predecessors = relation_reversed(control->count, &control->flow);
    uint32_t *after = immediate_dominators(&predecessors, &successors, control->exit);
    uint32_t *resume = allocate_ids(control->count), *marks = allocate_ids(control->count);
    PairVector pairs = {0};
    VECTOR_RESERVE(&pairs, control->flow.count);
    for (uint32_t node = 0; node < control->exit; node++) {
        if (step_of(control, node)->kind != STEP_CATCH)
            continue;
        resume[node] = handler_limit(&predecessors, after, node, marks);
        for (uint32_t at = node; at != resume[node]; at = after[at])
            if (at != node)
                PUSH(&pairs, (Pair){at, node});
    }
    uint32_t *last_branch = allocate_ids(control->count);
    for (uint32_t branch = 0; branch < control->count; branch++) {
        FOR_EACH_ID (at, related(&successors, branch)) {
            if (resume[at] != NONE)
                at = resume[at];
            for (; at != after[branch] && at != control->exit && last_branch[at] != branch;
                 at = after[at]) {
                last_branch[at] = branch;
                PUSH(&pairs, (Pair){at, branch});
            }
        }
    }
    sort_pairs(&pairs, control->count);
    free(last_branch);
    free(marks);
    free(resume);
    free(after);
    relation_free(&successors);
    relation_free(&predecessors);
    return pairs;
}

static void add_dependence(const Control *control, Pair pair, unsigned flags) {
    Pdg *pdg = control->pdg;
    StepId start = control->body->start;
    const Step *step = step_of(control, pair.from), *branch = step_of(control, pair.to);
    if ((step && bitset_has(pdg->flow.is_idle, start + pair.from)) ||
        (branch && is_client_step(pdg, start + pair.to)))
        return;
    VertexId latches = control->first_latch - control->exit - 1;
    VertexId node = step ? pdg->vertices[start + pair.from].reached : latches + pair.from;
    VertexId on = branch ? branch_vertex(pdg, start + pair.to) : latches + pair.to;
    if (step && branch && step->statement == branch->statement && step->statement != NONE &&
        pair.from > pair.to)
        flags |= EDGE_INTERNAL;
    depend(&pdg->graph, node, on,
           branch && branch->kind == STEP_SELECT ? EDGE_SELECTION : EDGE_CONTROL, PASSAGE_LOCAL,
           flags);
}

static void add_both(const Control *control, const PairVector *may_hang, const PairVector *ends) {
    uint32_t i = 0, j = 0;
    while (i < may_hang->count || j < ends->count) {
        int order = i == may_hang->count ? 1
                    : j == ends->count   ? -1
                                         : compare_pairs(&may_hang->items[i], &ends->items[j]);
        if (order > 0)
            add_dependence(control, ends->items[j], EDGE_IF_ALL_ENDS);
        else
            add_dependence(control, may_hang->items[i], order ? EDGE_IF_MAY_HANG : 0);
        i += order <= 0;
        j += order >= 0;
    }
}

/* Which exception arrives matters even where one surely does. */
static void add_raise_dependences(Pdg *pdg, const Body *body, StepId id) {
    const Step *step = step_at(pdg->program, id);
    VertexId raiser = branch_vertex(pdg, id);
    FOR_EACH_ID (catch, related(&pdg->exceptions.handlers, id))
        depend(&pdg->graph, pdg->vertices[catch].reached, raiser, EDGE_CONTROL, PASSAGE_LOCAL, 0);
    if (pdg->exceptions.reasons[id] & RAISES_OUT)
        depend(&pdg->graph, pdg->vertices[body->end].decision, raiser, EDGE_CONTROL, PASSAGE_LOCAL,
               0);
    if (step->kind == STEP_RERAISE)
        depend(&pdg->graph, pdg->vertices[id].reached, pdg->vertices[step->id].reached,
               EDGE_CONTROL, PASSAGE_LOCAL, 0);
}

/* A select chooses even when it has one alternative, by how long its delays last and whether its
 * call is served. */
static void add_select_dependences(Pdg *pdg, StepId id) {
    VertexId choice = pdg->vertices[id].decision;
    FOR_EACH (const Successor, successor, step_at(pdg->program, id)->successors) {
        const StepVertices *first = &pdg->vertices[successor->step];
        depend(&pdg->graph, first->reached, choice, EDGE_SELECTION, PASSAGE_LOCAL, 0);
        VertexId timing = successor->alternative == ALTERNATIVE_DELAY  ? first->decision
                          : successor->alternative == ALTERNATIVE_CALL ? first->served
                                                                       : NONE;
        if (timing != NONE)
            depend(&pdg->graph, choice, timing, EDGE_READY, PASSAGE_LOCAL, 0);
    }
}

void add_control_dependences(Pdg *pdg, const Body *body) {
    Control control = {.pdg = pdg,
                       .body = body,
                       .exit = body->step_count,
                       .count = body->step_count + 1,
                       .first_latch = pdg->graph.steps.count};
    build_flow(&control);
    open_endless_loops(&control);
    PairVector ends = find_dependences(&control);
    for (uint32_t latch = control.exit + 1; latch < control.count; latch++) {
        add_vertex(&pdg->graph, NONE);
        PUSH(&control.flow, (Pair){latch, control.exit});
    }
    PairVector may_hang = control.loop_heads.count ? find_dependences(&control) : (PairVector){0};
    add_both(&control, control.loop_heads.count ? &may_hang : &ends, &ends);
    for (StepId id = body->start; id < body->start + body->step_count; id++) {
        if (bitset_has(pdg->flow.is_idle, id))
            continue;
        add_raise_dependences(pdg, body, id);
        if (step_at(pdg->program, id)->kind == STEP_SELECT)
            add_select_dependences(pdg, id);
    }
    VECTOR_FREE(&may_hang);
    VECTOR_FREE(&ends);
    VECTOR_FREE(&control.flow);
    VECTOR_FREE(&control.loop_heads);
}
