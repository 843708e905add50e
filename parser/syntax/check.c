/* The rules of syntax that the grammar leaves open: repeated names, and the depth of the tree. */
#include "parser/syntax/build.h"

#include <string.h>

void reject(Parser *parser, const Node *node, const char *message) {
    if (node)
        syntax_error(parser, node->span, "%s", message);
}

/* A name that recovery made up has no symbol, and matches any. */
static bool is_same_name(const Node *left, const Node *right) {
    while (left->kind == NODE_SELECTED && right->kind == NODE_SELECTED &&
           left->symbol == right->symbol) {
        left = left->selected.prefix;
        right = right->selected.prefix;
    }
    return !left->symbol || !right->symbol ||
           (left->kind == right->kind && left->symbol == right->symbol);
}

/* Where recovery edited the line of the name, the name itself may be what was wrong. */
static void report_wrong_end(Parser *parser, const Node *name, Span where, const char *words) {
    uint32_t line = span_line(parser->sources, name->span);
    if (ids_find(ids_view(&parser->repaired_lines), line) == NONE)
        syntax_error(parser, where, "expected \"%s %s;\" for line %u", words,
                     quote_source(parser, name->span), line);
}

void check_end(Parser *parser, const Node *name, const Node *end) {
    if (end->jump.name && !is_same_name(name, end->jump.name))
        report_wrong_end(parser, name, end->jump.name->span, "end");
}

void check_statement_end(Parser *parser, const Node *name, const Node *end, const char *words) {
    const Node *repeated = end->jump.name;
    if (!name && repeated)
        syntax_error(parser, repeated->span, "expected \"%s;\", as the statement has no name",
                     words);
    else if (name && !repeated)
        report_wrong_end(parser, name, (Span){end->span.file, end->span.end - 1, end->span.end},
                         words);
    else if (name && !is_same_name(name, repeated))
        report_wrong_end(parser, name, repeated->span, words);
}

void check_record_name(Parser *parser, const Node *name, const Node *repeated) {
    if (repeated && !is_same_name(name, repeated))
        report_wrong_end(parser, name, repeated->span, "end record");
}

void check_renaming(Parser *parser, const Node *renaming) {
    reject(parser, renaming->object.names->next, "a renaming declares only one name");
    if (renaming->flags)
        reject(parser, renaming, "a renaming cannot be \"constant\" or \"aliased\"");
}

void check_range_attribute(Parser *parser, const Node *name) {
    const Node *attribute = name->kind == NODE_APPLY ? name->apply.prefix : name;
    if (attribute->kind != NODE_ATTRIBUTE ||
        strcmp(symbol_text(parser->symbols, attribute->symbol), "range") != 0)
        reject(parser, name, "expected a range, such as \"Low .. High\" or \"X'Range\"");
}

void refuse_nesting(Parser *parser, Span span) {
    syntax_error(parser, span, "nested too deeply: the limit is %d levels", MAX_NESTING);
}

/* The cost of expanded names and of visibility grows with the cube of this. */
enum { MAX_UNIT_NESTING = 500 };

typedef struct {
    const Node *list;
    uint32_t depth, units;
} Level;

typedef VECTOR(Level) LevelStack;

/* A level takes at least half a byte of text and a unit ten, so most constructs are too short to
 * matter. */
static bool may_be_too_deep(const Node *node, Level level) {
    uint32_t length = node->span.end - node->span.begin;
    return length + level.depth / 2 >= MAX_NESTING / 2 ||
           length / 10 + level.units >= MAX_UNIT_NESTING;
}

static bool is_unit(const Node *node) {
    return node->kind == NODE_PACKAGE_DECLARATION ||
           (node->kind >= NODE_SUBPROGRAM_BODY && node->kind <= NODE_ENTRY_BODY);
}

static void push_children(LevelStack *pending, const Node *node, Level level) {
    for (uint32_t slot = 0; slot < node_slot_count(node->kind); slot++) {
        const Node *child = node->slots[slot];
        if (!child)
            continue;
        bool is_chain =
            node->kind == NODE_BINARY && child == node->binary.left && child->kind == NODE_BINARY;
        PUSH(pending, (Level){child, level.depth + !is_chain, level.units + is_unit(node)});
    }
}

void check_nesting(Parser *parser, const Node *units) {
    LevelStack pending = {0};
    if (units)
        PUSH(&pending, (Level){units, 1, 0});
    while (pending.count) {
        Level level = POP(&pending);
        if (level.depth > MAX_NESTING) {
            refuse_nesting(parser, level.list->span);
            break;
        }
        if (level.units > MAX_UNIT_NESTING) {
            syntax_error(parser, level.list->span,
                         "program units are nested too deeply: the limit is %d levels",
                         MAX_UNIT_NESTING);
            break;
        }
        for (const Node *node = level.list; node; node = node->next)
            if (may_be_too_deep(node, level))
                push_children(&pending, node, level);
    }
    VECTOR_FREE(&pending);
}
