/* Aggregates (RM 4.3). Most are one expression. Those that evaluate something many times, need
 * defaults or start from another value are built part by part in an object. */
#include "parser/flow/calls/calls.h"
#include "parser/flow/expressions/expressions.h"
#include "parser/flow/graph/catalog.h"
#include "parser/flow/types/lifetime.h"
#include "parser/flow/types/variants.h"

/* Beyond these the elements of an array are not told apart. */
enum { MAX_ITEMS = 128, MAX_RANGE_ITEMS = 16 };

/* The copies are adjusted with the whole, by whatever takes the aggregate. */
static void build_part(Flow *flow, Object part, const Node *value) {
    if (value->kind == NODE_BOX)
        initialize_by_default(flow, part);
    else if (has_trait(flow, part.type, TRAIT_LIMITED))
        initialize_with(flow, part, value);
    else
        assign(flow, part.place, lower_as(flow, value, part.type));
}

/* ---- Records ---- */

static bool needs_default(Flow *flow, const ComponentValue *part) {
    return part->value->kind == NODE_BOX &&
           (part->component->value || has_trait(flow, part->component->type, TRAIT_INITIALIZED));
}

static const Expr *record_value(Flow *flow, const Node *aggregate) {
    Exprs fields = {0};
    ComponentValues parts = aggregate_components(flow->names, aggregate);
    FOR_EACH (ComponentValue, part, parts) {
        if (part->value->kind == NODE_BOX)
            continue;
        const Expr *value = lower_as(flow, part->value, part->component->type);
        ComponentId id = component_id(flow, part->component);
        exprs_add(&fields, expr_with_id(flow, EXPR_FIELD, id, value));
    }
    return aggregate_of(flow, &fields);
}

static void build_components(Flow *flow, Object record, const Node *aggregate, EntityKind kind) {
    ComponentValues parts = aggregate_components(flow->names, aggregate);
    FOR_EACH (ComponentValue, part, parts) {
        Entity *component = part->component;
        if (component->kind != kind)
            continue;
        if (part->value->kind == NODE_BOX)
            initialize_component(flow, record, component);
        else
            build_part(flow,
                       (Object){component_place(flow, record.place, component), component->type},
                       part->value);
    }
}

static void build_record(Flow *flow, Object record, const Node *aggregate) {
    const Node *ancestor = aggregate->aggregate.base;
    if (!ancestor || ancestor->reading == READ_TYPE)
        assign(flow, record.place, aggregate_of(flow, &(Exprs){0}));
    else
        build_part(flow, (Object){record.place, ancestor->type}, ancestor);
    build_components(flow, record, aggregate, ENTITY_DISCRIMINANT);
    if (ancestor && ancestor->reading == READ_TYPE)
        initialize_ancestor(flow, record, ancestor->type,
                            aggregate_components(flow->names, aggregate));
    build_components(flow, record, aggregate, ENTITY_COMPONENT);
}

/* ---- Arrays ---- */

/* One dimension of an array aggregate. */
typedef struct {
    Type *type;
    uint32_t dimension;
    const Node *aggregate;
} Row;

static bool is_last_dimension(Row row) {
    return row.dimension + 1 >= row.type->base->indices.count;
}

static Row inner_row(Row row, const Node *value) {
    return (Row){row.type, row.dimension + 1, unparenthesized(value)};
}

static bool is_constrained(Row row) { return has_subtype_bounds((Value){.type = row.type}); }

/* The index of a first positional component (RM 4.3.3(26)). */
static bool static_first(Flow *flow, Row row, int64_t *first) {
    Bounds bounds;
    bool is_static =
        is_constrained(row)
            ? static_index_bounds(flow->names, row.type, row.dimension, &bounds)
            : static_bounds(flow->names, row.type->base->indices.items[row.dimension], &bounds);
    *first = is_static ? bounds.low : 0;
    return is_static && bounds.low < INT64_MAX - UINT32_MAX;
}

/* False if the choices of the aggregate slide to the bounds of its subtype, or may do so. */
static bool keeps_indices(Flow *flow, Row row) {
    int64_t least = INT64_MAX, first;
    if (!is_constrained(row) || row.aggregate->aggregate.base)
        return true;
    FOR_EACH_NODE (association, row.aggregate->aggregate.associations) {
        const Node *choices = association->kind == NODE_ASSOCIATION
                                  ? association->association.choices
                                  : association->iterated.iterator->iterator.domain;
        for (const Node *choice = choices; choice; choice = choice->next) {
            Bounds bounds;
            if (choice->kind == NODE_OTHERS)
                return true;
            if (!static_range(flow->names, choice, &bounds))
                return false;
            least = bounds.low < least ? bounds.low : least;
        }
    }
    return least == INT64_MAX || (static_first(flow, row, &first) && first == least);
}

static const Expr *row_value(Flow *flow, Row row);

static const Expr *element_value(Flow *flow, Row row, const Node *value) {
    if (value->kind == NODE_BOX)
        return blend(flow, NULL, NULL);
    if (is_last_dimension(row))
        return lower_as(flow, value, row.type->base->element);
    Row inner = inner_row(row, value);
    return inner.aggregate->kind == NODE_AGGREGATE ? row_value(flow, inner)
                                                   : lower_value(flow, value);
}

typedef struct {
    Exprs items;  /* at static indices */
    Exprs rest;   /* the values of all the others */
    Exprs bounds; /* what the choices read */
    bool keeps_indices;
} Elements;

static void add_named(Flow *flow, Elements *elements, const Node *choice, const Expr *value) {
    Bounds bounds;
    if (choice->kind != NODE_OTHERS) {
        bool is_single = !is_range(flow, choice);
        Range range =
            is_single ? (Range){lower_value(flow, choice), NULL} : lower_range(flow, choice);
        const Expr *chosen = summary(flow, range.low, range.high);
        exprs_add(&elements->bounds, chosen);
        if (!reads_nothing(chosen) && !chosen->is_fixed)
            value = blend(flow, value, chosen);
    }
    if (choice->kind == NODE_OTHERS || !elements->keeps_indices ||
        !static_range(flow->names, choice, &bounds) ||
        (uint64_t)bounds.high - (uint64_t)bounds.low >= MAX_RANGE_ITEMS) {
        exprs_add(&elements->rest, value);
        return;
    }
    for (int64_t i = 0; i <= bounds.high - bounds.low; i++)
        exprs_add(&elements->items, item_of(flow, &(int64_t){bounds.low + i}, value));
}

static const Expr *join_elements(Flow *flow, Elements *elements) {
    if (elements->items.count > MAX_ITEMS) {
        FOR_EACH (ExprRef, item, elements->items)
            exprs_add(&elements->rest, (*item)->operands[0]);
        elements->items.count = 0;
    }
    if (elements->rest.count) {
        const Expr *only = elements->rest.count == 1 ? elements->rest.items[0] : NULL;
        const Expr *all = blend_all(flow, &elements->rest);
        exprs_add(&elements->items, item_of(flow, NULL, only ? only : all));
    }
    const Expr *bounds = blend_all(flow, &elements->bounds);
    if (!reads_nothing(bounds))
        exprs_add(&elements->items, expr_with_id(flow, EXPR_FIELD, COMPONENT_BOUNDS, bounds));
    return aggregate_of(flow, &elements->items);
}

static const Expr *row_value(Flow *flow, Row row) {
    Elements elements = {.keeps_indices = keeps_indices(flow, row)};
    int64_t position;
    bool is_placed = static_first(flow, row, &position);
    FOR_EACH_NODE (association, row.aggregate->aggregate.associations) {
        const Node *choices = association->association.choices;
        const Expr *value = element_value(flow, row, association->association.value);
        if (choices)
            value = as_operand(flow, value);
        else if (is_placed)
            exprs_add(&elements.items, item_of(flow, &(int64_t){position++}, value));
        else
            exprs_add(&elements.rest, value);
        for (const Node *choice = choices; choice; choice = choice->next)
            add_named(flow, &elements, choice, value);
    }
    Type *bounded = is_constrained(row) ? row.type : row.type->base->indices.items[row.dimension];
    exprs_add(&elements.bounds, constraint_reads(flow, (Value){.type = bounded}));
    return join_elements(flow, &elements);
}

static bool is_single_choice(Flow *flow, const Node *choices) {
    return !choices || (!choices->next && choices->kind != NODE_OTHERS && !is_range(flow, choices));
}

static bool row_needs_building(Flow *flow, Row row) {
    FOR_EACH_NODE (association, row.aggregate->aggregate.associations) {
        if (association->kind != NODE_ASSOCIATION)
            return true;
        const Node *value = association->association.value;
        if (value->kind == NODE_BOX ? has_trait(flow, row.type, TRAIT_INITIALIZED)
                                    : !is_single_choice(flow, association->association.choices) &&
                                          has_effects(flow, value))
            return true;
        Row inner = inner_row(row, value);
        if (!is_last_dimension(row) && inner.aggregate->kind == NODE_AGGREGATE &&
            row_needs_building(flow, inner))
            return true;
    }
    return false;
}

typedef struct {
    Row row;
    const Expr *whole, *place;
    Exprs chosen; /* whether `index` is one that an earlier association gave */
    const Expr *index;
    bool keeps_indices;
} RowBuilder;

static void build_row(Flow *flow, const Expr *whole, const Expr *place, Row row);

static void build_default_element(Flow *flow, Row row, Object element) {
    const Aspect *aspect = type_aspect(flow->names, row.type, "default_component_value");
    if (!aspect || !aspect->value) {
        initialize_by_default(flow, element);
    } else if (begin_expansion(flow, aspect->value)) {
        assign(flow, element.place, lower_value(flow, aspect->value));
        end_expansion(flow);
    }
}

static void build_element(Flow *flow, const RowBuilder *builder, const Expr *index,
                          const Node *value) {
    Row row = builder->row, inner = inner_row(row, value);
    Object element = {element_of(flow, builder->place, index, NULL, builder->place->holds_access),
                      row.type->base->element};
    if (value->kind == NODE_BOX)
        build_default_element(flow, row, element);
    else if (is_last_dimension(row))
        build_part(flow, element, value);
    else if (inner.aggregate->kind == NODE_AGGREGATE)
        build_row(flow, builder->whole, element.place, inner);
    else
        assign(flow, element.place, lower_value(flow, value));
}

static void note_bounds(Flow *flow, const RowBuilder *builder, const Expr *bounds) {
    if (!reads_nothing(bounds) && !builder->row.aggregate->aggregate.base)
        update(flow, component_of(flow, builder->whole, COMPONENT_BOUNDS, false), bounds);
}

/* `parameter` is that of an iterated association, or NULL. */
static void build_choice(Flow *flow, RowBuilder *builder, const Node *choice, const Node *value,
                         const Expr *parameter) {
    Row row = builder->row;
    bool is_others = choice->kind == NODE_OTHERS;
    Range range;
    if (is_others)
        range = array_range(flow, (Value){.type = row.type}, row.dimension);
    else if (is_range(flow, choice))
        range = lower_range(flow, choice);
    else
        range.low = range.high = lower_value(flow, choice);
    range = (Range){snapshot(flow, range.low), snapshot(flow, range.high)};
    note_bounds(flow, builder, summary(flow, range.low, range.high));
    Loop loop = begin_counting(flow, builder->index, range.low, range.high, false);
    if (is_others && builder->chosen.count)
        filter_loop(flow, &loop, operation(flow, OP_NOT, any_of(flow, &builder->chosen), NULL));
    exprs_add(&builder->chosen, within(flow, builder->index, range));
    if (parameter)
        assign(flow, parameter, builder->index);
    bool is_exact = is_others || builder->keeps_indices;
    build_element(flow, builder, is_exact ? builder->index : summary(flow, builder->index, NULL),
                  value);
    end_loop(flow, &loop);
}

static void build_iterated(Flow *flow, RowBuilder *builder, const Node *association) {
    const Node *iterator = association->iterated.iterator, *value = association->iterated.value;
    if (!has_flag(iterator, FLAG_OF) && !iterator->iterator.filter &&
        iteration_of(flow->names, iterator, &flow->scratch).kind != ITERATE_ITERATOR) {
        const Expr *parameter = declare_object(flow, iterator->iterator.name->entity);
        FOR_EACH_NODE (choice, iterator->iterator.domain)
            build_choice(flow, builder, choice, value, parameter);
        return;
    }
    Loop loop = begin_iteration(flow, iterator);
    note_bounds(flow, builder, summary(flow, builder->index, NULL));
    build_element(flow, builder, blend(flow, NULL, NULL), value);
    end_loop(flow, &loop);
}

static void build_row(Flow *flow, const Expr *whole, const Expr *place, Row row) {
    RowBuilder builder = {
        row, whole, place, {0}, new_temporary(flow, false), keeps_indices(flow, row)};
    const Expr *first = NULL;
    int64_t count = 0;
    FOR_EACH_NODE (association, row.aggregate->aggregate.associations) {
        if (association->kind != NODE_ASSOCIATION) {
            build_iterated(flow, &builder, association);
            continue;
        }
        const Node *value = association->association.value;
        FOR_EACH_NODE (choice, association->association.choices)
            build_choice(flow, &builder, choice, value, NULL);
        if (association->association.choices)
            continue;
        if (!first)
            first = is_constrained(row)
                        ? array_range(flow, (Value){.type = row.type}, row.dimension).low
                        : subtype_range(flow, row.type->base->indices.items[row.dimension]).low;
        const Expr *index = operation(flow, OP_ADD, first, integer(flow, count++));
        build_element(flow, &builder, index, value);
        builder.chosen.count = 0;
        exprs_add(&builder.chosen, operation(flow, OP_LESS_EQUAL, builder.index, index));
    }
    VECTOR_FREE(&builder.chosen);
}

static void build_array(Flow *flow, Object array, const Node *aggregate) {
    const Node *base = aggregate->aggregate.base;
    Type *type = has_subtype_bounds((Value){.type = array.type}) ? array.type : aggregate->type;
    Exprs bounds = {0};
    const Expr *reads = constraint_reads(flow, (Value){.type = type});
    if (reads)
        exprs_add(&bounds, expr_with_id(flow, EXPR_FIELD, COMPONENT_BOUNDS, reads));
    const Expr *empty = aggregate_of(flow, &bounds);
    assign(flow, array.place, base ? lower_as(flow, base, type) : empty);
    build_row(flow, array.place, array.place, (Row){type, 0, aggregate});
}

/* ---- Containers, and aggregates of unknown types ---- */

static void add_contents(Flow *flow, const Expr *container, const Node *association) {
    if (association->kind == NODE_ITERATED_ASSOCIATION) {
        Loop loop = begin_iteration(flow, association->iterated.iterator);
        const Node *key = association->iterated.key;
        const Expr *key_value = key ? lower_value(flow, key) : NULL;
        update(flow, container,
               blend(flow, key_value, lower_value(flow, association->iterated.value)));
        end_loop(flow, &loop);
        return;
    }
    Exprs parts = {0};
    FOR_EACH_NODE (choice, association->association.choices)
        if (choice->reading != READ_UNKNOWN) /* the name of a component of an unknown record */
            exprs_add(&parts, lower_value(flow, choice));
    exprs_add(&parts, lower_value(flow, association->association.value));
    update(flow, container, blend_all(flow, &parts));
}

/* RM 4.3.5: the Aggregate aspect names the subprograms that fill it. */
static void build_container(Flow *flow, const Expr *container, const Node *aggregate) {
    const Node *base = aggregate->aggregate.base;
    assign(flow, container, blend(flow, base ? lower_value(flow, base) : NULL, NULL));
    FOR_EACH_NODE (association, aggregate->aggregate.associations)
        add_contents(flow, container, association);
    const Aspect *aspect =
        aggregate->type ? type_aspect(flow->names, aggregate->type, "aggregate") : NULL;
    if (!aspect || !aspect->value || aspect->value->kind != NODE_AGGREGATE)
        return;
    Loop loop = begin_loop(flow, summary(flow, container, NULL));
    FOR_EACH_NODE (named, aspect->value->aggregate.associations) {
        Entity *filler = named->kind == NODE_ASSOCIATION ? named->association.value->entity : NULL;
        if (filler && is_callable(filler) && !filler->is_predefined)
            call_loosely(flow, &(Callback){.subprogram = filler}, container);
    }
    end_loop(flow, &loop);
}

/* ---- Any aggregate ---- */

static bool is_record(const Node *aggregate) {
    TypeKind kind = aggregate->type ? type_kind(aggregate->type) : TYPE_UNKNOWN;
    return kind == TYPE_RECORD && !has_flag(aggregate, FLAG_BRACKETS);
}

void build_aggregate(Flow *flow, Object object, const Node *aggregate) {
    if (is_record(aggregate))
        build_record(flow, (Object){object.place, aggregate->type}, aggregate);
    else if (visible_kind(aggregate->type) == TYPE_ARRAY && aggregate->type->base->indices.count)
        build_array(flow, object, aggregate);
    else
        build_container(flow, object.place, aggregate);
}

/* NULL if it must be built. */
static const Expr *aggregate_value(Flow *flow, const Node *aggregate) {
    if (aggregate->aggregate.base || has_trait(flow, aggregate->type, TRAIT_MUTABLE))
        return NULL;
    if (is_record(aggregate)) {
        ComponentValues parts = aggregate_components(flow->names, aggregate);
        FOR_EACH (ComponentValue, part, parts)
            if (needs_default(flow, part))
                return NULL;
        return record_value(flow, aggregate);
    }
    Row row = {aggregate->type, 0, aggregate};
    bool is_array = visible_kind(row.type) == TYPE_ARRAY && row.type->base->indices.count;
    return is_array && !row_needs_building(flow, row) ? row_value(flow, row) : NULL;
}

const Expr *lower_aggregate(Flow *flow, const Node *aggregate) {
    const Expr *value = aggregate_value(flow, aggregate);
    if (value)
        return value;
    Object object = {new_temporary(flow, holds_access(flow, aggregate->type)), aggregate->type};
    build_aggregate(flow, object, aggregate);
    note_temporary(flow, object);
    return object.place;
}
