/* The declarations of objects (RM 3.3.1), their renamings (RM 8.5.1) and addresses (RM 13.3). */
#include "parser/flow/calls/unknown.h"
#include "parser/flow/expressions/expressions.h"
#include "parser/flow/graph/catalog.h"
#include "parser/flow/statements/statements.h"
#include "parser/flow/types/lifetime.h"

static const Aspect *aspect(const Flow *flow, const Entity *object, const char *name) {
    return object->aspects ? aspect_of(flow->names, object, name) : NULL;
}

/* Whatever the address designates, the object also has storage of its own. */
static void assign_address(Flow *flow, const Entity *object, const Node *address,
                           const Expr *pointer) {
    Variable own = {simple_name(flow, object), object->span, flow->frame.owner, VARIABLE_OBJECT, 0};
    const Expr *storage = new_variable(flow, own, holds_access(flow, object->type));
    assign(flow, pointer, blend(flow, lower_value(flow, address), address_within(flow, storage)));
}

static const Expr *overlay(Flow *flow, const Entity *object, const Aspect *address, bool can_wait) {
    const Node *value = address->value;
    bool holds = holds_access(flow, object->type);
    if (value->kind == NODE_ATTRIBUTE && value->selected.prefix->reading == READ_OBJECT &&
        bound_place(flow, value->selected.prefix->entity)) {
        const Expr *overlaid = lower_value(flow, value);
        if (overlaid->kind == EXPR_ADDRESS)
            return part_of(flow, freeze_place(flow, overlaid->operands[0], value->span), NULL,
                           holds);
    }
    Variable variable = {source_text(flow, value->span), value->span, flow->frame.owner,
                         VARIABLE_CONSTANT, false};
    const Expr *pointer = new_variable(flow, variable, true);
    if (can_wait && address->source->kind != NODE_ASPECT)
        remember_value(flow, address->source, pointer);
    else
        assign_address(flow, object, value, pointer);
    return part_of(flow, dereference(flow, pointer, true), NULL, holds);
}

void elaborate_address_clause(Flow *flow, const Node *clause) {
    const Expr *pointer = remembered_value(flow, clause);
    const Node *name = clause->clause.name;
    const Entity *object =
        name->kind == NODE_ATTRIBUTE ? name->selected.prefix->entity : name->entity;
    if (pointer && object)
        assign_address(flow, object, clause->clause.value, pointer);
}

static const Expr *locate_object(Flow *flow, Entity *object, bool is_initialized) {
    const Aspect *address = aspect(flow, object, "address");

    if (address && address->value)
        bind_object(flow, object, overlay(flow, object, address, !is_initialized));
    else if (aspect(flow, object, "import") || aspect(flow, object, "export"))
        bind_object(flow, object, external_place(flow, object));
    else
        return declare_object(flow, object);
    return bound_place(flow, object);
}

void create_object(Flow *flow, Entity *object, const Node *value) {
    bool is_imported = aspect(flow, object, "import") != NULL;
    bool has_default = !is_imported && has_trait(flow, object->type, TRAIT_INITIALIZED);
    Object made = {locate_object(flow, object, value || has_default), object->type};
    Birth outer = flow->frame.birth;
    if (has_trait(flow, made.type, TRAIT_LIMITED))
        flow->frame.birth =
            (Birth){flow->frame.activation, NONE, simple_name(flow, object), object->span};
    if (value && object->kind == ENTITY_NUMBER)
        assign(flow, made.place, lower_value(flow, value));
    else if (value)
        initialize_with(flow, made, value);
    else if (has_default)
        initialize_by_default(flow, made);
    flow->frame.birth = outer;
    if (!is_imported && has_trait(flow, made.type, TRAIT_FINALIZED))
        finalize_at_scope_end(flow, made);
}

void rename_object(Flow *flow, const Entity *renaming, const Node *renamed) {
    uint32_t earlier = flow->frame.temporaries.count;
    const Expr *place = renamed->reading == READ_UNKNOWN ? lower_variable(flow, renamed).expr
                                                         : lower_value(flow, renamed);
    place = freeze_place(flow, place, renamed->span);
    bind_object(flow, renaming, place);
    /* RM 7.6.1(13): the result of a function that is renamed lives as long as the name. */
    if (unqualified(renamed)->reading == READ_CALL && flow->frame.temporaries.count > earlier &&
        place->kind == EXPR_VARIABLE)
        finalize_at_scope_end(flow, (Object){place, POP(&flow->frame.temporaries).type});
}

static bool is_deferred(const Flow *flow, const Node *declaration, const Entity *object) {
    return has_flag(declaration, FLAG_CONSTANT) && !declaration->object.value &&
           !aspect(flow, object, "import");
}

void elaborate_object(Flow *flow, const Node *declaration) {
    bool is_renaming = declaration->kind == NODE_OBJECT_RENAMING;
    if (!is_renaming && declaration->kind != NODE_OBJECT_DECLARATION &&
        declaration->kind != NODE_NUMBER_DECLARATION)
        return;
    const Node *subtype = declaration->object.subtype;
    FOR_EACH_NODE (name, declaration->object.names) {
        Entity *object = name->entity;
        if (!object)
            continue;
        if (is_renaming) {
            rename_object(flow, object, declaration->object.value);
        } else if (is_deferred(flow, declaration, object)) {
            declare_object(flow, object);
        } else {
            if (name == declaration->object.names)
                elaborate_definition(flow, subtype);
            if (subtype && subtype->kind == NODE_ACCESS_TO_OBJECT && object->type)
                elaborate_access_type(flow, object->type);
            create_object(flow, object, declaration->object.value);
        }
        mention(flow, name->span, bound_place(flow, object));
    }
}
