/* No type may hold a part of its own type (RM 3.11.1(8), 7.3(5)). Later stages walk the parts of
 * types without looking for cycles, so an illegal program's are cut here. */
#include "parser/names/resolver.h"

typedef VECTOR(Type **) Parts;

/* Where the subtype of each part is kept. */
static void list_parts(Type *base, Parts *parts) {
    if (base->kind == TYPE_ARRAY && base->element)
        PUSH(parts, &base->element);
    FOR_EACH (Entity *, discriminant, base->discriminants)
        PUSH(parts, &(*discriminant)->type);
    FOR_EACH (Entity *, component, base->components)
        PUSH(parts, &(*component)->type);
}

void forbid_self_containment(Resolution *r, Type *type) {
    Parts parts = {0};
    list_parts(type, &parts);
    FOR_EACH (Type **, part, parts)
        for (Type *held = **part; held && !held->base->is_held;) {
            held->base->is_held = true;
            held = type_kind(held) == TYPE_ARRAY ? held->base->element : NULL;
        }
    Map seen = {0};
    while (type->is_held && parts.count) {
        Type **part = POP(&parts);
        if (*part && (*part)->base == type) {
            *part = r->standard.unknown;
            warn_unresolved(r, type->entity->span, "this type is a part of itself");
        } else if (*part && map_add(&seen, pointer_key((*part)->base))) {
            list_parts((*part)->base, &parts);
        }
    }
    map_free(&seen);
    VECTOR_FREE(&parts);
}
