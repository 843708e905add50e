/* See parsing.h. */
#include "tests/unit/parsing.h"

#include "base/memory.h"

#include <ctype.h>
#include <setjmp.h>
#include <string.h>

#include <cmocka.h>

/* In the order of NodeFlag. */
static const char *const flag_names[] = {
    "abort",        "abstract", "aliased",  "all",     "brackets",  "constant", "delta",
    "function",     "in",       "limited",  "not",     "not_null",  "of",       "out",
    "overriding",   "package",  "parallel", "private", "protected", "reverse",  "separate",
    "synchronized", "tagged",   "task",     "type",    "until"};

static char *without_excerpts(Arena *arena, const char *output) {
    static const char path[] = "test.adb:", severity[] = "error: ";
    char *messages = arena_allocate(arena, strlen(output) + 1), *out = messages;
    for (const char *line = output; *line; line = strchr(line, '\n') + 1) {
        if (strncmp(line, path, strlen(path)) != 0)
            continue;
        const char *place = line + strlen(path), *word = strstr(line, severity);
        const char *text = word + strlen(severity);
        out +=
            sprintf(out, "%.*s%.*s\n", (int)(word - place), place, (int)strcspn(text, "\n"), text);
    }
    return messages;
}

Parsing *parsing_new(AdaVersion version, const char *format, ...) {
    Parsing *parsing = ALLOCATE(Parsing, 1);
    va_list arguments;
    va_start(arguments, format);
    const char *text = arena_vformat(&parsing->arena, format, arguments);
    va_end(arguments);
    FileId file = sources_add(&parsing->sources, "test.adb", text, strlen(text));
    char *output = NULL;
    size_t size = 0;
    Diagnostics diagnostics = {.sources = &parsing->sources,
                               .stream = open_memstream(&output, &size)};
    parsing->file = parse_file(&parsing->sources, file, version, &parsing->symbols, &parsing->arena,
                               &diagnostics);
    fclose(diagnostics.stream);
    assert_int_equal(diagnostics.errors, parsing->file.errors);
    parsing->messages = without_excerpts(&parsing->arena, output);
    free(output);
    return parsing;
}

void parsing_free(Parsing *parsing) {
    sources_free(&parsing->sources);
    symbol_table_free(&parsing->symbols);
    arena_free(&parsing->arena);
    free(parsing);
}

Parsing *parsing_of_statements(const char *text, Node **first) {
    Parsing *parsing = parsing_new(ADA_DEFAULT, "procedure P is begin %s end;", text);
    assert_string_equal(parsing->messages, "");
    *first = parsing->file.units->unit.item->body.handled->handled.statements;
    return parsing;
}

Parsing *parsing_of_declarations(const char *text, Node **first) {
    Parsing *parsing = parsing_new(ADA_DEFAULT, "package body P is %s end;", text);
    assert_string_equal(parsing->messages, "");
    *first = parsing->file.units->unit.item->body.declarations;
    return parsing;
}

Parsing *parsing_of_expression(const char *text, Node **first) {
    Parsing *parsing = parsing_new(ADA_DEFAULT, "package P is X : T := %s; end;", text);
    assert_string_equal(parsing->messages, "");
    *first = parsing->file.units->unit.item->specification.visible->object.value;
    return parsing;
}

const char *parsing_text(Parsing *parsing, Span span) {
    Text text = span_text(&parsing->sources, span);
    return arena_string(&parsing->arena, text.text, text.length);
}

static void print_list(FILE *out, Parsing *parsing, const Node *list);

static void print_kind_and_flags(FILE *out, const Node *node) {
    for (const char *letter = node_kind_name(node->kind); *letter; letter++)
        fputc(tolower(*letter), out);
    const char *separator = "[";
    for (size_t i = 0; i < COUNT_OF(flag_names); i++) {
        if (node->flags >> i & 1) {
            fprintf(out, "%s%s", separator, flag_names[i]);
            separator = " ";
        }
    }
    fputs(node->flags ? "]" : "", out);
}

static void print_operation(FILE *out, Parsing *parsing, const Node *node) {
    fputc('{', out);
    if (node->kind == NODE_BINARY) {
        print_list(out, parsing, node->binary.left);
        fputc(' ', out);
    }
    const char *second_word = node->op == OPERATOR_AND_THEN  ? " then"
                              : node->op == OPERATOR_OR_ELSE ? " else"
                                                             : "";
    const char *designator = operator_designator(node->op);
    fprintf(out, "%.*s%s ", (int)strlen(designator) - 2, designator + 1, second_word);
    print_list(out, parsing, node->kind == NODE_BINARY ? node->binary.right : node->unary.operand);
    fputc('}', out);
}

static void print_node(FILE *out, Parsing *parsing, const Node *node) {
    uint32_t slots = node_slot_count(node->kind);
    if (!slots && node->kind <= NODE_BOX) {
        fputs(parsing_text(parsing, node->span), out);
    } else if (node->op) {
        print_operation(out, parsing, node);
    } else if (node->kind == NODE_ASSOCIATION && !node->association.choices && !node->flags) {
        print_list(out, parsing, node->association.value);
    } else {
        print_kind_and_flags(out, node);
        while (slots && !node->slots[slots - 1])
            slots--;
        for (uint32_t slot = 0; slot < slots; slot++) {
            fputs(slot ? ", " : "(", out);
            print_list(out, parsing, node->slots[slot]);
        }
        fputs(slots ? ")" : "", out);
    }
}

static void print_list(FILE *out, Parsing *parsing, const Node *list) {
    if (!list)
        fputc('-', out);
    for (; list; list = list->next) {
        print_node(out, parsing, list);
        fputs(list->next ? " " : "", out);
    }
}

const char *parsing_shape(Parsing *parsing, const Node *list) {
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    print_list(out, parsing, list);
    fclose(out);
    const char *shape = arena_string(&parsing->arena, text, size);
    free(text);
    return shape;
}
