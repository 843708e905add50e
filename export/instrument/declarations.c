/* Puts probes into bodies and among declarations, where they take the form of constants. */
#include "export/instrument/instrumenter.h"

bool declares_tasks(const Node *declarations) {
    for (const Node *node = declarations; node; node = node->next) {
        const Entity *object = node->kind == NODE_OBJECT_DECLARATION ? node->entity : NULL;
        const Type *type = object ? object->type : NULL;
        while (type && type_kind(type) == TYPE_ARRAY)
            type = type->base->element;
        if (node->kind == NODE_TASK_DECLARATION || (type && type_kind(type) == TYPE_TASK))
            return true;
    }
    return false;
}

/* The mark methods leave them out: a declaration runs when its body or block does. */
static void instrument_object(Instrumenter *instrumenter, const Node *node) {
    const Entity *object = node->object.names->entity;
    const Setting *setting = &instrumenter->setting;
    if (instrumenter->in.method < METHOD_D3 || !setting->may_call || !setting->is_timed ||
        !object || (!node->object.value && is_elementary(object->type)))
        return;
    ProbeId probe = add_probe(instrumenter, PROBE_STATEMENT, node->span, 0);
    Recording recording = {0};
    PUSH(&recording.before, passing_call(instrumenter, probe));
    record_accesses(instrumenter, node, node->span, probe, &recording);
    edit_insert_before(&instrumenter->editor, node->span,
                       as_declaration(instrumenter, &recording.before));
    edit_insert_after(&instrumenter->editor, node->span,
                      as_declaration(instrumenter, &recording.after));
}

/* ---- Bodies ---- */

/* RM 13.8(3): a procedure of code statements holds nothing else. */
static bool is_machine_code(const Node *body) {
    FOR_EACH_NODE (node, body->body.handled->handled.statements)
        if (node->kind == NODE_CALL_STATEMENT && node->unary.operand->kind == NODE_QUALIFIED)
            return true;
    return false;
}

/* Whether elaborating them runs nothing. */
static bool are_inert(const Node *declarations) {
    for (const Node *node = declarations; node; node = node->next)
        if (node->kind != NODE_SUBPROGRAM_BODY &&
            (node->kind != NODE_OBJECT_DECLARATION || node->object.value ||
             node->object.subtype->reading != READ_TYPE ||
             !is_elementary(node->object.subtype->type)))
            return false;
    return true;
}

static bool names_other(const EntityList *entities, Symbol name, const Entity *except) {
    FOR_EACH (Entity *const, entity, *entities)
        if (*entity != except && (*entity)->name == name)
            return true;
    return false;
}

/* The expanded name of a protected entry, as the prefix of 'Caller; NULL if that would be hidden
 * or ambiguous. */
static const char *entry_name(Instrumenter *instrumenter, const Node *body) {
    const Entity *entry = body->entity, *unit = entry ? entry->scope : NULL;
    if (!unit || !unit->type || instrumenter->is_pure)
        return NULL;
    const Type *type = unit->type->base;
    const EntityList *lists[] = {&entry->parameters, &type->components, &type->discriminants,
                                 &type->operations};
    for (size_t i = 0; i < sizeof lists / sizeof *lists; i++)
        if (names_other(lists[i], unit->name, NULL))
            return NULL;
    if (names_other(&type->operations, entry->name, entry) ||
        (body->body.family && body->body.family->iterator.name->symbol == unit->name))
        return NULL;
    const Sources *sources = instrumenter->in.program->sources;
    return ada_text(instrumenter, "%s.%s", span_one_line(sources, unit->span, &instrumenter->arena),
                    span_one_line(sources, body->body.name->span, &instrumenter->arena));
}

static const char *frame_declaration(Instrumenter *instrumenter, const Node *body, ProbeId probe) {
    const char *entry = body->kind == NODE_ENTRY_BODY ? entry_name(instrumenter, body) : NULL;
    instrumenter->needs_tasks_package |= entry != NULL;
    return ada_text(instrumenter, " $Frame : constant $Probes.Frame := %s;",
                    entry ? ada_text(instrumenter, "$Tasks.Serve (%u, %s'Caller)", probe, entry)
                          : ada_text(instrumenter, "$Probes.Enter (%u)", probe));
}

/* After any pragmas that must come first. */
static Span declarative_start(const Node *body) {
    Span start = header_span(body);
    for (const Node *node = body->body.declarations; node && node->kind == NODE_PRAGMA;
         node = node->next)
        start = node->span;
    return start;
}

static void open_body(Instrumenter *instrumenter, const Node *body) {
    ProbeId probe = add_probe(instrumenter, PROBE_BODY, body->span, 0);
    instrumenter->probes.items[probe].flags |= PROBE_CALLS;
    Calls calls = {0};
    if (body->kind == NODE_TASK_BODY)
        PUSH(&calls, ada_text(instrumenter, "$Probes.Start_Task (%u)", probe));
    if (keeps_history(instrumenter))
        edit_insert_after(&instrumenter->editor, declarative_start(body),
                          frame_declaration(instrumenter, body, probe));
    else if (are_inert(body->body.declarations))
        edit_insert_after(&instrumenter->editor, header_span(body->body.handled),
                          ada_text(instrumenter, " %s;", passing_statement(instrumenter, probe)));
    else
        PUSH(&calls, passing_call(instrumenter, probe));
    record_formals(instrumenter, body->body.profile, probe, &calls);
    edit_insert_after(&instrumenter->editor, declarative_start(body),
                      as_declaration(instrumenter, &calls));
}

static bool awaits_tasks(const Instrumenter *instrumenter, const Node *body) {
    const Unit *main = library_main(instrumenter->in.library);
    if (has_flag(body, FLAG_FUNCTION))
        return false;
    return body->kind == NODE_TASK_BODY || declares_tasks(body->body.declarations) ||
           (instrumenter->has_tasks && main && main->tree->unit.item == body);
}

static void instrument_body(Instrumenter *instrumenter, const Node *body) {
    if (!body->body.handled || is_machine_code(body))
        return;
    const char *frame =
        instrumenter->in.method == METHOD_DYNAMIC ? ada_text(instrumenter, "$Frame") : "0";
    instrumenter->setting = (Setting){frame, true, true};
    open_body(instrumenter, body);
    instrument_declarations(instrumenter, body->body.declarations);
    instrument_handled(instrumenter, body->body.handled,
                       awaits_tasks(instrumenter, body) ? body->body.end : NULL);
}

/* It stays an expression function, since a body would freeze what is declared before it. With
 * aspects it may have to be static, and a composite result may have to be built in place. */
static void instrument_expression_function(Instrumenter *instrumenter, const Node *node) {
    Node *value = node->subprogram.value;
    const Entity *function = node->entity;
    if (instrumenter->in.method < METHOD_D3 || !function || function->aspects ||
        !is_elementary(function->type) || function->type->base->is_anonymous_access)
        return;
    bool has_history = instrumenter->in.method == METHOD_DYNAMIC;
    instrumenter->setting =
        (Setting){has_history ? ada_text(instrumenter, "$Probes.Entered") : "0", true, true};
    ProbeId body = add_probe(instrumenter, PROBE_BODY, node->span, 0);
    ProbeId statement = add_probe(instrumenter, PROBE_STATEMENT, value->span, 0);
    instrumenter->probes.items[body].flags |= PROBE_CALLS;
    Recording recording = {.is_eager = has_history && has_call(value)};
    PUSH(&recording.before, has_history
                                ? ada_text(instrumenter, "$Probes.Enter_Expression (%u)", body)
                                : passing_call(instrumenter, body));
    record_formals(instrumenter, node->subprogram.profile, body, &recording.before);
    PUSH(&recording.before, passing_call(instrumenter, statement));
    record_accesses(instrumenter, value, value->span, statement, &recording);
    edit_insert_before(
        &instrumenter->editor, value->span,
        ada_text(instrumenter, "(if %s then (", as_condition(instrumenter, &recording.before)));
    edit_insert_after(&instrumenter->editor, value->span,
                      ada_text(instrumenter, ") else raise $Probes.Never_Raised)"));
}

/* A generic package is elaborated in the frame of its instantiation, which it cannot name. */
void instrument_declaration(Instrumenter *instrumenter, const Node *node) {
    Setting outer = instrumenter->setting;
    switch (node->kind) {
    case NODE_OBJECT_DECLARATION:
        instrument_object(instrumenter, node);
        break;
    case NODE_PACKAGE_DECLARATION:
        instrument_declarations(instrumenter, node->specification.visible);
        instrument_declarations(instrumenter, node->specification.private_part);
        break;
    case NODE_PACKAGE_BODY:
        instrumenter->setting.is_timed &= node->entity && !node->entity->is_generic;
        instrument_declarations(instrumenter, node->body.declarations);
        instrument_handled(instrumenter, node->body.handled, NULL);
        break;
    case NODE_EXPRESSION_FUNCTION:
        instrument_expression_function(instrumenter, node);
        break;
    case NODE_PROTECTED_BODY: /* one that is lock-free may make no call */
        if (!node->entity || !aspect_of(instrumenter->in.names, node->entity, "lock_free"))
            instrument_declarations(instrumenter, node->body.declarations);
        break;
    case NODE_SUBPROGRAM_BODY:
    case NODE_TASK_BODY:
    case NODE_ENTRY_BODY:
        instrument_body(instrumenter, node);
        break;
    default:
        break;
    }
    instrumenter->setting = outer;
}

void instrument_declarations(Instrumenter *instrumenter, const Node *declarations) {
    for (const Node *node = declarations; node; node = node->next)
        instrument_declaration(instrumenter, node);
}
