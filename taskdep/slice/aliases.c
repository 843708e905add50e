/* Two names are aliases if they may be the same path of the same variable. The points-to analysis
 * proposes the paths; the assignments that reach a name within its body then rule some out. */
#include "taskdep/slice/aliases.h"

#include "base/bitset.h"
#include "taskdep/pdg/reads.h"
#include "taskdep/slice/designation.h"

typedef struct {
    Net *net;
    Pdg *pdg;
    PathVector objects, paths;
    PairVector references; /* a by-reference formal and its position, at each port */
    IdVector ports, variables;
    uint64_t *is_reference;
} Finder;

static bool may_be_same(const Path *left, const Path *right) {
    if (left->root != right->root)
        return false;
    for (uint32_t i = 0; i < left->length && i < right->length; i++) {
        Selector a = left->selectors[i], b = right->selectors[i];
        if (a != b && !(is_element(a) && is_element(b) && (a == ANY_ELEMENT || b == ANY_ELEMENT)))
            return false;
    }
    return left->length == right->length ||
           (left->length < right->length ? left : right)->is_blurred;
}

static bool may_stray_into(const Finder *finder, const Path *stray, const Path *other) {
    return stray->root == NONE &&
           (other->root == NONE || variable_escapes(finder->pdg->pointers.solver, other->root));
}

static bool meets_objects(const Finder *finder) {
    FOR_EACH (const Path, path, finder->paths)
        FOR_EACH (const Path, object, finder->objects)
            if (may_be_same(path, object) || may_stray_into(finder, path, object) ||
                may_stray_into(finder, object, path))
                return true;
    return false;
}

/* Keeps the paths that `value` can really lead to at this statement. */
static void narrow_paths(Finder *finder, const Expr *value, StatementId statement, bool is_after) {
    if (!designated_variables(finder->net, value, statement, is_after, &finder->variables))
        return;
    FOR_EACH_ID (variable, ids_view(&finder->variables))
        if (bitset_has(finder->is_reference, variable))
            return;
    uint32_t kept = 0;
    FOR_EACH (const Path, path, finder->paths)
        if (path->root == NONE || ids_find(ids_view(&finder->variables), path->root) != NONE)
            finder->paths.items[kept++] = *path;
    finder->paths.count = kept;
}

static void add_actuals_of(Finder *finder, Path formal) {
    const Pdg *pdg = finder->pdg;
    for (uint32_t i = 0; i < finder->references.count; i++) {
        if (finder->references.items[i].from != formal.root)
            continue;
        FOR_EACH_ID (link, related(&pdg->calls.to_port, finder->ports.items[i])) {
            const Expr *actual = link_actual(pdg->program, pdg->calls.links.items[link],
                                             finder->references.items[i].to);
            if (actual)
                place_paths(&finder->pdg->places, actual, formal, &finder->paths);
        }
    }
}

/* A formal passed by reference is also each of its actuals. */
static void add_actuals(Finder *finder) {
    Map seen = {0};
    for (uint32_t i = 0; i < finder->paths.count; i++) {
        Path path = finder->paths.items[i];
        uint32_t part = path.length ? path.selectors[0] + path.length : 0;
        if (path.root != NONE && bitset_has(finder->is_reference, path.root) &&
            map_add(&seen, pair_key(path.root, part)))
            add_actuals_of(finder, path);
    }
    map_free(&seen);
}

static void find_denoted(Finder *finder, const Mention *mention, bool is_narrowed) {
    const Expr *base = selection_base(mention->place);
    finder->paths.count = 0;
    place_paths(&finder->pdg->places, mention->place, WHOLE_PATH, &finder->paths);
    if (is_narrowed && base->kind == EXPR_DEREFERENCE)
        narrow_paths(finder, base->operands[0], mention->statement, false);
    add_actuals(finder);
}

static void find_designated(Finder *finder, const Mention *mention, bool is_narrowed) {
    const Pointers *pointers = &finder->pdg->pointers;
    finder->paths.count = 0;
    FOR_EACH_ID (target, value_targets(pointers, mention->place)) {
        Path path;
        if (location_path(pointers->solver, target, &path))
            PUSH(&finder->paths, path);
    }
    if (is_narrowed && finder->paths.count)
        narrow_paths(finder, mention->place, mention->statement, true);
}

static bool finds_object(Finder *finder, const Mention *mention,
                         void (*find)(Finder *, const Mention *, bool)) {
    find(finder, mention, false);
    if (!meets_objects(finder))
        return false;
    find(finder, mention, true);
    return meets_objects(finder);
}

static void list_references(Finder *finder) {
    const Program *program = finder->pdg->program;
    for (StepId port = 0; port < program->steps.count; port++) {
        ParameterList formals = port_formals(program, port);
        for (uint32_t i = 0; i < formals.count; i++) {
            if (!formals.items[i].by_reference)
                continue;
            bitset_add(finder->is_reference, formals.items[i].expr->id);
            PUSH(&finder->references, (Pair){formals.items[i].expr->id, i});
            PUSH(&finder->ports, port);
        }
    }
}

/* As far down as the program splits the variable. */
static PlaceId nearest_place(const Places *places, const Path *path) {
    PlaceId place = path->root == NONE ? stray_writes_cell(places) : path->root;
    for (uint32_t i = 0; i < path->length && place_child(places, place, path->selectors[i]) != NONE;
         i++)
        place = place_child(places, place, path->selectors[i]);
    return place;
}

/* True if the criterion is an access value. */
static bool find_objects(Finder *finder, const Criterion *criterion) {
    bool is_access = false;
    FOR_EACH_ID (id, ids_view(&criterion->mentions)) {
        const Mention *mention = &finder->pdg->program->mentions.items[id];
        find_designated(finder, mention, false);
        is_access |= finder->paths.count > 0;
        (finder->paths.count ? find_designated : find_denoted)(finder, mention, true);
        FOR_EACH (const Path, path, finder->paths)
            PUSH(&finder->objects, *path);
    }
    return is_access;
}

Aliases find_aliases(Net *net, const Criterion *criterion) {
    const Program *program = net->pdg.program;
    Finder finder = {
        .net = net, .pdg = &net->pdg, .is_reference = bitset_new(program->variables.count)};
    Aliases aliases = {0};
    list_references(&finder);
    bool is_access = find_objects(&finder, criterion);
    FOR_EACH (const Path, object, finder.objects)
        if (object->root == NONE || !bitset_has(finder.is_reference, object->root) ||
            finder.objects.count == 1)
            PUSH(&aliases.objects, nearest_place(&net->pdg.places, object));
    ids_append(&aliases.mentions, ids_view(&criterion->mentions));
    for (uint32_t id = 0; id < program->mentions.count; id++) {
        const Mention *mention = &program->mentions.items[id];
        if (mention->statement != NONE &&
            (finds_object(&finder, mention, find_denoted) ||
             (is_access && finds_object(&finder, mention, find_designated))))
            PUSH(&aliases.mentions, id);
    }
    ids_sort_unique(&aliases.objects);
    ids_sort_unique(&aliases.mentions);
    VECTOR_FREE(&finder.objects);
    VECTOR_FREE(&finder.paths);
    VECTOR_FREE(&finder.references);
    VECTOR_FREE(&finder.ports);
    VECTOR_FREE(&finder.variables);
    free(finder.is_reference);
    return aliases;
}
