/* Regions, and what is visible at a place (RM 8.3, 8.4). */
#include "parser/names/resolver.h"

#include "base/bitset.h"

Region *new_region(Resolution *r, Entity *owner) {
    Region *region = ARENA_NEW(&r->arena, Region);
    region->owner = owner;
    return region;
}

Region *region_of(Resolution *r, Entity *entity) {
    if (!entity->region)
        entity->region = new_region(r, entity);
    return entity->region;
}

void enter_region(Resolution *r, Region *region, Part part) {
    Scope *scope = ARENA_NEW(&r->arena, Scope);
    *scope = (Scope){r->place.scope, region, part, UINT32_MAX};
    r->place.scope = scope;
}

void leave_region(Resolution *r) { r->place.scope = r->place.scope->outer; }

/* The name of a label, loop or block belongs to the innermost body or block statement (RM 5.1(12)).
 */
void declare_statement_name(Resolution *r, Entity *entity) {
    const Scope *scope = r->place.scope;
    for (;; scope = scope->outer) {
        const Entity *owner = scope->region->owner;
        bool is_accept = owner->kind == ENTITY_ENTRY && owner->scope->type &&
                         owner->scope->type->kind == TYPE_TASK;
        if (!is_accept &&
            (owner->kind != ENTITY_BLOCK || owner->declaration->kind == NODE_BLOCK_STATEMENT))
            break;
    }
    bind_entity(r, scope->region, entity, scope->part);
}

void enter_block(Resolution *r, Node *node, Node *name) {
    Entity *block = new_entity(r, ENTITY_BLOCK, name);
    block->declaration = node;
    node->entity = block;
    if (name) {
        name->entity = block;
        declare_statement_name(r, block);
    }
    enter_region(r, region_of(r, block), PART_BODY);
}

Place save_place(Resolution *r, Place place) {
    for (Scope **link = &place.scope; *link; link = &(*link)->outer) {
        *link = arena_copy(&r->arena, *link, sizeof(Scope));
        if ((*link)->horizon > r->moment)
            (*link)->horizon = r->moment;
    }
    return place;
}

static uint32_t filter_bit(Symbol name) { return name % (64 * NAME_FILTER_WORDS); }

/* Its own slot or a free one, in a table that is not empty. */
static Homonyms *slot_for(const Region *region, Symbol name) {
    uint32_t mask = region->capacity - 1, at = (uint32_t)(name * 0x9e3779b97f4a7c15U >> 32) & mask;
    while (region->table[at].name && region->table[at].name != name + 1)
        at = (at + 1) & mask;
    return &region->table[at];
}

static Binding *latest_binding(const Region *region, Symbol name) {
    return bitset_has(region->names, filter_bit(name)) ? slot_for(region, name)->latest : NULL;
}

static void grow_table(Resolution *r, Region *region) {
    const Homonyms *old = region->table;
    uint32_t capacity = region->capacity;
    region->capacity = capacity ? 2 * capacity : 4;
    region->table = ARENA_ARRAY(&r->arena, Homonyms, region->capacity);
    for (uint32_t i = 0; i < capacity; i++)
        if (old[i].name)
            *slot_for(region, old[i].name - 1) = old[i];
}

static Binding *add_binding(Resolution *r, Region *region, Entity *entity, Birth birth) {
    if (region->name_count >= region->capacity - region->capacity / 4)
        grow_table(r, region);
    bitset_add(region->names, filter_bit(entity->name));
    Homonyms *slot = slot_for(region, entity->name);
    Binding *binding = ARENA_NEW(&r->arena, Binding);
    *binding = (Binding){entity, slot->latest, birth};
    region->name_count += !slot->name;
    *slot = (Homonyms){entity->name + 1, binding};
    return binding;
}

void unbind_entity(Region *region, const Entity *entity) {
    if (!latest_binding(region, entity->name))
        return;
    Binding **link = &slot_for(region, entity->name)->latest;
    while (*link && (*link)->entity != entity)
        link = &(*link)->next;
    if (*link)
        *link = (*link)->next;
}

void bind_entity(Resolution *r, Region *region, Entity *entity, Part part) {
    /* With clauses alone decide where a library unit is visible. */
    add_binding(r, region, entity, (Birth){entity->is_library_unit ? 0 : ++r->moment, part});
    entity->is_bound = true;
}

static bool is_withed(const Resolution *r, const Entity *entity) {
    if (!entity->is_library_unit)
        return true;
    if (entity->is_generic && entity->generic)
        entity = entity->generic->entity;
    return map_get(&r->withed, pair_key(r->place.context->id, entity->id)) != NONE;
}

/* An instance of a generic library package has that generic's children (RM 10.1.1(19)). */
static Binding *adopt_generic_child(Resolution *r, Region *region, Symbol name) {
    Region *original = region->owner->instance->generic->region;
    Binding *child = latest_binding(original, name);
    if (!child || !child->entity->is_library_unit || !child->entity->is_generic)
        return NULL;
    Entity *view = copy_entity(r, child->entity);
    view->scope = region->owner;
    return add_binding(r, region, view, child->birth);
}

Binding *bindings_of(Resolution *r, Region *region, Symbol name) {
    Binding *first = latest_binding(region, name);
    if (!first && region->may_adopt)
        return adopt_generic_child(r, region, name);
    return first;
}

Scope *open_scope(const Resolution *r, const Region *region) {
    Scope *scope = r->place.scope;
    while (scope && scope->region != region)
        scope = scope->outer;
    return scope;
}

bool sees_private_part(const Resolution *r, const Region *region) {
    const Scope *scope = open_scope(r, region);
    return scope && scope->part >= PART_PRIVATE;
}

static bool is_born(Birth birth, const Scope *scope) {
    return birth.part <= scope->part && birth.moment <= scope->horizon;
}

/* Within an instance the name of the generic denotes the instance (RM 8.6(18)). */
static Entity *current_view(const Resolution *r, Entity *entity) {
    if (!entity->generic || !r->place.instance)
        return entity;
    for (const Scope *scope = r->place.scope; scope; scope = scope->outer) {
        Entity *owner = scope->region->owner;
        if (owner->instance && owner->instance->generic == entity->generic->entity)
            return owner;
    }
    return entity;
}

/* False if the entity ends the search, by hiding all further homonyms. */
static bool offer(Resolution *r, Entity *entity) {
    bool overloads = is_overloadable(entity);
    if (overloads || !r->found.count)
        PUSH(&r->found, current_view(r, entity));
    return overloads;
}

static bool search_scope(Resolution *r, const Scope *scope, Symbol name) {
    for (Binding *b = bindings_of(r, scope->region, name); b; b = b->next)
        if (is_born(b->birth, scope) && is_withed(r, b->entity) && !offer(r, b->entity))
            return false;
    return true;
}

static void search_part(Resolution *r, Region *region, Symbol name, Part part) {
    for (Binding *b = bindings_of(r, region, name); b; b = b->next)
        if (b->birth.part == part && is_withed(r, b->entity))
            offer(r, b->entity);
}

static void search_used_package(Resolution *r, const Use *use, Symbol name) {
    if (use->package->last_search != r->searches)
        search_part(r, use->package, name, PART_VISIBLE);
    use->package->last_search = r->searches;
    if (use->is_all)
        search_part(r, use->package, name, PART_FORMAL);
}

static bool has_class_wide_operand(const Entity *subprogram, const Type *type) {
    FOR_EACH (Entity *, parameter, subprogram->parameters) {
        const Type *operand = operand_type((*parameter)->type);
        if (operand->is_class_wide && is_descendant(type, operand))
            return true;
    }
    return false;
}

static void search_used_type(Resolution *r, const Use *use, Symbol name) {
    const Type *type = use->type->base;
    for (const Type *t = type; t; t = use->is_all && t->parent ? t->parent->base : NULL) {
        if (!t->home || t->home->last_search == r->searches)
            continue;
        for (Binding *b = bindings_of(r, t->home, name); b; b = b->next)
            if (b->birth.part <= PART_VISIBLE && is_overloadable(b->entity) &&
                (operates_on(b->entity, type) ||
                 (use->is_all && has_class_wide_operand(b->entity, type))))
                offer(r, b->entity);
    }
}

/* `scope` is NULL for the use clauses of a context. */
static void search_uses(Resolution *r, const Use *use, const Scope *scope, Symbol name) {
    for (; use; use = use->next) {
        if (scope && !is_born(use->birth, scope))
            continue;
        if (use->package)
            search_used_package(r, use, name);
        else if (use->is_all || symbol_text(r->symbols, name)[0] == '"')
            search_used_type(r, use, name);
    }
}

void look_up(Resolution *r, Symbol name) {
    r->found.count = 0;
    r->searches++;
    for (const Scope *scope = r->place.scope; scope; scope = scope->outer) {
        if (!search_scope(r, scope, name))
            break;
        scope->region->last_search = r->searches;
    }
    if (r->found.count && !is_overloadable(r->found.items[0]))
        return;
    for (const Scope *scope = r->place.scope; scope; scope = scope->outer)
        if (scope->region->uses)
            search_uses(r, scope->region->uses, scope, name);
    search_uses(r, r->place.context->uses, NULL, name);
}

void look_up_in(Resolution *r, Region *region, Symbol name) {
    r->found.count = 0;
    const Scope *scope = open_scope(r, region);
    if (scope) {
        search_scope(r, scope, name);
        return;
    }
    search_part(r, region, name, PART_VISIBLE);
    /* Only a formal package shows its formals, but nothing legal can tell. */
    search_part(r, region, name, PART_FORMAL);
    if (!r->found.count && region->limited_view)
        search_part(r, region->limited_view, name, PART_VISIBLE);
}

static bool uses_unknown_names(const Use *use) {
    for (; use; use = use->next)
        if (use->package ? use->package->is_open_ended
                         : use->is_all && has_unknown_ancestor(use->type))
            return true;
    return false;
}

bool sees_unknown_names(const Resolution *r) {

    for (const Scope *scope = r->place.scope; scope; scope = scope->outer)
        if (scope->region->is_open_ended || uses_unknown_names(scope->region->uses))
            return true;
    return uses_unknown_names(r->place.context->uses);
}

static void use_package(Resolution *r, Node *name, Use *use) {
    Entity *package = resolve_entity_name(r, name);
    for (; package && package->alias; package = package->alias)
        use->is_all |= package->is_formal;
    if (package && package->kind == ENTITY_PACKAGE) {
        use->is_all |= package->is_formal;
        use->package = region_of(r, package);
    } else {
        use->package = new_region(r, r->standard.package);
        use->package->is_open_ended = true;
    }
}

void resolve_use_clause(Resolution *r, Node *clause, Use **uses) {
    FOR_EACH_NODE (name, clause->list.items) {
        Use *use = ARENA_NEW(&r->arena, Use);
        use->is_all = has_flag(clause, FLAG_ALL);
        if (has_flag(clause, FLAG_TYPE))
            use->type = resolve_subtype_mark(r, name);
        else
            use_package(r, name, use);
        use->birth = (Birth){++r->moment, r->place.scope->part};
        use->next = *uses;
        *uses = use;
    }
}
