/* Cuts the syntax trees into pieces, and deletes pieces from the text. */
#include "export/ada/pieces.h"

#include "base/bitset.h"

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

/* The deleted statement that must turn to `null;` instead, if any: a sequence needs a statement,
 * and before Ada 2012 one after its last label. */
static const Node *placeholder_of(const Pieces *pieces, const uint64_t *kept,
                                  const Node *sequence) {
    const Node *first = NULL, *after_label = NULL;
    bool has_statement = false, ends_well = false;
    for (const Node *node = sequence; node; node = node->next) {
        bool is_kept = bitset_has(kept, piece_of(pieces, node));
        if (node->kind == NODE_LABEL && is_kept) {
            after_label = NULL;
            ends_well = false;
        } else if (is_kept) {
            ends_well |= node->kind != NODE_PRAGMA;
            has_statement |= ends_well;
        } else if (node->kind != NODE_LABEL) {
            first = first ? first : node;
            after_label = after_label ? after_label : node;
        }
    }
    if (ends_well)
        return NULL;
    return after_label || has_statement ? after_label : first;
}

/* Of two edits of one span the first is made, so a placeholder outlasts its deletion. */
void delete_other_pieces(const Pieces *pieces, const uint64_t *kept, Editor *editor) {
    FOR_EACH (const Sequence, sequence, pieces->sequences) {
        const Node *placeholder = bitset_has(kept, sequence->owner)
                                      ? placeholder_of(pieces, kept, sequence->first)
                                      : NULL;
        if (placeholder)
            edit_replace(editor, placeholder->span, "null;");
    }
    for (PieceId id = 0; id < pieces->list.count; id++) {
        const Piece *piece = &pieces->list.items[id];
        if (!bitset_has(kept, id) && piece->parent != NONE && bitset_has(kept, piece->parent))
            edit_delete(editor, piece->node->span);
    }
}
