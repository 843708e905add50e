/* A new run is resolved at the place that its body's site has kept, where what was declared later
 * is out of sight. Only within the body's own regions does that not hold, so there a new
 * declaration is refused if it spells a name that is declared after it. */
#include "parser/names/revision/splice.h"

/* The birth of a new declaration: like a library unit, it is seen from all the kept places. */
enum { EARLIEST_MOMENT = 0 };

static Region *own_region(Resolution *r, const Node *node) {
    switch (node->kind) {
    case NODE_HANDLER:
        return node->handler.parameter ? node->entity->region : NULL;
    case NODE_LOOP_STATEMENT:
    case NODE_BLOCK_STATEMENT:
    case NODE_EXTENDED_RETURN:
    case NODE_ACCEPT_STATEMENT:
        return region_of(r, node->entity);
    default:
        return NULL;
    }
}

/* Goes to the place of the run. Returns the link to its first item. */
static Node **descend(Resolution *r, const Site *site, const Splice *splice) {
    r->place = save_place(r, site->place);
    for (Scope *scope = r->place.scope->outer; scope; scope = scope->outer)
        if (scope->horizon > site->begin)
            scope->horizon = site->begin;
    r->place.scope->horizon = UINT32_MAX;
    Node *node = site->body;
    for (const Descent *step = splice->path;; step++) {
        Region *region = own_region(r, node);
        if (region)
            enter_region(r, region, PART_BODY);
        node->span.end = step->end;
        Node **link = &node->slots[step->slot];
        for (uint32_t i = 0; i < step->index; i++)
            link = &(*link)->next;
        if (step + 1 == splice->path + splice->depth)
            return link;
        node = *link;
    }
}

/* ---- What goes ---- */

static void unbind(const Resolution *r, const Entity *entity) {
    for (const Scope *scope = r->place.scope; entity && scope; scope = scope->outer)
        unbind_entity(scope->region, entity);
}

static bool unbind_statement_name(Node *node, void *r) {
    if (statement_name(node))
        unbind(r, statement_name(node)->entity);
    return true;
}

/* Such a pragma has changed an entity, perhaps the one that is declared before it. */
static bool gives_aspect(const Node *node) { return node->kind == NODE_PRAGMA && node->entity; }

static bool find_aspect(Node *node, void *found) {
    *(bool *)found |= gives_aspect(node);
    return true;
}

bool replace_run(Resolution *r, const Site *site, const Splice *splice) {
    Node **link = descend(r, site, splice), *rest = *link;
    bool has_aspect = false;
    for (uint32_t i = 0; i < splice->removed; i++, rest = rest->next) {
        tree_walk(rest, find_aspect, &has_aspect);
        tree_walk(rest, unbind_statement_name, r);
        FOR_EACH_NODE (name, declared_name(rest))
            unbind(r, name->entity);
    }
    const Node *fresh = splice->first;
    for (uint32_t i = 0; i < splice->inserted; i++, fresh = fresh->next) {
        *link = tree_copy(&r->arena, fresh);
        link = &(*link)->next;
    }
    *link = rest;
    for (; rest && rest->kind == NODE_PRAGMA; rest = rest->next)
        has_aspect |= gives_aspect(rest) && splice->role == LIST_DECLARATIONS;
    return !has_aspect;
}

/* ---- What comes ---- */

typedef struct {
    Resolution *r;
    bool is_declaration;
    bool sees_ahead;
} Foresight;

static bool is_ahead(const Binding *binding, Span span) {
    const Entity *entity = binding->entity;
    return binding->birth.part == PART_BODY &&
           (entity->is_inherited || entity->span.file != span.file ||
            entity->span.begin > span.begin);
}

static void look_ahead(Foresight *foresight, Symbol name, Span span, bool is_selector) {
    Resolution *r = foresight->r;
    for (const Scope *scope = r->place.scope; scope; scope = scope->outer) {
        bool is_unfinished = foresight->is_declaration && scope == r->place.scope;
        for (const Binding *b = bindings_of(r, scope->region, name); b; b = b->next)
            if ((is_unfinished || b->birth.moment == EARLIEST_MOMENT) && is_ahead(b, span) &&
                (!is_selector || is_callable(b->entity)))
                foresight->sees_ahead = true;
    }
}

static bool find_later_name(Node *node, void *context) {
    Foresight *foresight = context;
    if (node->kind == NODE_SELECTED) {
        look_ahead(foresight, node->symbol, node->span, true);
        tree_walk(node->selected.prefix, find_later_name, foresight);
        return false;
    }
    if (node->kind == NODE_UNARY || node->kind == NODE_BINARY)
        look_ahead(foresight, foresight->r->operators[node->op], node->span, false);
    else if (node->kind <= NODE_CHARACTER_LITERAL)
        look_ahead(foresight, node->symbol, node->span, false);
    return true;
}

static bool may_declare(Resolution *r, const Site *site, const Node *first) {
    for (const Node *node = first; node; node = node->next)
        if (node->kind == NODE_USE_CLAUSE)
            return false;
    return sees_unknown_names(r) == site->sees_unknown_names;
}

static bool resolve_new_declarations(Resolution *r, Node *list) {
    Region *region = r->place.scope->region;
    FOR_EACH_NODE (node, list) {
        FOR_EACH_NODE (name, declared_name(node))
            if (bindings_of(r, region, name->symbol))
                return false;
        resolve_declaration(r, node, NULL);
        FOR_EACH_NODE (name, declared_name(node))
            bindings_of(r, region, name->symbol)->birth.moment = EARLIEST_MOMENT;
    }
    return true;
}

static bool resolve_items(Resolution *r, Node *list, ListRole role) {
    if (role == LIST_DECLARATIONS)
        return resolve_new_declarations(r, list);
    if (role == LIST_STATEMENTS)
        resolve_statements(r, list);
    else
        resolve_handlers(r, list);
    return true;
}

/* Something unknown may have been declared around the body since. */
static bool has_same_surroundings(Resolution *r, const Site *site) {
    r->place = site->place;
    leave_region(r);
    return sees_unknown_names(r) == site->sees_unknown_names;
}

Entity *resolve_run(Resolution *r, const Site *site, const Splice *splice) {
    if (!has_same_surroundings(r, site))
        return NULL;
    Node *first = *descend(r, site, splice), *last = first;
    Entity *owner = r->place.scope->region->owner;
    Foresight foresight = {r, splice->role == LIST_DECLARATIONS, false};
    if (!splice->inserted)
        return owner;
    if (foresight.is_declaration && !may_declare(r, site, first))
        return NULL;
    for (uint32_t i = 1; i < splice->inserted; i++)
        last = last->next;
    Node *rest = last->next;
    last->next = NULL;
    FOR_EACH_NODE (node, first)
        tree_walk(node, find_later_name, &foresight);
    uint32_t missing_units = r->counts.missing_units;
    r->counts.missing_units = site->missing_units;
    r->horizon = site->end;
    bool is_resolved = !foresight.sees_ahead && resolve_items(r, first, splice->role);
    r->horizon = UINT32_MAX;
    r->counts.missing_units = missing_units;
    bool has_aspect = false;
    FOR_EACH_NODE (node, first)
        tree_walk(node, find_aspect, &has_aspect);
    last->next = rest;
    return is_resolved && !has_aspect ? owner : NULL;
}
