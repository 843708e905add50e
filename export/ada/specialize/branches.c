/* Deletes what cannot run, and the headings that decide nothing. An edit of a heading swallows
 * those of its operands. */
#include "export/ada/specialize/passes.h"

#include "base/bitset.h"

#include <string.h>

/* The successors of a condition. */
enum { WAY_HOLDS, WAY_FAILS };

typedef struct {
    Round *round;
    uint64_t *is_kept;
    uint64_t *is_left_alone;
} Pruner;

static Span from_to(Span first, uint32_t end) { return (Span){first.file, first.begin, end}; }

/* ---- Statements. Each function is false if the whole statement is to go. ---- */

static bool prune_if(Pruner *pruner, const Node *node) {
    Round *round = pruner->round;
    const Node *first = node->conditional.branches;
    bool has_arm = false, is_closed = false;
    for (const Node *arm = first; arm; arm = arm->next) {
        Span heading = header_span(arm);
        uint32_t way = arm->branch.condition ? decided_way(round, heading) : WAY_HOLDS;
        if (is_closed || way == WAY_FAILS) {
            if (arm != first)
                bitset_remove(pruner->is_kept, piece_of(&round->pieces, arm));
            else
                edit_delete(round->editor, arm->span);
            continue;
        }
        is_closed = way == WAY_HOLDS;
        if (is_closed && !has_arm) {
            edit_delete(round->editor, heading);
            edit_delete(round->editor, node->conditional.end->span);
        } else if (is_closed && arm->branch.condition) {
            edit_replace(round->editor, heading, "else");
        } else if (!has_arm && arm != first) {
            edit_substitute(round->editor, from_to(heading, heading.begin + strlen("elsif")), "if");
        }
        has_arm = true;
    }
    return has_arm;
}

static bool prune_case(Pruner *pruner, const Node *node) {
    uint32_t way = decided_way(pruner->round, header_span(node));
    FOR_EACH_NODE (arm, way == NONE ? NULL : node->cases.alternatives) {
        if (arm->kind != NODE_ALTERNATIVE || way--)
            continue;
        edit_delete(pruner->round->editor, from_to(node->span, header_span(arm).end));
        edit_delete(pruner->round->editor, (Span){node->span.file, arm->span.end, node->span.end});
        break;
    }
    return true;
}

static bool prune_loop(Pruner *pruner, const Node *node) {
    Round *round = pruner->round;
    const Node *scheme = node->loop.scheme;
    if (!scheme || impact_of(round, scheme->span) != IMPACT_NONE)
        return true;
    if (scheme->kind == NODE_WHILE_SCHEME && decided_way(round, scheme->span) == WAY_HOLDS) {
        Span gone = scheme->span;
        gone.end += round->subject.sources->files.items[gone.file].text[gone.end] == ' ';
        edit_substitute(round->editor, gone, "");
    }
    FOR_EACH_NODE (statement, node->loop.statements)
        if (bitset_has(round->is_reached, piece_of(&round->pieces, statement)))
            return true;
    return false;
}

static bool prune_exit(Pruner *pruner, const Node *node) {
    uint32_t way = node->jump.condition ? decided_way(pruner->round, node->span) : NONE;
    uint32_t begin =
        node->jump.name ? node->jump.name->span.end : node->span.begin + strlen("exit");
    if (way == WAY_HOLDS)
        edit_substitute(pruner->round->editor, (Span){node->span.file, begin, node->span.end}, ";");
    return way != WAY_FAILS;
}

static bool is_closed(const Round *round, const Node *alternative) {
    return alternative->branch.condition &&
           impact_of(round, header_span(alternative)) == IMPACT_NONE &&
           impact_of(round, alternative->branch.body->span) == IMPACT_UNREACHED;
}

/* RM 9.7.1(8): one accept alternative must stay. */
static bool prune_select(Pruner *pruner, const Node *node) {
    bool has_accept = false;
    FOR_EACH_NODE (arm, node->select.alternatives) {
        if (arm->kind != NODE_BRANCH)
            return true;
        has_accept |=
            arm->branch.body->kind == NODE_ACCEPT_STATEMENT && !is_closed(pruner->round, arm);
    }
    const Node *previous = NULL;
    bool has_arm = false;
    FOR_EACH_NODE (arm, has_accept ? node->select.alternatives : NULL) {
        if (!is_closed(pruner->round, arm))
            has_arm = true;
        else if (has_arm)
            edit_delete(pruner->round->editor,
                        (Span){arm->span.file, previous->span.end, arm->span.end});
        else
            edit_delete(pruner->round->editor, from_to(arm->span, arm->next->span.begin));
        previous = arm;
    }
    return true;
}

static bool (*const pruners[NODE_END])(Pruner *pruner, const Node *node) = {
    [NODE_IF_STATEMENT] = prune_if,         [NODE_CASE_STATEMENT] = prune_case,
    [NODE_LOOP_STATEMENT] = prune_loop,     [NODE_EXIT_STATEMENT] = prune_exit,
    [NODE_SELECT_STATEMENT] = prune_select,
};

/* ---- Pieces ---- */

static bool is_function(const Node *node) {
    return node->kind == NODE_SUBPROGRAM_BODY && has_flag(node, FLAG_FUNCTION);
}

/* RM 6.5(5): a function must have a return statement, even if it never gets there. */
static uint64_t *find_returning_bodies(const Round *round) {
    uint64_t *returns = bitset_new(round->pieces.list.count);
    for (PieceId id = 0; id < round->pieces.list.count; id++) {
        NodeKind kind = round_piece(round, id)->node->kind;
        if ((kind != NODE_RETURN_STATEMENT && kind != NODE_EXTENDED_RETURN) ||
            !bitset_has(round->is_reached, id))
            continue;
        PieceId body = id;
        while (body != NONE &&
               piece_subject(round_piece(round, body))->kind != NODE_SUBPROGRAM_BODY)
            body = round_piece(round, body)->parent;
        if (body != NONE)
            bitset_add(returns, body);
    }
    return returns;
}

static void prune_piece(Pruner *pruner, PieceId id, Thoroughness thoroughness) {
    Round *round = pruner->round;
    const Node *node = round_piece(round, id)->node;
    bool is_statement = node->kind > NODE_LABEL && node->kind <= NODE_SELECT_STATEMENT;
    bool is_reached = bitset_has(round->is_reached, id);
    if ((is_statement || node->kind == NODE_PRAGMA) && !is_reached) {
        if (bitset_has(round->has_steps, id))
            bitset_remove(pruner->is_kept, id);
    } else if (is_statement && pruners[node->kind] && !pruners[node->kind](pruner, node)) {
        bitset_remove(pruner->is_kept, id);
    }
    if (is_reached && bitset_has(pruner->is_kept, id))
        fold_operands(round, id, thoroughness);
}

void fold_branches(Round *round, Thoroughness thoroughness) {
    uint32_t count = round->pieces.list.count;
    Pruner pruner = {round, bitset_new(count), bitset_new(count)};
    uint64_t *returns = find_returning_bodies(round);
    memset(pruner.is_kept, 0xff, bitset_words(count) * sizeof(uint64_t));
    for (PieceId id = 0; id < count; id++) {
        const Piece *piece = round_piece(round, id);
        const Node *node = piece_subject(piece);
        bool is_declaration = node->kind < NODE_LABEL && node->kind != NODE_PRAGMA;
        if ((piece->parent != NONE && (bitset_has(pruner.is_left_alone, piece->parent) ||
                                       !bitset_has(pruner.is_kept, piece->parent))) ||
            (is_declaration && (!bitset_has(round->is_reached, id) || !is_known_text(round, id))) ||
            (is_function(node) && !bitset_has(returns, id)))
            bitset_add(pruner.is_left_alone, id);
        else
            prune_piece(&pruner, id, thoroughness);
    }
    delete_other_pieces(&round->pieces, pruner.is_kept, round->editor);
    free(returns);
    free(pruner.is_kept);
    free(pruner.is_left_alone);
}
