#include "tests/unit/random_edit.h"

#include <string.h>

/* An item of a list. */
typedef struct {
    Node *list, *item;
} Spot;

typedef struct {
    VECTOR(Spot) statements, objects;
} Spots;

uint32_t random_below(uint64_t *seed, uint32_t limit) {
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(*seed >> 33) % limit;
}

static bool is_statement(const Node *node) {
    return node->kind > NODE_LABEL && node->kind <= NODE_SELECT_STATEMENT;
}

/* The alternatives of a select must begin as they do. */
static bool gather_spots(Node *node, void *context) {
    Spots *spots = context;
    if (node->kind == NODE_SELECT_STATEMENT || node->kind == NODE_DECLARE_EXPRESSION ||
        node->kind == NODE_EXTENDED_RETURN || node->kind == NODE_PACKAGE_DECLARATION)
        return false;
    for (uint32_t slot = 0; slot < node_slot_count(node->kind); slot++)
        FOR_EACH_NODE (item, node->slots[slot]) {
            if (is_statement(item))
                PUSH(&spots->statements, (Spot){node->slots[slot], item});
            else if (item->kind == NODE_OBJECT_DECLARATION)
                PUSH(&spots->objects, (Spot){node->slots[slot], item});
        }
    return true;
}

static bool gather_in_bodies(Node *node, void *spots) {
    bool runs = node->kind == NODE_SUBPROGRAM_BODY || node->kind == NODE_TASK_BODY ||
                node->kind == NODE_ENTRY_BODY;
    if (runs)
        tree_walk(node, gather_spots, spots);
    return !runs;
}

static char *text_of(const Sources *sources, Span span, Arena *arena) {
    Text text = span_text(sources, span);
    return arena_string(arena, text.text, text.length);
}

static const Node *any_sibling(Spot spot, uint64_t *seed) {
    const Node *sibling = spot.list;
    for (uint32_t i = random_below(seed, node_list_length(spot.list)); i > 0; i--)
        sibling = sibling->next;
    return is_statement(sibling) ? sibling : spot.item;
}

static const char *replacement(const Sources *sources, Spot spot, EditKind kind, uint64_t *seed,
                               Arena *arena) {
    const char *own = text_of(sources, spot.item->span, arena);
    const char *other = text_of(sources, any_sibling(spot, seed)->span, arena);
    uint32_t number = random_below(seed, 1000000);
    switch (kind) {
    case EDIT_DELETE:
        return is_statement(spot.list) && spot.list != spot.item ? "" : "null;";
    case EDIT_COPY:
        return arena_format(arena, "%s\n%s", other, own);
    case EDIT_REPLACE:
        return other;
    case EDIT_WRAP_IN_IF:
        return arena_format(arena, "if %u > 7 then %s else %s end if;", number, own, other);
    case EDIT_WRAP_IN_LOOP:
        return arena_format(arena,
                            "L%u : for I%u in 1 .. 3 loop %s exit L%u when I%u = 2; end loop L%u;",
                            number, number, own, number, number, number);
    case EDIT_WRAP_IN_BLOCK:
        return arena_format(arena,
                            "declare B%u : Integer := 1; begin %s B%u := B%u + 1;\n"
                            "exception when Constraint_Error => %s end;",
                            number, own, number, number, other);
    case EDIT_ADD_RETURN:
        return arena_format(arena, "if %u = 1 then return; end if; %s", number, own);
    case EDIT_COMMENT:
        return arena_format(arena, "-- \"%u\n\n  %s", number, own);
    case EDIT_ADD_OBJECT:
        return arena_format(arena, "V%u : String (1 .. 2) := \"ab\";\n%s", number, own);
    default:
        return "";
    }
}

/* It leaves alone what may lie in a literal or a comment, or follow a `when`. */
static char *spread(const SourceFile *file, uint64_t *seed, Arena *arena) {
    static const char filler[] = " --\n ";
    char *text = arena_allocate(arena, (size_t)file->length * sizeof filler + 1), *out = text;
    bool is_plain = true;
    for (const char *at = file->text; *at; *out++ = *at++) {
        is_plain = *at == '\n' || (is_plain && !strchr("\"'%-", *at));
        bool is_gap = *at == ' ' || *at == '\n',
             may_follow_when = at > file->text && strchr("nN \n", at[-1]);
        if (is_plain && is_gap && !may_follow_when && random_below(seed, 4) == 0)
            out = stpcpy(out, filler);
    }
    return text;
}

char *edit_at_random(const Sources *sources, Node *units, EditKind kind, uint64_t *seed,
                     Arena *arena) {
    if (kind == EDIT_SPREAD)
        return spread(&sources->files.items[units->span.file], seed, arena);
    Spots spots = {0};
    FOR_EACH_NODE (unit, units)
        tree_walk(unit, gather_in_bodies, &spots);
    __typeof__(spots.objects) *chosen = kind < EDIT_ADD_OBJECT ? &spots.statements : &spots.objects;
    Spot spot = chosen->count ? chosen->items[random_below(seed, chosen->count)] : (Spot){0};
    VECTOR_FREE(&spots.statements);
    VECTOR_FREE(&spots.objects);
    if (!spot.item || (kind == EDIT_CHANGE_OBJECT && !spot.item->object.value))
        return NULL;
    Span span = kind == EDIT_CHANGE_OBJECT ? spot.item->object.value->span : spot.item->span;
    const char *middle = kind == EDIT_CHANGE_OBJECT
                             ? arena_format(arena, "(%s)", text_of(sources, span, arena))
                             : replacement(sources, spot, kind, seed, arena);
    const char *text = sources->files.items[span.file].text;
    return arena_format(arena, "%.*s%s%s", (int)span.begin, text, middle, text + span.end);
}
