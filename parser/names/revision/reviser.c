/* Parses the new text, moves all that has a position in the file, and then makes the splices. */
#include "parser/names/revision/reviser.h"

#include "parser/names/revision/splice.h"

/* What the resolution holds of one file, besides its trees. */
typedef struct {
    VECTOR(Entity *) entities;
    VECTOR(Node *) copies;
    IdVector sites;
} Holdings;

struct Reviser {
    Resolution *r;
    Sources *sources;
    Holdings *files; /* by FileId: the whole closure is loaded, so no more can come */
    uint32_t file_count;
    uint32_t entities, copies, sites; /* so many are in the holdings */
};

/* What has no file goes to a spare one at the end. */
static Holdings *holdings_of(Reviser *reviser, FileId file) {
    return &reviser->files[file < reviser->file_count ? file : reviser->file_count];
}

static void take_stock(Reviser *reviser) {
    const Resolution *r = reviser->r;
    for (; reviser->entities < r->entities.count; reviser->entities++) {
        Entity *entity = r->entities.items[reviser->entities];
        Holdings *home = holdings_of(reviser, entity->span.file);
        PUSH(&home->entities, entity);
    }
    for (; reviser->copies < r->copies.count; reviser->copies++) {
        Node *copy = r->copies.items[reviser->copies];
        Holdings *home = holdings_of(reviser, copy->span.file);
        PUSH(&home->copies, copy);
    }
    for (; reviser->sites < r->sites.count; reviser->sites++) {
        Holdings *home = holdings_of(reviser, r->sites.items[reviser->sites].body->span.file);
        PUSH(&home->sites, reviser->sites);
    }
}

Reviser *reviser_new(Resolution *program, Sources *sources) {
    Reviser *reviser = ALLOCATE(Reviser, 1);
    *reviser = (Reviser){.r = program,
                         .sources = sources,
                         .files = ALLOCATE(Holdings, sources->files.count + 1),
                         .file_count = sources->files.count};
    take_stock(reviser);
    return reviser;
}

void reviser_free(Reviser *reviser) {
    for (Holdings *home = reviser->files; home <= reviser->files + reviser->file_count; home++) {
        VECTOR_FREE(&home->entities);
        VECTOR_FREE(&home->copies);
        VECTOR_FREE(&home->sites);
    }
    free(reviser->files);
    free(reviser);
}

void redirect_messages(Reviser *reviser, Diagnostics *diagnostics) {
    reviser->r->diagnostics = diagnostics;
    map_free(&reviser->r->reported);
}

/* ---- Moving ---- */

/* A node whose last child is replaced gets its end from the splice. */
static bool shift_node(Node *node, void *shifts) {
    uint32_t begin = shifted_byte(shifts, node->span.begin);
    if (begin == NONE)
        return false;
    Span span = shifted_span(shifts, node->span);
    if (node->kind == NODE_UNARY || node->kind == NODE_BINARY)
        node->operator_begin = shifted_byte(shifts, node->operator_begin);
    else if (has_own_header(node))
        node->header_end = shifted_span(shifts, header_span(node)).end;
    node->span.begin = begin;
    node->span.end = span.end;
    return true;
}

static void shift_choices(Resolution *r, FileId file, const Shifts *shifts) {
    FOR_EACH (Choice, choice, r->choice_list)
        if (choice->span.file == file)
            map_put_pointer(&r->choices, position_key(choice->span), NULL);
    FOR_EACH (Choice, choice, r->choice_list) {
        if (choice->span.file == file)
            choice->span = shifted_span(shifts, choice->span);
        if (choice->span.file == file)
            map_put_pointer(&r->choices, position_key(choice->span), choice->entity);
    }
}

/* False if the text of a warning is gone. */
static bool shift_file(Reviser *reviser, FileId file, Node *units, Shifts *shifts) {
    const Holdings *home = holdings_of(reviser, file);
    FOR_EACH_NODE (unit, units)
        tree_walk(unit, shift_node, shifts);
    FOR_EACH (Node *, copy, home->copies)
        tree_walk(*copy, shift_node, shifts);
    FOR_EACH (Entity *, entity, home->entities)
        if ((*entity)->span.file == file)
            (*entity)->span = shifted_span(shifts, (*entity)->span);
    shift_choices(reviser->r, file, shifts);
    FOR_EACH (Span, span, reviser->r->unresolved)
        if (span->file == file && (*span = shifted_span(shifts, *span)).file == NONE)
            return false;
    return true;
}

/* ---- Splicing ---- */

static bool is_copy_of(const Site *site, const Node *body) {
    return site->body->span.begin == body->span.begin;
}

/* A generic comes before its instances among the sites, so its choices are known to them. */
static bool make_splices(Reviser *reviser, FileId file, const Difference *difference,
                         Revised *revised) {
    Resolution *r = reviser->r;
    IdList sites = ids_view(&holdings_of(reviser, file)->sites);
    FOR_EACH (const Splice, splice, difference->splices) {
        bool is_resolved = false;
        FOR_EACH (const uint32_t, index, sites) {
            const Site *site = &r->sites.items[*index];
            is_resolved |= site->body == splice->body;
            if (is_copy_of(site, splice->body) && !replace_run(r, site, splice))
                return false;
        }
        if (!is_resolved)
            return false;
    }
    FOR_EACH (const Splice, splice, difference->splices)
        FOR_EACH (const uint32_t, index, sites) {
            const Site *site = &r->sites.items[*index];
            if (!is_copy_of(site, splice->body))
                continue;
            Entity *region = resolve_run(r, site, splice);
            if (!region)
                return false;
            PUSH(&revised->bodies, site->place.scope->region->owner);
            if (splice->role == LIST_DECLARATIONS)
                PUSH(&revised->regions, region);
        }
    return true;
}

bool revise_names(Reviser *reviser, FileId file, Text text, Revised *revised) {
    Resolution *r = reviser->r;
    Arena trees = {0};
    const SourceFile *source = &reviser->sources->files.items[file];
    Edition former = {{arena_string(&trees, source->text, source->length), source->length},
                      library_trees(r->library, file)};
    take_stock(reviser);
    sources_replace(reviser->sources, file, text);
    Edition fresh = {span_text(reviser->sources, (Span){file, 0, text.length}),
                     library_parse_again(r->library, file, &trees, r->diagnostics)};
    revised->is_unparsable = r->diagnostics->errors;
    if (revised->is_unparsable)
        sources_replace(reviser->sources, file, former.text);
    Difference difference = {0};
    Place outside = r->place;
    bool is_revised = !revised->is_unparsable && former.units && fresh.units &&
                      find_difference(former, fresh, &difference) &&
                      shift_file(reviser, file, former.units, &difference.shifts) &&
                      make_splices(reviser, file, &difference, revised);
    r->place = outside;
    revised->shifts = difference.shifts;
    difference.shifts = (Shifts){0};
    difference_free(&difference);
    arena_free(&trees);
    return is_revised && !r->diagnostics->errors && !r->diagnostics->warnings;
}
