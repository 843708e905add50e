/* Compilation units (RM 10): loading what a unit names, its context, limited views and subunits. */
#include "parser/names/resolver.h"
#include "parser/units/unit_name.h"

#include <string.h>

static Symbol parent_name(Resolution *r, Symbol name) {
    const char *text = symbol_text(r->symbols, name), *dot = strrchr(text, '.');
    return dot ? symbol_intern(r->symbols, text, (size_t)(dot - text)) : NO_SYMBOL;
}

static void report_missing_unit(Resolution *r, Span span, Symbol name) {
    if (!map_add(&r->reported, pair_key(NONE, name)))
        return;
    r->counts.missing_units++;
    report(r->diagnostics, SEVERITY_WARNING, span,
           "cannot find unit '%s'; what comes from it may read and write all it is given",
           symbol_text(r->symbols, name));
}

static void make_entity(Resolution *r, LibraryUnit *unit) {
    Node *name = unit->spec ? declared_name(unit->spec->tree) : NULL;
    const char *text = symbol_text(r->symbols, unit->name), *dot = strrchr(text, '.');
    Entity *entity = unit->entity = new_entity(r, ENTITY_UNKNOWN, name ? final_name(name) : NULL);
    entity->name = symbol_of(r->symbols, dot ? dot + 1 : text);
    entity->scope = unit->parent ? unit->parent->entity : r->standard.package;
    entity->is_library_unit = true;
    entity->is_private = false;
    entity->is_predefined = unit->spec && unit->spec->origin == ORIGIN_PREDEFINED;
    if (name)
        name->entity = entity;
    else
        region_of(r, entity)->is_open_ended = true;
    if (name && unit->spec->tree->unit.item->kind == NODE_PACKAGE_DECLARATION)
        entity->kind = ENTITY_PACKAGE;
    bind_entity(r, region_of(r, entity->scope), entity, PART_VISIBLE);
    map_put_pointer(&r->units_by_entity, entity->id, unit);
}

/* Loads the unit and its ancestors, but resolves nothing. */
static LibraryUnit *library_unit(Resolution *r, Symbol name) {
    LibraryUnit *unit = map_get_pointer(&r->units_by_name, name);
    if (unit)
        return unit;
    Symbol parent = parent_name(r, name);
    unit = ARENA_NEW(&r->arena, LibraryUnit);
    unit->name = name;
    unit->spec = library_find(r->library, name, UNIT_SPEC);
    if (!unit->spec)
        unit->spec = library_find(r->library, name, UNIT_BODY);
    unit->parent = parent ? library_unit(r, parent) : NULL;
    unit->index = r->units.count;
    PUSH(&r->units, unit);
    map_put_pointer(&r->units_by_name, name, unit);
    make_entity(r, unit);
    return unit;
}

/* Warns if the unit is missing, or else if an ancestor is. */
static void check_presence(Resolution *r, const LibraryUnit *unit, Span span) {
    while (unit && unit->spec && unit->spec->tree->unit.item->kind != NODE_PACKAGE_BODY)
        unit = unit->parent;
    if (unit)
        report_missing_unit(r, span, unit->name);
}

/* In the sources of GNAT's run-time library the generics of Text_IO are child units, which a with
 * of their parent names too. The library splices them into a predefined parent. */
static void add_text_io_children(Resolution *r, const LibraryUnit *unit, LibraryUnits *list) {
    static const char *const children[] = {"integer_io", "modular_io", "float_io",
                                           "fixed_io",   "decimal_io", "enumeration_io"};
    const char *name = symbol_text(r->symbols, unit->name);
    if (!unit->spec || unit->entity->is_predefined || strncmp(name, "ada.", 4) != 0 ||
        unit->parent->parent || !strstr(name, "text_io"))
        return;
    for (size_t i = 0; i < COUNT_OF(children); i++) {
        Symbol child = symbol_of(r->symbols, arena_format(&r->scratch, "%s.%s", name, children[i]));
        if (library_find(r->library, child, UNIT_SPEC))
            PUSH(list, library_unit(r, child));
    }
}

/* Adds the units that a compilation unit withs, other than by `limited with`. */
static void add_needs(Resolution *r, const Node *tree, bool is_predefined, LibraryUnits *needs) {
    FOR_EACH_NODE (clause, tree->unit.context) {
        if (clause->kind != NODE_WITH_CLAUSE)
            continue;
        FOR_EACH_NODE (name, clause->list.items) {
            LibraryUnit *unit = library_unit(r, full_name(r->symbols, NO_SYMBOL, name));
            if (!is_predefined)
                check_presence(r, unit, name->span);
            if (!has_flag(clause, FLAG_LIMITED))
                PUSH(needs, unit);
            add_text_io_children(r, unit, needs);
        }
    }
}

/* The limited view holds the packages and types of the visible part (RM 10.1.1(12.1)), whose
 * entities are made ahead of their declarations. */
static void make_limited_view(Resolution *r, Entity *package, Node *declaration) {
    Region *region = region_of(r, package);
    if (region->limited_view || package->declaration)
        return;
    region->limited_view = new_region(r, package);
    FOR_EACH_NODE (item, declaration->specification.visible) {
        bool is_package = item->kind == NODE_PACKAGE_DECLARATION;
        bool is_type =
            item->kind == NODE_TYPE_DECLARATION ||
            ((item->kind == NODE_TASK_DECLARATION || item->kind == NODE_PROTECTED_DECLARATION) &&
             has_flag(item, FLAG_TYPE));
        Node *name = is_package || is_type ? item->declaration.names : NULL;
        if (!name || bindings_of(r, region->limited_view, name->symbol))
            continue;
        Entity *entity = name->entity = new_entity(r, is_type ? ENTITY_TYPE : ENTITY_PACKAGE, name);
        entity->scope = package;
        entity->is_predefined = package->is_predefined;
        entity->is_private = false;
        bind_entity(r, region->limited_view, entity, PART_VISIBLE);
        entity->is_bound = false;
        if (is_package)
            make_limited_view(r, entity, item);
        else
            (entity->type = new_type(r, TYPE_INCOMPLETE))->entity = entity;
    }
}

static void add_with(Resolution *r, Context *context, Entity *entity) {
    if (map_get(&r->withed, pair_key(context->id, entity->id)) != NONE)
        return;
    map_put(&r->withed, pair_key(context->id, entity->id), 0);
    append_entity(&r->arena, &context->withs, entity);
}

static void resolve_with(Resolution *r, Node *name) {
    LibraryUnit *unit = library_unit(r, full_name(r->symbols, NO_SYMBOL, name));
    refer_expanded(name, unit->entity);
    LibraryUnits children = {0};
    add_text_io_children(r, unit, &children);
    FOR_EACH (LibraryUnit *, child, children)
        add_with(r, r->place.context, (*child)->entity);
    VECTOR_FREE(&children);
    for (; unit; unit = unit->parent) {
        add_with(r, r->place.context, unit->entity);
        Node *item = unit->spec ? unit->spec->tree->unit.item : NULL;
        if (item && item->kind == NODE_PACKAGE_DECLARATION)
            make_limited_view(r, unit->entity, item);
    }
}

/* Gives the current place a new context, which extends `inherited`. */
static void resolve_context(Resolution *r, Node *tree, const Context *inherited) {
    Context *context = r->place.context = ARENA_NEW(&r->arena, Context);
    context->id = ++r->contexts;
    if (inherited) {
        context->uses = inherited->uses;
        FOR_EACH (Entity *, entity, inherited->withs)
            add_with(r, context, *entity);
    }
    Scope *inside = r->place.scope;
    r->place.scope = NULL;
    enter_region(r, r->standard.package->region, PART_VISIBLE);
    FOR_EACH_NODE (clause, tree->unit.context) {
        if (clause->kind == NODE_WITH_CLAUSE)
            FOR_EACH_NODE (name, clause->list.items)
                resolve_with(r, name);
        else if (clause->kind == NODE_USE_CLAUSE)
            resolve_use_clause(r, clause, &context->uses);
        else
            resolve_pragma(r, clause, NULL);
    }
    r->place.scope = inside;
}

/* All that descends from a private child sees the private parts above that child (RM 8.2(4)). */
static void enter_ancestors(Resolution *r, const LibraryUnit *unit, Part part) {
    bool is_private = unit && unit->spec && has_flag(unit->spec->tree, FLAG_PRIVATE);
    if (unit)
        enter_ancestors(r, unit->parent, is_private ? PART_PRIVATE : part);
    enter_region(r, region_of(r, unit ? unit->entity : r->standard.package), part);
    r->place.in_generic |= unit && unit->entity->is_generic;
}

static void resolve_unit(Resolution *r, LibraryUnit *unit, const Unit *part) {
    Node *tree = part->tree;
    bool is_spec = part == unit->spec;
    Place saved = r->place;
    r->place = (Place){.unit = unit->name, .is_predefined = part->origin == ORIGIN_PREDEFINED};
    bool sees_private = part->part == UNIT_BODY || has_flag(tree, FLAG_PRIVATE);
    enter_ancestors(r, unit->parent, sees_private ? PART_PRIVATE : PART_VISIBLE);
    resolve_context(r, tree,
                    !is_spec       ? unit->context
                    : unit->parent ? unit->parent->context
                                   : NULL);
    add_with(r, r->place.context, unit->entity);
    if (unit->parent)
        add_with(r, r->place.context, unit->parent->entity);
    if (is_spec)
        unit->context = r->place.context;
    tree->entity = declared_name(tree)->entity = unit->entity;
    uint32_t first_aspect = r->pending.count;
    resolve_declaration(r, tree->unit.item, NULL);
    FOR_EACH_NODE (pragma, tree->unit.pragmas)
        resolve_pragma(r, pragma, unit->entity);
    resolve_pending_aspects(r, first_aspect);
    r->place = saved;
}

static void start_spec(Resolution *r, LibraryUnit *unit) {
    unit->is_spec_started = true;
    if (unit->parent)
        PUSH(&unit->spec_needs, unit->parent);
    if (unit->spec)
        add_needs(r, unit->spec->tree, unit->spec->origin == ORIGIN_PREDEFINED, &unit->spec_needs);
}

/* Depth first, without recursion, since a chain of withs may be as long as the program. */
static void resolve_spec(Resolution *r, LibraryUnit *root) {
    typedef struct {
        LibraryUnit *unit;
        uint32_t next;
    } Visit;
    if (root->is_spec_started)
        return;
    VECTOR(Visit) path = {0};
    start_spec(r, root);
    PUSH(&path, (Visit){root, 0});
    while (path.count) {
        LibraryUnit *unit = LAST(&path).unit;
        if (LAST(&path).next < unit->spec_needs.count) {
            LibraryUnit *need = unit->spec_needs.items[LAST(&path).next++];
            if (!need->is_spec_started) {
                start_spec(r, need);
                PUSH(&path, (Visit){need, 0});
            }
            continue;
        }
        path.count--;
        if (unit->spec)
            resolve_unit(r, unit, unit->spec);
    }
    VECTOR_FREE(&path);
}

/* Resolves the specs that a body or subunit of `unit` withs. */
static void resolve_body_needs(Resolution *r, LibraryUnit *unit, const Node *tree) {
    uint32_t first = unit->body_needs.count;
    add_needs(r, tree, false, &unit->body_needs);
    for (uint32_t i = first; i < unit->body_needs.count; i++)
        resolve_spec(r, unit->body_needs.items[i]);
}

/* Units that are named only in limited withs must be whole before a body uses their types. */
static void resolve_waiting_specs(Resolution *r) {
    while (r->next_waiting < r->units.count)
        resolve_spec(r, r->units.items[r->next_waiting++]);
}

void resolve_library_body(Resolution *r, LibraryUnit *unit) {
    resolve_spec(r, unit);
    if (unit->is_body_started || !unit->spec || unit->spec->part == UNIT_BODY)
        return;
    unit->is_body_started = true;
    const Entity *entity = unit->entity;
    if (entity->is_predefined || entity->alias || entity->instance ||
        entity->kind == ENTITY_UNKNOWN)
        return;
    unit->body = library_find(r->library, unit->name, UNIT_BODY);
    if (!unit->body)
        return;
    resolve_body_needs(r, unit, unit->body->tree);
    resolve_waiting_specs(r);
    resolve_unit(r, unit, unit->body);
}

/* The library unit that a subunit belongs to, or NULL if a body on the way to it is missing. */
static LibraryUnit *owner_of(Resolution *r, Symbol subunit) {
    Symbol name = parent_name(r, subunit);
    while (name && library_find(r->library, name, UNIT_SUBUNIT))
        name = parent_name(r, name);
    return name && library_find(r->library, name, UNIT_BODY) ? library_unit(r, name) : NULL;
}

void resolve_subunit(Resolution *r, Node *stub, Entity *entity) {
    Symbol name = full_name(r->symbols, r->place.unit, stub->body.name);
    const Unit *subunit = library_find(r->library, name, UNIT_SUBUNIT);
    Node *tree = subunit ? subunit->tree : NULL;
    if (!tree || tree->unit.item->kind != stub->kind || (tree->entity && !r->place.instance))
        return;
    if (r->place.instance)
        tree = copy_tree(r, tree);
    tree->entity = entity;
    LibraryUnit *owner = owner_of(r, name);
    if (owner)
        resolve_body_needs(r, owner, tree);
    Place saved = r->place;
    r->place.unit = name;
    resolve_context(r, tree, saved.context);
    refer_expanded(tree->unit.parent, entity->scope);
    resolve_body_of(r, entity, tree->unit.item);
    r->place = saved;
}

/* A subunit whose stub is missing stands in a package in which any name may be. */
static void resolve_orphan(Resolution *r, const Unit *subunit) {
    Node *tree = subunit->tree;
    report_missing_unit(r, tree->unit.parent->span, parent_name(r, subunit->name));
    LibraryUnits needs = {0};
    add_needs(r, tree, false, &needs);
    FOR_EACH (LibraryUnit *, need, needs)
        resolve_spec(r, *need);
    VECTOR_FREE(&needs);
    Place saved = r->place;
    r->place = (Place){.unit = subunit->name};
    enter_ancestors(r, NULL, PART_BODY);
    enter_region(r, region_of(r, new_entity(r, ENTITY_PACKAGE, NULL)), PART_BODY);
    r->place.scope->region->is_open_ended = true;
    resolve_context(r, tree, NULL);
    resolve_declarations(r, tree->unit.item);
    tree->entity = tree->unit.item->entity;
    r->place = saved;
}

void resolve_inputs(Resolution *r, Extent extent) {
    UnitList inputs = library_inputs(r->library);
    for (uint32_t i = 0; i < inputs.count; i++) {
        const Unit *input = inputs.items[i];
        const Node *name = declared_name(input->tree);
        LibraryUnit *unit =
            input->part == UNIT_SUBUNIT ? owner_of(r, input->name) : library_unit(r, input->name);
        if (input->part != UNIT_SUBUNIT)
            check_presence(r, unit, name->span);
        if (unit && input->part == UNIT_SPEC)
            resolve_spec(r, unit);
        else if (unit)
            resolve_library_body(r, unit);
    }
    for (uint32_t i = 0; i < inputs.count; i++)
        if (inputs.items[i]->part == UNIT_SUBUNIT && !inputs.items[i]->tree->entity)
            resolve_orphan(r, inputs.items[i]);
    resolve_waiting_specs(r);
    for (uint32_t i = 0; extent == RESOLVE_CLOSURE && i < r->units.count; i++)
        resolve_library_body(r, r->units.items[i]);
}
