/* Making, copying and walking nodes, by a table of how many slots each kind has. */
#include "parser/syntax/tree.h"

#include <string.h>

static const struct {
    const char *name;
    uint8_t slot_count;
} kinds[] = {
#define X(kind, member) {#kind, sizeof(((Node *)0)->member) / sizeof(Node *)},
    NODE_KINDS(X)
#undef X
};

static const char *const designators[OPERATOR_COUNT] = {
    [OPERATOR_NONE] = "\"\"",         [OPERATOR_AND] = "\"and\"",
    [OPERATOR_OR] = "\"or\"",         [OPERATOR_XOR] = "\"xor\"",
    [OPERATOR_EQUAL] = "\"=\"",       [OPERATOR_NOT_EQUAL] = "\"/=\"",
    [OPERATOR_LESS] = "\"<\"",        [OPERATOR_LESS_EQUAL] = "\"<=\"",
    [OPERATOR_GREATER] = "\">\"",     [OPERATOR_GREATER_EQUAL] = "\">=\"",
    [OPERATOR_PLUS] = "\"+\"",        [OPERATOR_MINUS] = "\"-\"",
    [OPERATOR_CONCATENATE] = "\"&\"", [OPERATOR_MULTIPLY] = "\"*\"",
    [OPERATOR_DIVIDE] = "\"/\"",      [OPERATOR_MOD] = "\"mod\"",
    [OPERATOR_REM] = "\"rem\"",       [OPERATOR_POWER] = "\"**\"",
    [OPERATOR_ABS] = "\"abs\"",       [OPERATOR_NOT] = "\"not\"",
    [OPERATOR_AND_THEN] = "\"and\"",  [OPERATOR_OR_ELSE] = "\"or\"",
};

uint32_t node_slot_count(NodeKind kind) { return kinds[kind].slot_count; }

const char *node_kind_name(NodeKind kind) { return kinds[kind].name; }

const char *operator_designator(Operator op) { return designators[op]; }

Node *node_new(Arena *arena, NodeKind kind, Span span) {
    Node *node =
        arena_allocate(arena, offsetof(Node, slots) + node_slot_count(kind) * sizeof(Node *));
    node->kind = (uint8_t)kind;
    node->span = span;
    return node;
}

uint32_t node_list_length(const Node *list) {
    uint32_t length = 0;
    for (; list; list = list->next)
        length++;
    return length;
}

typedef VECTOR(Node *) NodeStack;

/* The copy still shares its children with the original. */
static Node *copy_node(Arena *arena, const Node *node, NodeStack *unfinished) {
    Node *copy = node_new(arena, node->kind, node->span);
    copy->op = node->op;
    copy->flags = node->flags;
    copy->symbol = node->symbol;
    memcpy(copy->slots, node->slots, node_slot_count(node->kind) * sizeof(Node *));
    PUSH(unfinished, copy);
    return copy;
}

Node *tree_copy(Arena *arena, const Node *node) {
    if (!node)
        return NULL;
    NodeStack unfinished = {0};
    Node *root = copy_node(arena, node, &unfinished);
    while (unfinished.count) {
        Node *parent = POP(&unfinished);
        for (uint32_t slot = 0; slot < node_slot_count(parent->kind); slot++) {
            Node **link = &parent->slots[slot];
            FOR_EACH_NODE (child, *link) {
                *link = copy_node(arena, child, &unfinished);
                link = &(*link)->next;
            }
        }
    }
    VECTOR_FREE(&unfinished);
    return root;
}

void tree_walk(Node *node, bool (*visit)(Node *node, void *context), void *context) {
    NodeStack pending = {0};
    if (node)
        PUSH(&pending, node);
    while (pending.count) {
        Node *current = POP(&pending);
        if (current != node && current->next)
            PUSH(&pending, current->next);
        if (!visit(current, context))
            continue;
        for (uint32_t slot = node_slot_count(current->kind); slot-- > 0;)
            if (current->slots[slot])
                PUSH(&pending, current->slots[slot]);
    }
    VECTOR_FREE(&pending);
}

bool has_own_header(const Node *node) {
    switch (node->kind) {
    case NODE_BRANCH:
    case NODE_CASE_STATEMENT:
    case NODE_CASE_EXPRESSION:
    case NODE_VARIANT_PART:
    case NODE_ALTERNATIVE:
    case NODE_HANDLER:
    case NODE_LOOP_STATEMENT:
    case NODE_BLOCK_STATEMENT:
    case NODE_PARALLEL_BLOCK:
    case NODE_SELECT_STATEMENT:
    case NODE_ACCEPT_STATEMENT:
    case NODE_EXTENDED_RETURN:
    case NODE_HANDLED_STATEMENTS:
    case NODE_SUBPROGRAM_BODY:
    case NODE_PACKAGE_BODY:
    case NODE_TASK_BODY:
    case NODE_PROTECTED_BODY:
    case NODE_ENTRY_BODY:
    case NODE_PACKAGE_DECLARATION:
    case NODE_TASK_DECLARATION:
    case NODE_PROTECTED_DECLARATION:
        return true;
    default:
        return false;
    }
}

Span header_span(const Node *node) {
    if (node->kind == NODE_IF_STATEMENT || node->kind == NODE_IF_EXPRESSION)
        return header_span(node->conditional.branches);
    return has_own_header(node) ? (Span){node->span.file, node->span.begin, node->header_end}
                                : node->span;
}

Span operator_span(const Node *node) {
    uint32_t length = (uint32_t)strlen(operator_designator(node->op)) - 2;
    return (Span){node->span.file, node->operator_begin, node->operator_begin + length};
}

Node *declared_name(const Node *node) {
    if (node && node->kind == NODE_COMPILATION_UNIT)
        node = node->unit.item;
    if (node && node->kind == NODE_GENERIC_DECLARATION)
        node = node->generic.unit;
    bool is_declaration =
        node && node->kind >= NODE_OBJECT_DECLARATION && node->kind <= NODE_ENTRY_BODY;
    return is_declaration ? node->declaration.names : NULL;
}
