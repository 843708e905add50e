/* Makes the nodes that take more than one line of a grammar action. */
#include "parser/syntax/build.h"

#include "parser/syntax/literal.h"

Node *build_node(Parser *parser, const Node *model) {
    size_t size = offsetof(Node, slots) + node_slot_count(model->kind) * sizeof(Node *);
    return arena_copy(parser->arena, model, size);
}

Node *build_leaf(Parser *parser, NodeKind kind, Span span, Symbol symbol) {
    Node *node = node_new(parser->arena, kind, span);
    node->symbol = symbol;
    return node;
}

Node *build_reserved_name(Parser *parser, Span span) {
    Text word = span_text(parser->sources, span);
    Symbol symbol = identifier_symbol(parser->symbols, word.text, word.length);
    return build_leaf(parser, NODE_IDENTIFIER, span, symbol);
}

Node *as_operator_symbol(Parser *parser, Node *string) {
    if (!string->symbol)
        syntax_error(parser, string->span, "%s is not an operator symbol",
                     quote_source(parser, string->span));
    string->kind = NODE_OPERATOR_SYMBOL;
    return string;
}

Node *build_selection(Parser *parser, NodeKind kind, Span span, Node *prefix, Node *selector) {
    Node *node = build_leaf(parser, kind, span, selector->symbol);
    node->selected.prefix = prefix;
    node->selected.selector = selector;
    return node;
}

Node *build_unary(Parser *parser, Operator op, Span op_span, Node *operand) {
    return NODE(UNARY, span_from(op_span, operand->span), .op = op, .operator_begin = op_span.begin,
                .unary = {operand});
}

Node *build_binary(Parser *parser, Node *left, Operator op, Span op_span, Node *right) {
    return NODE(BINARY, span_from(left->span, right->span), .op = op,
                .operator_begin = op_span.begin, .binary = {left, right});
}

static bool is_logical(Operator op) {
    return op == OPERATOR_AND || op == OPERATOR_OR || op == OPERATOR_XOR ||
           op == OPERATOR_AND_THEN || op == OPERATOR_OR_ELSE;
}

Node *build_logical(Parser *parser, Node *left, Operator op, Span op_span, Node *right) {
    if (is_logical(left->op) && left->op != op)
        syntax_error(parser, op_span, "mixed logical operators need parentheses");
    return build_binary(parser, left, op, op_span, right);
}

Node *build_positional(Parser *parser, Node *value) {
    return NODE(ASSOCIATION, value->span, .association.value = value);
}

Node *build_named(Parser *parser, Span span, Node *choices, Node *value) {
    return NODE(ASSOCIATION, span, .association = {choices, value});
}

Node *build_parentheses(Parser *parser, Span span, Node *elements) {
    if (elements->next || elements->kind != NODE_ASSOCIATION || elements->association.choices)
        return NODE(AGGREGATE, span, .aggregate.associations = elements);
    return NODE(PARENTHESIZED, span, .unary = {elements->association.value});
}

Node *build_allocator(Parser *parser, Span span, Node *subpool, Node *name) {
    Node *operand = build_subtype(parser, name->span, 0, name, NULL);
    return NODE(ALLOCATOR, span, .allocator = {subpool, operand});
}

Node *build_branch(Parser *parser, Span span, Span last_of_header, Node *condition, Node *body) {
    return NODE(BRANCH, span, .header_end = last_of_header.end, .branch = {condition, body});
}

Node *name_statement(Parser *parser, Node *name, Node *statement) {
    if (name)
        statement->span.begin = name->span.begin;
    if (statement->kind == NODE_LOOP_STATEMENT) {
        statement->loop.name = name;
        check_statement_end(parser, name, statement->loop.end, "end loop");
    } else {
        statement->block.name = name;
        check_statement_end(parser, name, statement->block.end, "end");
    }
    return statement;
}

/* Where the first token after the prefix begins. */
static uint32_t opening_parenthesis(const Parser *parser, const Node *apply) {
    const Token *tokens = parser->tokens.items;
    uint32_t low = 0, high = parser->tokens.count - 1;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (tokens[middle].begin < apply->apply.prefix->span.end)
            low = middle + 1;
        else
            high = middle;
    }
    return tokens[low].begin;
}

Node *build_subtype(Parser *parser, Span span, uint32_t flags, Node *name, Node *constraint) {
    if (!constraint && name->kind == NODE_APPLY) {
        Span parentheses = {span.file, opening_parenthesis(parser, name), name->span.end};
        constraint = NODE(COMPOSITE_CONSTRAINT, parentheses, .list = {name->apply.arguments});
        name = name->apply.prefix;
    }
    if (!constraint && !flags)
        return name;
    return NODE(SUBTYPE_INDICATION, span, .flags = flags, .indication = {name, constraint});
}

Node *build_type(Parser *parser, Span span, Node *name, Node *discriminants, Node *definition,
                 Node *aspects) {
    check_record_name(parser, name, parser->record_name);
    parser->record_name = NULL;
    return NODE(TYPE_DECLARATION, span,
                .type_declaration = {name, aspects, discriminants, definition, NULL});
}

Node *build_aspect(Parser *parser, Span span, Node *mark, Node *value) {
    const Node *name = mark->kind == NODE_ATTRIBUTE ? mark->selected.prefix : mark;
    return NODE(ASPECT, span, .symbol = name->symbol, .clause = {mark, value});
}

Node *build_subprogram(Parser *parser, NodeKind kind, Span span, Head head, Node *value,
                       Node *aspects) {
    bool is_function = head.flags & FLAG_FUNCTION;
    if (kind == NODE_NULL_PROCEDURE && is_function)
        reject(parser, head.name, "only a procedure can be null");
    if (kind == NODE_EXPRESSION_FUNCTION && !is_function)
        reject(parser, value, "only a function can be given by an expression");
    return build_node(parser, &(Node){.kind = kind,
                                      .flags = head.flags,
                                      .span = span,
                                      .subprogram = {head.name, aspects, head.profile, value}});
}

Node *build_stub(Parser *parser, NodeKind kind, Span span, Head head, Node *aspects) {
    return build_node(
        parser, &(Node){.kind = kind,
                        .flags = head.flags | FLAG_SEPARATE,
                        .span = span,
                        .header_end = span.end,
                        .body = {.name = head.name, .aspects = aspects, .profile = head.profile}});
}

Node *build_instance(Parser *parser, NodeKind kind, Span span, Head head, Node *original,
                     Node *aspects) {
    if (head.profile && head.profile->span.begin != head.profile->span.end)
        reject(parser, head.profile,
               "the profile comes from the generic, and is not repeated here");
    Node *actuals = NULL;
    if (original->kind == NODE_APPLY) {
        actuals = original->apply.arguments;
        original = original->apply.prefix;
    }
    return build_node(parser, &(Node){.kind = kind,
                                      .flags = head.flags,
                                      .span = span,
                                      .instance = {head.name, aspects, original, actuals}});
}

Node *build_specification(Parser *parser, NodeKind kind, Span span, Node *name, Node *aspects,
                          Parts parts) {
    if (parts.end)
        check_end(parser, name, parts.end);
    return build_node(parser,
                      &(Node){.kind = kind,
                              .flags = parts.flags,
                              .span = span,
                              .specification = {name, aspects, parts.visible, parts.private_part,
                                                parts.end, NULL, NULL}});
}

Node *build_concurrent(Parser *parser, NodeKind kind, Span span, Head head, Node *aspects,
                       Node *interfaces, Parts parts) {
    Node *node = build_specification(parser, kind, span, head.name, aspects, parts);
    node->flags |= head.flags;
    node->specification.discriminants = head.profile;
    node->specification.interfaces = interfaces;
    return node;
}

NodeList append_declaration(Parser *parser, NodeList list, Node *declaration) {
    const Node *name = declared_name(declaration);
    if (name && name->kind == NODE_SELECTED)
        reject(parser, name, "a child unit must be declared at library level");
    return append(list, declaration);
}

/* Cuts the first item off `items`. */
static Node *take_first(Node **items) {
    Node *first = *items;
    *items = first->next;
    first->next = NULL;
    return first;
}

static Node *take_unit(Parser *parser, Node **items) {
    NodeList context = NO_NODES, pragmas = NO_NODES;
    bool has_clause = false;
    while (*items && (*items)->kind != NODE_COMPILATION_UNIT) {
        has_clause |= (*items)->kind != NODE_PRAGMA;
        context = append(context, take_first(items));
    }
    if (!*items && has_clause) {
        Span after = {parser->file, context.last->span.end, context.last->span.end};
        syntax_error(parser, after, "expected a compilation unit after the context clause");
    }
    Node *unit = *items ? take_first(items) : LEAF(COMPILATION_UNIT, context.last->span);
    while (*items && (*items)->kind == NODE_PRAGMA)
        pragmas = append(pragmas, take_first(items));
    unit->unit.context = context.first;
    unit->unit.pragmas = pragmas.first;
    unit->span = span_from((context.first ? context.first : unit)->span,
                           (pragmas.last ? pragmas.last : unit)->span);
    return unit;
}

Node *group_units(Parser *parser, Node *items) {
    NodeList units = NO_NODES;
    while (items)
        units = append(units, take_unit(parser, &items));
    return units.first;
}
