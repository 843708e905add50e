/* Access types and their allocators (RM 4.8). */
#include "parser/flow/calls/calls.h"
#include "parser/flow/expressions/expressions.h"
#include "parser/flow/graph/catalog.h"
#include "parser/flow/graph/scopes.h"
#include "parser/flow/predefined/predefined.h"
#include "parser/flow/revision/journal.h"
#include "parser/flow/types/lifetime.h"
#include "parser/flow/types/subtypes.h"

void elaborate_access_type(Flow *flow, Type *access) {
    if (visible_kind(access) != TYPE_ACCESS || root_type(access) != access->base)
        return;
    Type *designated = access->base->element;
    if (has_trait(flow, designated, TRAIT_TASK | TRAIT_FINALIZED))
        note_fact(flow, FACT_DECLARES_POOL);
    if (has_trait(flow, designated, TRAIT_TASK))
        map_put(&flow->type_masters, pointer_key(access->base), present_master(flow));
    if (has_trait(flow, designated, TRAIT_FINALIZED)) {
        Variable variable = {"collection", NO_SPAN, flow->frame.owner, VARIABLE_STATE, true};
        const Expr *collection = new_variable(flow, variable, true);
        map_put_pointer(&flow->collections, pointer_key(access->base), (void *)collection);
        finalize_at_scope_end(flow, (Object){collection, access});
    }
}

/* RM 3.10.2(14): an allocator for an access parameter or a local object has the innermost. */
static uint32_t allocator_master(Flow *flow, const Type *access) {
    uint32_t master = map_get(&flow->type_masters, pointer_key(root_type(access)));
    bool is_local = access->base->is_anonymous_access &&
                    flow->frame.statement->kind != STATEMENT_RETURN &&
                    flow->frame.statement->kind != STATEMENT_ASSIGNMENT;
    return master != NONE || is_local ? master : LIBRARY_MASTER;
}

static void initialize_allocated(Flow *flow, Object object, const Node *operand) {
    if (operand->kind == NODE_QUALIFIED)
        initialize_with(flow, object, operand);
    else
        initialize_by_default(flow, object);
    if (object.type && has_subtype_bounds((Value){.type = object.type}) &&
        object.type->base->indices.count == 1) {
        Range range = array_range(flow, (Value){.type = object.type}, 0);
        Exprs both = {0};
        exprs_add(&both, item_of(flow, &(int64_t){0}, range.low));
        exprs_add(&both, item_of(flow, &(int64_t){1}, range.high));
        assign(flow, component_of(flow, object.place, COMPONENT_BOUNDS, false),
               aggregate_of(flow, &both));
        return;
    }
    const Expr *bounds = visible_kind(object.type) == TYPE_ARRAY
                             ? constraint_reads(flow, (Value){.type = object.type})
                             : NULL;
    if (bounds)
        update(flow, component_of(flow, object.place, COMPONENT_BOUNDS, false), bounds);
}

/* RM 4.8(7): an array slides to the bounds of a constrained designated subtype. */
static Type *allocated_subtype(const Type *access, const Node *operand) {
    Type *designated = visible_kind(access) == TYPE_ACCESS ? access->base->element : NULL;
    return has_subtype_bounds((Value){.type = designated}) ? designated : operand->type;
}

const Expr *lower_allocator(Flow *flow, const Node *allocator) {
    const Node *operand = allocator->allocator.operand;
    if (allocator->allocator.subpool)
        use(flow, lower_value(flow, allocator->allocator.subpool));
    elaborate_definition(flow, operand);
    const char *name = source_text(flow, allocator->span);
    const Expr *pointer = new_temporary(flow, true);
    Type *access = allocator->type;
    call_storage_pool(flow, access, "allocate");
    const Expr *made = new_heap_object(flow, name, allocator->span);
    assign(flow, pointer, made);

    Activation activation = new_activation(NO_SPAN);
    Birth outer = flow->frame.birth;
    flow->frame.birth = (Birth){&activation, allocator_master(flow, access), name, allocator->span};
    Type *type = allocated_subtype(access, operand);
    flow->program->variables.items[made->id].is_atomic = is_atomic_type(flow, type);
    initialize_allocated(flow, (Object){dereference(flow, pointer, holds_access(flow, type)), type},
                         operand);
    flow->frame.birth = outer;
    activate(flow, &activation);

    const Expr *collection = map_get_pointer(&flow->collections, pointer_key(root_type(access)));
    if (collection && has_trait(flow, type, TRAIT_FINALIZED))
        update(flow, collection, pointer);
    return pointer;
}
