/* Exact matches, and the message when there is none. */
#include "cli/choice.h"

#include "base/memory.h"
#include "base/spelling.h"

#include <string.h>

enum { MOST_NAMES_LISTED = 20 };

static const char *list_names(const char *const *names, uint32_t count, Arena *arena) {
    const char *list = "";
    for (uint32_t i = 0, listed = 0; i < count; i++) {
        if (!names[i])
            continue;
        if (listed++ == MOST_NAMES_LISTED)
            return arena_format(arena, "%s, ...", list);
        list = arena_format(arena, "%s%s%s", list, *list ? ", " : "", names[i]);
    }
    return list;
}

uint32_t position_of(const char *word, const char *const *names, uint32_t count) {
    for (uint32_t i = 0; i < count; i++)
        if (names[i] && strcmp(word, names[i]) == 0)
            return i;
    return NONE;
}

void report_meant(const char *what, const char *word, const char *meant, Diagnostics *diagnostics) {
    report(diagnostics, SEVERITY_ERROR, NO_SPAN, "unknown %s '%s'; did you mean '%s'?", what, word,
           meant);
}

/* What other programs call things whose names here are spelt quite differently. */
static uint32_t find_synonym(const char *word, const char *const *names, uint32_t count) {
    static const char *const synonyms[][2] = {
        {"--output", "-o"}, {"--out", "-o"},         {"--include", "-I"}, {"--project", "-P"},
        {"-f", "--format"}, {"--standard", "--std"}, {"--line", "--at"},  {"graph", "net"},
        {"draw", "net"},    {"chop", "slice"},
    };
    for (size_t i = 0; i < COUNT_OF(synonyms); i++)
        if (strcmp(word, synonyms[i][0]) == 0)
            return position_of(synonyms[i][1], names, count);
    return NONE;
}

void report_unknown(const char *what, const char *word, const char *const *names, uint32_t count,
                    Diagnostics *diagnostics) {
    Arena arena = {0};
    uint32_t nearest = find_synonym(word, names, count);
    if (nearest == NONE)
        nearest = nearest_name(word, names, count);
    if (nearest != NONE)
        report_meant(what, word, names[nearest], diagnostics);
    else
        report(diagnostics, SEVERITY_ERROR, NO_SPAN, "unknown %s '%s'; choose from %s", what, word,
               list_names(names, count, &arena));
    arena_free(&arena);
}

uint32_t choose(const char *what, const char *word, const char *const *names, uint32_t count,
                Diagnostics *diagnostics) {
    uint32_t position = position_of(word, names, count);
    if (position == NONE)
        report_unknown(what, word, names, count, diagnostics);
    return position;
}
