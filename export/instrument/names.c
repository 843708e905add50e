/* Which names the recorder can follow. It is given the address of an object by naming that again,
 * which must have no effect and must give the bytes of that object alone. */
#include "export/instrument/instrumenter.h"

#include "base/memory.h"

#include <string.h>

/* So that following a name takes little stack and inserts little text. */
enum { LONGEST_NAME = 400 };

bool is_access(const Type *type) { return type && type_kind(type) == TYPE_ACCESS; }

bool is_elementary(const Type *type) {
    TypeKind kind = type ? type_kind(type) : TYPE_UNKNOWN;
    return (kind >= TYPE_ENUMERATION && kind <= TYPE_FIXED) || kind == TYPE_ACCESS ||
           kind == TYPE_SUBPROGRAM_ACCESS;
}

bool is_copied_whole(const Type *type) {
    if (!type || type->is_class_wide || type->base->is_limited)
        return false;
    TypeKind kind = type_kind(type);
    return kind == TYPE_ARRAY ? is_copied_whole(type->base->element)
                              : is_elementary(type) || kind == TYPE_RECORD || kind == TYPE_PRIVATE;
}

static bool has_prefix(const Node *name) {
    return name->reading == READ_COMPONENT || name->reading == READ_DEREFERENCE ||
           name->reading == READ_INDEX || name->reading == READ_SLICE;
}

bool is_object_name(const Node *node) { return node->reading == READ_OBJECT || has_prefix(node); }

/* An aspect may make it volatile, imported or an overlay; and naming it would freeze it too early.
 */
bool has_plain_storage(const Entity *object) { return object && !object->aspects; }

bool may_change(const Node *name) {
    for (; has_prefix(name); name = name->selected.prefix)
        if (is_access(name->selected.prefix->type))
            return true;
    const Entity *object = name->entity;
    return object->kind != ENTITY_CONSTANT &&
           (object->kind != ENTITY_PARAMETER || object->mode != FORMAL_IN ||
            !is_elementary(object->type));
}

static bool has_type_aspect(const Instrumenter *instrumenter, const Type *type, const char *first,
                            const char *second) {
    return type_aspect(instrumenter->in.names, type, first) ||
           type_aspect(instrumenter->in.names, type, second);
}

static bool may_pack_bits(const Instrumenter *instrumenter, const Type *type) {
    if (has_type_aspect(instrumenter, type, "pack", "component_size"))
        return true;
    for (; type; type = type->base->parent)
        if (type->base->entity && map_has(&instrumenter->laid_out, type->base->entity->name))
            return true;
    return false;
}

static bool is_harmless_attribute(const Instrumenter *instrumenter, const Node *attribute) {
    static const char *const names[] = {"first", "last", "length", "range", "succ",
                                        "pred",  "pos",  "val",    "min",   "max"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (strcmp(symbol_text(instrumenter->in.symbols, attribute->symbol), names[i]) == 0)
            return true;
    return false;
}

/* Only ghost code may name it, and a probe is none. */
static bool is_ghost(const Instrumenter *instrumenter, const Entity *entity) {
    for (; entity; entity = entity->scope)
        if (entity->aspects && aspect_of(instrumenter->in.names, entity, "ghost"))
            return true;
    return false;
}

static bool is_repeatable(const Instrumenter *instrumenter, const Node *node);

static bool are_repeatable(const Instrumenter *instrumenter, const Node *arguments) {
    for (const Node *argument = arguments; argument; argument = argument->next)
        if (!is_repeatable(instrumenter, argument->association.value))
            return false;
    return true;
}

/* Whether evaluating it twice gives one value and does nothing else. */
static bool is_repeatable(const Instrumenter *instrumenter, const Node *node) {
    if (node->reading == READ_LITERAL || node->reading == READ_TYPE)
        return true;
    if (node->reading == READ_CALL || node->reading == READ_UNKNOWN ||
        (is_object_name(node) && (!node->type || implicit_reference(instrumenter->in.names, node) ||
                                  has_type_aspect(instrumenter, node->type, "volatile", "atomic"))))
        return false;
    if (node->reading == READ_OBJECT)
        return has_plain_storage(node->entity) && !is_ghost(instrumenter, node->entity);
    switch (node->kind) {
    case NODE_INTEGER_LITERAL:
        return true;
    case NODE_PARENTHESIZED:
    case NODE_UNARY:
        return is_repeatable(instrumenter, node->unary.operand);
    case NODE_BINARY:
        return is_repeatable(instrumenter, node->binary.left) &&
               is_repeatable(instrumenter, node->binary.right);
    case NODE_RANGE:
        return is_repeatable(instrumenter, node->range.low) &&
               is_repeatable(instrumenter, node->range.high);
    case NODE_QUALIFIED:
        return is_repeatable(instrumenter, node->qualified.operand);
    case NODE_ATTRIBUTE:
        return is_harmless_attribute(instrumenter, node) &&
               is_repeatable(instrumenter, node->selected.prefix);
    case NODE_SELECTED:
    case NODE_DEREFERENCE:
        return has_prefix(node) &&
               (node->kind == NODE_DEREFERENCE || has_plain_storage(node->entity)) &&
               is_repeatable(instrumenter, node->selected.prefix);
    case NODE_APPLY:
        return is_repeatable(instrumenter, node->apply.prefix) &&
               are_repeatable(instrumenter, node->apply.arguments);
    default:
        return false;
    }
}

static Addressing object_addressing(const Instrumenter *instrumenter, const Entity *object) {
    if (object->kind == ENTITY_RENAMING)
        return !object->is_formal && object->value && addressing_of(instrumenter, object->value)
                   ? ADDRESS_FIXED
                   : ADDRESS_UNKNOWN;
    return object->kind == ENTITY_VARIABLE || object->kind == ENTITY_PARAMETER ||
                   object->kind == ENTITY_COMPONENT ||
                   (object->kind == ENTITY_CONSTANT && !object->is_formal)
               ? ADDRESS_FIXED
               : ADDRESS_UNKNOWN;
}

Addressing addressing_of(const Instrumenter *instrumenter, const Node *name) {
    if (!is_object_name(name) || name->span.end - name->span.begin > LONGEST_NAME ||
        !is_repeatable(instrumenter, name))
        return ADDRESS_UNKNOWN;
    if (name->reading == READ_OBJECT)
        return object_addressing(instrumenter, name->entity);
    const Node *prefix = name->selected.prefix;
    bool is_indirect = is_access(prefix->type);
    const Type *whole = is_indirect ? prefix->type->base->element : prefix->type;
    if (!whole || (name->reading == READ_DEREFERENCE && !is_indirect))
        return ADDRESS_UNKNOWN;
    if (name->reading == READ_DEREFERENCE)
        return ADDRESS_COMPUTED;
    if (may_pack_bits(instrumenter, whole) ||
        (name->reading == READ_COMPONENT &&
         (name->entity->kind != ENTITY_COMPONENT || type_kind(whole) != TYPE_RECORD)))
        return ADDRESS_UNKNOWN;
    Addressing outer = is_indirect ? ADDRESS_COMPUTED : addressing_of(instrumenter, prefix);
    bool is_checked = name->reading != READ_COMPONENT || whole->base->discriminants.count;
    return outer == ADDRESS_FIXED && is_checked ? ADDRESS_COMPUTED : outer;
}
