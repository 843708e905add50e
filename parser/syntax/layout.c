/* The tokens must be the same, letter for letter. Some text is also quoted on one line, as the name
 * of an allocator is, so there must be a gap between two tokens just where there was one. */
#include "parser/syntax/layout.h"

#include "parser/syntax/scan.h"

#include <string.h>

static bool is_same_text(Text a, Text b) {
    return a.length == b.length && memcmp(a.text, b.text, a.length) == 0;
}

/* True if span_one_line makes one blank of it. */
static bool is_plain_gap(Text gap) {
    bool in_comment = false;
    for (uint32_t i = 0; i < gap.length; i++) {
        char byte = gap.text[i];
        in_comment = byte != '\n' && (in_comment || byte == '-');
        if (!in_comment && byte != ' ' && byte != '\t' && byte != '\n')
            return false;
    }
    return gap.length && !in_comment;
}

static Text token_text(const Parser *parser, uint32_t index) {
    return span_text(parser->sources, token_span(parser, &parser->tokens.items[index]));
}

static Text gap_after(const Parser *parser, uint32_t index) {
    const Token *token = &parser->tokens.items[index];
    return span_text(parser->sources, (Span){parser->file, token->end, token[1].begin});
}

/* A barrier's node begins at its `when` only if the condition is on the same line. And a string in
 * percent signs may hold what span_one_line takes for a comment. */
static bool have_same_tokens(const Parser *old, const Parser *new) {
    if (old->errors.count || new->errors.count || old->tokens.count != new->tokens.count)
        return false;
    for (uint32_t i = 0; i + 1 < old->tokens.count; i++) {
        Text token = token_text(old, i), before = gap_after(old, i), after = gap_after(new, i);
        TokenKind kind = old->tokens.items[i].kind;
        if (kind != new->tokens.items[i].kind || !is_same_text(token, token_text(new, i)) ||
            token.text[0] == '%')
            return false;
        if (!is_same_text(before, after) &&
            (kind == TOKEN_WHEN || !is_plain_gap(before) || !is_plain_gap(after)))
            return false;
    }
    return true;
}

static void scan_free(Parser *parser) {
    VECTOR_FREE(&parser->tokens);
    VECTOR_FREE(&parser->errors);
    arena_free(&parser->messages);
}

/* The newer versions must refuse the new text as they did the old. */
bool differs_only_in_layout(const Sources *sources, FileId file, AdaVersion version, Text text,
                            Shifts *shifts) {
    Sources edited = {0};
    SymbolTable symbols = {0};
    FileId copy = sources_add(&edited, "", text.text, text.length);
    bool is_same = true;
    for (AdaVersion each = ADA_2022; is_same && each >= version; each--) {
        Parser old = {.sources = sources, .file = file, .version = each, .symbols = &symbols};
        Parser new = {.sources = &edited, .file = copy, .version = each, .symbols = &symbols};
        is_same = scan_file(&old) && scan_file(&new) && have_same_tokens(&old, &new);
        for (uint32_t i = 0; is_same && each == version && i + 1 < old.tokens.count; i++)
            PUSH(shifts, (Shift){old.tokens.items[i].begin, old.tokens.items[i].end,
                                 new.tokens.items[i].begin});
        scan_free(&old);
        scan_free(&new);
    }
    symbol_table_free(&symbols);
    sources_free(&edited);
    return is_same && shifts->count;
}
