/* Statements (RM 5, 9, 11). */
#include "parser/names/operand.h"

static void resolve_condition(Resolution *r, Node *condition) {
    if (condition)
        resolve_expression(r, condition, r->standard.any_boolean);
}

/* An overloaded target is settled by the value (RM 5.2(4)). */
static void resolve_assignment(Resolution *r, Node *node) {
    Operand *target = analyse(r, node->assignment.target);
    target->is_variable = true;
    target->is_range = false;
    Meaning *chosen = some_meaning(r, target, NULL);
    r->place.target = chosen->type;
    Operand *value = analyse(r, node->assignment.value);
    value->is_range = false;
    if (target->meanings->next && !best_meaning(r, value, chosen->type, NULL))
        FOR_EACH_MEANING(meaning, target)
    if (is_value(meaning) && best_meaning(r, value, meaning->type, NULL)) {
        chosen = meaning;
        break;
    }
    settle_as(r, target, chosen, NULL);
    settle(r, value, target->node->type);
    if (target->node->type->is_class_wide)
        dispatch_on_result(r, value->node);
    r->place.target = NULL;
}

static void resolve_branches(Resolution *r, Node *branches) {
    FOR_EACH_NODE (branch, branches) {
        if (branch->kind == NODE_PRAGMA)
            continue;
        resolve_condition(r, branch->branch.condition);
        resolve_statements(r, branch->branch.body);
    }
}

static void resolve_case(Resolution *r, Node *node) {
    Type *selector = resolve_selector(r, node->cases.selector);
    FOR_EACH_NODE (alternative, node->cases.alternatives) {
        if (alternative->kind == NODE_PRAGMA)
            continue;
        resolve_choices(r, alternative->alternative.choices, selector);
        resolve_statements(r, alternative->alternative.body);
    }
}

void resolve_chunk(Resolution *r, Node *chunk) {
    if (chunk && chunk->kind == NODE_ITERATOR)
        resolve_iterator(r, chunk, NULL);
    else if (chunk)
        resolve_expression(r, chunk, r->standard.universal_integer);
}

static void resolve_loop(Resolution *r, Node *node) {
    Node *scheme = node->loop.scheme;
    enter_block(r, node, node->loop.name);
    resolve_chunk(r, node->loop.chunk);
    if (scheme && scheme->kind == NODE_WHILE_SCHEME)
        resolve_condition(r, scheme->unary.operand);
    else if (scheme && scheme->kind == NODE_ITERATOR)
        resolve_iterator(r, scheme, NULL);
    else if (scheme)
        resolve_procedural_iterator(r, scheme);
    resolve_statements(r, node->loop.statements);
    leave_region(r);
}

static void resolve_block(Resolution *r, Node *node) {
    enter_block(r, node, node->block.name);
    resolve_declarations(r, node->block.declarations);
    resolve_handled_statements(r, node->block.handled);
    leave_region(r);
}

static void resolve_extended_return(Resolution *r, Node *node) {
    enter_block(r, node, NULL);
    resolve_declarations(r, node->extended_return.object);
    resolve_handled_statements(r, node->extended_return.handled);
    leave_region(r);
}

static Region *enclosing_task(const Resolution *r) {
    const Scope *scope = r->place.scope;
    for (; scope->outer; scope = scope->outer) {
        const Entity *owner = scope->region->owner;
        if (owner->type && owner->type->entity == owner && owner->type->kind == TYPE_TASK)
            break;
    }
    return scope->region;
}

static void resolve_accept(Resolution *r, Node *node) {
    Entity *entry = matching_entry(r, enclosing_task(r), node->accept.name, node->accept.profile);
    node->entity = entry;
    if (node->accept.index)
        resolve_expression(r, node->accept.index, entry->family);
    enter_region(r, region_of(r, entry), PART_BODY);
    resolve_handled_statements(r, node->accept.handled);
    leave_region(r);
}

static const Entity *enclosing_entry(const Resolution *r) {
    for (const Scope *scope = r->place.scope; scope; scope = scope->outer)
        if (scope->region->owner->kind == ENTITY_ENTRY)
            return scope->region->owner;
    return NULL;
}

/* The target has no parameters, or the profile of the entry that is requeued (RM 9.5.4(3)). */
static void resolve_requeue(Resolution *r, Node *name) {
    const Entity *current = enclosing_entry(r);
    Operand *operand = analyse(r, name);
    FOR_EACH_MEANING(meaning, operand) {
        const Entity *target = meaning->entity;
        uint32_t skipped = meaning->reading == READ_PREFIXED_VIEW;
        if (meaning->type || !target || !is_callable(target) || target->type ||
            (target->family && meaning->reading != READ_FAMILY_MEMBER) ||
            (target->parameters.count > skipped && current && !conforms(current, target, skipped)))
            continue;
        Meaning call = *meaning;
        call.callee = meaning->reading;
        call.reading = READ_CALL;
        call.type = r->standard.none;
        settle_as(r, operand, &call, NULL);
        return;
    }
    settle(r, operand, r->standard.none);
}

static void resolve_call(Resolution *r, Node *name) {
    resolve_expression(r, name, name->kind == NODE_QUALIFIED ? NULL : r->standard.none);
}

static void resolve_statement(Resolution *r, Node *node) {
    switch (node->kind) {
    case NODE_ASSIGNMENT:
        resolve_assignment(r, node);
        break;
    case NODE_CALL_STATEMENT:
        resolve_call(r, node->unary.operand);
        break;
    case NODE_EXIT_STATEMENT:
    case NODE_GOTO_STATEMENT:
        if (node->jump.name)
            node->entity = resolve_entity_name(r, node->jump.name);
        resolve_condition(r, node->jump.condition);
        break;
    case NODE_RETURN_STATEMENT:
    case NODE_DELAY_STATEMENT:
        if (node->unary.operand)
            resolve_expression(r, node->unary.operand,
                               node->kind == NODE_RETURN_STATEMENT ? r->place.result
                               : has_flag(node, FLAG_UNTIL)        ? NULL
                                                                   : r->standard.duration);
        break;
    case NODE_RAISE_STATEMENT:
        resolve_raise(r, node);
        break;
    case NODE_REQUEUE_STATEMENT:
        resolve_requeue(r, node->unary.operand);
        break;
    case NODE_ABORT_STATEMENT:
        FOR_EACH_NODE (name, node->list.items)
            resolve_expression(r, name, NULL);
        break;
    case NODE_IF_STATEMENT:
        resolve_branches(r, node->conditional.branches);
        break;
    case NODE_CASE_STATEMENT:
        resolve_case(r, node);
        break;
    case NODE_LOOP_STATEMENT:
        resolve_loop(r, node);
        break;
    case NODE_BLOCK_STATEMENT:
        resolve_block(r, node);
        break;
    case NODE_PARALLEL_BLOCK:
        enter_block(r, node, NULL);
        resolve_chunk(r, node->parallel_block.chunk);
        resolve_branches(r, node->parallel_block.branches);
        leave_region(r);
        break;
    case NODE_EXTENDED_RETURN:
        resolve_extended_return(r, node);
        break;
    case NODE_ACCEPT_STATEMENT:
        resolve_accept(r, node);
        break;
    case NODE_SELECT_STATEMENT:
        resolve_branches(r, node->select.alternatives);
        resolve_branches(r, node->select.else_part);
        resolve_branches(r, node->select.abortable);
        break;
    case NODE_PRAGMA:
        resolve_pragma(r, node, NULL);
        break;
    default:
        break;
    }
}

/* A goto can reach only the labels of the lists that enclose it (RM 5.8(4)). */
void resolve_statements(Resolution *r, Node *list) {
    FOR_EACH_NODE (node, list)
        if (node->kind == NODE_LABEL)
            declare_statement_name(r, define(r, ENTITY_LABEL, node->jump.name, node));
    FOR_EACH_NODE (node, list) {
        tidy_scratch(r);
        resolve_statement(r, node);
    }
}

static void resolve_handler(Resolution *r, Node *handler) {
    FOR_EACH_NODE (choice, handler->handler.choices)
        if (choice->kind != NODE_OTHERS)
            resolve_entity_name(r, choice);
    Scope *outside = r->place.scope;
    if (handler->handler.parameter) {
        enter_block(r, handler, NULL);
        Entity *occurrence = define(r, ENTITY_CONSTANT, handler->handler.parameter, handler);
        occurrence->type = predefined_type(r, "ada.exceptions", "exception_occurrence");
        declare(r, occurrence);
    }
    resolve_statements(r, handler->handler.statements);
    r->place.scope = outside;
}

void resolve_handlers(Resolution *r, Node *list) {
    FOR_EACH_NODE (handler, list)
        if (handler->kind == NODE_HANDLER)
            resolve_handler(r, handler);
}

void resolve_handled_statements(Resolution *r, Node *handled) {
    if (!handled)
        return;
    resolve_statements(r, handled->handled.statements);
    resolve_handlers(r, handled->handled.handlers);
}
