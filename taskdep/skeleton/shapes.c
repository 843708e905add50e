/* A value that passes through anything opaque is not unified with it. What it designates is blurred
 * instead, and never tracked. */
#include "taskdep/skeleton/shapes.h"

#include "base/bitset.h"
#include "taskdep/net/parts.h"

/* What is tracked of an array about whose indices nothing is known, and at most of any. */
enum { USUAL_LAST_INDEX = 8, MOST_ELEMENTS = COUNTLESS };

static ShapeId new_shape(Shapes *shapes) {
    ShapeId id = shapes->list.count;
    PUSH(&shapes->list,
         (Shape){
             .leader = id, .element = NONE, .designated = NONE, .extent = {0, USUAL_LAST_INDEX}});
    return id;
}

Shape *shape_at(const Shapes *shapes, ShapeId id) {
    Shape *list = shapes->list.items;
    for (; list[id].leader != id; id = list[id].leader)
        list[id].leader = list[list[id].leader].leader;
    return &list[id];
}

static ShapeId field_of(Shapes *shapes, ShapeId record, ComponentId component) {
    FOR_EACH (const Field, field, shape_at(shapes, record)->fields)
        if (field->component == component)
            return field->shape;
    ShapeId made = new_shape(shapes);
    PUSH(&shape_at(shapes, record)->fields, (Field){component, made});
    return made;
}

static ShapeId element_of(Shapes *shapes, ShapeId array) {
    if (shape_at(shapes, array)->element == NONE) {
        ShapeId made = new_shape(shapes);
        shape_at(shapes, array)->element = made;
    }
    return shape_at(shapes, array)->element;
}

static ShapeId designated_by(Shapes *shapes, ShapeId pointer) {
    if (shape_at(shapes, pointer)->designated == NONE) {
        ShapeId made = new_shape(shapes);
        shape_at(shapes, pointer)->designated = made;
    }
    return shape_at(shapes, pointer)->designated;
}

static void widen(Shape *array, Interval extent, bool is_whole) {
    if (array->has_extent) {
        extent.low = extent.low < array->extent.low ? extent.low : array->extent.low;
        extent.high = extent.high > array->extent.high ? extent.high : array->extent.high;
    }
    if (extent.low > extent.high || extent.low <= INT16_MIN || extent.high > INT16_MAX ||
        extent.high - extent.low >= MOST_ELEMENTS)
        return;
    array->extent = extent;
    array->has_extent = true;
    array->has_all_elements |= is_whole;
}

static void merge_into(Shapes *shapes, ShapeId kept, Shape gone, PairVector *pending) {
    Shape *shape = shape_at(shapes, kept);
    shape->is_blurred |= gone.is_blurred;
    shape->leaks |= gone.leaks;
    if (gone.has_extent)
        widen(shape, gone.extent, gone.has_all_elements);
    FOR_EACH (const Field, field, gone.fields)
        PUSH(pending, (Pair){field_of(shapes, kept, field->component), field->shape});
    if (gone.element != NONE)
        PUSH(pending, (Pair){element_of(shapes, kept), gone.element});
    if (gone.designated != NONE && shape_at(shapes, kept)->designated == NONE)
        shape_at(shapes, kept)->designated = gone.designated;
    else if (gone.designated != NONE)
        PUSH(pending, (Pair){shape_at(shapes, kept)->designated, gone.designated});
    VECTOR_FREE(&gone.fields);
}

static void unify(Shapes *shapes, ShapeId left, ShapeId right) {
    PairVector pending = {0};
    PUSH(&pending, (Pair){left, right});
    while (pending.count) {
        Pair pair = POP(&pending);
        Shape *kept = shape_at(shapes, pair.from), *other = shape_at(shapes, pair.to);
        if (kept == other)
            continue;
        if (!kept->fields.count && kept->element == NONE) {
            Shape *richer = other;
            other = kept;
            kept = richer;
        }
        Shape gone = *other;
        *other = (Shape){.leader = kept->leader, .element = NONE, .designated = NONE};
        merge_into(shapes, kept->leader, gone, &pending);
    }
    VECTOR_FREE(&pending);
}

ShapeId place_shape(Shapes *shapes, const Expr *place) {
    if (place->kind == EXPR_VARIABLE)
        return place->id;
    if (place->kind == EXPR_DEREFERENCE)
        return designated_shape(shapes, place->operands[0]);
    ShapeId prefix = place->kind == EXPR_COMPONENT || place->kind == EXPR_ELEMENT
                         ? place_shape(shapes, place->operands[0])
                         : NONE;
    if (prefix == NONE)
        return NONE;
    return place->kind == EXPR_COMPONENT ? field_of(shapes, prefix, place->id)
                                         : element_of(shapes, prefix);
}

ShapeId designated_shape(Shapes *shapes, const Expr *value) {
    if (value->kind == EXPR_ADDRESS)
        return place_shape(shapes, value->operands[0]);
    if (value->kind == EXPR_NEW)
        return value->id;
    ShapeId pointer = place_shape(shapes, value);
    return pointer == NONE ? NONE : designated_by(shapes, pointer);
}

const Expr *shaped_prefix(Shapes *shapes, const Expr *place) {
    while (is_selection(place) && place_shape(shapes, place) == NONE)
        place = place->operands[0];
    return place;
}

/* ---- The flow of values ---- */

static void leak(Shapes *shapes, const Expr *value) {
    bool is_address = value->kind == EXPR_ADDRESS;
    const Expr *place = is_address ? value->operands[0] : value;
    if (place_shape(shapes, selection_base(place)) != NONE) {
        ShapeId id = place_shape(shapes, shaped_prefix(shapes, place));
        shape_at(shapes, id)->leaks = true;
        shape_at(shapes, id)->is_blurred |= is_address;
    } else if (value->kind == EXPR_NEW) {
        shape_at(shapes, value->id)->is_blurred = true;
    } else {
        for (uint32_t i = 0; i < value->count; i++)
            if (value->operands[i]->holds_access || value->kind == EXPR_ADDRESS)
                leak(shapes, value->operands[i]);
    }
}

static void flow_into(Shapes *shapes, ShapeId target, const Expr *value);

static void flow_parts(Shapes *shapes, ShapeId target, const Expr *aggregate) {
    for (uint32_t i = 0; i < aggregate->count; i++) {
        const Expr *part = aggregate->operands[i];
        if (part->kind == EXPR_ITEM && part->is_static)
            widen(shape_at(shapes, target), (Interval){part->value, part->value}, false);
        if (part->kind == EXPR_FIELD)
            flow_into(shapes, field_of(shapes, target, part->id), part->operands[0]);
        else if (part->kind == EXPR_ITEM)
            flow_into(shapes, element_of(shapes, target), part->operands[0]);
        else
            flow_into(shapes, NONE, part);
    }
}

static void flow_into(Shapes *shapes, ShapeId target, const Expr *value) {
    bool is_pointer = value->kind == EXPR_ADDRESS || value->kind == EXPR_NEW;
    ShapeId source = is_pointer ? designated_shape(shapes, value) : place_shape(shapes, value);
    if (target != NONE && source != NONE) {
        unify(shapes, is_pointer ? designated_by(shapes, target) : target, source);
    } else if (target != NONE && value->kind == EXPR_AGGREGATE) {
        flow_parts(shapes, target, value);
    } else if (target != NONE && value->kind == EXPR_CONDITIONAL) {
        flow_into(shapes, target, value->operands[1]);
        flow_into(shapes, target, value->operands[2]);
    } else if (value->holds_access) {
        leak(shapes, value);
    }
}

static void flow_to_place(Shapes *shapes, const Expr *target, const Expr *value) {
    if (place_shape(shapes, selection_base(target)) == NONE)
        leak(shapes, selection_base(target));
    flow_into(shapes, place_shape(shapes, target), value);
}

typedef struct {
    Shapes *shapes;
    StepId step;
    Map seen;
} Survey;

/* Makes the shapes of all places, and finds extents and the numbers of allocated objects. */
static void survey(void *context, const Expr *expr) {
    Survey *in = context;
    Shapes *shapes = in->shapes;
    if (!map_add(&in->seen, pointer_key(expr)))
        return;
    for (uint32_t i = 0; i < expr->count; i++)
        survey(context, expr->operands[i]);
    if (expr->kind == EXPR_NEW) {
        shapes->objects[expr->id] = step_runs(shapes->counts, in->step);
        shape_at(shapes, expr->id)->is_blurred |= shapes->objects[expr->id] == COUNTLESS;
    }
    if (place_shape(shapes, expr) == NONE || expr->kind != EXPR_ELEMENT)
        return;
    const Expr *index = expr->operands[1];
    Shape *array = shape_at(shapes, place_shape(shapes, expr->operands[0]));
    Interval extent;
    /* Only the loops that initialize or finalize a whole array count with a temporary. */
    if (static_number(shapes->counts, index, &extent.low))
        widen(array, (Interval){extent.low, extent.low}, false);
    else if (counter_extent(shapes->counts, index, &extent))
        widen(array, extent,
              shapes->counts->program->variables.items[index->id].kind == VARIABLE_TEMPORARY);
}

static void bind_link(Shapes *shapes, const Program *program, Link link) {
    ParameterList formals = port_formals(program, link.port);
    for (uint32_t i = 0; i < formals.count; i++) {
        const Expr *actual = link_actual(program, link, i);
        const Parameter *formal = &formals.items[i];
        if (!actual)
            continue;
        /* Only a place with a shape is lent; the callee knows nothing of any other value. */
        bool is_lost = formal->by_reference && place_shape(shapes, actual) == NONE;
        flow_into(shapes, is_lost ? NONE : formal->expr->id, actual);
        if (formal->mode & MODE_OUT)
            flow_to_place(shapes, actual, formal->expr);
    }
}

/* ---- Closing ---- */

static void spread_blur(Shapes *shapes) {
    IdVector pending = {0};
    uint8_t *done = ALLOCATE(uint8_t, shapes->list.count);
    for (ShapeId id = 0; id < shapes->list.count; id++)
        PUSH(&pending, id);
    while (pending.count) {
        const Shape *shape = shape_at(shapes, POP(&pending));
        uint8_t level = shape->is_blurred ? 2 : shape->leaks;
        if (level <= done[shape->leader])
            continue;
        done[shape->leader] = level;
        uint32_t first = pending.count;
        FOR_EACH (const Field, field, shape->fields)
            PUSH(&pending, field->shape);
        if (shape->element != NONE)
            PUSH(&pending, shape->element);
        for (uint32_t i = first; i < pending.count; i++) {
            shape_at(shapes, pending.items[i])->leaks = true;
            shape_at(shapes, pending.items[i])->is_blurred |= shape->is_blurred;
        }
        if (shape->designated != NONE) {
            shape_at(shapes, shape->designated)->is_blurred = true;
            PUSH(&pending, shape->designated);
        }
    }
    VECTOR_FREE(&pending);
    free(done);
}

enum { UNVISITED, OPEN, CLOSED };

/* An extension may have a component of its parent's type. Such a part gets a blurred shape. */
static ShapeId without_cycles(Shapes *shapes, ShapeId id) {
    if (id == NONE || shape_at(shapes, id)->visit == CLOSED)
        return id;
    if (shape_at(shapes, id)->visit == OPEN) {
        ShapeId made = new_shape(shapes);
        shape_at(shapes, made)->is_blurred = shape_at(shapes, id)->leaks = true;
        return made;
    }
    shape_at(shapes, id)->visit = OPEN;
    for (uint32_t i = 0; i < shape_at(shapes, id)->fields.count; i++) {
        ShapeId part = without_cycles(shapes, shape_at(shapes, id)->fields.items[i].shape);
        shape_at(shapes, id)->fields.items[i].shape = part;
    }
    ShapeId element = without_cycles(shapes, shape_at(shapes, id)->element);
    shape_at(shapes, id)->element = element;
    shape_at(shapes, id)->visit = CLOSED;
    return id;
}

Shapes find_shapes(const Net *net, const Counts *counts) {
    const Program *program = net_program(net);
    Shapes shapes = {.counts = counts, .objects = ALLOCATE(uint32_t, program->variables.count)};
    while (shapes.list.count < program->variables.count)
        new_shape(&shapes);
    Survey in = {.shapes = &shapes};
    for (; in.step < program->steps.count; in.step++) {
        const Step *step = step_at(program, in.step);
        if (!bitset_has(net->tasks.is_run, step->body))
            continue;
        visit_step_expressions(step, survey, &in);
        if (step->passes)
            survey(&in, step->passes);
        FOR_EACH (const Assignment, assignment, step->assignments)
            flow_to_place(&shapes, assignment->target, assignment->value);
        FOR_EACH_ID (link, related(&net->pdg.calls.from_step, in.step))
            bind_link(&shapes, program, net->pdg.calls.links.items[link]);
    }
    map_free(&in.seen);
    for (ShapeId id = 0; id < shapes.list.count; id++)
        without_cycles(&shapes, id);
    spread_blur(&shapes);
    return shapes;
}

void shapes_free(Shapes *shapes) {
    FOR_EACH (Shape, shape, shapes->list)
        VECTOR_FREE(&shape->fields);
    VECTOR_FREE(&shapes->list);
    free(shapes->objects);
}

uint32_t field_offset(const Shapes *shapes, ShapeId record, ComponentId component) {
    const Shape *shape = shape_at(shapes, record);
    uint32_t offset = shape->is_tracked;
    FOR_EACH (const Field, field, shape->fields) {
        if (field->component == component)
            break;
        offset += shape_size(shapes, field->shape);
    }
    return offset;
}

uint32_t shape_size(const Shapes *shapes, ShapeId id) {
    if (id == NONE)
        return 0;
    const Shape *shape = shape_at(shapes, id);
    int64_t size = field_offset(shapes, id, NONE) + (shape->extent.high - shape->extent.low + 1) *
                                                        shape_size(shapes, shape->element);
    return size < LARGEST_SHAPE ? (uint32_t)size : LARGEST_SHAPE;
}
