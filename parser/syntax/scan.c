/* The scanner's actions: reserved words by version, ticks, wide identifiers and lexical errors. */
#include "parser/syntax/scan.h"

#include "base/memory.h"
#include "parser/syntax/automaton.h"
#include "parser/syntax/literal.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>
#include <utf8proc.h>

enum { MAX_ILLEGAL_CHARACTERS = 20 };

static const TokenKind last_reserved_word[] = {
    [ADA_83] = TOKEN_XOR,    [ADA_95] = TOKEN_UNTIL,      [ADA_2005] = TOKEN_SYNCHRONIZED,
    [ADA_2012] = TOKEN_SOME, [ADA_2022] = TOKEN_PARALLEL,
};

static Span lexeme_span(const Scan *scan, Text lexeme) {
    uint32_t begin = (uint32_t)(lexeme.text - scan->text);
    return (Span){scan->parser->file, begin, begin + lexeme.length};
}

static TokenKind previous_kind(const Scan *scan) {
    const TokenVector *tokens = &scan->parser->tokens;
    return tokens->count ? LAST(tokens).kind : TOKEN_END_OF_FILE;
}

static void add_with_symbol(Scan *scan, TokenKind kind, Text lexeme, Symbol symbol) {
    Span span = lexeme_span(scan, lexeme);
    PUSH(&scan->parser->tokens, (Token){kind, symbol, span.begin, span.end});
}

void add_token(Scan *scan, TokenKind kind, Text lexeme) {
    add_with_symbol(scan, kind, lexeme, NO_SYMBOL);
}

static bool is_attribute_designator(TokenKind kind) {
    return kind == TOKEN_ACCESS || kind == TOKEN_DELTA || kind == TOKEN_DIGITS ||
           kind == TOKEN_MOD || kind == TOKEN_RANGE;
}

void add_word(Scan *scan, Text lexeme) {
    Symbol symbol = identifier_symbol(scan->parser->symbols, lexeme.text, lexeme.length);
    TokenKind kind = symbol < scan->word_kinds.count ? (TokenKind)scan->word_kinds.items[symbol]
                                                     : TOKEN_IDENTIFIER;
    if (is_attribute_designator(kind) && previous_kind(scan) == TOKEN_TICK)
        kind = TOKEN_IDENTIFIER;
    add_with_symbol(scan, kind, lexeme, symbol);
}

/* RM 2.3. */
static bool is_identifier_character(uint32_t code) {
    utf8proc_category_t category = utf8proc_category((utf8proc_int32_t)code);
    return (category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_MC) ||
           category == UTF8PROC_CATEGORY_ND || category == UTF8PROC_CATEGORY_NL ||
           category == UTF8PROC_CATEGORY_PC;
}

/* RM 2.2: spaces, line ends and formatting characters such as the byte order mark. */
static bool is_separator(uint32_t code) {
    utf8proc_category_t category = utf8proc_category((utf8proc_int32_t)code);
    return code == 0x85 || category == UTF8PROC_CATEGORY_CF ||
           (category >= UTF8PROC_CATEGORY_ZS && category <= UTF8PROC_CATEGORY_ZP);
}

/* How many bytes at the start of the text are characters that pass the test. */
static uint32_t prefix_length(Text text, bool (*test)(uint32_t code)) {
    uint32_t length = 0;
    for (Text rest = text; rest.length && test(take_character(&rest));)
        length = text.length - rest.length;
    return length;
}

/* In Ada 2022 ["03C0"] is an aggregate, so there a bracket ends the word. */
static uint32_t identifier_length(const Scan *scan, Text lexeme) {
    const char *bracket = memchr(lexeme.text, '[', lexeme.length);
    if (bracket && scan->parser->version == ADA_2022)
        lexeme.length = (uint32_t)(bracket - lexeme.text);
    return prefix_length(lexeme, is_identifier_character);
}

static void check_underscores(Scan *scan, Text word) {
    for (uint32_t i = 0; i < word.length; i++) {
        if (word.text[i] == '_' && (i == 0 || i + 1 == word.length || word.text[i + 1] == '_')) {
            syntax_error(scan->parser, lexeme_span(scan, (Text){word.text + i, 1}),
                         "an underscore must stand between letters or digits");
            return;
        }
    }
}

uint32_t take_unusual_word(Scan *scan, Text lexeme) {
    Text word = {lexeme.text, identifier_length(scan, lexeme)};
    if (word.length) {
        check_underscores(scan, word);
        add_word(scan, word);
        return word.length;
    }
    if (lexeme.text[0] == '[') {
        add_token(scan, TOKEN_LEFT_BRACKET, (Text){lexeme.text, 1});
        return 1;
    }
    uint32_t separators = prefix_length(lexeme, is_separator);
    if (separators)
        return separators;
    Text rest = lexeme;
    take_character(&rest);
    Text character = {lexeme.text, lexeme.length - rest.length};
    return skip_illegal_character(scan, character) ? character.length : lexeme.length;
}

/* The '(' of Character'('a') is no literal: a literal never follows a name. */
uint32_t take_character_or_tick(Scan *scan, Text lexeme) {
    if (previous_kind(scan) == TOKEN_IDENTIFIER &&
        (lexeme.text[1] == '(' || lexeme.text[1] == '[')) {
        add_token(scan, TOKEN_TICK, (Text){lexeme.text, 1});
        return 1;
    }
    add_with_symbol(scan, TOKEN_CHARACTER, lexeme, character_symbol(scan->parser->symbols, lexeme));
    return lexeme.length;
}

void add_number(Scan *scan, TokenKind kind, Text lexeme) {
    const char *fault = number_fault(lexeme, kind == TOKEN_INTEGER);
    if (fault)
        syntax_error(scan->parser, lexeme_span(scan, lexeme), "%s", fault);
    add_token(scan, kind, lexeme);
}

static Symbol operator_symbol(SymbolTable *symbols, Text string) {
    if (string.length < strlen("'+'") || string.length > strlen("'and'"))
        return NO_SYMBOL;
    for (Operator op = OPERATOR_AND; op <= OPERATOR_NOT; op++) {
        const char *designator = operator_designator(op);
        if (strlen(designator) == string.length &&
            !strncasecmp(designator + 1, string.text + 1, string.length - 2))
            return symbol_of(symbols, designator);
    }
    return NO_SYMBOL;
}

void add_string(Scan *scan, Text lexeme) {
    add_with_symbol(scan, TOKEN_STRING, lexeme, operator_symbol(scan->parser->symbols, lexeme));
}

void add_malformed_number(Scan *scan, Text lexeme) {
    Span span = lexeme_span(scan, lexeme);
    syntax_error(scan->parser, span, "\"%s\" is not a number", quote_source(scan->parser, span));
    add_token(scan, TOKEN_INTEGER, lexeme);
}

void add_unclosed_string(Scan *scan, Text lexeme) {
    syntax_error(scan->parser, lexeme_span(scan, lexeme),
                 "this string has no closing quotation mark on its line");
    add_token(scan, TOKEN_STRING, lexeme);
}

void add_foreign_operator(Scan *scan, TokenKind meant, Text lexeme) {
    syntax_error(scan->parser, lexeme_span(scan, lexeme), "expected \"%s\", found \"%.*s\"",
                 token_spelling(meant), (int)lexeme.length, lexeme.text);
    add_token(scan, meant, lexeme);
}

void refuse_preprocessor_text(Scan *scan, Text lexeme) {
    Span span = lexeme_span(scan, lexeme);
    syntax_error(scan->parser, span,
                 "\"%s\" is for a preprocessor: preprocess the file first, with gnatprep",
                 quote_source(scan->parser, span));
    scan->has_given_up = true;
}

bool skip_illegal_character(Scan *scan, Text lexeme) {
    if (scan->has_given_up)
        return false;
    Span span = lexeme_span(scan, lexeme);
    uint32_t code = take_character(&lexeme);
    if (code < 0x80 && isgraph((int)code))
        syntax_error(scan->parser, span, "illegal character \"%c\"", (int)code);
    else
        syntax_error(scan->parser, span, "illegal character U+%04X", code);
    scan->has_given_up = ++scan->illegal_characters == MAX_ILLEGAL_CHARACTERS;
    return !scan->has_given_up;
}

bool scan_file(Parser *parser) {
    const SourceFile *file = &parser->sources->files.items[parser->file];
    size_t size = (size_t)file->length + 2;
    Scan scan = {.parser = parser, .text = memcpy(reallocate(NULL, size, 1), file->text, size)};
    for (TokenKind word = TOKEN_ABORT; word <= last_reserved_word[parser->version]; word++) {
        Symbol symbol = symbol_of(parser->symbols, token_spelling(word));
        while (scan.word_kinds.count <= symbol)
            PUSH(&scan.word_kinds, TOKEN_IDENTIFIER);
        scan.word_kinds.items[symbol] = (uint32_t)word;
    }
    run_scanner(&scan, size);
    uint32_t end = parser->tokens.count ? LAST(&parser->tokens).end : 0;
    PUSH(&parser->tokens, (Token){TOKEN_END_OF_FILE, NO_SYMBOL, end, end});
    VECTOR_FREE(&scan.word_kinds);
    free(scan.text);
    return !scan.has_given_up;
}
