/* Copies the words of a line into one block of text, without their quotes and escapes. */
#include "cli/shell/words.h"

#include <string.h>

static const char blanks[] = " \t\r\n";
/* A shell would act on these, so taking them as text would surprise. */
static const char operators[] = "|&;<>";

/* Copies the word at `*from` to `*to`, and moves both on. Returns NULL, or what is wrong. */
static const char *take_word(const char **from, char **to) {
    const char *at = *from;
    char quote = '\0';
    for (; *at && (quote || !strchr(blanks, *at)); at++) {
        if (*at == quote) {
            quote = '\0';
        } else if (!quote && (*at == '\'' || *at == '"')) {
            quote = *at;
        } else if (!quote && strchr(operators, *at)) {
            return "there are no pipes or redirections here; use -o FILE, or quote the character";
        } else if (!quote && *at == '\\' && strchr("\r\n", at[1])) {
            return "a command cannot go on after the end of its line";
        } else {
            at += *at == '\\' && (!quote || (quote == '"' && at[1] && strchr("\"\\$`", at[1])));
            *(*to)++ = *at;
        }
    }
    *(*to)++ = '\0';
    *from = at;
    return quote ? "a quotation is not closed" : NULL;
}

char **split_words(const char *line, size_t length, Arena *arena, Diagnostics *diagnostics) {
    char **words = ARENA_ARRAY(arena, char *, length / 2 + 2), **next = words;
    char *text = ARENA_ARRAY(arena, char, length + 1);
    const char *fault = strlen(line) < length ? "the line holds binary data, not text" : NULL;
    while (!fault && *(line += strspn(line, blanks)) && *line != '#') {
        *next++ = text;
        fault = take_word(&line, &text);
    }
    if (fault)
        report(diagnostics, SEVERITY_ERROR, NO_SPAN, "%s", fault);
    return fault ? NULL : words;
}
