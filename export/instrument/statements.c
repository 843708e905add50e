/* Puts probes before statements, and within those before which nothing may stand: a condition
 * that is evaluated later, and the alternatives of a select. */
#include "export/instrument/instrumenter.h"

#include <string.h>

static void instrument_statements(Instrumenter *instrumenter, const Node *statements,
                                  const char *opening);

static void insert_before(Instrumenter *instrumenter, const Node *node, const char *text) {
    if (*text)
        edit_insert_before(&instrumenter->editor, node->span, text);
}

static void insert_after(Instrumenter *instrumenter, const Node *node, const char *text) {
    if (*text)
        edit_insert_after(&instrumenter->editor, node->span, text);
}

static const Node *last_of(const Node *list) {
    while (list->next)
        list = list->next;
    return list;
}

static bool is_named(const Instrumenter *instrumenter, Symbol symbol, const char *name) {
    return symbol != NO_SYMBOL && strcmp(symbol_text(instrumenter->in.symbols, symbol), name) == 0;
}

/* ---- Kinds of statement ---- */

static bool seek_call(Node *node, void *is_found) {
    *(bool *)is_found |= node->reading == READ_CALL;
    return !*(bool *)is_found;
}

/* What it evaluates itself, without the statements in it; or NULL. */
static Node *operand_of(const Node *node) {
    switch (node->kind) {
    case NODE_ASSIGNMENT:
    case NODE_CALL_STATEMENT:
        return (Node *)node;
    case NODE_RETURN_STATEMENT:
    case NODE_DELAY_STATEMENT:
        return node->unary.operand;
    case NODE_EXIT_STATEMENT:
        return node->jump.condition;
    case NODE_RAISE_STATEMENT:
        return node->raise.message;
    case NODE_IF_STATEMENT:
        return node->conditional.branches->branch.condition;
    case NODE_CASE_STATEMENT:
        return node->cases.selector;
    case NODE_EXTENDED_RETURN:
        return node->extended_return.object->object.value;
    case NODE_LOOP_STATEMENT:
        return !node->loop.scheme                         ? NULL
               : node->loop.scheme->kind == NODE_ITERATOR ? node->loop.scheme->iterator.domain
                                                          : node->loop.scheme->slots[0];
    default:
        return NULL;
    }
}

bool has_call(Node *expression) {
    bool is_found = false;
    if (expression)
        tree_walk(expression, seek_call, &is_found);
    return is_found;
}

static const Entity *callee_of(Instrumenter *instrumenter, const Node *node) {
    if (node->kind != NODE_CALL_STATEMENT || node->unary.operand->reading != READ_CALL)
        return NULL;
    return call_of(instrumenter->in.names, node->unary.operand, &instrumenter->arena).target;
}

static bool calls_entry(Instrumenter *instrumenter, const Node *node) {
    const Entity *callee = callee_of(instrumenter, node);
    return callee && callee->kind == ENTITY_ENTRY;
}

static bool is_wait(Instrumenter *instrumenter, const Node *node) {
    const Entity *callee = callee_of(instrumenter, node);
    if (callee)
        return callee->kind == ENTITY_ENTRY ||
               (callee->is_predefined &&
                is_named(instrumenter, callee->name, "suspend_until_true"));
    return node->kind == NODE_ACCEPT_STATEMENT || node->kind == NODE_SELECT_STATEMENT ||
           node->kind == NODE_DELAY_STATEMENT;
}

static bool is_call_marked(Instrumenter *instrumenter, const Node *node) {
    return is_wait(instrumenter, node) || has_call(operand_of(node));
}

/* Other pragmas may have to stand first, or next to each other. */
static bool takes_probe(const Instrumenter *instrumenter, const Node *node) {
    return node->kind == NODE_PRAGMA ? is_named(instrumenter, node->symbol, "assert")
                                     : node->kind != NODE_LABEL;
}

/* 0 if the method has no use for it. */
static ProbeId new_probe(Instrumenter *instrumenter, ProbeKind kind, Span span, bool marks_call) {
    if (instrumenter->in.method == METHOD_CALL_MARK && !marks_call)
        return 0;
    ProbeId probe = add_probe(instrumenter, kind, span, 0);
    instrumenter->probes.items[probe].flags |= marks_call ? PROBE_CALLS : 0;
    return probe;
}

static const char *resumption(Instrumenter *instrumenter) {
    return ada_text(instrumenter, " $Probes.Resume; ");
}

static const char *recovery(Instrumenter *instrumenter) {
    return keeps_history(instrumenter)
               ? ada_text(instrumenter, " $Probes.Recover (%s); ", instrumenter->setting.frame)
               : "";
}

/* A pure unit cannot name Tdn_Tasks, and then its partners are not recorded. */
static bool records_partners(Instrumenter *instrumenter) {
    bool is_able = keeps_history(instrumenter) && !instrumenter->is_pure;
    instrumenter->needs_tasks_package |= is_able;
    return is_able;
}

/* ---- Around one statement ---- */

static void open_recording(Instrumenter *instrumenter, const Node *node, Recording *recording) {
    insert_before(instrumenter, node, as_statements(instrumenter, &recording->before));
    if (recording->locals)
        insert_before(instrumenter, node,
                      ada_text(instrumenter, "declare%s begin ", recording->locals));
}

static void close_recording(Instrumenter *instrumenter, const Node *node, Recording *recording) {
    insert_after(instrumenter, node, as_statements(instrumenter, &recording->after));
    insert_after(instrumenter, node, recording->locals ? " end; " : "");
}

/* Of a condition that is evaluated after its statement has begun. */
static void instrument_condition(Instrumenter *instrumenter, const Node *condition, Span heading,
                                 ProbeId probe, bool passes) {
    Recording recording = {0};
    if (passes)
        PUSH(&recording.before, passing_call(instrumenter, probe));
    record_accesses(instrumenter, condition, heading, probe, &recording);
    call_in_condition(instrumenter, condition, &recording.before);
}

/* ---- Tasking ---- */

/* `served` is the last statement that runs because of the call. */
static void instrument_accept(Instrumenter *instrumenter, const Node *node, ProbeId probe,
                              const Node *served, bool is_alternative) {
    const Node *handled = node->accept.handled;
    instrumenter->probes.items[probe].link = served->span.end;
    Calls calls = {0};
    if (records_partners(instrumenter))
        PUSH(&calls,
             ada_text(instrumenter, "$Tasks.Meet (%u, %s)", probe, instrumenter->setting.frame));
    else if (is_alternative)
        PUSH(&calls, passing_statement(instrumenter, probe));
    PUSH(&calls, ada_text(instrumenter, "$Probes.Resume"));
    record_formals(instrumenter, handled ? node->accept.profile : NULL, probe, &calls);
    const char *text = as_statements(instrumenter, &calls);
    if (handled) {
        edit_insert_after(&instrumenter->editor, header_span(handled), text);
        instrument_handled(instrumenter, handled, NULL);
    } else if (keeps_history(instrumenter)) {
        edit_insert_after(&instrumenter->editor, header_span(node),
                          ada_text(instrumenter, " do%send", text));
    } else {
        insert_after(instrumenter, node, text);
    }
}

static const Node *first_statement(const Node *alternative) {
    const Node *first = alternative->kind == NODE_BRANCH ? alternative->branch.body : NULL;
    while (first && first->kind == NODE_PRAGMA)
        first = first->next;
    return first;
}

/* The call that a select makes, or NULL. */
static const Node *selected_call(const Node *select) {
    FOR_EACH_NODE (alternative, select->select.alternatives) {
        const Node *first = first_statement(alternative);
        if (first && first->kind == NODE_CALL_STATEMENT)
            return first;
    }
    return NULL;
}

/* `recording` is that of the select's call. */
static void instrument_select(Instrumenter *instrumenter, const Node *node, ProbeId select,
                              Recording *recording) {
    FOR_EACH_NODE (alternative, node->select.alternatives) {
        const Node *first = first_statement(alternative),
                   *guard = first ? alternative->branch.condition : NULL;
        if (!first)
            continue;
        if (guard)
            add_probe(instrumenter, PROBE_PART, header_span(alternative), select);
        if (guard && has_type_boolean(instrumenter, guard))
            instrument_condition(instrumenter, guard, header_span(alternative), select, false);
        if (first->kind == NODE_ACCEPT_STATEMENT) {
            ProbeId probe = new_probe(instrumenter, PROBE_ACCEPT, header_span(first), true);
            instrument_accept(instrumenter, first, probe, last_of(first), true);
        } else {
            add_probe(instrumenter, PROBE_PART, first->span, select);
        }
        if (first->kind == NODE_CALL_STATEMENT || first->kind == NODE_DELAY_STATEMENT) {
            insert_after(instrumenter, first, node->select.abortable ? recovery(instrumenter) : "");
            insert_after(instrumenter, first, as_statements(instrumenter, &recording->after));
            insert_after(instrumenter, first, resumption(instrumenter));
        }
        instrument_statements(instrumenter, first->next, "");
    }
    const Node *rest = node->select.else_part ? node->select.else_part : node->select.abortable;
    if (rest)
        instrument_statements(instrumenter, rest->branch.body, resumption(instrumenter));
}

/* ---- Compound statements ---- */

static void instrument_if(Instrumenter *instrumenter, const Node *node) {
    FOR_EACH_NODE (arm, node->conditional.branches) {
        Node *condition = arm == node->conditional.branches ? NULL : arm->branch.condition;
        ProbeId probe =
            condition && has_type_boolean(instrumenter, condition)
                ? new_probe(instrumenter, PROBE_STATEMENT, header_span(arm), has_call(condition))
                : 0;
        if (probe)
            instrument_condition(instrumenter, condition, header_span(arm), probe, true);
        instrument_statements(instrumenter, arm->branch.body, "");
    }
}

/* A `for` loop is tested where nothing can be inserted, so each test is recorded just after it. */
static void instrument_loop(Instrumenter *instrumenter, const Node *node, ProbeId probe) {
    const Node *scheme = node->loop.scheme;
    const char *test = "";
    if (probe && scheme && scheme->kind != NODE_WHILE_SCHEME)
        instrumenter->probes.items[probe].flags |= PROBE_REPEATS;
    if (scheme && scheme->kind == NODE_ITERATOR && !scheme->iterator.filter &&
        keeps_history(instrumenter)) {
        ProbeId iteration = add_probe(instrumenter, PROBE_ITERATION, header_span(node), probe);
        test = ada_text(instrumenter, " %s; ", passing_call(instrumenter, iteration));
    }
    instrument_statements(instrumenter, node->loop.statements, test);
    insert_after(instrumenter, node, test);
}

static void instrument_parts(Instrumenter *instrumenter, const Node *node, ProbeId probe) {
    switch (node->kind) {
    case NODE_IF_STATEMENT:
        instrument_if(instrumenter, node);
        break;
    case NODE_CASE_STATEMENT:
        FOR_EACH_NODE (arm, node->cases.alternatives)
            if (arm->kind == NODE_ALTERNATIVE)
                instrument_statements(instrumenter, arm->alternative.body, "");
        break;
    case NODE_LOOP_STATEMENT:
        instrument_loop(instrumenter, node, probe);
        break;
    case NODE_BLOCK_STATEMENT:
        instrument_declarations(instrumenter, node->block.declarations);
        instrument_handled(instrumenter, node->block.handled,
                           declares_tasks(node->block.declarations) ? node->block.end : NULL);
        break;
    case NODE_EXTENDED_RETURN:
        instrument_handled(instrumenter, node->extended_return.handled, NULL);
        break;
    case NODE_ACCEPT_STATEMENT:
        instrument_accept(instrumenter, node, probe, node, false);
        break;
    default:
        if (is_wait(instrumenter, node))
            insert_after(instrumenter, node, resumption(instrumenter));
    }
}

/* ---- Any statement ---- */

static bool is_while_loop(const Node *node) {
    return node->kind == NODE_LOOP_STATEMENT && node->loop.scheme &&
           node->loop.scheme->kind == NODE_WHILE_SCHEME;
}

/* Each test is an occurrence of its own. */
static void instrument_while(Instrumenter *instrumenter, const Node *node, ProbeId probe) {
    const Node *condition = node->loop.scheme->unary.operand;
    bool is_timed = instrumenter->setting.is_timed;
    if (!has_type_boolean(instrumenter, condition)) {
        instrumenter->probes.items[probe].flags |= PROBE_UNTIMED;
        instrumenter->setting.is_timed = false;
    }
    if (!keeps_history(instrumenter))
        insert_before(instrumenter, node,
                      ada_text(instrumenter, " %s; ", passing_statement(instrumenter, probe)));
    instrument_condition(instrumenter, condition, header_span(node), probe,
                         keeps_history(instrumenter));
    instrumenter->setting.is_timed = is_timed;
}

static void instrument_statement(Instrumenter *instrumenter, const Node *node, bool marks_call) {
    Span heading = header_span(node);
    ProbeKind kind = node->kind == NODE_ACCEPT_STATEMENT ? PROBE_ACCEPT : PROBE_STATEMENT;
    ProbeId probe = new_probe(instrumenter, kind, heading, marks_call);
    const Node *call = node->kind == NODE_SELECT_STATEMENT ? selected_call(node) : NULL;
    Recording recording = {0};
    if (probe && is_while_loop(node)) {
        instrument_while(instrumenter, node, probe);
    } else if (probe) {
        PUSH(&recording.before, passing_statement(instrumenter, probe));
        record_accesses(instrumenter, call ? call : operand_of(node), call ? call->span : heading,
                        probe, &recording);
    }
    if ((call || calls_entry(instrumenter, node)) && records_partners(instrumenter))
        PUSH(&recording.before, ada_text(instrumenter, "$Tasks.Identify"));
    if (is_wait(instrumenter, node))
        PUSH(&recording.before, ada_text(instrumenter, "$Probes.Wait (%u)", probe));
    open_recording(instrumenter, node, &recording);
    if (node->kind == NODE_SELECT_STATEMENT)
        instrument_select(instrumenter, node, probe, &recording);
    else
        instrument_parts(instrumenter, node, probe);
    close_recording(instrumenter, node, &recording);
}

/* Call-mark also marks the start of a sequence that holds a call: what stands before a call that
 * was not made can only be known not to have run if no exception came between. */
static void instrument_statements(Instrumenter *instrumenter, const Node *statements,
                                  const char *opening) {
    bool leads_to_call = false;
    for (const Node *node = statements; node && !leads_to_call; node = node->next)
        leads_to_call = is_call_marked(instrumenter, node);
    for (const Node *node = statements; node; node = node->next) {
        if (node->kind != NODE_PRAGMA || takes_probe(instrumenter, node) || !node->next) {
            insert_before(instrumenter, node, opening);
            opening = "";
        }
        if (!takes_probe(instrumenter, node))
            continue;
        instrument_statement(instrumenter, node,
                             leads_to_call || is_call_marked(instrumenter, node));
        leads_to_call = false;
    }
}

static void note_end(Instrumenter *instrumenter, const Node *statements, ProbeId end) {
    if (end)
        insert_after(instrumenter, last_of(statements),
                     keeps_history(instrumenter)
                         ? ada_text(instrumenter, " %s; ", passing_call(instrumenter, end))
                         : ada_text(instrumenter, " $Probes.Wait (%u); $Probes.Resume; ", end));
}

void instrument_handled(Instrumenter *instrumenter, const Node *handled, const Node *awaiting_end) {
    if (!handled || !instrumenter->setting.may_call)
        return;
    ProbeId end = awaiting_end ? add_probe(instrumenter, PROBE_END, awaiting_end->span, 0) : 0;
    instrument_statements(instrumenter, handled->handled.statements, "");
    note_end(instrumenter, handled->handled.statements, end);
    FOR_EACH_NODE (handler, handled->handled.handlers) {
        if (handler->kind != NODE_HANDLER)
            continue;
        ProbeId probe = new_probe(instrumenter, PROBE_STATEMENT, header_span(handler), true);
        const char *text =
            ada_text(instrumenter, "%s%s", recovery(instrumenter), resumption(instrumenter));
        if (probe)
            text = ada_text(instrumenter, "%s%s; ", text, passing_statement(instrumenter, probe));
        edit_insert_after(&instrumenter->editor, header_span(handler), text);
        instrument_statements(instrumenter, handler->handler.statements, "");
        note_end(instrumenter, handler->handler.statements, end);
    }
}
