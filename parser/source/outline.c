/* A heading that is outside every construct begins a compilation unit. Each `end` closes one
 * construct, so it is enough to know the words that open one. All that is within parentheses is
 * skipped, and with it every conditional expression and parameter list. */
#include "parser/source/outline.h"

#include <string.h>

typedef enum {
    END_OF_TEXT,
    SEMICOLON,
    DOT,
    OPENING,
    CLOSING,
    STRING,
    OTHER,
    /* The rest are words. */
    IDENTIFIER,
    ABSTRACT,
    ACCESS,
    BEGIN,
    BODY,
    COMPOUND, /* opens a construct that has no `begin` of its own */
    DECLARE,
    END,
    ENTRY,
    IS,
    NEW,
    NULL_WORD,
    PACKAGE,
    PREAMBLE, /* may come before a heading */
    RECORD,
    SEPARATE,
    SUBPROGRAM,
    TASK_OR_PROTECTED,
    WITH
} Token;

enum { WORD_SLOTS = 64 };

/* A perfect hash of the second and last letters and the length: the compiler warns of a collision.
 */
#define SLOT(second, last, length) (((second)*1 + (last)*25 + (length)*7) % WORD_SLOTS)
#define WORD(second, last, text, token)                                                            \
    [SLOT(second, last, sizeof(text) - 1)] = {text, sizeof(text) - 1, token}

static const struct {
    const char *text;
    size_t length;
    Token token;
} words[WORD_SLOTS] = {
    WORD('s', 's', "is", IS),
    WORD('f', 'f', "if", COMPOUND),
    WORD('o', 'o', "do", COMPOUND),
    WORD('n', 'd', "end", END),
    WORD('e', 'w', "new", NEW),
    WORD('s', 'e', "use", PREAMBLE),
    WORD('o', 'y', "body", BODY),
    WORD('a', 'e', "case", COMPOUND),
    WORD('o', 'p', "loop", COMPOUND),
    WORD('u', 'l', "null", NULL_WORD),
    WORD('a', 'k', "task", TASK_OR_PROTECTED),
    WORD('i', 'h', "with", WITH),
    WORD('e', 'n', "begin", BEGIN),
    WORD('n', 'y', "entry", ENTRY),
    WORD('c', 's', "access", ACCESS),
    WORD('r', 'a', "pragma", PREAMBLE),
    WORD('e', 'd', "record", RECORD),
    WORD('e', 't', "select", COMPOUND),
    WORD('e', 'e', "declare", DECLARE),
    WORD('e', 'c', "generic", PREAMBLE),
    WORD('i', 'd', "limited", PREAMBLE),
    WORD('a', 'e', "package", PACKAGE),
    WORD('r', 'e', "private", PREAMBLE),
    WORD('b', 't', "abstract", ABSTRACT),
    WORD('u', 'n', "function", SUBPROGRAM),
    WORD('e', 'e', "separate", SEPARATE),
    WORD('r', 'e', "procedure", SUBPROGRAM),
    WORD('r', 'd', "protected", TASK_OR_PROTECTED),
};

typedef struct {
    const char *start, *end; /* of the current token */
    Token token, previous;
} Cursor;

typedef struct {
    Cursor cursor;
    Arena *arena;
    Outline *outline;
    VECTOR(bool) open;  /* for each open construct, whether its `begin` is still to come */
    Token heading;      /* the word of a heading whose `is` is still to come, or OTHER */
    const char *parent; /* after `separate (...)` */
    bool is_in_unit;
} Outliner;

static bool is_word_character(char character) {
    /* Digits; letters and the underscore; all that is not ASCII. */
    static const uint64_t members[] = {0x03ff000000000000, 0x07fffffe87fffffe, UINT64_MAX,
                                       UINT64_MAX};
    uint8_t byte = (uint8_t)character;
    return members[byte / 64] >> byte % 64 & 1;
}

static Token classify_word(const char *start, size_t length) {
    size_t slot = SLOT((uint8_t)start[1] | 0x20U, (uint8_t)start[length - 1] | 0x20U, length);
    if (words[slot].length != length)
        return IDENTIFIER;
    for (size_t i = 0; i < length; i++)
        if ((start[i] | 0x20) != words[slot].text[i])
            return IDENTIFIER;
    return words[slot].token;
}

static Token classify_delimiter(char character) {
    switch (character) {
    case ';':
        return SEMICOLON;
    case '.':
        return DOT;
    case '(':
    case '[':
        return OPENING;
    case ')':
    case ']':
        return CLOSING;
    default:
        return OTHER;
    }
}

static const char *skip_blanks(const char *at) {
    for (;;) {
        while ((uint8_t)(*at - 1) < ' ')
            at++;
        if (at[0] != '-' || at[1] != '-')
            return at;
        const char *line_end = strchr(at, '\n');
        at = line_end ? line_end : at + strlen(at);
    }
}

/* In T'('x') the first tick is not the start of a literal. */
static bool is_character_literal(const char *at, Token previous) {
    if (at[0] != '\'' || !at[1] || at[2] != '\'')
        return false;
    return !(previous == IDENTIFIER && at[1] == '(' && at[3] &&
             (at[4] == '\'' || (uint8_t)at[3] >= 0x80));
}

static void advance(Cursor *cursor) {
    const char *at = cursor->start = skip_blanks(cursor->end);
    cursor->previous = cursor->token;
    if (!*at) {
        cursor->token = END_OF_TEXT;
    } else if (is_word_character(*at)) {
        while (is_word_character(*at))
            at++;
        cursor->token = classify_word(cursor->start, (size_t)(at - cursor->start));
    } else if (*at == '"' || *at == '%') {
        at += 1 + strcspn(at + 1, *at == '"' ? "\"\n" : "%\n");
        at += *at != '\0';
        cursor->token = STRING;
    } else {
        cursor->token = classify_delimiter(*at);
        at += is_character_literal(at, cursor->previous) ? 3 : 1;
    }
    cursor->end = at;
}

static Token peek(Cursor cursor) {
    advance(&cursor);
    return cursor.token;
}

static void skip_parentheses(Cursor *cursor) {
    for (uint32_t depth = 1; depth && cursor->token != END_OF_TEXT;) {
        advance(cursor);
        depth += (uint32_t)((cursor->token == OPENING) - (cursor->token == CLOSING));
    }
}

/* The dotted name that follows the cursor, as a child of `parent` if there is one. */
static const char *name_after(Cursor cursor, const char *parent, Arena *arena) {
    VECTOR(char) name = {0};
    for (const char *at = parent; at && *at; at++)
        PUSH(&name, *at);
    do {
        advance(&cursor);
        if (name.count)
            PUSH(&name, '.');
        for (const char *at = cursor.start; at < cursor.end; at++)
            PUSH(&name, *at);
        advance(&cursor);
    } while (cursor.token == DOT);
    const char *copy = name.count ? arena_string(arena, name.items, name.count) : "";
    VECTOR_FREE(&name);
    return copy;
}

static void begin_heading(Outliner *outliner) {
    Cursor cursor = outliner->cursor;
    Token word = cursor.token, next = peek(cursor);
    /* Not a generic formal, an access type, or Ada 83's use of Protected as a name. */
    if (cursor.previous == WITH || cursor.previous == ACCESS ||
        cursor.previous == TASK_OR_PROTECTED ||
        (next != IDENTIFIER && next != BODY && next != STRING))
        return;
    outliner->heading = word;
    if (outliner->open.count || (word != PACKAGE && word != SUBPROGRAM && !outliner->parent))
        return;
    if (next == BODY)
        advance(&cursor);
    Heading heading = {.name = name_after(cursor, outliner->parent, outliner->arena),
                       .part = next == BODY ? UNIT_BODY : UNIT_SPEC,
                       .is_package = word == PACKAGE};
    if (outliner->parent)
        heading.part = UNIT_SUBUNIT;
    PUSH(outliner->outline, heading);
    outliner->parent = NULL;
    outliner->is_in_unit = true;
}

static bool is_followed_by_end(Token heading, Token after_is) {
    if (after_is == NEW)
        return heading == TASK_OR_PROTECTED;
    return heading != OTHER && after_is != SEPARATE && after_is != ABSTRACT &&
           after_is != NULL_WORD && after_is != OPENING;
}

static void end_heading(Outliner *outliner) {
    if (is_followed_by_end(outliner->heading, peek(outliner->cursor))) {
        if (outliner->is_in_unit && !outliner->open.count && outliner->heading == SUBPROGRAM &&
            LAST(outliner->outline).part == UNIT_SPEC)
            LAST(outliner->outline).part = UNIT_BODY;
        PUSH(&outliner->open, true);
    }
    outliner->heading = OTHER;
}

static void track_nesting(Outliner *outliner) {
    Token token = outliner->cursor.token, previous = outliner->cursor.previous;
    if (token == END && outliner->open.count)
        outliner->open.count--;
    else if (token == BEGIN && outliner->open.count && LAST(&outliner->open))
        LAST(&outliner->open) = false;
    else if (token == BEGIN || token == DECLARE || (token == COMPOUND && previous != END) ||
             (token == RECORD && previous != END && previous != NULL_WORD))
        PUSH(&outliner->open, token == DECLARE);
}

static void take_token(Outliner *outliner, const char *text) {
    Cursor *cursor = &outliner->cursor;
    switch (cursor->token) {
    case OPENING:
        if (cursor->previous == SEPARATE)
            outliner->parent = name_after(*cursor, NULL, outliner->arena);
        skip_parentheses(cursor);
        break;
    case SEMICOLON:
        outliner->heading = OTHER;
        if (outliner->is_in_unit && !outliner->open.count) {
            LAST(outliner->outline).end = (uint32_t)(cursor->end - text);
            outliner->is_in_unit = false;
        }
        break;
    case ENTRY:
    case PACKAGE:
    case SUBPROGRAM:
    case TASK_OR_PROTECTED:
        begin_heading(outliner);
        break;
    case IS:
        end_heading(outliner);
        break;
    default:
        track_nesting(outliner);
    }
}

void outline_text(const char *text, Arena *arena, Outline *outline) {
    Outliner outliner = {.cursor.end = text, .arena = arena, .outline = outline, .heading = OTHER};
    for (advance(&outliner.cursor); outliner.cursor.token != END_OF_TEXT; advance(&outliner.cursor))
        take_token(&outliner, text);
    VECTOR_FREE(&outliner.open);
}

bool starts_like_ada(const char *text) {
    Token first = peek((Cursor){.end = text});
    return first == WITH || first == PREAMBLE || first == PACKAGE || first == SUBPROGRAM ||
           first == SEPARATE;
}
