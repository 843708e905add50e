/* Control and data dependence on seeded random flow graphs, against their definitions. */
#include "base/memory.h"
#include "parser/flow/defuse.h"
#include "taskdep/net/net.h"

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

enum { GRAPHS = 3000, MOST_NODES = 14, VARIABLES = 3 };

/* Node 0 is the start and the last node the end. Sets of nodes are bit masks. */
typedef struct {
    uint32_t count;
    uint32_t next[MOST_NODES];
    uint32_t uses[MOST_NODES];
    uint32_t defines[MOST_NODES]; /* a variable, or NONE */
    bool is_partial[MOST_NODES];
} Sample;

static uint32_t draw(uint64_t *seed, uint32_t bound) {
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)((*seed >> 32) * bound >> 32);
}

static bool has(uint32_t set, uint32_t member) { return set >> member & 1; }

/* The nodes that follow those of `from` by a path whose inner nodes lie outside `barred`. */
static uint32_t reached(const Sample *sample, uint32_t from, uint32_t barred) {
    uint32_t set = 0;
    for (uint32_t round = 0; round < sample->count; round++)
        for (uint32_t node = 0; node < sample->count; node++)
            if (has(from | (set & ~barred), node))
                set |= sample->next[node];
    return set;
}

static Sample random_sample(uint64_t *seed, bool has_loops) {
    Sample sample = {.count = 4 + draw(seed, MOST_NODES - 3)};
    uint32_t end = sample.count - 1;
    for (uint32_t node = 0; node <= end; node++) {
        sample.defines[node] = NONE;
        sample.next[node] = node < end ? 1U << (node + 1) : 0;
        if (node == 0 || node == end)
            continue;
        sample.uses[node] = draw(seed, 1 << VARIABLES);
        if (draw(seed, 5) < 2) {
            uint32_t first = has_loops ? 1 : node + 1;
            sample.next[node] = 1U << (first + draw(seed, sample.count - first));
            sample.next[node] |= 1U << (first + draw(seed, sample.count - first));
        } else {
            sample.defines[node] = draw(seed, VARIABLES);
            sample.is_partial[node] = draw(seed, 4) == 0;
        }
    }
    return sample;
}

/* One in which every node is reached. Its loops may have several entries, or no exit. */
static Sample live_sample(uint64_t *seed, bool has_loops) {
    for (;;) {
        Sample sample = random_sample(seed, has_loops);
        if ((reached(&sample, 1, 0) | 1) == (1U << sample.count) - 1)
            return sample;
    }
}

static Expr *new_expr(Program *program, ExprKind kind, uint32_t id) {
    Expr *expr = arena_allocate(&program->arena, sizeof(Expr) + VARIABLES * sizeof(Expr *));
    expr->kind = kind;
    expr->id = id;
    return expr;
}

static Step step_of(Program *program, const Sample *sample, uint32_t node) {
    Step step = {.kind = STEP_BRANCH, .statement = node, .handler = NONE, .fallthrough = NONE};
    Expr *value = new_expr(program, EXPR_OPAQUE, 0);
    for (uint32_t variable = 0; variable < VARIABLES; variable++)
        if (has(sample->uses[node], variable))
            value->operands[value->count++] = new_expr(program, EXPR_VARIABLE, variable);
    step.successors.items = ARENA_ARRAY(&program->arena, Successor, 2);
    for (uint32_t next = 0; next < sample->count; next++)
        if (has(sample->next[node], next))
            step.successors.items[step.successors.count++] = (Successor){.step = next};
    if (node == 0 || node == sample->count - 1) {
        step.kind = node ? STEP_END : STEP_START;
    } else if (sample->defines[node] == NONE) {
        step.successors.items[0].condition = value;
    } else {
        Assignment assignment = {new_expr(program, EXPR_VARIABLE, sample->defines[node]), value,
                                 sample->is_partial[node]};
        step.kind = STEP_ACTION;
        step.assignments.items = arena_copy(&program->arena, &assignment, sizeof assignment);
        step.assignments.count = 1;
    }
    return step;
}

/* By node, the nodes on which the net says that it depends in this way. */
static void ask_net(const Sample *sample, EdgeKind kind, uint32_t *answer) {
    Program program = {0};
    for (uint32_t i = 0; i < VARIABLES; i++)
        PUSH(&program.variables, (Variable){.name = "V", .owner = ENVIRONMENT_BODY});
    for (uint32_t node = 0; node < sample->count; node++) {
        Step step = step_of(&program, sample, node);
        PUSH(&program.steps, step);
        PUSH(&program.statements, (Statement){.kind = STATEMENT_NULL});
    }
    PUSH(&program.bodies,
         (Body){.parent = NONE, .end = sample->count - 1, .step_count = sample->count});
    Net *net = net_build(&program, &(Diagnostics){0});
    DependenceVector found = {0};
    for (uint32_t node = 0; node < sample->count; node++) {
        answer[node] = 0;
        net_dependences(net, node, &found);
        FOR_EACH (const Dependence, dependence, found)
            if (dependence->kind == kind && dependence->on != 0)
                answer[node] |= 1U << dependence->on;
    }
    VECTOR_FREE(&found);
    net_free(net);
    program_free(&program);
}

/* A definition reaches a use by a path on which nothing surely overwrites it. */
static void data_dependence_is_reaching_definitions(void **state) {
    (void)state;
    uint64_t seed = 1;
    for (int round = 0; round < GRAPHS; round++) {
        Sample sample = live_sample(&seed, true);
        uint32_t got[MOST_NODES], want[MOST_NODES] = {0};
        for (uint32_t writer = 0; writer < sample.count; writer++) {
            uint32_t variable = sample.defines[writer], killers = 0;
            if (variable == NONE)
                continue;
            for (uint32_t node = 0; node < sample.count; node++)
                if (sample.defines[node] == variable && !sample.is_partial[node])
                    killers |= 1U << node;
            uint32_t clear = reached(&sample, 1U << writer, killers);
            for (uint32_t node = 0; node < sample.count; node++)
                if (has(clear, node) && has(sample.uses[node], variable))
                    want[node] |= 1U << writer;
        }
        ask_net(&sample, EDGE_DATA, got);
        assert_memory_equal(got, want, sample.count * sizeof *got);
    }
}

/* The nodes from which every maximal path, finite or not, meets `target`. */
static uint32_t bound_to_meet(const Sample *sample, uint32_t target) {
    uint32_t set = 1U << target;
    for (uint32_t round = 0; round < sample->count; round++)
        for (uint32_t node = 0; node < sample->count; node++)
            if (sample->next[node] && !(sample->next[node] & ~set))
                set |= 1U << node;
    return set;
}

/* A node depends on a branch with one way that must lead to it and one that need not
 * (Ranganath and others). */
static void control_by_definition(const Sample *sample, uint32_t *want) {
    for (uint32_t node = 0; node < sample->count; node++) {
        uint32_t bound = bound_to_meet(sample, node);
        want[node] = 0;
        for (uint32_t branch = 0; branch < sample->count; branch++)
            if (sample->next[branch] & bound && sample->next[branch] & ~bound)
                want[node] |= 1U << branch;
    }
}

static void close_transitively(uint32_t *sets, uint32_t count) {
    for (uint32_t middle = 0; middle < count; middle++)
        for (uint32_t node = 0; node < count; node++)
            if (has(sets[node], middle))
                sets[node] |= sets[middle];
}

static void control_dependence_is_exact_without_loops(void **state) {
    (void)state;
    uint64_t seed = 2;
    for (int round = 0; round < GRAPHS; round++) {
        Sample sample = live_sample(&seed, false);
        uint32_t got[MOST_NODES], want[MOST_NODES];
        control_by_definition(&sample, want);
        ask_net(&sample, EDGE_CONTROL, got);
        assert_memory_equal(got, want, sample.count * sizeof *got);
    }
}

/* Whether one node lies on every cycle, and is the only way into them. */
static bool has_one_loop(const Sample *sample) {
    for (uint32_t head = 1; head < sample->count; head++) {
        uint32_t before = reached(sample, 1, 1U << head);
        bool is_only_head = true;
        for (uint32_t node = 1; node < sample->count; node++) {
            uint32_t barred = has(before, node) ? 0 : 1U << head;
            is_only_head &= node == head || !has(reached(sample, 1U << node, barred), node);
        }
        if (is_only_head)
            return true;
    }
    return false;
}

/* Where loops nest, the net may add a branch that only delays a node; it never lacks one. */
static void control_dependence_is_sensitive_to_termination(void **state) {
    (void)state;
    uint64_t seed = 3;
    for (int round = 0; round < GRAPHS; round++) {
        Sample sample = live_sample(&seed, true);
        uint32_t got[MOST_NODES], want[MOST_NODES];
        control_by_definition(&sample, want);
        ask_net(&sample, EDGE_CONTROL, got);
        if (has_one_loop(&sample))
            assert_memory_equal(got, want, sample.count * sizeof *got);
        close_transitively(got, sample.count);
        for (uint32_t node = 0; node < sample.count; node++)
            assert_int_equal(want[node] & ~got[node], 0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(data_dependence_is_reaching_definitions),
        cmocka_unit_test(control_dependence_is_exact_without_loops),
        cmocka_unit_test(control_dependence_is_sensitive_to_termination),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
