/* Walks both trees together. Two nodes with the same text are not looked into; two compound ones
 * with the same heading have their lists compared; any other is replaced as a whole. */
#include "parser/syntax/edit/difference.h"

#include <stddef.h>

enum { MAX_LISTS = 3, MAX_CHANGED_NAMES = 256 };

typedef VECTOR(Node *) Nodes;

typedef struct {
    Text former, fresh;
    Difference *difference;
    Node *body; /* where splices can be made, or NULL */
    VECTOR(Descent) path;
    uint32_t root;  /* where the body's own part of the path begins */
    IdVector names; /* whose declarations have changed, in the regions around */
} Comparison;

#define SLOT(member) ((offsetof(Node, member) - offsetof(Node, slots)) / sizeof(Node *))
#define BODY_LISTS                                                                                 \
    {                                                                                              \
        3, {                                                                                       \
            {SLOT(body.declarations), LIST_DECLARATIONS}, {SLOT(body.handled)}, { SLOT(body.end) } \
        }                                                                                          \
    }

/* What follows the heading of a compound node, in the order of the text. */
static const struct {
    uint32_t count;
    struct {
        uint32_t slot;
        ListRole role;
    } lists[MAX_LISTS];
} compounds[NODE_END + 1] = {
    [NODE_SUBPROGRAM_BODY] = BODY_LISTS,
    [NODE_PACKAGE_BODY] = BODY_LISTS,
    [NODE_TASK_BODY] = BODY_LISTS,
    [NODE_PROTECTED_BODY] = BODY_LISTS,
    [NODE_ENTRY_BODY] = BODY_LISTS,
    [NODE_IF_STATEMENT] = {2, {{SLOT(conditional.branches)}, {SLOT(conditional.end)}}},
    [NODE_CASE_STATEMENT] = {2, {{SLOT(cases.alternatives)}, {SLOT(cases.end)}}},
    [NODE_LOOP_STATEMENT] = {2, {{SLOT(loop.statements), LIST_STATEMENTS}, {SLOT(loop.end)}}},
    [NODE_BLOCK_STATEMENT] = {3,
                              {{SLOT(block.declarations), LIST_DECLARATIONS},
                               {SLOT(block.handled)},
                               {SLOT(block.end)}}},
    [NODE_EXTENDED_RETURN] = {2, {{SLOT(extended_return.handled)}, {SLOT(extended_return.end)}}},
    [NODE_ACCEPT_STATEMENT] = {2, {{SLOT(accept.handled)}, {SLOT(accept.end)}}},
    [NODE_BRANCH] = {1, {{SLOT(branch.body), LIST_STATEMENTS}}},
    [NODE_ALTERNATIVE] = {1, {{SLOT(alternative.body), LIST_STATEMENTS}}},
    [NODE_HANDLED_STATEMENTS] = {2,
                                 {{SLOT(handled.statements), LIST_STATEMENTS},
                                  {SLOT(handled.handlers), LIST_HANDLERS}}},
    [NODE_HANDLER] = {1, {{SLOT(handler.statements), LIST_STATEMENTS}}},
};

/* ---- Names ---- */

typedef struct {
    const IdVector *names;
    uint32_t count;
} Tally;

static bool tally_name(Node *node, void *context) {
    Tally *tally = context;
    if (node->kind == NODE_IDENTIFIER)
        FOR_EACH (const uint32_t, name, *tally->names)
            tally->count += *name == node->symbol;
    return true;
}

static uint32_t count_names(const IdVector *names, Node *node) {
    Tally tally = {names, 0};
    if (names->count)
        tree_walk(node, tally_name, &tally);
    return tally.count;
}

/* A subunit or a child unit sees a region from another file, and an instance from another place. */
static bool find_onlooker(Node *node, void *found) {
    *(bool *)found |= has_flag(node, FLAG_SEPARATE) || node->kind == NODE_GENERIC_DECLARATION;
    return true;
}

static bool sees_changed_names(const Comparison *comparison, Node *node) {
    bool has_onlooker = false;
    if (comparison->names.count)
        tree_walk(node, find_onlooker, &has_onlooker);
    return has_onlooker || count_names(&comparison->names, node);
}

Node *statement_name(const Node *node) {
    return node->kind == NODE_LABEL             ? node->jump.name
           : node->kind == NODE_LOOP_STATEMENT  ? node->loop.name
           : node->kind == NODE_BLOCK_STATEMENT ? node->block.name
                                                : NULL;
}

/* ---- Splices ---- */

typedef struct {
    bool is_local;
    IdVector *statement_names;
} Survey;

static bool survey_node(Node *node, void *context) {
    Survey *survey = context;
    NodeKind kind = node->kind;
    if ((kind >= NODE_SUBPROGRAM_DECLARATION && kind <= NODE_ENTRY_BODY) ||
        (kind >= NODE_ASPECT && kind <= NODE_RECORD_REPRESENTATION) || kind == NODE_DERIVED_TYPE ||
        kind == NODE_INTERFACE_TYPE || has_flag(node, FLAG_TAGGED))
        survey->is_local = false;
    if (statement_name(node))
        PUSH(survey->statement_names, statement_name(node)->symbol);
    return survey->is_local;
}

static bool may_splice(Comparison *comparison, Node *node, ListRole role, IdVector *labels) {
    Survey survey = {comparison->body && role != LIST_FIXED, labels};
    tree_walk(node, survey_node, &survey);
    if (role != LIST_DECLARATIONS || node->kind == NODE_PRAGMA)
        return survey.is_local;
    if (node->kind > NODE_EXCEPTION_RENAMING && node->kind != NODE_SUBTYPE_DECLARATION)
        return false;
    FOR_EACH_NODE (name, node->declaration.names)
        PUSH(&comparison->names, name->symbol);
    return survey.is_local && comparison->names.count <= MAX_CHANGED_NAMES;
}

/* Two lists under comparison. */
typedef struct {
    ListRole role;
    Nodes old, new;
    uint32_t next_old, next_new;
    Splice run;      /* the present one, which may be empty */
    IdVector labels; /* the statement names in it */
} Lists;

/* Takes the next item of one list or of both into the run. */
static bool extend_run(Comparison *comparison, Lists *lists, bool removes, bool inserts) {
    Splice *run = &lists->run;
    if (!run->removed && !run->inserted) {
        LAST(&comparison->path).index = lists->next_new;
        run->depth = comparison->path.count - comparison->root;
        run->path =
            arena_copy(&comparison->difference->arena, comparison->path.items + comparison->root,
                       run->depth * sizeof(Descent));
    }
    if (inserts && !run->inserted)
        run->first = lists->new.items[lists->next_new];
    run->removed += removes;
    run->inserted += inserts;
    return (!removes || may_splice(comparison, lists->old.items[lists->next_old++], lists->role,
                                   &lists->labels)) &&
           (!inserts || may_splice(comparison, lists->new.items[lists->next_new++], lists->role,
                                   &lists->labels));
}

/* ---- Comparing ---- */

static bool align_spans(Comparison *comparison, Span old, Span new) {
    return align_text(comparison->former, old, comparison->fresh, new,
                      &comparison->difference->shifts);
}

static bool have_same_text(Comparison *comparison, const Node *old, const Node *new) {
    uint32_t count = comparison->difference->shifts.count;
    bool is_same = old->flags == new->flags &&align_spans(comparison, old->span, new->span);
    comparison->difference->shifts.count = count;
    return is_same;
}

static bool follow_node(Comparison *comparison, Node *old, Node *new, Node *fresh_body);

/* A name that the run declares for a statement must be spelled nowhere else in the body. */
static bool end_run(Comparison *comparison, Lists *lists, Node *fresh_body, uint32_t position) {
    Splice run = lists->run;
    if (!run.removed && !run.inserted)
        return true;
    uint32_t inside = 0;
    Node *node = run.first;
    for (uint32_t i = 0; i < run.inserted; i++, node = node->next)
        inside += count_names(&lists->labels, node);
    bool is_closed = inside == count_names(&lists->labels, fresh_body);
    Difference *difference = comparison->difference;
    run.body = comparison->body;
    run.role = lists->role;
    PUSH(&difference->splices, run);
    for (uint32_t i = difference->splices.count - 1; i > position; i--)
        difference->splices.items[i] = difference->splices.items[i - 1];
    difference->splices.items[position] = run;
    lists->run = (Splice){0};
    lists->labels.count = 0;
    return is_closed;
}

/* With the common end set aside, the longer list gives up items until both are as long. */
static bool follow_items(Comparison *comparison, Lists *lists, Node *fresh_body) {
    uint32_t old_limit = lists->old.count, new_limit = lists->new.count;
    while (old_limit && new_limit &&
           lists->old.count != lists->new.count &&have_same_text(comparison,
                                                                 lists->old.items[old_limit - 1],
                                                                 lists->new.items[new_limit - 1])) {
        old_limit--;
        new_limit--;
    }
    while (lists->next_old < lists->old.count || lists->next_new < lists->new.count) {
        uint32_t old_left = lists->old.count - lists->next_old;
        uint32_t new_left = lists->new.count - lists->next_new;
        bool is_pair =
            old_left == new_left || (lists->next_old < old_limit && lists->next_new < new_limit);
        Node *old = is_pair ? lists->old.items[lists->next_old] : NULL;
        Node *new = is_pair ? lists->new.items[lists->next_new] : NULL;
        uint32_t position = comparison->difference->splices.count;
        LAST(&comparison->path).index = lists->next_new;
        if (is_pair && follow_node(comparison, old, new, fresh_body)) {
            if (!end_run(comparison, lists, fresh_body, position))
                return false;
            lists->next_old++;
            lists->next_new++;
            continue;
        }
        is_pair = is_pair && (old_left == new_left || have_same_text(comparison, old, new));
        if (!extend_run(comparison, lists, is_pair || old_left > new_left,
                        is_pair || old_left < new_left))
            return false;
    }
    return end_run(comparison, lists, fresh_body, comparison->difference->splices.count);
}

static bool follow_list(Comparison *comparison, const Node *old, const Node *new, uint32_t list,
                        Node *fresh_body) {
    uint32_t slot = compounds[old->kind].lists[list].slot;
    Lists lists = {.role = compounds[old->kind].lists[list].role};
    FOR_EACH_NODE (item, old->slots[slot])
        PUSH(&lists.old, item);
    FOR_EACH_NODE (item, new->slots[slot])
        PUSH(&lists.new, item);
    PUSH(&comparison->path, (Descent){slot, 0, new->span.end});
    bool is_followed = follow_items(comparison, &lists, fresh_body);
    comparison->path.count--;
    VECTOR_FREE(&lists.old);
    VECTOR_FREE(&lists.new);
    VECTOR_FREE(&lists.labels);
    return is_followed;
}

static bool follow_heading(Comparison *comparison, const Node *old, const Node *new) {
    if (old->kind == NODE_IF_STATEMENT) /* it has that of its first branch */
        return true;
    for (uint32_t slot = 0; slot < node_slot_count(old->kind); slot++) {
        bool is_list = false;
        for (uint32_t i = 0; i < compounds[old->kind].count; i++)
            is_list |= compounds[old->kind].lists[i].slot == slot;
        FOR_EACH_NODE (part, is_list ? NULL : old->slots[slot])
            if (sees_changed_names(comparison, part))
                return false;
    }
    return align_spans(comparison, header_span(old), header_span(new));
}

static bool follow_compound(Comparison *comparison, Node *old, Node *new, Node *fresh_body) {
    Node *outer_body = comparison->body;
    uint32_t outer_root = comparison->root, outer_names = comparison->names.count;
    if (old->kind >= NODE_SUBPROGRAM_BODY && old->kind <= NODE_ENTRY_BODY) {
        bool runs = old->kind != NODE_PACKAGE_BODY && old->kind != NODE_PROTECTED_BODY;
        comparison->body = runs ? old : NULL;
        comparison->root = comparison->path.count;
        fresh_body = new;
    }
    bool is_followed = !has_flag(old, FLAG_SEPARATE) && follow_heading(comparison, old, new);
    for (uint32_t i = 0; is_followed && i < compounds[old->kind].count; i++)
        is_followed = follow_list(comparison, old, new, i, fresh_body);
    comparison->body = outer_body;
    comparison->root = outer_root;
    comparison->names.count = outer_names;
    return is_followed;
}

/* False, with nothing recorded, if the node must be replaced as a whole. */
static bool follow_node(Comparison *comparison, Node *old, Node *new, Node *fresh_body) {
    if (old->kind != new->kind || old->flags != new->flags)
        return false;
    if (!sees_changed_names(comparison, old) && align_spans(comparison, old->span, new->span))
        return true;
    Difference *difference = comparison->difference;
    uint32_t shifts = difference->shifts.count, splices = difference->splices.count;
    if (compounds[old->kind].count && follow_compound(comparison, old, new, fresh_body))
        return true;
    difference->shifts.count = shifts;
    difference->splices.count = splices;
    return false;
}

/* All that lies between the items of the units must be as it was. */
bool find_difference(Edition former, Edition fresh, Difference *difference) {
    Comparison comparison = {.former = former.text, .fresh = fresh.text, .difference = difference};
    Span old_rest = {NONE, 0, former.text.length}, new_rest = {NONE, 0, fresh.text.length};
    bool is_followed = node_list_length(former.units) == node_list_length(fresh.units);
    for (Node *a = former.units, *b = fresh.units; is_followed && a; a = a->next, b = b->next) {
        Node *old = a->unit.item, *new = b->unit.item;
        if (!old || !new)
            continue;
        is_followed = align_spans(&comparison, (Span){NONE, old_rest.begin, old->span.begin},
                                  (Span){NONE, new_rest.begin, new->span.begin}) &&
                      follow_node(&comparison, old, new, NULL);
        old_rest.begin = old->span.end;
        new_rest.begin = new->span.end;
    }
    is_followed = is_followed && align_spans(&comparison, old_rest, new_rest);
    VECTOR_FREE(&comparison.path);
    VECTOR_FREE(&comparison.names);
    return is_followed;
}

void difference_free(Difference *difference) {
    VECTOR_FREE(&difference->shifts);
    VECTOR_FREE(&difference->splices);
    arena_free(&difference->arena);
}
