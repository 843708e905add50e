/* Puts literals in place of known operands. A literal differs from a variable in two ways: it fits
 * many types, and it makes what is around it static. So an operand is replaced only where one type
 * is expected, or else with a qualification, and only if the expression around it stays dynamic. */
#include "export/ada/specialize/passes.h"
#include "export/ada/specialize/spelling.h"
#include "export/ada/specialize/values.h"

#include <string.h>

typedef enum {
    SLOT_KEPT,       /* only its own operands may be replaced */
    SLOT_TYPED,      /* a literal will do */
    SLOT_OPERAND,    /* likewise, in parentheses if it has a sign */
    SLOT_OVERLOADED, /* a qualified literal will do */
} Slot;

typedef struct {
    Site site;
    Reckoner reckoner;
    Thoroughness thoroughness;
} Folder;

static void fold(Folder folder, const Node *node, Slot slot);

/* True only if it is not static as it stands. */
static bool is_newly_known(Folder folder, const Node *node, int64_t *value) {
    return reckon(&folder.reckoner, node, value) && folder.reckoner.used_knowledge;
}

static const char *spell(Folder folder, const Type *type, int64_t value, Slot slot) {
    Arena *arena = &folder.site.round->arena;
    Bounds bounds;
    if (type->base->is_universal ||
        !static_bounds(folder.site.round->subject.names, type->base, &bounds) ||
        value < bounds.low || value > bounds.high ||
        (type->base->entity && type->base->entity->is_formal))
        return NULL;
    const char *literal = literal_at(folder.site, type, value);
    if (!literal || slot != SLOT_OVERLOADED)
        return literal && slot == SLOT_OPERAND && value < 0 ? arena_format(arena, "(%s)", literal)
                                                            : literal;
    const char *mark = own_predicate(folder.site.round, type->base) ||
                               (type->base->entity && type->base->entity->type != type->base)
                           ? NULL
                           : name_at(folder.site, type->base->entity);
    return mark ? arena_format(arena, "%s'(%s)", mark, literal) : NULL;
}

/* A reserved word may touch a parenthesis, but not a literal. */
static void substitute(Folder folder, Span span, const char *text) {
    Round *round = folder.site.round;
    const char *source = round->subject.sources->files.items[span.file].text;
    bool pads_left = !strchr(" \t\n(", source[span.begin - 1]);
    bool pads_right = !strchr(" \t\n),;", source[span.end]);
    edit_substitute(
        round->editor, span,
        arena_format(&round->arena, "%s%s%s", pads_left ? " " : "", text, pads_right ? " " : ""));
}

static bool replace(Folder folder, const Node *node, Slot slot) {
    int64_t value;
    const char *text = slot != SLOT_KEPT && is_newly_known(folder, node, &value)
                           ? spell(folder, node->type, value, slot)
                           : NULL;
    if (text)
        substitute(folder, node->span, text);
    return text;
}

/* ---- Operators ---- */

/* Whether it has one type whatever stands beside it. */
static bool has_own_type(Folder folder, const Node *node, uint32_t depth) {
    node = unparenthesized(node);
    if (depth > MAX_OPERAND_DEPTH || !stays_dynamic(folder.reckoner, node))
        return false;
    if (node->reading != READ_OPERATOR)
        return node->reading != READ_CALL && node->reading != READ_ATTRIBUTE;
    return node->kind == NODE_BINARY && node->op >= OPERATOR_PLUS && node->op < OPERATOR_POWER &&
           !declarations_named(folder.site.round, symbol_of(folder.site.round->subject.symbols,
                                                            operator_designator(node->op))) &&
           (has_own_type(folder, node->binary.right, depth + 1) ||
            has_own_type(folder, node->binary.left, depth + 1));
}

static Slot operand_slot(Folder folder, const Node *node, const Node *operand, const Node *other) {
    Round *round = folder.site.round;
    if (node->op == OPERATOR_CONCATENATE)
        return SLOT_OVERLOADED;
    if (!stays_dynamic(folder.reckoner, other))
        return SLOT_KEPT;
    Operator op = node->op == OPERATOR_NOT_EQUAL ? OPERATOR_EQUAL : node->op;
    bool is_plain =
        op >= OPERATOR_AND_THEN ||
        (op != OPERATOR_POWER && operand->type && other->type &&
         operand->type->base == other->type->base && has_own_type(folder, other, 0) &&
         !declarations_named(round, symbol_of(round->subject.symbols, operator_designator(op))));
    return is_plain ? SLOT_OPERAND : SLOT_OVERLOADED;
}

/* `True and X` is X. */
static bool drop_neutral(Folder folder, const Node *node) {
    bool is_and = node->op == OPERATOR_AND || node->op == OPERATOR_AND_THEN;
    const Node *left = node->binary.left, *right = node->binary.right;
    if ((!is_and && node->op != OPERATOR_OR && node->op != OPERATOR_OR_ELSE) ||
        type_kind(node->type) != TYPE_ENUMERATION || node->type->base->parent)
        return false;
    int64_t value;
    bool drops_left = is_newly_known(folder, left, &value) && value == is_and;
    if (!drops_left && !(is_newly_known(folder, right, &value) && value == is_and))
        return false;
    Span gone = drops_left ? (Span){left->span.file, left->span.begin, right->span.begin}
                           : (Span){left->span.file, left->span.end, right->span.end};
    edit_substitute(folder.site.round->editor, gone, "");
    fold(folder, drops_left ? right : left, SLOT_KEPT);
    return true;
}

static void fold_operator(Folder folder, const Node *node) {
    if (node->kind == NODE_UNARY) {
        fold(folder, node->unary.operand, SLOT_KEPT);
        return;
    }
    const Node *left = node->binary.left, *right = node->binary.right;
    if (drop_neutral(folder, node))
        return;
    fold(folder, left, operand_slot(folder, node, left, right));
    fold(folder, right, operand_slot(folder, node, right, left));
}

/* ---- Calls and other names ---- */

/* An instance or a derived type may bring a homonym that no text declares. */
static bool is_overloaded(const Round *round, const Entity *callee, const Entity *formal) {
    if (declarations_named(round, callee->name) + predefined_named(round, callee->name) != 1)
        return true;
    for (const Entity *outer = callee; outer; outer = outer->scope)
        if (outer->instance || outer->is_inherited || outer->is_generic)
            return true;
    const Entity *type = formal->type ? formal->type->base->entity : NULL;
    return callee->scope && callee->scope->kind == ENTITY_PACKAGE &&
           (!type || type->scope == callee->scope);
}

static void fold_call(Folder folder, const Node *node) {
    Round *round = folder.site.round;
    Call call = call_of(round->subject.names, node, &round->arena);
    bool may_be_static = !stays_dynamic(folder.reckoner, node);
    for (uint32_t i = 0; i < call.count; i++) {
        const Actual *actual = &call.actuals[i];
        if (!actual->value || actual->is_default || actual->value->span.file != node->span.file ||
            actual->value->span.begin < node->span.begin ||
            actual->value->span.end > node->span.end)
            continue;
        Slot slot = node->kind != NODE_APPLY || is_overloaded(round, call.named, actual->formal)
                        ? SLOT_OVERLOADED
                        : SLOT_TYPED;
        bool is_value = actual->formal->mode == FORMAL_IN && !actual->formal->is_aliased;
        fold(folder, actual->value,
             is_value && !may_be_static && !call.rivals.count ? slot : SLOT_KEPT);
    }
}

static void fold_associations(Folder folder, const Node *associations, Slot slot) {
    for (const Node *item = associations; item; item = item->next)
        if (item->kind == NODE_ASSOCIATION)
            fold(folder, item->association.value, slot);
}

/* X'Image and X'Img need an object, so they become T'Image (...). */
static void fold_image(Folder folder, const Node *node) {
    const Node *object = node->selected.prefix;
    int64_t value;
    if (!is_newly_known(folder, object, &value))
        return;
    const char *literal = spell(folder, object->type, value, SLOT_TYPED);
    const char *mark = literal ? name_at(folder.site, object->type->base->entity) : NULL;
    if (mark)
        substitute(folder, node->span,
                   arena_format(&folder.site.round->arena, "%s'Image (%s)", mark, literal));
}

static void fold_attribute(Folder folder, const Node *node) {
    const Round *round = folder.site.round;
    Symbol name = applied_attribute(node);
    if (node->kind == NODE_ATTRIBUTE && is_image(round, node))
        fold_image(folder, node);
    if (!name || is_spelled(round, name, "read"))
        return;
    const Node *first = node->apply.arguments, *second = first->next;
    bool is_choice = second && (is_spelled(round, name, "min") || is_spelled(round, name, "max"));
    bool stays = is_image(round, node) ||
                 (is_choice && (stays_dynamic(folder.reckoner, first->association.value) ||
                                stays_dynamic(folder.reckoner, second->association.value)));
    fold_associations(folder, first, stays ? SLOT_TYPED : SLOT_KEPT);
}

static void fold_name(Folder folder, const Node *node) {
    switch (node->reading) {
    case READ_OPERATOR:
        fold_operator(folder, node);
        break;
    case READ_CALL:
        fold_call(folder, node);
        break;
    case READ_ATTRIBUTE:
        fold_attribute(folder, node);
        break;
    case READ_CONVERSION:
        fold_associations(folder, node->apply.arguments, SLOT_KEPT);
        break;
    case READ_INDEX:
        fold(folder, node->apply.prefix, SLOT_KEPT);
        fold_associations(folder, node->apply.arguments,
                          node->apply.prefix->reading == READ_CALL ? SLOT_OVERLOADED : SLOT_TYPED);
        break;
    case READ_COMPONENT:
    case READ_DEREFERENCE:
        fold(folder, node->selected.prefix, SLOT_KEPT);
        break;
    default:
        break;
    }
}

/* ---- Any expression ---- */

/* It becomes the arm that is chosen, which keeps the parentheses. */
static void fold_conditional(Folder folder, const Node *node) {
    Reckoner reckoner = folder.reckoner;
    const Node *value = chosen_arm(&reckoner, node);
    if (value && reckoner.used_knowledge &&
        (value->kind == NODE_STRING_LITERAL || stays_dynamic(folder.reckoner, value)) &&
        value->type && value->type->base == node->type->base) {
        Editor *editor = folder.site.round->editor;
        edit_substitute(editor, (Span){node->span.file, node->span.begin, value->span.begin}, "");
        edit_substitute(editor, (Span){node->span.file, value->span.end, node->span.end}, "");
        fold(folder, value, SLOT_KEPT);
        return;
    }
    FOR_EACH_NODE (each, node->kind == NODE_IF_EXPRESSION ? node->conditional.branches : NULL) {
        fold(folder, each->branch.condition, SLOT_KEPT);
        fold(folder, each->branch.body, SLOT_KEPT);
    }
}

static void fold(Folder folder, const Node *node, Slot slot) {
    if (!node || replace(folder, node, slot) || folder.thoroughness == DROP_DEAD_CODE ||
        ++folder.reckoner.depth >= MAX_OPERAND_DEPTH)
        return;
    if (node->kind == NODE_PARENTHESIZED)
        fold(folder, node->unary.operand, SLOT_KEPT);
    else if (node->kind == NODE_QUALIFIED)
        fold(folder, node->qualified.operand, SLOT_KEPT);
    else if (node->kind == NODE_MEMBERSHIP)
        fold(folder, node->membership.operand, SLOT_KEPT);
    else if (node->kind == NODE_IF_EXPRESSION || node->kind == NODE_CASE_EXPRESSION)
        fold_conditional(folder, node);
    else if (node->kind == NODE_AGGREGATE)
        fold_associations(folder, node->aggregate.associations, SLOT_TYPED);
    else
        fold_name(folder, node);
}

/* ---- Statements and declarations ---- */

static bool find_case(Node *node, void *has_case) {
    *(bool *)has_case |= node->kind == NODE_CASE_STATEMENT || node->kind == NODE_CASE_EXPRESSION;
    return true;
}

/* Static bounds would change which choices a case statement may have (RM 5.4(7)). */
static void fold_range(Folder folder, Node *loop) {
    const Node *range = loop->loop.scheme->iterator.domain;
    bool has_case = false;
    tree_walk(loop, find_case, &has_case);
    if (range->kind != NODE_RANGE || has_case)
        return;
    const Entity *type = range->type ? range->type->base->entity : NULL;
    bool is_integer = type && type->span.file == NONE &&
                      is_spelled(folder.site.round, type->name, "integer") &&
                      range->range.low->kind == NODE_INTEGER_LITERAL;
    fold(folder, range->range.low, SLOT_OVERLOADED);
    fold(folder, range->range.high, is_integer ? SLOT_TYPED : SLOT_OVERLOADED);
}

static void fold_declaration(Folder folder, const Node *node) {
    const Node *value = node->object.value;
    if (!value || !has_flag(node, FLAG_CONSTANT))
        fold(folder, value, SLOT_TYPED);
    else if (is_defining_name(node->object.names) && !has_flag(node, FLAG_ALIASED) &&
             stays_dynamic((Reckoner){.round = folder.site.round, .is_blind = true}, value) &&
             replace(folder, value, SLOT_TYPED))
        delete_word_constant(folder.site.round, node);
    else
        fold(folder, value, SLOT_KEPT);
}

static void fold_values(Folder folder, Node *node) {
    switch (node->kind) {
    case NODE_OBJECT_DECLARATION:
        fold_declaration(folder, node);
        break;
    case NODE_ASSIGNMENT:
        fold(folder, node->assignment.target, SLOT_KEPT);
        fold(folder, node->assignment.value,
             node->assignment.target->reading == READ_CALL ? SLOT_OVERLOADED : SLOT_TYPED);
        break;
    case NODE_CALL_STATEMENT:
    case NODE_DELAY_STATEMENT:
        fold(folder, node->unary.operand, SLOT_KEPT);
        break;
    case NODE_RETURN_STATEMENT:
        fold(folder, node->unary.operand, SLOT_TYPED);
        break;
    case NODE_EXPRESSION_FUNCTION:
        if (node->subprogram.value->kind == NODE_PARENTHESIZED)
            fold(folder, node->subprogram.value->unary.operand, SLOT_TYPED);
        break;
    case NODE_CASE_STATEMENT:
        fold(folder, node->cases.selector, SLOT_KEPT);
        break;
    case NODE_LOOP_STATEMENT:
        if (node->loop.scheme && node->loop.scheme->kind == NODE_ITERATOR)
            fold_range(folder, node);
        break;
    default:
        break;
    }
}

static void fold_select(Folder folder, const Node *select) {
    FOR_EACH_NODE (alternative, select->select.alternatives) {
        if (alternative->kind != NODE_BRANCH)
            continue;
        const Node *guard = alternative->branch.condition;
        Reckoner reckoner = folder.reckoner;
        int64_t is_open;
        if (guard && reckon(&reckoner, guard, &is_open) && is_open)
            edit_delete(folder.site.round->editor, header_span(alternative));
        else
            fold(folder, guard, SLOT_TYPED);
        if (folder.thoroughness == DROP_ALL)
            fold_values(folder, alternative->branch.body);
    }
}

static const Node *condition_of(const Node *node) {
    switch (node->kind) {
    case NODE_IF_STATEMENT:
        return node->conditional.branches->branch.condition;
    case NODE_BRANCH:
        return node->branch.condition;
    case NODE_EXIT_STATEMENT:
        return node->jump.condition;
    case NODE_ENTRY_BODY:
        return node->body.barrier;
    case NODE_LOOP_STATEMENT:
        return node->loop.scheme && node->loop.scheme->kind == NODE_WHILE_SCHEME
                   ? node->loop.scheme->unary.operand
                   : NULL;
    default:
        return NULL;
    }
}

void fold_operands(Round *round, PieceId id, Thoroughness thoroughness) {
    Folder folder = {
        {round, id, false}, {.round = round, .is_generic = is_in_generic(round, id)}, thoroughness};
    Node *node = piece_subject(round_piece(round, id));
    fold(folder, condition_of(node), SLOT_TYPED);
    if (node->kind == NODE_SELECT_STATEMENT)
        fold_select(folder, node);
    else if (thoroughness == DROP_ALL)
        fold_values(folder, node);
}
