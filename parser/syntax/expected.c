/* Says what the grammar would take next. Dozens of tokens may fit, so whole families of them are
 * named by the construct that they begin, and those that merely prolong one are left out. */
#include "parser/syntax/expected.h"

#include "base/memory.h"

enum { LARGEST_FAMILY = 24, LONGEST_LIST = 8 };

/* A family is present when all its members fit. */
typedef struct {
    const char *words; /* NULL leaves it out of the message */
    TokenKind members[LARGEST_FAMILY];
} Family;

#define NAME_STARTS                                                                                \
    TOKEN_IDENTIFIER, TOKEN_STRING, TOKEN_CHARACTER, TOKEN_AT_SIGN, TOKEN_LEFT_BRACKET
#define PRIMARY_STARTS                                                                             \
    NAME_STARTS, TOKEN_INTEGER, TOKEN_REAL, TOKEN_NULL, TOKEN_NEW, TOKEN_LEFT_PARENTHESIS
#define SIMPLE_STARTS PRIMARY_STARTS, TOKEN_PLUS, TOKEN_MINUS, TOKEN_ABS, TOKEN_NOT
#define SUBPROGRAM_STARTS TOKEN_PROCEDURE, TOKEN_FUNCTION, TOKEN_OVERRIDING, TOKEN_NOT

/* A family is named only if no earlier one has taken its first member. */
static const Family families[] = {
    {"a statement", {NAME_STARTS, TOKEN_NULL,    TOKEN_GOTO,   TOKEN_RETURN,   TOKEN_RAISE,
                     TOKEN_ABORT, TOKEN_REQUEUE, TOKEN_EXIT,   TOKEN_DELAY,    TOKEN_IF,
                     TOKEN_CASE,  TOKEN_LOOP,    TOKEN_WHILE,  TOKEN_FOR,      TOKEN_DECLARE,
                     TOKEN_BEGIN, TOKEN_ACCEPT,  TOKEN_SELECT, TOKEN_PARALLEL, TOKEN_LEFT_LABEL}},
    {"a declaration",
     {SUBPROGRAM_STARTS, TOKEN_IDENTIFIER, TOKEN_TYPE, TOKEN_SUBTYPE, TOKEN_PACKAGE, TOKEN_GENERIC,
      TOKEN_TASK, TOKEN_PROTECTED, TOKEN_FOR, TOKEN_USE}},
    {"a compilation unit",
     {SUBPROGRAM_STARTS, TOKEN_PACKAGE, TOKEN_GENERIC, TOKEN_SEPARATE, TOKEN_WITH, TOKEN_USE,
      TOKEN_LIMITED, TOKEN_PRIVATE}},
    {"a type definition",
     {TOKEN_ARRAY, TOKEN_LEFT_PARENTHESIS, TOKEN_RANGE, TOKEN_MOD, TOKEN_DIGITS, TOKEN_DELTA,
      TOKEN_NEW, TOKEN_ACCESS, TOKEN_NOT, TOKEN_PRIVATE, TOKEN_LIMITED, TOKEN_TAGGED,
      TOKEN_ABSTRACT, TOKEN_INTERFACE, TOKEN_SYNCHRONIZED, TOKEN_TASK, TOKEN_PROTECTED}},
    {NULL, {TOKEN_RECORD, TOKEN_NULL, TOKEN_ARRAY}}, /* the types that a formal cannot have */
    {"an expression", {SIMPLE_STARTS, TOKEN_RAISE, TOKEN_IF, TOKEN_CASE, TOKEN_FOR, TOKEN_DECLARE}},
    {"an expression", {SIMPLE_STARTS, TOKEN_RAISE}},
    {"an expression", {SIMPLE_STARTS}},
    {"an operand", {PRIMARY_STARTS, TOKEN_ABS, TOKEN_NOT}},
    {"an operand", {PRIMARY_STARTS}},
    {"a subtype", {NAME_STARTS, TOKEN_NOT, TOKEN_ACCESS}},
    {"a subtype", {NAME_STARTS, TOKEN_NOT}},
    {"a name", {NAME_STARTS}},
    {"an identifier", {TOKEN_IDENTIFIER, TOKEN_STRING, TOKEN_CHARACTER}},
    {"an identifier", {TOKEN_IDENTIFIER, TOKEN_STRING}},
    {"an identifier", {TOKEN_IDENTIFIER}},
    {"a character literal", {TOKEN_CHARACTER}},
    {NULL, {TOKEN_OVERRIDING, TOKEN_NOT}},
    {NULL, {TOKEN_PRAGMA}},
    {NULL, {TOKEN_DOUBLE_DOT, TOKEN_BAR}},
    {NULL, {TOKEN_MOD, TOKEN_ACCESS, TOKEN_INTERFACE, TOKEN_RANGE}},
    {NULL, {TOKEN_TICK, TOKEN_DOT, TOKEN_LEFT_PARENTHESIS}},
    {NULL, {TOKEN_POWER}},
    {NULL,
     {TOKEN_STAR, TOKEN_SLASH, TOKEN_MOD, TOKEN_REM, TOKEN_PLUS, TOKEN_MINUS, TOKEN_AMPERSAND}},
    {NULL,
     {TOKEN_EQUAL, TOKEN_NOT_EQUAL, TOKEN_LESS, TOKEN_LESS_EQUAL, TOKEN_GREATER,
      TOKEN_GREATER_EQUAL, TOKEN_IN, TOKEN_NOT}},
    {NULL, {TOKEN_XOR, TOKEN_AND, TOKEN_OR}},
    {NULL, {TOKEN_DELTA, TOKEN_DIGITS, TOKEN_RANGE}},
};

typedef struct {
    bool fits[TOKEN_KIND_COUNT], is_covered[TOKEN_KIND_COUNT];
    const char *items[TOKEN_KIND_COUNT];
    uint32_t count;
} Expectation;

static void add_family(Expectation *expected, const Family *family) {
    uint32_t size = 0;
    for (; size < LARGEST_FAMILY && family->members[size]; size++)
        if (!expected->fits[family->members[size]])
            return;
    if (family->words && !expected->is_covered[family->members[0]])
        expected->items[expected->count++] = family->words;
    for (uint32_t i = 0; i < size; i++)
        expected->is_covered[family->members[i]] = true;
}

static const char *join_items(Arena *arena, const Expectation *expected) {
    uint32_t count = expected->count < LONGEST_LIST ? expected->count : LONGEST_LIST;
    const char *text = count ? expected->items[0] : "something else";
    for (uint32_t i = 1; i < count; i++)
        text = arena_format(arena, "%s%s%s", text, i + 1 == expected->count ? " or " : ", ",
                            expected->items[i]);
    return count < expected->count ? arena_format(arena, "%s or the like", text) : text;
}

const char *describe_expected(Parser *parser, Frames *frames, Stack stack) {
    Expectation expected = {0};
    for (TokenKind kind = TOKEN_IDENTIFIER; kind < TOKEN_KIND_COUNT; kind++)
        expected.fits[kind] = stack_takes(frames, stack, kind);
    for (size_t i = 0; i < COUNT_OF(families); i++)
        add_family(&expected, &families[i]);
    for (TokenKind kind = TOKEN_SEMICOLON; kind < TOKEN_KIND_COUNT; kind++)
        if (expected.fits[kind] && !expected.is_covered[kind])
            expected.items[expected.count++] =
                arena_format(&parser->messages, "\"%s\"", token_spelling(kind));
    return join_items(&parser->messages, &expected);
}

const char *describe_token(Parser *parser, const Token *token) {
    if (token->kind == TOKEN_END_OF_FILE)
        return "the end of the file";
    const char *text = quote_source(parser, token_span(parser, token));
    if (token->kind == TOKEN_STRING || token->kind == TOKEN_CHARACTER)
        return arena_format(&parser->messages, "the %s %s", token_spelling(token->kind), text);
    return arena_format(&parser->messages, "\"%s\"", text);
}
