/* A name is direct only where nothing of the user's could hide it, and otherwise expanded. */
#include "export/ada/specialize/spelling.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>
#include <strings.h>

const char *own_name(Round *round, const Entity *entity) {
    while (entity->is_inherited && entity->alias)
        entity = entity->alias;
    if (entity->span.file != NONE) {
        const char *text = span_one_line(round->subject.sources, entity->span, &round->arena);
        const char *dot = entity->is_library_unit ? strrchr(text, '.') : NULL;
        if (!entity->instance)
            return dot ? dot + 1 + (dot[1] == ' ') : text;
    }
    char *name =
        arena_format(&round->arena, "%s", symbol_text(round->subject.symbols, entity->name));
    for (char *at = name; *at; at++)
        if (at == name || at[-1] == '_')
            *at = (char)toupper((unsigned char)*at);
    return name;
}

static bool lies_within(Site site, const Entity *scope) {
    for (PieceId id = site.piece; id != NONE; id = round_piece(site.round, id)->parent) {
        const Node *node = piece_subject(round_piece(site.round, id));
        bool is_region = node->kind == NODE_BLOCK_STATEMENT ||
                         node->kind == NODE_PACKAGE_DECLARATION ||
                         (node->kind >= NODE_SUBPROGRAM_BODY && node->kind <= NODE_ENTRY_BODY);
        for (const Entity *outer = is_region ? node->entity : NULL; outer; outer = outer->scope)
            if (outer == scope)
                return true;
    }
    return false;
}

static const Node *unit_of(Site site) {
    PieceId id = site.piece;
    while (round_piece(site.round, id)->parent != NONE)
        id = round_piece(site.round, id)->parent;
    return round_piece(site.round, id)->node;
}

static bool is_withed(Site site, const Entity *unit) {
    FOR_EACH_NODE (clause, unit_of(site)->unit.context) {
        if (clause->kind != NODE_WITH_CLAUSE || clause->flags & (FLAG_LIMITED | FLAG_PRIVATE))
            continue;
        FOR_EACH_NODE (name, clause->list.items)
            for (const Entity *outer = name->entity; outer; outer = outer->scope)
                if (outer == unit)
                    return true;
    }
    return false;
}

/* Configuration pragmas must come first. */
static void add_with_clause(Site site, const char *name) {
    Round *round = site.round;
    const Node *last = unit_of(site)->unit.context;
    while (last && last->next)
        last = last->next;
    if (last)
        edit_insert_after(round->editor, last->span,
                          arena_format(&round->arena, " with %s;", name));
    else
        edit_insert_before(round->editor, unit_of(site)->span,
                           arena_format(&round->arena, "with %s; ", name));
}

static const char *unit_name(Round *round, const Entity *unit) {
    return unit->scope->scope ? arena_format(&round->arena, "%s.%s", unit_name(round, unit->scope),
                                             own_name(round, unit))
                              : own_name(round, unit);
}

static bool may_be_hidden(Site site, const Entity *entity) {
    bool is_counted =
        entity->kind != ENTITY_LITERAL && !entity->is_predefined && entity->span.file != NONE;
    return declarations_named(site.round, entity->name) > is_counted ||
           (entity->kind != ENTITY_LITERAL && literals_named(site.round, entity->name));
}

/* Standard itself may be hidden; an input must be given its value all the same. */
static const char *in_standard(Site site, const char *name) {
    Symbol standard = symbol_of(site.round->subject.symbols, "standard");
    if (declarations_named(site.round, standard) || literals_named(site.round, standard))
        return site.may_add_with ? name : NULL;
    return arena_format(&site.round->arena, "Standard.%s", name);
}

static const char *unit_name_at(Site site, const Entity *unit) {
    Round *round = site.round;
    const char *name = unit_name(round, unit);
    if (!lies_within(site, unit) && !is_withed(site, unit)) {
        if (!site.may_add_with)
            return NULL;
        add_with_clause(site, name);
    }
    while (unit->scope->scope)
        unit = unit->scope;
    return may_be_hidden(site, unit) ? in_standard(site, name) : name;
}

/* `scope` is where it is declared. */
static const char *name_in(Site site, const Entity *entity, const Entity *scope) {
    const char *name = own_name(site.round, entity);
    bool is_inside = !scope->scope || lies_within(site, scope);
    if (is_inside && !may_be_hidden(site, entity))
        return name;
    if (!scope->scope)
        return in_standard(site, name);
    if (scope->name == NO_SYMBOL ||
        (!is_inside && (scope->kind != ENTITY_PACKAGE || scope->is_generic)))
        return is_inside && site.may_add_with ? name : NULL;
    const char *prefix = name_at(site, scope);
    return prefix ? arena_format(&site.round->arena, "%s.%s", prefix, name) : NULL;
}

const char *name_at(Site site, const Entity *entity) {
    if (!entity || entity->name == NO_SYMBOL || !entity->scope)
        return NULL;
    return entity->is_library_unit ? unit_name_at(site, entity)
                                   : name_in(site, entity, entity->scope);
}

const char *literal_at(Site site, const Type *type, int64_t number) {
    const Type *base = type->base;
    Arena *arena = &site.round->arena;
    if (has_partial_view(type) &&
        !(base->entity && lies_within(site, base->entity->scope) && site.may_add_with))
        return NULL;
    if (base->kind != TYPE_ENUMERATION)
        return arena_format(arena, "%" PRId64, number);
    if (!base->entity || number < 0)
        return NULL;
    const Entity *literal = number < base->literals.count ? base->literals.items[number] : NULL;
    /* A function may override a literal that is inherited. */
    if (literal && !(base->parent && declarations_named(site.round, literal->name)))
        return name_in(site, literal, base->entity->scope);
    if (!base->literals.count && number >= ' ' && number <= '~')
        return arena_format(arena, "'%c'", (int)number);
    const char *mark = name_at(site, base->entity);
    return mark ? arena_format(arena, "%s'Val (%" PRId64 ")", mark, number) : NULL;
}

void delete_word_constant(Round *round, const Node *declaration) {
    static const char word[] = "constant";
    const uint32_t length = sizeof word - 1;
    Span gap = span_between(declaration->object.names->span, declaration->object.subtype->span);
    const char *text = round->subject.sources->files.items[gap.file].text;
    for (uint32_t end = gap.end; end >= gap.begin + length; end--) {
        if (strncasecmp(text + end - length, word, length) == 0) {
            edit_substitute(round->editor, (Span){gap.file, end - length, end + (text[end] == ' ')},
                            "");
            return;
        }
    }
}
