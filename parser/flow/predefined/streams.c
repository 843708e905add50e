/* The stream attributes (RM 13.13), which call those of the parts and then the stream. */
#include "parser/flow/expressions/expressions.h"
#include "parser/flow/graph/catalog.h"
#include "parser/flow/predefined/effects.h"

static void call_stream_attributes(Flow *flow, Type *type, const char *name, Value stream,
                                   const Expr *work) {
    Entities attributes = part_operations(flow, type, name);
    FOR_EACH (EntityRef, attribute, attributes) {
        Exits left_out = maybe(flow, work);
        call_loosely(flow, &(Callback){.subprogram = *attribute, .given = stream}, work);
        merge(flow, left_out);
    }
    VECTOR_FREE(&attributes);
}

const Expr *transfer_on_stream(Flow *flow, const char *attribute, Type *type, Value stream,
                               const Value *item) {
    bool is_read = is_among(attribute, "read input");
    const char *direction = is_read ? "read" : "write";
    Value object = designated_by(flow, stream);
    const Expr *bounds = item ? constraint_reads(flow, *item) : NULL;
    const Expr *known = item && (!is_read || !is_scalar(type)) ? item->expr : NULL;
    const Expr *work = new_work(flow, blend(flow, known, bounds), holds_access(flow, type));
    Loop loop = begin_loop(flow, summary(flow, work, NULL));
    call_stream_attributes(flow, type, direction, object, work);
    call_stream_attributes(flow, type, is_read ? "input" : "output", object, work);
    Entity *primitive =
        object.type ? primitive_view(flow->names, root_type(object.type), direction) : NULL;
    if (primitive) {
        call_loosely(flow, &(Callback){.subprogram = primitive, .given = object}, work);
    } else {
        update(flow, work, object.expr);
        update(flow, object.expr, work);
    }
    end_loop(flow, &loop);
    if (!is_read)
        return no_value(flow);
    emit(flow,
         (Step){.kind = STEP_ACTION, .flags = STEP_CHECKS | STEP_LIBRARY_RAISES, .operand = work});
    if (item && is_scalar(type))
        assign(flow, as_place(flow, item->expr), summary(flow, work, NULL));
    else if (item)
        update(flow, as_place(flow, item->expr), blend(flow, work, NULL));
    return blend(flow, work, NULL);
}
