/* Reduces the flow graph of statements from the inside out: a node absorbs the one after it, the
 * arms of its branch, or the body of its loop. Calls and tasking statements stay alone. */
#include "taskdep/net/merge.h"

#include "base/memory.h"
#include "base/relation.h"

/* A node of this many statements is merged no further, which keeps the work linear. */
enum { LARGEST_NODE = 100 };

typedef struct {
    IdVector next;                      /* in the flow of control */
    IdVector uses, defines, may_define; /* sorted places; the last includes `defines` */
    IdVector controls;                  /* what the conditions that it depends on use */
    uint32_t entrances, absorbed;
    bool may_merge;
    bool is_condition; /* that has not absorbed its arms */
} Node;

typedef struct {
    Node *nodes;
    StatementId *leader;
    uint32_t limit;
} Merger;

static bool holds(const IdVector *set, uint32_t id) { return ids_find(ids_view(set), id) != NONE; }

static void unite(IdVector *into, const IdVector *more) {
    ids_append(into, ids_view(more));
    ids_sort_unique(into);
}

/* ---- Nodes ---- */

static bool is_condition(StatementKind kind) {
    return kind == STATEMENT_IF || kind == STATEMENT_LOOP;
}

/* A call of the predefined library is described in place, like an assignment. */
static bool may_merge(StatementKind kind, const DefineUse *facts) {
    bool is_plain = kind == STATEMENT_DECLARATION || kind == STATEMENT_ASSIGNMENT ||
                    kind == STATEMENT_NULL || kind == STATEMENT_CALL || is_condition(kind);
    return is_plain && !facts->calls.count && !facts->sends.count && !facts->forks.count;
}

static void describe_nodes(Net *net, Node *nodes) {
    const Program *program = net_program(net);
    DefineUse facts = {0};
    for (StatementId id = 0; id < program->statements.count; id++) {
        Node *node = &nodes[id];
        StatementKind kind = program->statements.items[id].kind;
        net_define_use(net, id, &facts);
        unite(&node->next, &facts.successors);
        unite(&node->uses, &facts.uses);
        unite(&node->defines, &facts.defines);
        unite(&node->may_define, &facts.defines);
        unite(&node->may_define, &facts.may_define);
        node->may_merge = may_merge(kind, &facts);
        node->is_condition = is_condition(kind);
        FOR_EACH_ID (next, ids_view(&node->next))
            nodes[next].entrances++;
    }
    define_use_free(&facts);
}

static void find_controls(Net *net, Node *nodes) {
    DependenceVector dependences = {0};
    for (StatementId id = 0; id < net_program(net)->statements.count; id++) {
        if (!nodes[id].may_merge)
            continue;
        net_dependences(net, id, &dependences);
        FOR_EACH (const Dependence, dependence, dependences)
            if (dependence->kind == EDGE_CONTROL && nodes[dependence->on].is_condition)
                unite(&nodes[id].controls, &nodes[dependence->on].uses);
    }
    VECTOR_FREE(&dependences);
}

/* Whether a node is entered one way and left one way. */
static bool is_simple(const Node *node) {
    return node->may_merge && !node->is_condition && node->entrances == 1 && node->next.count == 1;
}

/* How many members of `set` are in none of the others. */
static uint32_t count_beyond(const IdVector *set, const IdVector *one, const IdVector *two,
                             const IdVector *three) {
    uint32_t count = 0;
    FOR_EACH_ID (id, ids_view(set))
        count += !holds(one, id) && !holds(two, id) && !holds(three, id);
    return count;
}

static void absorb(Merger *merger, StatementId into, StatementId other) {
    Node *node = &merger->nodes[into], *part = &merger->nodes[other];
    FOR_EACH_ID (place, ids_view(&part->uses))
        if (!holds(&node->defines, place))
            PUSH(&node->uses, place);
    ids_sort_unique(&node->uses);
    unite(&node->may_define, &part->may_define);
    node->absorbed += 1 + part->absorbed;
    node->may_merge = node->absorbed + 1 < LARGEST_NODE;
    part->may_merge = false;
    merger->leader[other] = into;
}

static void lead_to(Node *node, StatementId next) {
    node->next.items[0] = next;
    node->next.count = 1;
    node->is_condition = false;
}

/* ---- The three rules ---- */

static bool merge_sequence(Merger *merger, StatementId id) {
    Node *first = &merger->nodes[id], *second = &merger->nodes[first->next.items[0]];
    if (second == first || !is_simple(second))
        return false;
    uint32_t difference =
        count_beyond(&first->uses, &second->uses, &first->controls, &first->controls) +
        count_beyond(&second->uses, &first->uses, &first->controls, &first->may_define);
    if (difference > merger->limit)
        return false;
    absorb(merger, id, first->next.items[0]);
    unite(&first->defines, &second->defines);
    lead_to(first, second->next.items[0]);
    return true;
}

/* A condition with one arm, which rejoins the other way or leads back to the condition. */
static bool merge_arm(Merger *merger, StatementId id, StatementId arm_id, StatementId other) {
    Node *test = &merger->nodes[id], *arm = &merger->nodes[arm_id];
    if (!is_simple(arm) || (arm->next.items[0] != other && arm->next.items[0] != id))
        return false;
    bool feeds_loop =
        arm->next.items[0] == id && ids_meet(ids_view(&arm->may_define), ids_view(&test->uses));
    if (!feeds_loop &&
        count_beyond(&arm->uses, &test->uses, &test->uses, &test->uses) > merger->limit)
        return false;
    absorb(merger, id, arm_id);
    merger->nodes[arm->next.items[0]].entrances--;
    lead_to(test, other);
    return true;
}

static bool merge_arms(Merger *merger, StatementId id, StatementId left_id, StatementId right_id) {
    Node *test = &merger->nodes[id], *left = &merger->nodes[left_id],
         *right = &merger->nodes[right_id];
    if (!is_simple(left) || !is_simple(right) || left->next.items[0] != right->next.items[0] ||
        count_beyond(&left->uses, &right->uses, &test->uses, &test->uses) +
                count_beyond(&right->uses, &left->uses, &test->uses, &test->uses) >
            merger->limit)
        return false;
    absorb(merger, id, left_id);
    absorb(merger, id, right_id);
    FOR_EACH_ID (place, ids_view(&left->defines))
        if (holds(&right->defines, place))
            PUSH(&test->defines, place);
    ids_sort_unique(&test->defines);
    merger->nodes[left->next.items[0]].entrances--;
    lead_to(test, left->next.items[0]);
    return true;
}

static bool grow(Merger *merger, StatementId id) {
    const Node *node = &merger->nodes[id];
    if (!node->may_merge || node->next.count != (node->is_condition ? 2 : 1))
        return false;
    if (!node->is_condition)
        return merge_sequence(merger, id);
    StatementId one = node->next.items[0], other = node->next.items[1];
    return merge_arms(merger, id, one, other) || merge_arm(merger, id, one, other) ||
           merge_arm(merger, id, other, one);
}

StatementId *merge_statements(Net *net, uint32_t limit) {
    uint32_t count = net_program(net)->statements.count;
    Merger merger = {ALLOCATE(Node, count), allocate_ids(count), limit};
    describe_nodes(net, merger.nodes);
    find_controls(net, merger.nodes);
    /* Inner statements come later, so one pass backwards sees each arm before its condition. */
    for (StatementId id = count; id-- > 0;)
        while (grow(&merger, id))
            continue;
    for (StatementId id = 0; id < count; id++) {
        StatementId leader = id;
        while (merger.leader[leader] != NONE && merger.leader[leader] != leader)
            leader = merger.leader[leader];
        merger.leader[id] = leader;
        Node *node = &merger.nodes[id];
        IdVector *lists[] = {&node->next, &node->uses, &node->defines, &node->may_define,
                             &node->controls};
        for (size_t i = 0; i < COUNT_OF(lists); i++)
            VECTOR_FREE(lists[i]);
    }
    free(merger.nodes);
    return merger.leader;
}
