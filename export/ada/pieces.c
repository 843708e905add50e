/* Cuts the syntax trees into pieces. */
#include "export/ada/pieces.h"

static void add_within(Pieces *pieces, const Node *node, PieceId owner);

static PieceId add_piece(Pieces *pieces, Node *node, PieceId parent, PieceId previous) {
    PieceId id = pieces->list.count;
    PUSH(&pieces->list, (Piece){node, parent, previous});
    map_put(&pieces->by_node, pointer_key(node), id);
    add_within(pieces, piece_subject(&pieces->list.items[id]), id);
    return id;
}

static void add_list(Pieces *pieces, Node *list, PieceId owner) {
    PieceId previous = NONE;
    FOR_EACH_NODE (node, list)
        previous = add_piece(pieces, node, owner, previous);
}

static void add_sequence(Pieces *pieces, Node *statements, PieceId owner) {
    PUSH(&pieces->sequences, (Sequence){statements, owner});
    add_list(pieces, statements, owner);
}

static void add_handled(Pieces *pieces, const Node *handled, PieceId owner) {
    if (!handled)
        return;
    add_sequence(pieces, handled->handled.statements, owner);
    FOR_EACH_NODE (handler, handled->handled.handlers)
        if (handler->kind == NODE_HANDLER)
            add_sequence(pieces, handler->handler.statements, owner);
}

/* The statement that begins an alternative is part of the select. */
static void add_select(Pieces *pieces, const Node *select, PieceId owner) {
    FOR_EACH_NODE (alternative, select->select.alternatives) {
        const Node *first = alternative->kind == NODE_BRANCH ? alternative->branch.body : NULL;
        while (first && first->kind == NODE_PRAGMA)
            first = first->next;
        if (!first)
            continue;
        add_within(pieces, first, owner);
        add_list(pieces, first->next, owner);
    }
    const Node *last =
        select->select.else_part ? select->select.else_part : select->select.abortable;
    if (last)
        add_within(pieces, last, owner);
}

static void add_within(Pieces *pieces, const Node *node, PieceId owner) {
    switch (node->kind) {
    case NODE_PACKAGE_DECLARATION:
        add_list(pieces, node->specification.visible, owner);
        add_list(pieces, node->specification.private_part, owner);
        break;
    case NODE_SUBPROGRAM_BODY:
    case NODE_PACKAGE_BODY:
    case NODE_TASK_BODY:
    case NODE_PROTECTED_BODY:
    case NODE_ENTRY_BODY:
        add_list(pieces, node->body.declarations, owner);
        add_handled(pieces, node->body.handled, owner);
        break;
    case NODE_BLOCK_STATEMENT:
        add_list(pieces, node->block.declarations, owner);
        add_handled(pieces, node->block.handled, owner);
        break;
    case NODE_IF_STATEMENT:
        add_within(pieces, node->conditional.branches, owner);
        add_list(pieces, node->conditional.branches->next, owner);
        break;
    case NODE_BRANCH:
        add_sequence(pieces, node->branch.body, owner);
        break;
    case NODE_CASE_STATEMENT:
        FOR_EACH_NODE (alternative, node->cases.alternatives)
            if (alternative->kind == NODE_ALTERNATIVE)
                add_sequence(pieces, alternative->alternative.body, owner);
        break;
    case NODE_LOOP_STATEMENT:
        add_sequence(pieces, node->loop.statements, owner);
        break;
    case NODE_PARALLEL_BLOCK:
        FOR_EACH_NODE (branch, node->parallel_block.branches)
            add_within(pieces, branch, owner);
        break;
    case NODE_EXTENDED_RETURN:
        add_handled(pieces, node->extended_return.handled, owner);
        break;
    case NODE_ACCEPT_STATEMENT:
        add_handled(pieces, node->accept.handled, owner);
        break;
    case NODE_SELECT_STATEMENT:
        add_select(pieces, node, owner);
        break;
    default:
        break;
    }
}

Pieces find_pieces(const Units *units) {
    Pieces pieces = {0};
    for (uint32_t i = 0; i < units->count; i++)
        add_piece(&pieces, units->items[i]->tree, NONE, NONE);
    return pieces;
}

void pieces_free(Pieces *pieces) {
    VECTOR_FREE(&pieces->list);
    VECTOR_FREE(&pieces->sequences);
    map_free(&pieces->by_node);
}

PieceId piece_around(const Pieces *pieces, Span span) {
    uint32_t low = 0, high = span.file == NONE ? 0 : pieces->list.count;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        Span at = pieces->list.items[middle].node->span;
        if (pair_key(at.file, at.begin) <= pair_key(span.file, span.begin))
            low = middle + 1;
        else
            high = middle;
    }
    PieceId id = low ? low - 1 : NONE;
    for (; id != NONE; id = pieces->list.items[id].parent) {
        Span at = pieces->list.items[id].node->span;
        if (at.file == span.file && at.end >= span.end)
            break;
    }
    return id;
}

Node *piece_subject(const Piece *piece) {
    Node *node = piece->node->kind == NODE_COMPILATION_UNIT ? piece->node->unit.item : piece->node;
    return node->kind == NODE_GENERIC_DECLARATION ? node->generic.unit : node;
}
