/* What the grammar's actions call: build.c makes nodes, and check.c enforces the rules of syntax
 * that the grammar leaves open. */
#ifndef TDN_PARSER_SYNTAX_BUILD_H
#define TDN_PARSER_SYNTAX_BUILD_H

#include "parser/syntax/parser.h"

/* NODE(RANGE, span, .range = {low, high}), where `parser` is in scope. */
#define NODE(name, where, ...)                                                                     \
    build_node(parser, &(Node){.kind = NODE_##name, .span = where, __VA_ARGS__})
#define LEAF(name, where) node_new(parser->arena, NODE_##name, where)
#define FLAGS(name) .flags = FLAG_##name

#define NO_NODES ((NodeList){NULL, NULL})

/* Empty for NULL. */
static inline NodeList list_of(Node *node) { return (NodeList){node, node}; }

static inline NodeList join(NodeList left, NodeList right) {
    if (!left.first || !right.first)
        return left.first ? left : right;
    left.last->next = right.first;
    return (NodeList){left.first, right.last};
}

static inline NodeList append(NodeList list, Node *node) { return join(list, list_of(node)); }

static inline Span span_from(Span first, Span last) {
    return (Span){first.file, first.begin, last.end};
}

static inline Node *respan(Node *node, Span span) {
    node->span = span;
    return node;
}

static inline Head package_head(Node *name) { return (Head){.name = name, .flags = FLAG_PACKAGE}; }

Node *build_node(Parser *parser, const Node *model);
Node *build_leaf(Parser *parser, NodeKind kind, Span span, Symbol symbol);

/* An IDENTIFIER spelled like a reserved word. */
Node *build_reserved_name(Parser *parser, Span span);
Node *as_operator_symbol(Parser *parser, Node *string);
Node *build_selection(Parser *parser, NodeKind kind, Span span, Node *prefix, Node *selector);
Node *build_unary(Parser *parser, Operator op, Span op_span, Node *operand);
Node *build_binary(Parser *parser, Node *left, Operator op, Span op_span, Node *right);
Node *build_logical(Parser *parser, Node *left, Operator op, Span op_span, Node *right);
Node *build_positional(Parser *parser, Node *value);
Node *build_named(Parser *parser, Span span, Node *choices, Node *value);
/* An AGGREGATE, or PARENTHESIZED around a lone positional element. */
Node *build_parentheses(Parser *parser, Span span, Node *elements);
Node *build_allocator(Parser *parser, Span span, Node *subpool, Node *name);
/* The header ends with `last_of_header`. */
Node *build_branch(Parser *parser, Span span, Span last_of_header, Node *condition, Node *body);
/* Gives a loop or a block its name, if any. */
Node *name_statement(Parser *parser, Node *name, Node *statement);

/* Without a scalar `constraint`, arguments at the end of `name` are the constraint. */
Node *build_subtype(Parser *parser, Span span, uint32_t flags, Node *name, Node *constraint);
Node *build_type(Parser *parser, Span span, Node *name, Node *discriminants, Node *definition,
                 Node *aspects);
Node *build_aspect(Parser *parser, Span span, Node *mark, Node *value);
Node *build_subprogram(Parser *parser, NodeKind kind, Span span, Head head, Node *value,
                       Node *aspects);
Node *build_stub(Parser *parser, NodeKind kind, Span span, Head head, Node *aspects);
/* Arguments at the end of `original` are the actuals. */
Node *build_instance(Parser *parser, NodeKind kind, Span span, Head head, Node *original,
                     Node *aspects);
Node *build_specification(Parser *parser, NodeKind kind, Span span, Node *name, Node *aspects,
                          Parts parts);
Node *build_concurrent(Parser *parser, NodeKind kind, Span span, Head head, Node *aspects,
                       Node *interfaces, Parts parts);
NodeList append_declaration(Parser *parser, NodeList list, Node *declaration);
/* Hands the clauses and pragmas among `items` to the COMPILATION_UNITs among them. */
Node *group_units(Parser *parser, Node *items);

/* An error at `node`, unless it is NULL. */
void reject(Parser *parser, const Node *node, const char *message);
/* The END of a program unit or an accept may repeat `name`. */
void check_end(Parser *parser, const Node *name, const Node *end);
/* The END of a loop or a block must repeat `name`, and has none if that is NULL. */
void check_statement_end(Parser *parser, const Node *name, const Node *end, const char *words);
void check_record_name(Parser *parser, const Node *name, const Node *repeated);
void check_renaming(Parser *parser, const Node *renaming);
void check_range_attribute(Parser *parser, const Node *name);
void check_nesting(Parser *parser, const Node *units);
void refuse_nesting(Parser *parser, Span span);

#endif
