/* Gives a variable its value. Of the places that define it, those are replaced that have the best
 * claim to be its input; any other assignment is the program's own work, and stays. */
#include "export/ada/specialize/outside.h"
#include "export/ada/specialize/setting.h"
#include "export/ada/specialize/values.h"

typedef enum {
    CLAIM_NONE,    /* it computes the new value from the old */
    CLAIM_DEFAULT, /* it has nothing to do with input */
    CLAIM_CHOSEN,  /* a condition that takes input decides whether it runs */
    CLAIM_READ,    /* it takes input itself */
} Claim;

typedef struct {
    PieceId piece;
    const Node *target; /* NULL for the declaration */
    Node *source;       /* the value, or the call; NULL if the declaration has none */
    Claim claim;
} Definition;

typedef struct {
    Round *round;
    Setting setting;
    VECTOR(Definition) definitions; /* the declaration, then the others in the order of the text */
    const Node *except;             /* a name that a search passes over */
    uint32_t limit;                 /* and where it ends */
    bool is_named;
} Fixer;

/* ---- Definitions ---- */

static bool denotes(const Setting *setting, const Node *name) {
    for (uint32_t i = setting->components.count; i--; name = name->selected.prefix)
        if (name->reading != READ_COMPONENT || name->entity != setting->components.items[i])
            return false;
    return name->reading == READ_OBJECT &&
           declaration_key(name->entity->span) == declaration_key(setting->variable->span);
}

static bool find_name(Node *node, void *context) {
    Fixer *fixer = context;
    if (node == fixer->except || node->span.begin >= fixer->limit)
        return false;
    fixer->is_named |= node->kind == NODE_TARGET_NAME ||
                       (denotes(&fixer->setting, node) && !is_defining_name(node));
    if (node->kind != NODE_ASSIGNMENT || !denotes(&fixer->setting, node->assignment.target))
        return true;
    tree_walk(node->assignment.value, find_name, fixer);
    return false;
}

static bool is_read_in(Fixer *fixer, Node *text, const Node *except, uint32_t limit) {
    fixer->except = except;
    fixer->limit = limit;
    fixer->is_named = false;
    tree_walk(text, find_name, fixer);
    return fixer->is_named;
}

static bool is_body(const Node *node) {
    return node->kind >= NODE_SUBPROGRAM_BODY && node->kind <= NODE_ENTRY_BODY;
}

/* The next piece out, within the same body; or NONE. */
static PieceId outer_statement(const Round *round, PieceId id) {
    id = round_piece(round, id)->parent;
    return id == NONE || is_body(piece_subject(round_piece(round, id))) ? NONE : id;
}

static bool is_chosen_by_input(Round *round, PieceId id) {
    while ((id = outer_statement(round, id)) != NONE) {
        const Node *node = round_piece(round, id)->node;
        if (node->kind == NODE_CASE_STATEMENT &&
            dealings_of(round, node->cases.selector).takes_input)
            return true;
        FOR_EACH_NODE (arm, node->kind == NODE_IF_STATEMENT ? node->conditional.branches : NULL)
            if (dealings_of(round, arm->branch.condition).takes_input)
                return true;
    }
    return false;
}

static void add_definition(Fixer *fixer, PieceId id, const Node *target, Node *source) {
    Claim claim = CLAIM_DEFAULT;
    if (source && is_read_in(fixer, source, target, NONE))
        claim = CLAIM_NONE;
    else if (dealings_of(fixer->round, source).takes_input)
        claim = CLAIM_READ;
    else if (target && is_chosen_by_input(fixer->round, id))
        claim = CLAIM_CHOSEN;
    PUSH(&fixer->definitions, (Definition){id, target, source, claim});
}

static void add_call(Fixer *fixer, PieceId id, Node *name) {
    Call call = call_of(fixer->round->subject.names, name, &fixer->round->arena);
    for (uint32_t i = 0; i < call.count; i++)
        if (call.actuals[i].formal->mode == FORMAL_OUT && call.actuals[i].value &&
            denotes(&fixer->setting, call.actuals[i].value))
            add_definition(fixer, id, call.actuals[i].value, name);
}

static void find_definitions(Fixer *fixer) {
    const Round *round = fixer->round;
    const Node *declaration = fixer->setting.variable->declaration;
    add_definition(fixer, piece_around(&round->pieces, declaration->span), NULL,
                   declaration->object.value);
    for (PieceId id = 0; id < round->pieces.list.count; id++) {
        const Node *node = round_piece(round, id)->node;
        if (node->kind == NODE_ASSIGNMENT && denotes(&fixer->setting, node->assignment.target))
            add_definition(fixer, id, node->assignment.target, node->assignment.value);
        else if (node->kind == NODE_CALL_STATEMENT && node->unary.operand->reading == READ_CALL)
            add_call(fixer, id, node->unary.operand);
    }
}

/* ---- Edits ---- */

static const char *text_of(Round *round, Span span) {
    return span_one_line(round->subject.sources, span, &round->arena);
}

/* Whether a call of the library gives nothing but that one value. */
static bool only_reads(Round *round, const Node *name) {
    Call call = call_of(round->subject.names, name, &round->arena);
    uint32_t results = 0;
    for (uint32_t i = 0; i < call.count; i++)
        results += call.actuals[i].formal->mode != FORMAL_IN;
    return results == 1 && call.target && call.target->is_predefined;
}

static void fix_statement(Round *round, const Definition *definition, const char *value) {
    const Node *node = round_piece(round, definition->piece)->node;
    const char *assignment =
        arena_format(&round->arena, "%s := %s;", text_of(round, definition->target->span), value);
    if (node->kind == NODE_ASSIGNMENT && !dealings_of(round, definition->source).does_more)
        edit_substitute(round->editor, definition->source->span, value);
    else if (node->kind == NODE_CALL_STATEMENT && only_reads(round, definition->source))
        edit_substitute(round->editor, node->span, assignment);
    else
        edit_insert_after(round->editor, node->span,
                          arena_format(&round->arena, " %s", assignment));
}

/* The old declaration stays under another name if its value has to be computed all the same. */
static void declare_apart(Round *round, const Entity *variable, const char *value,
                          bool is_constant) {
    const Node *node = variable->declaration, *previous = NULL, *name = node->object.names;
    for (; name->next && name->entity != variable; name = name->next)
        previous = name;
    Span gone = name->span;
    if (name->next)
        gone.end = name->next->span.begin;
    else if (previous)
        gone.begin = previous->span.end;
    if (dealings_of(round, node->object.value).does_more)
        edit_insert_after(round->editor, name->span, "_As_Read");
    else
        edit_substitute(round->editor, gone, "");
    edit_insert_after(
        round->editor, node->span,
        arena_format(&round->arena, " %s : %s%s%s := %s;", own_name(round, variable),
                     has_flag(node, FLAG_ALIASED) ? "aliased " : "", is_constant ? "constant " : "",
                     node->object.subtype ? text_of(round, node->object.subtype->span) : "",
                     value));
}

static void fix_declaration(Round *round, const Entity *variable, const char *value) {
    const Node *node = variable->declaration;
    Node *old = node->object.value;
    bool is_deferred = !is_defining_name(node->object.names);
    bool is_freed = variable->kind == ENTITY_CONSTANT && !is_deferred && old &&
                    type_kind(variable->type) < TYPE_ARRAY &&
                    stays_dynamic((Reckoner){.round = round}, old);
    if (!is_deferred && (node->object.names->next || dealings_of(round, old).does_more)) {
        declare_apart(round, variable, value, variable->kind != ENTITY_VARIABLE && !is_freed);
        return;
    }
    if (is_freed)
        delete_word_constant(round, node);
    if (old)
        edit_substitute(round->editor, old->span, value);
    else
        edit_insert_after(round->editor, node->object.subtype->span,
                          arena_format(&round->arena, " := %s", value));
}

/* A component is given its first value by the first statement that can name it. */
static bool fix_component(Fixer *fixer, PieceId declaration, const char *value) {
    Round *round = fixer->round;
    const Setting *setting = &fixer->setting;
    const Node *outer = piece_subject(round_piece(round, round_piece(round, declaration)->parent));
    const Node *handled = is_body(outer)                        ? outer->body.handled
                          : outer->kind == NODE_BLOCK_STATEMENT ? outer->block.handled
                                                                : NULL;
    if (!handled || setting->variable->kind != ENTITY_VARIABLE)
        return false;
    const char *name = own_name(round, setting->variable);
    for (uint32_t i = 0; i < setting->components.count; i++)
        name = arena_format(&round->arena, "%s.%s", name,
                            own_name(round, setting->components.items[i]));
    edit_insert_after(round->editor, header_span(handled),
                      arena_format(&round->arena, " %s := %s;", name, value));
    return true;
}

static bool fix(Fixer *fixer, const Definition *definition) {
    Round *round = fixer->round;
    const Setting *setting = &fixer->setting;
    Span place = definition->target ? definition->target->span : setting->variable->span;
    const char *value = value_at((Site){round, definition->piece, true}, setting);
    if (value && definition->target)
        fix_statement(round, definition, value);
    else if (value && !setting->components.count)
        fix_declaration(round, setting->variable, value);
    else if (!value || !fix_component(fixer, definition->piece, value)) {
        report(round->subject.diagnostics, SEVERITY_ERROR, place, "--set: %s %s", setting->name,
               value ? "cannot be given a value here, and no statement reads it from input"
                     : "has a type whose values cannot be written here");
        return false;
    }
    report(round->subject.diagnostics, SEVERITY_NOTE, place, "%s is set to %s here", setting->name,
           value);
    return true;
}

/* ---- Choosing ---- */

static PieceId body_around(const Round *round, PieceId id) {
    for (PieceId outer; (outer = outer_statement(round, id)) != NONE;)
        id = outer;
    return round_piece(round, id)->parent;
}

static bool may_be_skipped(const Round *round, PieceId id) {
    while ((id = outer_statement(round, id)) != NONE) {
        const Node *node = round_piece(round, id)->node;
        if (node->kind != NODE_BLOCK_STATEMENT || node->block.handled->handled.handlers)
            return true;
    }
    return false;
}

/* What holds if the input is left out is part of the input, unless it is used before that. */
static bool is_default_for(Fixer *fixer, const Definition *earlier, const Definition *input) {
    const Round *round = fixer->round;
    PieceId body = body_around(round, input->piece);
    if (earlier >= input || earlier->claim != CLAIM_DEFAULT || body == NONE ||
        !may_be_skipped(round, input->piece) ||
        (earlier->target && (body_around(round, earlier->piece) != body ||
                             round_piece(round, earlier->piece)->node->kind != NODE_ASSIGNMENT)))
        return false;
    Node *handled = piece_subject(round_piece(round, body))->body.handled;
    uint32_t limit = round_piece(round, input->piece)->node->span.begin;
    return handled && !is_read_in(fixer, handled, NULL, limit) &&
           (earlier->source || fixer->setting.components.count);
}

static bool fix_definitions(Fixer *fixer) {
    const Definition *best = fixer->definitions.items;
    bool has_value = best->source || fixer->setting.components.count;
    FOR_EACH (const Definition, each, fixer->definitions)
        if (each->claim > best->claim ||
            (!has_value && !best->target && each->claim == CLAIM_DEFAULT))
            best = each;
    if (best->claim <= CLAIM_DEFAULT)
        return fix(fixer, best);
    FOR_EACH (const Definition, each, fixer->definitions)
        if ((each->claim == best->claim || is_default_for(fixer, each, best)) && !fix(fixer, each))
            return false;
    return true;
}

bool fix_input(Subject subject, const char *setting, Editor *editor) {
    Round round = begin_round(subject, editor);
    Fixer fixer = {.round = &round};
    bool is_fixed = read_setting(&round, setting, &fixer.setting);
    if (is_fixed) {
        find_definitions(&fixer);
        is_fixed = fix_definitions(&fixer);
    }
    VECTOR_FREE(&fixer.definitions);
    end_round(&round);
    return is_fixed;
}
