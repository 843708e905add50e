/* Finds the variable of a setting: [FILE:LINE:]NAME, where NAME is any tail of its expanded name
 * and may go on to a component. */
#include "export/ada/specialize/setting.h"

#include "base/spelling.h"
#include "parser/syntax/literal.h"

#include <string.h>

typedef const Entity *Object;
typedef VECTOR(Object) Objects;

typedef struct {
    Round *round;
    const char *file; /* or NULL */
    unsigned long line;
    IdVector words; /* symbols */
    Objects objects;
} Finder;

static bool add_object(Node *node, void *objects) {
    if (is_defining_name(node) && node->entity->kind >= ENTITY_VARIABLE &&
        node->entity->kind <= ENTITY_RENAMING)
        PUSH((Objects *)objects, node->entity);
    return true;
}

static void split_name(Finder *finder, const char *name) {
    char *text = arena_format(&finder->round->arena, "%s", name), *colon = strrchr(text, ':');
    if (colon) {
        *colon = '\0';
        char *line = strrchr(text, ':');
        finder->file = text;
        if (line) {
            *line = '\0';
            finder->line = strtoul(line + 1, NULL, 10);
        }
        text = colon + 1;
    }
    do {
        size_t length = strcspn(text, ".");
        PUSH(&finder->words, identifier_symbol(finder->round->subject.symbols, text, length));
        text += length;
    } while (*text++);
}

static const Entity *named_scope(const Entity *entity) {
    do
        entity = entity->scope;
    while (entity && entity->name == NO_SYMBOL);
    return entity && entity->scope ? entity : NULL;
}

static const char *full_name_of(Round *round, const Entity *entity) {
    const Entity *scope = named_scope(entity);
    return scope ? arena_format(&round->arena, "%s.%s", full_name_of(round, scope),
                                own_name(round, entity))
                 : own_name(round, entity);
}

static bool is_at_place(const Finder *finder, Span span) {
    const Sources *sources = finder->round->subject.sources;
    if (!finder->file)
        return true;
    const char *path = source_path(sources, span.file);
    size_t length = strlen(path), tail = strlen(finder->file);
    return tail <= length && strcmp(path + length - tail, finder->file) == 0 &&
           (tail == length || path[length - tail - 1] == '/') &&
           (!finder->line || span_line(sources, span) == finder->line);
}

/* 0 unless the first `count` words name it. An object that can be set ranks above a parameter, and
 * a whole expanded name above a tail. */
static int rank_of(const Finder *finder, const Entity *object, uint32_t count) {
    const Entity *entity = object;
    for (; count; entity = named_scope(entity))
        if (!entity || entity->name != finder->words.items[--count])
            return 0;
    if (!is_at_place(finder, object->span))
        return 0;
    return object->kind > ENTITY_NUMBER ? 1 : entity ? 2 : 3;
}

/* Returns how many words name the matches. */
static uint32_t find_matches(const Finder *finder, Objects *matches) {
    for (uint32_t count = finder->words.count; count; count--) {
        int best = 1;
        FOR_EACH (Object, object, finder->objects) {
            int rank = rank_of(finder, *object, count);
            if (rank > best)
                matches->count = 0;
            if (rank >= best)
                PUSH(matches, *object);
            best = rank > best ? rank : best;
        }
        if (matches->count)
            return count;
    }
    return 0;
}

/* ---- Errors ---- */

static bool report_missing(Round *round, const char *problem, const char *word, Objects choices) {
    const char **names = ARENA_ARRAY(&round->arena, const char *, choices.count);
    for (uint32_t i = 0; i < choices.count; i++)
        names[i] = own_name(round, choices.items[i]);
    uint32_t nearest = nearest_name(word, names, choices.count);
    const char *hint = "";
    if (nearest != NONE) {
        const Entity *meant = choices.items[nearest];
        hint = arena_format(&round->arena, "; did you mean '%s'?",
                            meant->kind == ENTITY_COMPONENT ? names[nearest]
                                                            : full_name_of(round, meant));
    }
    report(round->subject.diagnostics, SEVERITY_ERROR, NO_SPAN, "--set: %s%s", problem, hint);
    return false;
}

static void report_ambiguity(Round *round, const char *name, Objects matches) {
    const Sources *sources = round->subject.sources;
    report(round->subject.diagnostics, SEVERITY_ERROR, NO_SPAN,
           "--set: '%s' names %u variables; choose one of them", name, matches.count);
    FOR_EACH (Object, match, matches) {
        const char *choice = full_name_of(round, *match);
        FOR_EACH (Object, other, matches) {
            if (other != match && strcmp(full_name_of(round, *other), choice) == 0)
                choice = arena_format(&round->arena, "%s:%u:%s",
                                      path_name(source_path(sources, (*match)->span.file)),
                                      span_line(sources, (*match)->span), own_name(round, *match));
        }
        report(round->subject.diagnostics, SEVERITY_NOTE, (*match)->span, "this one is %s", choice);
    }
}

static bool may_be_set(Round *round, const Entity *object) {
    NodeKind kind = object->declaration ? object->declaration->kind : NODE_END;
    const char *fault = NULL;
    if (object->kind == ENTITY_PARAMETER || kind == NODE_FORMAL_OBJECT)
        fault = "is a parameter; set the variable that is passed for it";
    else if (object->kind == ENTITY_RENAMING)
        fault = "is a renaming; set the variable that it renames";
    else if (kind != NODE_OBJECT_DECLARATION && kind != NODE_NUMBER_DECLARATION)
        fault = "is no variable or constant that the program could take as input";
    else if (aspect_of(round->subject.names, object, "import") ||
             aspect_of(round->subject.names, object, "address"))
        fault = "lies outside the program; set a variable that is read from it";
    if (fault)
        report(round->subject.diagnostics, SEVERITY_ERROR, object->span, "--set: %s %s",
               own_name(round, object), fault);
    return !fault;
}

/* ---- The setting ---- */

static bool find_components(const Finder *finder, uint32_t first, Setting *setting) {
    Round *round = finder->round;
    setting->components.items = ARENA_ARRAY(&round->arena, Entity *, finder->words.count);
    for (uint32_t i = first; i < finder->words.count; i++) {
        bool is_record = setting->subtype && type_kind(setting->subtype) == TYPE_RECORD;
        EntityList all = is_record ? setting->subtype->base->components : (EntityList){0};
        uint32_t at = 0;
        while (at < all.count && all.items[at]->name != finder->words.items[i])
            at++;
        const char *word = symbol_text(round->subject.symbols, finder->words.items[i]);
        if (at == all.count)
            return report_missing(round,
                                  arena_format(&round->arena, "'%s' is no component of %s",
                                               setting->name, own_name(round, setting->variable)),
                                  word, (Objects){(Object *)all.items, all.count, 0});
        setting->components.items[setting->components.count++] = all.items[at];
        setting->subtype = all.items[at]->type;
    }
    return true;
}

static bool find_variable(Finder *finder, Objects *matches, Setting *setting) {
    Round *round = finder->round;
    uint32_t count = find_matches(finder, matches);
    if (!count)
        return report_missing(
            round, arena_format(&round->arena, "the program has no variable '%s'", setting->name),
            symbol_text(round->subject.symbols, LAST(&finder->words)), finder->objects);
    if (matches->count > 1 && matches->items[0]->kind <= ENTITY_NUMBER) {
        report_ambiguity(round, setting->name, *matches);
        return false;
    }
    setting->variable = matches->items[0];
    setting->subtype = setting->variable->type;
    return may_be_set(round, setting->variable) && find_components(finder, count, setting);
}

bool read_setting(Round *round, const char *text, Setting *setting) {
    size_t length = strcspn(text, "=");
    *setting = (Setting){.name = arena_string(&round->arena, text, length),
                         .value = text + length + (text[length] == '=')};
    Finder finder = {.round = round};
    Objects matches = {0};
    split_name(&finder, setting->name);
    for (uint32_t i = 0; i < round->units.count; i++)
        tree_walk(round->units.items[i]->tree, add_object, &finder.objects);
    bool is_found = find_variable(&finder, &matches, setting);
    VECTOR_FREE(&matches);
    VECTOR_FREE(&finder.words);
    VECTOR_FREE(&finder.objects);
    return is_found && read_value(round, setting);
}

static bool is_same_place(const Setting *left, const Setting *right) {
    return left->variable == right->variable && left->components.count == right->components.count &&
           memcmp(left->components.items, right->components.items,
                  left->components.count * sizeof(Entity *)) == 0;
}

bool check_settings(Subject subject, const Strings *settings) {
    Round round = begin_round(subject, NULL);
    Setting *all = ARENA_ARRAY(&round.arena, Setting, settings->count);
    uint32_t errors = subject.diagnostics->errors, count = 0;
    FOR_EACH (const CString, text, *settings) {
        if (!read_setting(&round, *text, &all[count]))
            continue;
        for (uint32_t i = 0; i < count; i++)
            if (is_same_place(&all[i], &all[count]))
                report(subject.diagnostics, SEVERITY_ERROR, NO_SPAN, "--set: %s is set twice",
                       all[count].name);
        count++;
    }
    end_round(&round);
    return subject.diagnostics->errors == errors;
}
