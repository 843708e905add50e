/* Exact matches, and the message when there is none. */
#include "cli/choice.h"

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

void report_unknown(const char *what, const char *word, const char *const *names, uint32_t count,
                    Diagnostics *diagnostics) {
    Arena arena = {0};
    uint32_t nearest = nearest_name(word, names, count);
    if (nearest != NONE)
        report(diagnostics, SEVERITY_ERROR, NO_SPAN, "unknown %s '%s'; did you mean '%s'?", what,
               word, names[nearest]);
    else
        report(diagnostics, SEVERITY_ERROR, NO_SPAN, "unknown %s '%s'; choose from %s", what, word,
               list_names(names, count, &arena));
    arena_free(&arena);
}

uint32_t choose(const char *what, const char *word, const char *const *names, uint32_t count,
                Diagnostics *diagnostics) {
    for (uint32_t i = 0; i < count; i++)
        if (names[i] && strcmp(word, names[i]) == 0)
            return i;
    report_unknown(what, word, names, count, diagnostics);
    return NONE;
}
