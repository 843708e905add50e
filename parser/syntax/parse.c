/* Parses a file in each version in turn, and reports the errors of the most plausible one. */
#include "parser/syntax/parse.h"

#include "parser/syntax/build.h"
#include "parser/syntax/recovery.h"
#include "parser/syntax/scan.h"

enum { BISON_SYNTAX_ERROR = 1, BISON_STACK_FULL = 2 };

static void run_grammar(Parser *parser, const Token *tokens) {
    parser->next_token = tokens;
    parser->record_name = NULL;
    int result = ada_yyparse(parser);
    parser->is_stuck = result == BISON_SYNTAX_ERROR;
    if (result == BISON_STACK_FULL)
        refuse_nesting(parser, token_span(parser, parser->next_token - 1));
}

/* True if the file has no error. */
static bool attempt(Parser *parser) {
    if (scan_file(parser))
        run_grammar(parser, parser->tokens.items);
    check_nesting(parser, parser->units);
    return !parser->is_stuck && !parser->errors.count;
}

static int compare_errors(const void *left_item, const void *right_item) {
    const SyntaxError *left = left_item, *right = right_item;
    if (left->span.begin != right->span.begin)
        return left->span.begin < right->span.begin ? -1 : 1;
    return left->order < right->order ? -1 : 1;
}

/* Of the errors on one line only the one found first is kept: the others tend to follow from it. */
static void sort_errors(Parser *parser) {
    SyntaxError *errors = parser->errors.items;
    qsort(errors, parser->errors.count, sizeof *errors, compare_errors);
    uint32_t kept = 0, last_line = 0;
    FOR_EACH (SyntaxError, error, parser->errors) {
        uint32_t line = span_line(parser->sources, error->span);
        if (line != last_line)
            errors[kept++] = *error;
        else if (error->order < errors[kept - 1].order)
            errors[kept - 1] = *error;
        last_line = line;
    }
    parser->errors.count = kept;
}

/* Parsing the repaired tokens finds the errors that only the grammar's actions see. */
static void find_all_errors(Parser *parser) {
    if (parser->is_stuck) {
        TokenVector repaired = recover(parser);
        run_grammar(parser, repaired.items);
        VECTOR_FREE(&repaired);
    }
    sort_errors(parser);
}

static bool is_more_plausible(const Parser *left, const Parser *right) {
    if (left->errors.count != right->errors.count)
        return left->errors.count < right->errors.count;
    if (left->unexplained_errors != right->unexplained_errors)
        return left->unexplained_errors < right->unexplained_errors;
    return left->errors.items[0].span.begin > right->errors.items[0].span.begin;
}

static const Parser *most_plausible(Parser *attempts, uint32_t count) {
    const Parser *best = attempts;
    for (uint32_t i = 0; i < count; i++) {
        find_all_errors(&attempts[i]);
        if (is_more_plausible(&attempts[i], best))
            best = &attempts[i];
    }
    return best;
}

static ParsedFile report_errors(const Parser *parser, Diagnostics *diagnostics) {
    uint32_t count = parser->errors.count < MAX_ERRORS ? parser->errors.count : MAX_ERRORS;
    for (uint32_t i = 0; i < count; i++) {
        const SyntaxError *error = &parser->errors.items[i];
        report(diagnostics, SEVERITY_ERROR, error->span, "%s", error->message);
    }
    if (count == MAX_ERRORS)
        report(diagnostics, SEVERITY_NOTE, NO_SPAN, "stopped after %d errors in %s", MAX_ERRORS,
               source_path(parser->sources, parser->file));
    return (ParsedFile){.version = parser->version, .errors = count};
}

ParsedFile parse_file(const Sources *sources, FileId file, AdaVersion version, SymbolTable *symbols,
                      Arena *arena, Diagnostics *diagnostics) {
    AdaVersion newest = version == ADA_DEFAULT ? ADA_2022 : version;
    AdaVersion oldest = version == ADA_DEFAULT ? ADA_83 : version;
    Parser attempts[ADA_2022], *parser = NULL;
    uint32_t count = 0;
    bool has_parsed = false;
    do {
        parser = &attempts[count];
        *parser = (Parser){.sources = sources,
                           .file = file,
                           .version = newest - count++,
                           .symbols = symbols,
                           .arena = arena};
        has_parsed = attempt(parser);
    } while (!has_parsed && parser->version != oldest);
    ParsedFile result = has_parsed
                            ? (ParsedFile){.units = parser->units, .version = parser->version}
                            : report_errors(most_plausible(attempts, count), diagnostics);
    for (uint32_t i = 0; i < count; i++) {
        VECTOR_FREE(&attempts[i].tokens);
        VECTOR_FREE(&attempts[i].repaired_lines);
        VECTOR_FREE(&attempts[i].errors);
        arena_free(&attempts[i].messages);
    }
    return result;
}
