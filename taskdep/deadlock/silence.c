/* Reads the comments from the source text, since the syntax tree has none. */
#include "taskdep/deadlock/silence.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

static Text drop(Text text, uint32_t count) {
    return (Text){text.text + count, text.length - count};
}

static Text without_indent(Text text) {
    while (text.length && isspace((unsigned char)*text.text))
        text = drop(text, 1);
    return text;
}

/* Passes blanks and then `word`, in any letter case. */
static bool take(Text *text, const char *word) {
    Text rest = without_indent(*text);
    uint32_t length = (uint32_t)strlen(word);
    if (rest.length < length || strncasecmp(rest.text, word, length) != 0)
        return false;
    *text = drop(rest, length);
    return true;
}

/* What follows the hyphens that open a line's comment. */
static Text comment_of(Text line) {
    char quote = '\0'; /* RM J.2(4): it may be a percent sign */
    for (; line.length >= 2; line = drop(line, 1)) {
        bool is_quote = *line.text == '"' || *line.text == '%';
        if (quote)
            quote = (char)(*line.text == quote ? '\0' : quote);
        else if (line.length >= 3 &&
                 (!memcmp(line.text, "'\"'", 3) || !memcmp(line.text, "'%'", 3)))
            line = drop(line, 2);
        else if (is_quote)
            quote = *line.text;
        else if (memcmp(line.text, "--", 2) == 0)
            return drop(line, 2);
    }
    return drop(line, line.length);
}

static bool silences(Text comment, Silence silence) {
    static const char *const words[] = {[SILENCE_DEADLOCK] = "deadlock", [SILENCE_RACE] = "race"};
    return take(&comment, "tdn:") && take(&comment, "ignore") && take(&comment, words[silence]) &&
           !(comment.length && isalnum((unsigned char)*comment.text));
}

bool is_silenced_at(const Sources *sources, Span span, Silence silence) {
    if (span.file == NONE)
        return false;
    uint32_t line = span_line(sources, span);
    Text text = comment_of(source_line(sources, span.file, line));
    while (!silences(text, silence)) {
        if (--line == 0)
            return false;
        text = source_line(sources, span.file, line);
        if (!take(&text, "--"))
            return false;
    }
    return true;
}

bool is_finding_silenced(const Sources *sources, const Finding *finding) {
    /* One finding gathers all unknown code, and each place of it needs its own review. */
    bool needs_all = finding->kind == FINDING_UNKNOWN_CODE;
    FOR_EACH (const Blocked, blocked, finding->statements)
        if (!blocked->is_bystander &&
            is_silenced_at(sources, blocked->span, SILENCE_DEADLOCK) != needs_all)
            return !needs_all;
    return needs_all || is_silenced_at(sources, finding->span, SILENCE_DEADLOCK);
}

uint32_t count_silenced(const Sources *sources, const DeadlockReport *report) {
    uint32_t count = 0;
    FOR_EACH (const Finding, finding, report->findings)
        count += is_finding_silenced(sources, finding);
    return count;
}
