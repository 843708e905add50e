/* The scanner for project files, whose tokens are a few of Ada's. */
#include "parser/source/project/reader.h"

#include <ctype.h>
#include <string.h>

enum { DEEPEST_NESTING = 200 };

/* Text that is copied from a web page has them. */
static bool is_no_break_space(const char *at) { return at[0] == '\xc2' && at[1] == '\xa0'; }

static const char *after_blanks(const char *at) {
    while (isspace((uint8_t)*at) || is_no_break_space(at) || strncmp(at, "--", 2) == 0)
        at += *at == '-' ? strcspn(at, "\n") : 1U + is_no_break_space(at);
    return at;
}

static bool is_letter(char character) {
    return isalpha((uint8_t)character) || (uint8_t)character >= 0x80;
}

static const char *after_name(const char *at) {
    while ((is_letter(*at) && !is_no_break_space(at)) || isdigit((uint8_t)*at) || *at == '_' ||
           (*at == '.' && is_letter(at[1])))
        at++;
    return at;
}

static const char *scan_string(Reader *reader, const char *start) {
    const char *end = start;
    while (*end == '"') {
        end += 1 + strcspn(end + 1, "\"\n");
        if (*end != '"') {
            project_error(reader->tree, reader->span, "this string has no closing quotation mark");
            return end;
        }
        end++;
    }
    char *out = arena_allocate(reader->tree->arena, (size_t)(end - start));
    reader->text = out;
    for (const char *at = start + 1; at < end - 1; at += 1 + (*at == '"'))
        *out++ = *at;
    return end;
}

void gpr_advance(Reader *reader) {
    const char *start = after_blanks(reader->source + reader->span.end), *end = start;
    reader->span.begin = reader->span.end = (uint32_t)(start - reader->source);
    if (*start == '"') {
        reader->token = GPR_STRING;
        end = scan_string(reader, start);
    } else if (is_letter(*start) || isdigit((uint8_t)*start)) {
        reader->token = is_letter(*start) ? GPR_NAME : GPR_NUMBER;
        end = after_name(start);
    } else if (*start) {
        reader->token = GPR_DELIMITER;
        end += strncmp(start, ":=", 2) == 0 || strncmp(start, "=>", 2) == 0 ? 2 : 1;
    }
    if (reader->token != GPR_STRING)
        reader->text = gpr_lower_case(reader->tree->arena, start, (size_t)(end - start));
    reader->span.end = (uint32_t)(end - reader->source);
    if (!*start || reader->tree->has_failed)
        reader->token = GPR_END;
}

bool gpr_at(const Reader *reader, const char *text) {
    return reader->token != GPR_STRING && reader->token != GPR_END &&
           strcmp(reader->text, text) == 0;
}

bool gpr_accept(Reader *reader, const char *text) {
    if (!gpr_at(reader, text))
        return false;
    gpr_advance(reader);
    return true;
}

void gpr_syntax_error(Reader *reader, const char *expected) {
    project_error(reader->tree, reader->span, "expected %s", expected);
    reader->token = GPR_END;
}

void gpr_expect(Reader *reader, const char *text) {
    if (!gpr_accept(reader, text))
        gpr_syntax_error(reader, arena_format(reader->tree->arena, "\"%s\"", text));
}

static Item expect_kind(Reader *reader, GprToken token, const char *expected) {
    Item item = {reader->token == token ? reader->text : "", reader->span};
    if (reader->token == token)
        gpr_advance(reader);
    else
        gpr_syntax_error(reader, expected);
    return item;
}

Item gpr_expect_name(Reader *reader) { return expect_kind(reader, GPR_NAME, "a name"); }

Item gpr_expect_string(Reader *reader) { return expect_kind(reader, GPR_STRING, "a string"); }

void gpr_nest(Reader *reader) {
    if (++reader->depth > DEEPEST_NESTING) {
        project_error(reader->tree, reader->span, "this is nested too deeply");
        reader->token = GPR_END;
    }
}
