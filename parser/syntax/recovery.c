/* Error recovery by trial, after Burke and Fisher (1987). At a token that does not fit, each small
 * edit at or just before it is tried, and the one after which parsing goes furthest says what was
 * wrong. If none will do, the broken phrase is dropped. An error costs a bounded number of steps.
 */
#include "parser/syntax/recovery.h"

#include "base/memory.h"
#include "parser/syntax/expected.h"

#include <string.h>

enum {
    LONGEST_INSERTION = 3,
    BACKUP = 3,          /* how many tokens before the error an edit may be */
    HORIZON = 1000,      /* how many tokens after it are parsed to compare edits */
    ENOUGH_PROGRESS = 8, /* tokens after the error, unless its statement ends sooner */
    LONGEST_PHRASE = 40, /* tokens dropped in one step */
    DEEPEST_PHRASE = 12, /* frames dropped */
};

typedef struct {
    Parser *parser;
    const Token *tokens;
    uint32_t token_count;
    Frames frames;
    Stack *before;    /* the stack before each token, from `resumed` to `error` */
    uint32_t resumed; /* the first token after the last repair */
    uint32_t error;   /* the token that does not fit */
    TokenVector repaired;
    bool has_dropped_phrase;
} Recovery;

/* Puts `inserted` in place of `deleted` tokens. */
typedef struct {
    uint32_t position, deleted;
    TokenKind inserted[LONGEST_INSERTION + 1]; /* ends with 0 */
    bool is_telling; /* it names the mistake, and is not just one of many that would parse */
    uint32_t reach;
} Edit;

/* What is often left out, the likeliest first. */
static const TokenKind omissions[][LONGEST_INSERTION] = {
    {TOKEN_SEMICOLON},
    {TOKEN_THEN},
    {TOKEN_LOOP},
    {TOKEN_IS},
    {TOKEN_RIGHT_PARENTHESIS},
    {TOKEN_RIGHT_BRACKET},
    {TOKEN_COMMA},
    {TOKEN_COLON},
    {TOKEN_ASSIGN},
    {TOKEN_ARROW},
    {TOKEN_BEGIN},
    {TOKEN_DO},
    {TOKEN_OF},
    {TOKEN_RETURN},
    {TOKEN_IF},
    {TOKEN_CASE},
    {TOKEN_RECORD},
    {TOKEN_SELECT},
    {TOKEN_WHEN},
    {TOKEN_BODY},
    {TOKEN_DECLARE},
    {TOKEN_END},
    {TOKEN_END, TOKEN_IF, TOKEN_SEMICOLON},
    {TOKEN_END, TOKEN_LOOP, TOKEN_SEMICOLON},
    {TOKEN_END, TOKEN_CASE, TOKEN_SEMICOLON},
    {TOKEN_END, TOKEN_RECORD, TOKEN_SEMICOLON},
    {TOKEN_END, TOKEN_SELECT, TOKEN_SEMICOLON},
    {TOKEN_END, TOKEN_RETURN, TOKEN_SEMICOLON},
    {TOKEN_END, TOKEN_SEMICOLON},
    {TOKEN_RIGHT_PARENTHESIS, TOKEN_SEMICOLON},
};

/* What is often written for something else. */
static const struct {
    TokenKind written, meant;
} confusions[] = {
    {TOKEN_EQUAL, TOKEN_ASSIGN},    {TOKEN_ASSIGN, TOKEN_EQUAL},    {TOKEN_ASSIGN, TOKEN_ARROW},
    {TOKEN_COMMA, TOKEN_SEMICOLON}, {TOKEN_SEMICOLON, TOKEN_COMMA}, {TOKEN_COLON, TOKEN_SEMICOLON},
    {TOKEN_DOT, TOKEN_SEMICOLON},   {TOKEN_COLON, TOKEN_ARROW},     {TOKEN_SEMICOLON, TOKEN_IS},
    {TOKEN_IS, TOKEN_SEMICOLON},    {TOKEN_THEN, TOKEN_LOOP},       {TOKEN_DO, TOKEN_LOOP},
    {TOKEN_LOOP, TOKEN_THEN},       {TOKEN_IS, TOKEN_DO},           {TOKEN_COMMA, TOKEN_BAR},
    {TOKEN_BOX, TOKEN_NOT_EQUAL},
};

static uint32_t smaller(uint32_t left, uint32_t right) { return left < right ? left : right; }

static uint32_t horizon(const Recovery *recovery) {
    return smaller(recovery->error + HORIZON, recovery->token_count);
}

/* The token after the next semicolon, or `limit`. */
static uint32_t after_semicolon(const Recovery *recovery, uint32_t at, uint32_t limit) {
    limit = smaller(limit, recovery->token_count - 1);
    while (at < limit)
        if (recovery->tokens[at++].kind == TOKEN_SEMICOLON)
            return at;
    return limit;
}

static Stack stack_after(Recovery *recovery, const Edit *edit) {
    Stack stack = recovery->before[edit->position];
    for (const TokenKind *kind = edit->inserted; *kind; kind++)
        stack = stack_feed(&recovery->frames, stack, *kind, edit->position);
    return stack;
}

/* Of edits that reach equally far, the one tried first stays. */
static void try_edit(Recovery *recovery, Edit edit, Edit *best) {
    uint32_t next = edit.position + edit.deleted, mark = recovery->frames.count;
    if (next >= recovery->token_count || best->reach == horizon(recovery))
        return;
    edit.reach = stack_reach(&recovery->frames, stack_after(recovery, &edit), recovery->tokens,
                             next, horizon(recovery));
    recovery->frames.count = mark;
    if (edit.reach > best->reach)
        *best = edit;
}

/* One letter added, left out or changed, or two swapped. */
static bool is_misspelling(const char *written, const char *meant) {
    if (strlen(written) < 3 || strlen(meant) < 3)
        return false;
    while (*written && *written == *meant)
        written++, meant++;
    if (!*written || !*meant)
        return strlen(written) + strlen(meant) == 1;
    return !strcmp(written + 1, meant) || !strcmp(written, meant + 1) ||
           !strcmp(written + 1, meant + 1) ||
           (written[0] == meant[1] && written[1] == meant[0] && !strcmp(written + 2, meant + 2));
}

static void try_mistaken_tokens(Recovery *recovery, uint32_t at, Edit *best) {
    const Token *token = &recovery->tokens[at];
    for (size_t i = 0; i < COUNT_OF(confusions); i++)
        if (confusions[i].written == token->kind)
            try_edit(recovery, (Edit){at, 1, {confusions[i].meant}, .is_telling = true}, best);
    if (token->kind != TOKEN_IDENTIFIER)
        return;
    const char *written = symbol_text(recovery->parser->symbols, token->symbol);
    for (TokenKind word = TOKEN_ABORT; word < TOKEN_KIND_COUNT; word++)
        if (is_misspelling(written, token_spelling(word)))
            try_edit(recovery, (Edit){at, 1, {word}, .is_telling = true}, best);
}

static void try_omissions(Recovery *recovery, uint32_t at, Edit *best) {
    for (size_t i = 0; i < COUNT_OF(omissions); i++) {
        Edit edit = {.position = at, .is_telling = true};
        memcpy(edit.inserted, omissions[i], sizeof omissions[i]);
        try_edit(recovery, edit, best);
    }
}

static void try_any_token(Recovery *recovery, uint32_t at, Edit *best) {
    try_edit(recovery, (Edit){.position = at, .deleted = 1}, best);
    try_edit(recovery, (Edit){at, 0, {TOKEN_NULL, TOKEN_SEMICOLON}, .is_telling = false}, best);
    for (uint32_t deleted = 0; deleted <= 1; deleted++)
        for (TokenKind kind = TOKEN_IDENTIFIER; kind < TOKEN_KIND_COUNT; kind++)
            try_edit(recovery, (Edit){at, deleted, {kind}, .is_telling = false}, best);
}

static Edit best_edit(Recovery *recovery) {
    static void (*const families[])(Recovery *, uint32_t, Edit *) = {try_mistaken_tokens,
                                                                     try_omissions, try_any_token};
    uint32_t backup = smaller(BACKUP, recovery->error - recovery->resumed);
    Edit best = {0};
    for (size_t family = 0; family < COUNT_OF(families); family++)
        for (uint32_t back = 0; back <= backup; back++)
            families[family](recovery, recovery->error - back, &best);
    return best;
}

/* The empty place after the token before `position`. */
static Span gap_before(const Recovery *recovery, uint32_t position) {
    uint32_t at = position ? recovery->tokens[position - 1].end : recovery->tokens[0].begin;
    return (Span){recovery->parser->file, at, at};
}

static void report_found(Recovery *recovery, uint32_t position, const char *expected) {
    Parser *parser = recovery->parser;
    const Token *token = &recovery->tokens[position];
    syntax_error(parser, token_span(parser, token), "expected %s, found %s", expected,
                 describe_token(parser, token));
}

static void report_unexpected(Recovery *recovery) {
    recovery->parser->unexplained_errors++;
    Stack stack = recovery->before[recovery->error];
    report_found(recovery, recovery->error,
                 describe_expected(recovery->parser, &recovery->frames, stack));
}

static const char *describe_insertion(Parser *parser, const Edit *edit) {
    const char *text = token_spelling(edit->inserted[0]);
    for (const TokenKind *kind = edit->inserted + 1; *kind; kind++)
        text = arena_format(&parser->messages, *kind == TOKEN_SEMICOLON ? "%s%s" : "%s %s", text,
                            token_spelling(*kind));
    return arena_format(&parser->messages, "\"%s\"", text);
}

static void report_edit(Recovery *recovery, const Edit *edit) {
    Parser *parser = recovery->parser;
    const Token *token = &recovery->tokens[edit->position];
    if (edit->inserted[0] == TOKEN_IDENTIFIER && edit->deleted && token->kind >= TOKEN_ABORT) {
        syntax_error(parser, token_span(parser, token),
                     "expected an identifier, found the reserved word %s",
                     describe_token(parser, token));
    } else if (!edit->is_telling) {
        report_unexpected(recovery);
    } else if (edit->deleted) {
        report_found(recovery, edit->position, describe_insertion(parser, edit));
    } else if (edit->inserted[0] == TOKEN_END && edit->inserted[1]) {
        uint32_t opener =
            stack_opener(&recovery->frames, stack_after(recovery, edit), edit->position);
        syntax_error(parser, token_span(parser, token), "expected %s for line %u",
                     describe_insertion(parser, edit),
                     span_line(parser->sources, token_span(parser, &recovery->tokens[opener])));
    } else {
        syntax_error(parser, gap_before(recovery, edit->position), "expected %s before %s",
                     describe_insertion(parser, edit), describe_token(parser, token));
    }
}

static void keep_tokens_up_to(Recovery *recovery, uint32_t end) {
    for (uint32_t at = recovery->resumed; at < end && !recovery->has_dropped_phrase; at++)
        PUSH(&recovery->repaired, recovery->tokens[at]);
}

static void resume(Recovery *recovery, uint32_t position, Stack stack) {
    recovery->resumed = position;
    recovery->before[position] = stack;
}

static void apply_edit(Recovery *recovery, const Edit *edit) {
    keep_tokens_up_to(recovery, edit->position);
    Span span = edit->deleted ? token_span(recovery->parser, &recovery->tokens[edit->position])
                              : gap_before(recovery, edit->position);
    PUSH(&recovery->parser->repaired_lines, span_line(recovery->parser->sources, span));
    for (const TokenKind *kind = edit->inserted; *kind && !recovery->has_dropped_phrase; kind++)
        PUSH(&recovery->repaired, (Token){*kind, NO_SYMBOL, span.begin, span.end});
    resume(recovery, edit->position + edit->deleted, stack_after(recovery, edit));
}

typedef struct {
    Stack stack;
    uint32_t position, reach;
} Restart;

/* Tries going on at `position` with less and less of the stack, an identifier standing for what is
 * dropped if need be. */
static void try_restarts(Recovery *recovery, uint32_t position, Restart *best) {
    Frames *frames = &recovery->frames;
    uint32_t limit = smaller(position + HORIZON, recovery->token_count);
    Stack stack = recovery->before[recovery->error];
    for (int depth = 0; depth < DEEPEST_PHRASE && stack != NONE && best->reach < horizon(recovery);
         depth++) {
        Stack choices[] = {stack, stack_feed(frames, stack, TOKEN_IDENTIFIER, position)};
        for (size_t i = 0; i < COUNT_OF(choices); i++) {
            uint32_t reach = stack_reach(frames, choices[i], recovery->tokens, position, limit);
            if (reach > best->reach && reach >= smaller(position + BACKUP, recovery->token_count))
                *best = (Restart){choices[i], position, reach};
        }
        stack = frames->items[stack].below;
    }
}

/* Looks one statement further each time. False if parsing cannot go on anywhere near. */
static bool drop_phrase(Recovery *recovery) {
    keep_tokens_up_to(recovery, recovery->error);
    recovery->has_dropped_phrase = true;
    Restart best = {0};
    for (uint32_t at = recovery->error; !best.reach && at < horizon(recovery);)
        for (uint32_t last = after_semicolon(recovery, at, at + LONGEST_PHRASE); at <= last; at++)
            try_restarts(recovery, at, &best);
    if (best.reach)
        resume(recovery, best.position, best.stack);
    return best.reach;
}

/* False if the tokens fit to the end. */
static bool find_next_error(Recovery *recovery) {
    for (uint32_t at = recovery->resumed; at < recovery->token_count; at++) {
        Stack next =
            stack_feed(&recovery->frames, recovery->before[at], recovery->tokens[at].kind, at);
        if (next == NONE) {
            recovery->error = at;
            return true;
        }
        recovery->before[at + 1] = next;
    }
    keep_tokens_up_to(recovery, recovery->token_count - 1);
    return false;
}

/* False if parsing cannot go on. */
static bool mend_error(Recovery *recovery) {
    Edit edit = best_edit(recovery);
    if (edit.reach >
        after_semicolon(recovery, recovery->error, recovery->error + ENOUGH_PROGRESS)) {
        report_edit(recovery, &edit);
        apply_edit(recovery, &edit);
        return true;
    }
    report_unexpected(recovery);
    return drop_phrase(recovery);
}

TokenVector recover(Parser *parser) {
    Recovery recovery = {.parser = parser,
                         .tokens = parser->tokens.items,
                         .token_count = parser->tokens.count,
                         .before = ALLOCATE(Stack, parser->tokens.count + 1)};
    resume(&recovery, 0, stack_start(&recovery.frames));
    for (int errors = 0; errors < MAX_ERRORS && find_next_error(&recovery); errors++)
        if (!mend_error(&recovery))
            break;
    /* No rule takes this token, so the grammar stops here without a word. */
    PUSH(&recovery.repaired,
         (Token){.kind = recovery.has_dropped_phrase ? TOKEN_ADA_YYUNDEF : TOKEN_END_OF_FILE});
    free(recovery.before);
    VECTOR_FREE(&recovery.frames);
    return recovery.repaired;
}
