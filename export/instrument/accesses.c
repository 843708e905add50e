/* Records what a statement reads and writes, by address. Reads are recorded before the statement,
 * and writes once it has ended well. A name that cannot be followed gets no probe, and then its
 * static dependences stand. */
#include "export/instrument/instrumenter.h"

#include <string.h>

enum { POSITIONS = 16 };  /* as in the recorder */
enum { MOST_READS = 64 }; /* of one statement, since a line has a longest length */

typedef struct {
    const Node *name;
    const Node *guard; /* the operand of a short circuit that holds it, or NULL */
    ProbeKind kind;    /* PROBE_READ or PROBE_ACTUAL */
    uint32_t position;
} Use;

/* When an expression is evaluated. */
typedef struct {
    const Node *guard;
    bool is_doubtful; /* perhaps never, and nothing can be inserted where that is known */
} When;

typedef struct {
    Instrumenter *instrumenter;
    ProbeId owner;
    Recording *recording;
    const Node *target; /* what `@` stands for */
    VECTOR(Use) uses;
    bool has_unseen_reads;
} Finder;

static const char *text_of(Instrumenter *instrumenter, const Node *name) {
    return span_one_line(instrumenter->in.program->sources, name->span, &instrumenter->arena);
}

static const char *access_call(Instrumenter *instrumenter, ProbeKind kind, Span span, ProbeId owner,
                               const char *address, const char *size) {
    return ada_text(
        instrumenter, "$Probes.%s (%u, %s, %s, %s)", kind == PROBE_READ ? "Read" : "Write",
        add_probe(instrumenter, kind, span, owner), instrumenter->setting.frame, address, size);
}

static const char *named_access(Instrumenter *instrumenter, ProbeKind kind, Span span,
                                ProbeId owner, const char *name) {
    return access_call(instrumenter, kind, span, owner, ada_text(instrumenter, "%s'Address", name),
                       ada_text(instrumenter, "%s'Size", name));
}

/* ---- Writes ---- */

/* The statement may change what its target's name denotes, so the address is taken before it. */
static void add_write(Finder *finder, const Node *name) {
    Instrumenter *instrumenter = finder->instrumenter;
    Recording *recording = finder->recording;
    Addressing addressing = addressing_of(instrumenter, name);
    if (!addressing || !is_copied_whole(name->type) ||
        (addressing == ADDRESS_COMPUTED && name->type->base->discriminants.count))
        return;
    const char *text = text_of(instrumenter, name);
    if (addressing == ADDRESS_FIXED) {
        PUSH(&recording->after,
             named_access(instrumenter, PROBE_WRITE, name->span, finder->owner, text));
        return;
    }
    const char *address = ada_text(instrumenter, "$Address_%u", instrumenter->probes.count);
    const char *size = ada_text(instrumenter, "$Size_%u", instrumenter->probes.count);
    recording->locals = ada_text(
        instrumenter,
        "%s %s : constant $Probes.Address := %s'Address; %s : constant $Probes.Bits := %s'Size;",
        recording->locals ? recording->locals : "", address, text, size, text);
    PUSH(&recording->after,
         access_call(instrumenter, PROBE_WRITE, name->span, finder->owner, address, size));
}

/* Whether the object holds nothing, such as bounds or a tag, that assignments leave alone. */
static bool is_definite_value(const Type *type) {
    if (is_elementary(type))
        return true;
    if (!is_copied_whole(type) || type->base->is_tagged)
        return false;
    return type_kind(type) == TYPE_ARRAY
               ? type_constraint(type) != NULL
               : type_kind(type) == TYPE_RECORD && !type->base->discriminants.count;
}

/* Whether assigning to it leaves the name denoting the same object. */
static bool is_steady(const Node *name) {
    const Node *prefix = name->reading == READ_OBJECT ? NULL : name->selected.prefix;
    return !prefix ||
           (is_object_name(prefix) &&
            (is_access(prefix->type) ? prefix->reading == READ_OBJECT : is_steady(prefix)));
}

static void add_allocation(Finder *finder, const Node *pointer, const Type *type,
                           const Node *value) {
    Instrumenter *instrumenter = finder->instrumenter;
    if (value->kind == NODE_ALLOCATOR && value->allocator.operand->kind == NODE_QUALIFIED &&
        is_access(type) && is_definite_value(type->base->element))
        PUSH(&finder->recording->after,
             named_access(instrumenter, PROBE_ALLOCATION, value->span, finder->owner,
                          ada_text(instrumenter, "%s.all", text_of(instrumenter, pointer))));
}

/* ---- Reads ---- */

static void find_reads(Finder *finder, const Node *node, When when);

static void find_in_arguments(Finder *finder, const Node *associations, When when) {
    for (const Node *item = associations; item; item = item->next) {
        if (item->kind == NODE_ASSOCIATION)
            find_reads(finder, item->association.value, when);
        else
            finder->has_unseen_reads = true;
    }
}

/* The indices and access values that say which object a name denotes. */
static void find_in_name(Finder *finder, const Node *name, When when) {
    if (!is_object_name(name)) {
        find_reads(finder, name, when);
        return;
    }
    if (name->reading == READ_OBJECT)
        return;
    const Node *prefix = name->selected.prefix;
    (is_access(prefix->type) ? find_reads : find_in_name)(finder, prefix, when);
    if (name->kind == NODE_APPLY)
        find_in_arguments(finder, name->apply.arguments, when);
}

/* Whether the variable's read is recorded already whenever this one is made. */
static bool is_repeated(const Finder *finder, const Use *use) {
    if (use->kind != PROBE_READ || use->name->reading != READ_OBJECT)
        return false;
    FOR_EACH (const Use, earlier, finder->uses)
        if (earlier->kind == PROBE_READ && earlier->name->reading == READ_OBJECT &&
            earlier->name->entity == use->name->entity &&
            (!earlier->guard || (earlier->guard->span.begin <= use->name->span.begin &&
                                 use->name->span.end <= earlier->guard->span.end)))
            return true;
    return false;
}

static void add_use(Finder *finder, Use use, When when) {
    Addressing addressing = addressing_of(finder->instrumenter, use.name);
    if (addressing != ADDRESS_FIXED && use.name->reading != READ_OBJECT &&
        (!addressing || when.is_doubtful))
        finder->has_unseen_reads = true;
    else if (addressing && may_change(use.name) && !is_repeated(finder, &use))
        PUSH(&finder->uses, use);
}

/* Whether the callee can have probes that run in the caller's task. */
static bool has_source(const Call *call) {
    const Entity *callee = call->target;
    if (callee && callee->kind == ENTITY_ENTRY)
        return callee->scope->type && type_kind(callee->scope->type) == TYPE_PROTECTED;
    return !callee || (!callee->is_predefined && callee->op == OPERATOR_NONE);
}

static bool may_be_referenced(const Type *type) {
    return type && (type_kind(type) == TYPE_ARRAY || type_kind(type) == TYPE_RECORD);
}

static void find_in_call(Finder *finder, const Node *node, When when, bool is_statement) {
    Instrumenter *instrumenter = finder->instrumenter;
    Call call = call_of(instrumenter->in.names, node, &instrumenter->arena);
    /* Those of a renaming are evaluated where it is declared. */
    const Node *operands[] = {call.pointer, call.index, call.object};
    for (size_t i = 0; i < sizeof operands / sizeof *operands; i++) {
        const Node *operand = operands[i];
        if (operand && operand->span.file == node->span.file &&
            operand->span.begin >= node->span.begin && operand->span.end <= node->span.end)
            (is_elementary(operand->type) ? find_reads : find_in_name)(finder, operand, when);
    }
    for (uint32_t i = 0; i < call.count; i++) {
        const Actual *actual = &call.actuals[i];
        const Node *value = actual->value;
        if (!value || actual->is_default || !actual->formal ||
            value->span.file != node->span.file || value->span.begin < node->span.begin ||
            value->span.end > node->span.end) {
            finder->has_unseen_reads = true;
        } else if (is_object_name(value) && may_be_referenced(value->type) && has_source(&call)) {
            find_in_name(finder, value, when);
            if (i < POSITIONS)
                add_use(finder, (Use){value, when.guard, PROBE_ACTUAL, i}, when);
        } else {
            (actual->formal->mode == FORMAL_OUT ? find_in_name : find_reads)(finder, value, when);
            if (is_statement && actual->formal->mode != FORMAL_IN && is_elementary(value->type) &&
                is_elementary(actual->formal->type))
                add_write(finder, value);
        }
    }
}

static void find_in_attribute(Finder *finder, const Node *attribute, When when) {
    const Node *prefix = attribute->selected.prefix;
    const char *name = symbol_text(finder->instrumenter->in.symbols, attribute->symbol);
    if (prefix->reading == READ_TYPE)
        return;
    if (strcmp(name, "img") == 0 || strcmp(name, "image") == 0)
        find_reads(finder, prefix, when);
    else if (prefix->reading != READ_OBJECT || is_elementary(prefix->type))
        finder->has_unseen_reads = true;
}

static When if_reached(const Finder *finder, const Node *operand, When when) {
    if (when.is_doubtful || !has_type_boolean(finder->instrumenter, operand))
        return (When){when.guard, true};
    return (When){operand, false};
}

/* Operands come in the order of the text, so that a test is recorded before what it guards. */
static void find_in_operation(Finder *finder, const Node *node, When when) {
    VECTOR(const Node *) spine = {0};
    for (; node->kind == NODE_BINARY && node->reading == READ_OPERATOR; node = node->binary.left)
        PUSH(&spine, node);
    find_reads(finder, node, when);
    while (spine.count) {
        const Node *operation = POP(&spine), *right = operation->binary.right;
        bool is_lazy = operation->op == OPERATOR_AND_THEN || operation->op == OPERATOR_OR_ELSE;
        find_reads(finder, right, is_lazy ? if_reached(finder, right, when) : when);
    }
    VECTOR_FREE(&spine);
}

static void find_in_conditional(Finder *finder, const Node *node, When when) {
    const When doubtful = {when.guard, true};
    if (node->kind == NODE_CASE_EXPRESSION) {
        find_reads(finder, node->cases.selector, when);
        FOR_EACH_NODE (arm, node->cases.alternatives)
            if (arm->kind == NODE_ALTERNATIVE)
                find_reads(finder, arm->alternative.body, doubtful);
        return;
    }
    FOR_EACH_NODE (arm, node->conditional.branches) {
        const Node *condition = arm->branch.condition;
        if (condition)
            find_reads(finder, condition,
                       arm == node->conditional.branches ? when
                                                         : if_reached(finder, condition, when));
        find_reads(finder, arm->branch.body, doubtful);
    }
}

/* The choices of an array aggregate may be null ranges. */
static void find_in_aggregate(Finder *finder, const Node *node, When when) {
    const Node *first = node->aggregate.associations;
    bool is_record = node->type && type_kind(node->type) == TYPE_RECORD;
    finder->has_unseen_reads |= node->aggregate.base != NULL;
    for (const Node *item = first; item; item = item->next)
        when.is_doubtful |=
            !is_record && (item->kind != NODE_ASSOCIATION || item->association.choices);
    find_in_arguments(finder, first, when);
}

static void find_in_construct(Finder *finder, const Node *node, When when) {
    switch (node->kind) {
    case NODE_UNARY:
    case NODE_PARENTHESIZED:
        find_reads(finder, node->unary.operand, when);
        break;
    case NODE_QUALIFIED:
        find_reads(finder, node->qualified.operand, when);
        break;
    case NODE_ALLOCATOR:
        find_reads(finder, node->allocator.operand, when);
        break;
    case NODE_RANGE:
        find_reads(finder, node->range.low, when);
        find_reads(finder, node->range.high, when);
        break;
    case NODE_MEMBERSHIP:
        find_reads(finder, node->membership.operand, when);
        FOR_EACH_NODE (choice, node->membership.choices)
            find_reads(finder, choice, (When){when.guard, true});
        break;
    case NODE_APPLY:
        find_reads(finder, node->apply.prefix, when);
        find_in_arguments(finder, node->apply.arguments, when);
        break;
    case NODE_ATTRIBUTE:
        find_in_attribute(finder, node, when);
        break;
    case NODE_IF_EXPRESSION:
    case NODE_CASE_EXPRESSION:
        find_in_conditional(finder, node, when);
        break;
    case NODE_AGGREGATE:
        find_in_aggregate(finder, node, when);
        break;
    default:
        finder->has_unseen_reads |= node_slot_count(node->kind) || node->kind == NODE_TARGET_NAME;
    }
}

static void find_reads(Finder *finder, const Node *node, When when) {
    if (!node || node->reading == READ_TYPE || node->reading == READ_LITERAL)
        return;
    if (node->reading == READ_UNKNOWN || finder->uses.count > MOST_READS) {
        finder->has_unseen_reads = true;
    } else if (node->kind == NODE_TARGET_NAME && finder->target) {
        find_reads(finder, finder->target, when);
    } else if (is_object_name(node)) {
        find_in_name(finder, node, when);
        if (is_copied_whole(node->type))
            add_use(finder, (Use){node, when.guard, PROBE_READ, 0}, when);
    } else if (node->reading == READ_CALL) {
        find_in_call(finder, node, when, false);
    } else if (node->kind == NODE_BINARY && node->reading == READ_OPERATOR) {
        find_in_operation(finder, node, when);
    } else {
        find_in_construct(finder, node, when);
    }
}

/* ---- Inserting ---- */

static const char *use_call(Finder *finder, const Use *use) {
    Instrumenter *instrumenter = finder->instrumenter;
    const char *text = text_of(instrumenter, use->name);
    if (use->kind == PROBE_READ)
        return named_access(instrumenter, PROBE_READ, use->name->span, finder->owner, text);
    add_probe(instrumenter, PROBE_ACTUAL, use->name->span, finder->owner);
    return ada_text(instrumenter, "$Probes.Pass (%u, %s'Address)", use->position, text);
}

/* A probe vouches for every read of its place in the statement. So if some reads were not seen, a
 * probe must not be one that may be skipped. */
static void insert_uses(Finder *finder) {
    FOR_EACH (Use, use, finder->uses) {
        if (!use->name)
            continue;
        const Node *guard = use->guard;
        if (guard && !finder->has_unseen_reads) {
            Calls calls = {0};
            for (Use *other = use; other != use_end; other++) {
                if (other->name && other->guard == guard) {
                    PUSH(&calls, use_call(finder, other));
                    other->name = NULL;
                }
            }
            call_in_condition(finder->instrumenter, guard, &calls);
        } else if (!guard || addressing_of(finder->instrumenter, use->name) == ADDRESS_FIXED) {
            PUSH(&finder->recording->before, use_call(finder, use));
        }
    }
    VECTOR_FREE(&finder->uses);
}

static void find_in_declaration(Finder *finder, const Node *node) {
    Instrumenter *instrumenter = finder->instrumenter;
    const Node *value = node->object.value;
    find_reads(finder, value, (When){0});
    /* A pragma that follows may have to do so at once. */
    if (!value || (node->next && node->next->kind == NODE_PRAGMA))
        return;
    FOR_EACH_NODE (name, node->object.names) {
        const Entity *object = name->entity;
        if (!has_plain_storage(object) || !is_definite_value(object->type))
            continue;
        if (!has_flag(node, FLAG_CONSTANT))
            PUSH(&finder->recording->after,
                 named_access(instrumenter, PROBE_WRITE, name->span, finder->owner,
                              text_of(instrumenter, name)));
        if (!node->object.names->next)
            add_allocation(finder, name, object->type, value);
    }
}

static bool records_accesses(const Instrumenter *instrumenter) {
    return instrumenter->in.method >= METHOD_D3 && instrumenter->setting.is_timed;
}

void record_accesses(Instrumenter *instrumenter, const Node *node, Span heading, ProbeId owner,
                     Recording *recording) {
    if (!node || !records_accesses(instrumenter) || is_hazardous(&instrumenter->hazards, heading))
        return;
    Finder finder = {.instrumenter = instrumenter,
                     .owner = owner,
                     .recording = recording,
                     .has_unseen_reads = recording->is_eager};
    if (node->kind == NODE_ASSIGNMENT) {
        const Node *target = node->assignment.target;
        finder.target = addressing_of(instrumenter, target) ? target : NULL;
        find_in_name(&finder, target, (When){0});
        find_reads(&finder, node->assignment.value, (When){0});
        add_write(&finder, target);
        if (addressing_of(instrumenter, target) && is_steady(target))
            add_allocation(&finder, target, target->type, node->assignment.value);
    } else if (node->kind == NODE_OBJECT_DECLARATION) {
        find_in_declaration(&finder, node);
    } else if (node->kind != NODE_CALL_STATEMENT) {
        find_reads(&finder, node, (When){0});
    } else if (node->unary.operand->reading == READ_CALL) {
        find_in_call(&finder, node->unary.operand, (When){0}, true);
    }
    insert_uses(&finder);
}

void record_formals(Instrumenter *instrumenter, const Node *profile, ProbeId owner, Calls *calls) {
    if (!profile || !records_accesses(instrumenter))
        return;
    bool is_accept = instrumenter->probes.items[owner].kind == PROBE_ACCEPT;
    FOR_EACH_NODE (parameter, profile->profile.parameters) {
        FOR_EACH_NODE (name, parameter->object.names) {
            const Entity *formal = name->entity;
            const char *text = text_of(instrumenter, name);
            if (!has_plain_storage(formal))
                continue;
            if (is_elementary(formal->type) && formal->mode != FORMAL_IN &&
                !has_flag(parameter, FLAG_ALIASED))
                PUSH(calls, named_access(instrumenter, PROBE_WRITE, name->span, owner, text));
            else if (!is_accept && may_be_referenced(formal->type) && formal->position < POSITIONS)
                PUSH(calls, ada_text(instrumenter, "$Probes.Receive (%u, %u, %s'Address)",
                                     add_probe(instrumenter, PROBE_FORMAL, name->span, owner),
                                     formal->position, text));
        }
    }
}
