/* Expressions and places, in terms of the macros of runtime.pml. Those repeat their operands, so an
 * operand that is an operation goes through a temporary. */
#include "export/promela/writer.h"

#include "taskdep/deadlock/waits.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

#define UNKNOWN "UNKNOWN"

static const char *const macros[] = {
    [OP_ADD] = "plus",       [OP_SUBTRACT] = "minus",
    [OP_MULTIPLY] = "times", [OP_DIVIDE] = "over",
    [OP_MOD] = "mod",        [OP_REM] = "rem",
    [OP_MINIMUM] = "least",  [OP_MAXIMUM] = "greatest",
    [OP_NEGATE] = "negated", [OP_ABS] = "absolute",
    [OP_EQUAL] = "equal",    [OP_NOT_EQUAL] = "unequal",
    [OP_LESS] = "below",     [OP_LESS_EQUAL] = "at_most",
    [OP_GREATER] = "above",  [OP_GREATER_EQUAL] = "at_least",
    [OP_NOT] = "not",        [OP_AND] = "and",
    [OP_OR] = "or",          [OP_XOR] = "xor",
};

const char *new_temporary_for(Writer *writer, const char *value) {
    const char *name = TEXT(writer, "t%u", ++writer->temporaries);
    if (writer->temporaries > writer->most_temporaries)
        writer->most_temporaries = writer->temporaries;
    say(writer, "%s = %s;", name, value);
    return name;
}

/* ---- Places ---- */

/* Such an address is never 0. The names of variables begin with a capital. */
static bool is_direct(const char *address) { return isupper((unsigned char)*address); }

static const char *shifted(Writer *writer, const char *address, int64_t offset) {
    if (!offset || strcmp(address, "0") == 0)
        return address;
    return is_direct(address) ? TEXT(writer, "%s + %" PRId64, address, offset)
                              : TEXT(writer, "part(%s, %" PRId64 ")", address, offset);
}

const char *storage_text(Writer *writer, VariableId variable) {
    BodyId owner = writer->program->variables.items[variable].owner;
    bitset_add(writer->is_used, variable);
    return owner == NONE || runners_of(writer, owner).count == 1
               ? variable_macro(writer, variable)
               : TEXT(writer, "%s(%s)", variable_macro(writer, variable),
                      frame_holder(writer, owner));
}

static const char *variable_address(Writer *writer, const Expr *name) {
    const Skeleton *skeleton = &writer->skeleton;
    bool is_reference = bitset_has(skeleton->is_reference, name->id);
    if (!bitset_has(skeleton->is_needed, name->id) ||
        writer->program->variables.items[name->id].kind == VARIABLE_HEAP)
        return "0";
    /* The parts of a current instance need no turn of their own. */
    writer->is_visible |= (is_reference || bitset_has(skeleton->is_shared, name->id)) &&
                          !body_of_instance(writer->program, name);
    const char *storage = storage_text(writer, name->id);
    /* SPIN does not let an array be indexed with itself. */
    return is_reference ? new_temporary_for(writer, TEXT(writer, "mem[%s]", storage)) : storage;
}

static const char *element_address(Writer *writer, const Expr *place, const char *array) {
    Shapes *shapes = &writer->skeleton.shapes;
    ShapeId id = place_shape(shapes, place->operands[0]);
    Shape shape = *shape_at(shapes, id);
    int64_t index, low = shape.extent.low, high = shape.extent.high;
    uint32_t size = shape_size(shapes, shape.element), first = field_offset(shapes, id, NONE);
    if (static_number(&writer->skeleton.counts, place->operands[1], &index))
        return index < low || index > high ? "0"
                                           : shifted(writer, array, first + (index - low) * size);
    const char *value = new_temporary_for(writer, value_text(writer, place->operands[1]));
    const char *address = new_temporary_for(writer, shifted(writer, array, first));
    writer->largest = high > writer->largest ? high : writer->largest;
    say(writer, "element(%s, %s, %" PRId64 ", %" PRId64 ", %" PRId64 ", %u);", address, value, low,
        high, high + !shape.has_all_elements, size);
    return address;
}

const char *address_text(Writer *writer, const Expr *place, bool must_know) {
    Shapes *shapes = &writer->skeleton.shapes;
    if (place_shape(shapes, place) == NONE)
        return "0";
    if (place->kind == EXPR_VARIABLE)
        return variable_address(writer, place);
    if (place->kind == EXPR_DEREFERENCE) {
        const char *pointer = value_text(writer, place->operands[0]);
        writer->is_visible |= !body_of_instance(writer->program, place->operands[0]);
        if (must_know)
            say(writer, "must_know(%s);", pointer);
        return new_temporary_for(writer, TEXT(writer, "designated(%s)", pointer));
    }
    const char *prefix = address_text(writer, place->operands[0], must_know);
    if (place->kind == EXPR_ELEMENT)
        return element_address(writer, place, prefix);
    return shifted(writer, prefix,
                   field_offset(shapes, place_shape(shapes, place->operands[0]), place->id));
}

/* ---- Values ---- */

const char *task_text(Writer *writer, const Expr *task) {
    if (designated_shape(&writer->skeleton.shapes, task) == NONE)
        refuse(writer, "a task whose identity is not tracked");
    const char *record = value_text(writer, task);
    record = is_direct(record) ? record : new_temporary_for(writer, record);
    writer->is_visible = true;
    if (!is_direct(record))
        say(writer, "must_know(%s);", record);
    return new_temporary_for(writer, TEXT(writer, "mem[%s]", record));
}

static const char *literal(Writer *writer, int64_t value) {
    int64_t magnitude = value < 0 ? -value : value;
    if (magnitude >= INT16_MAX)
        return UNKNOWN;
    writer->largest = magnitude > writer->largest ? magnitude : writer->largest;
    return TEXT(writer, value < 0 ? "(%" PRId64 ")" : "%" PRId64, value);
}

static const char *operand_of(Writer *writer, const Expr *expr, uint32_t position) {
    const Expr *operand = expr->operands[position];
    const char *text = value_text(writer, operand);
    bool is_simple = is_place(operand) || !strchr(text + 1, '(');
    return is_simple || writer->is_polled ? text : new_temporary_for(writer, text);
}

static const char *operation_of(Writer *writer, const Expr *expr) {
    if (expr->kind == EXPR_OPERATION && !macros[expr->operation])
        return UNKNOWN;
    const char *text = expr->kind == EXPR_OPERATION ? macros[expr->operation] : "choice";
    for (uint32_t i = 0; i < expr->count; i++)
        text = TEXT(writer, "%s%s%s", text, i ? ", " : "(", operand_of(writer, expr, i));
    return TEXT(writer, "%s)", text);
}

static const char *queue_length(Writer *writer, const Expr *count) {
    const Program *program = writer->program;
    BodyId body = step_at(program, writer->step)->body;
    while (body != NONE && !is_protected_body(body_at(program, body)) &&
           !is_task_body(body_at(program, body)))
        body = body_at(program, body)->parent;
    if (body == NONE || count->id == NONE)
        return UNKNOWN;
    const char *callee = "as_callee(me)",
               *member = count->count ? operand_of(writer, count, 0) : "0";
    if (is_task_body(body_at(program, body)))
        writer->is_visible = true;
    else
        callee = address_text(writer, body_at(program, body)->formals.items[0].expr, false);
    const char *length = TEXT(writer, "count(%s, %u, %s)", callee, count->id, member);
    return count->count ? TEXT(writer, "strict(%s, 0, %s)", member, length) : length;
}

static const char *allocation(Writer *writer, VariableId variable) {
    if (writer->skeleton.shapes.objects[variable] == COUNTLESS ||
        !bitset_has(writer->skeleton.is_needed, variable))
        return UNKNOWN;
    const char *name = storage_text(writer, variable);
    const char *object = new_temporary_for(
        writer, TEXT(writer, "%s + %u * made_%s", name, variable_size(writer, variable), name));
    say(writer, "made_%s++;", name);
    return object;
}

static const char *content_of(Writer *writer, const Expr *place) {
    ShapeId id = place_shape(&writer->skeleton.shapes, place);
    const Shape *shape = id == NONE ? NULL : shape_at(&writer->skeleton.shapes, id);
    if (!shape || !shape->is_tracked || shape->is_blurred)
        return UNKNOWN;
    return TEXT(writer, "mem[%s]", address_text(writer, place, false));
}

const char *value_text(Writer *writer, const Expr *value) {
    int64_t number;
    if (static_number(&writer->skeleton.counts, value, &number))
        return literal(writer, number);
    if (is_place(value))
        return content_of(writer, value);
    const char *text;
    switch (value->kind) {
    case EXPR_NULL:
        return "0";
    case EXPR_OPERATION:
    case EXPR_CONDITIONAL:
        return operation_of(writer, value);
    case EXPR_ADDRESS:
        text = address_text(writer, value->operands[0], false);
        return is_direct(text) ? text : TEXT(writer, "(%s -> %s : UNKNOWN)", text, text);
    case EXPR_NEW:
        return allocation(writer, value->id);
    case EXPR_COUNT:
        return queue_length(writer, value);
    case EXPR_TERMINATED:
    case EXPR_CALLABLE:
        text = task_text(writer, value->operands[0]);
        return TEXT(writer,
                    value->kind == EXPR_CALLABLE ? "strict(%s, 0, is_callable(%s))"
                                                 : "strict(%s, 0, task[%s].state == TERMINATED)",
                    text, text);
    default:
        return UNKNOWN;
    }
}

/* ---- Copies ---- */

/* The value of one field or element of an aggregate; NULL unless just one part can supply it. */
static const Expr *supplier(const Expr *aggregate, ExprKind kind, int64_t key) {
    const Expr *named = NULL, *other = NULL;
    uint32_t others = 0;
    for (uint32_t i = 0; i < aggregate->count; i++) {
        const Expr *part = aggregate->operands[i];
        if (part->kind != EXPR_FIELD && part->kind != EXPR_ITEM)
            return NULL;
        if (part->kind != kind)
            continue;
        if (kind == EXPR_ITEM && !part->is_static) {
            other = part->operands[0];
            others++;
        } else if ((kind == EXPR_FIELD ? part->id : part->value) == key) {
            named = part->operands[0];
        }
    }
    return named ? named : others == 1 ? other : NULL;
}

static void plan_aggregate(Writer *writer, const char *address, ShapeId id, const Expr *aggregate,
                           Stores *stores) {
    const Shapes *shapes = &writer->skeleton.shapes;
    for (uint32_t i = 0; i < shape_at(shapes, id)->fields.count; i++) {
        Field field = shape_at(shapes, id)->fields.items[i];
        plan_copy(writer, shifted(writer, address, field_offset(shapes, id, field.component)),
                  field.shape, supplier(aggregate, EXPR_FIELD, field.component), stores);
    }
    Shape array = *shape_at(shapes, id);
    uint32_t size = shape_size(shapes, array.element), offset = field_offset(shapes, id, NONE);
    for (int64_t i = array.extent.low; size && i <= array.extent.high; i++, offset += size)
        plan_copy(writer, shifted(writer, address, offset), array.element,
                  supplier(aggregate, EXPR_ITEM, i), stores);
}

void plan_copy(Writer *writer, const char *address, ShapeId shape, const Expr *value,
               Stores *stores) {
    Shapes *shapes = &writer->skeleton.shapes;
    uint32_t size = shape_size(shapes, shape);
    if (size && value && value->kind == EXPR_AGGREGATE) {
        plan_aggregate(writer, address, shape, value, stores);
    } else if (size == 1 && value && shape_at(shapes, shape)->is_tracked) {
        const char *text = value_text(writer, value);
        PUSH(stores, (Store){address, text});
    } else {
        const char *source = size && value ? address_text(writer, value, false) : "0";
        for (uint32_t i = 0; i < size; i++)
            PUSH(stores, (Store){shifted(writer, address, i),
                                 strcmp(source, "0") == 0
                                     ? UNKNOWN
                                     : TEXT(writer, "mem[%s]", shifted(writer, source, i))});
    }
}

/* Writing to a slice, or to a view as another type, makes all around it unknown. */
void plan_assignment(Writer *writer, const Expr *target, const Expr *value, Stores *stores) {
    if (!is_tracked_target(&writer->skeleton, target))
        return;
    const Expr *place = shaped_prefix(&writer->skeleton.shapes, target);
    const char *address = address_text(writer, place, true);
    plan_copy(writer, address, place_shape(&writer->skeleton.shapes, place),
              place == target ? value : NULL, stores);
}

void write_stores(Writer *writer, Stores *stores) {
    if (stores->count > 1)
        FOR_EACH (Store, store, *stores)
            if (strstr(store->value, "mem["))
                store->value = new_temporary_for(writer, store->value);
    FOR_EACH (const Store, store, *stores)
        if (strcmp(store->address, "0") != 0)
            say(writer, is_direct(store->address) ? "mem[%s] = %s;" : "store(%s, %s);",
                store->address, store->value);
    VECTOR_FREE(stores);
}
