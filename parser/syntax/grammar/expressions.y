/* Names and expressions (RM 4). */

%nterm <Node *> identifier character_literal string_literal operator_symbol null_literal box others;
%nterm <Node *> name prefix selector argument sole_argument;
%nterm <NodeList> names arguments;

identifier:        IDENTIFIER     { $$ = build_leaf(parser, NODE_IDENTIFIER, @1, $1); };
character_literal: CHARACTER      { $$ = build_leaf(parser, NODE_CHARACTER_LITERAL, @1, $1); };
string_literal:    STRING         { $$ = build_leaf(parser, NODE_STRING_LITERAL, @1, $1); };
operator_symbol:   string_literal { $$ = as_operator_symbol(parser, $1); };
null_literal:      "null"         { $$ = LEAF(NULL_LITERAL, @1); };
box:               "<>"           { $$ = LEAF(BOX, @1); };
others:            "others"       { $$ = LEAF(OTHERS, @1); };

/* The scanner makes an identifier of a reserved word that follows a tick. */
name
    : identifier
    | "@"                          { $$ = LEAF(TARGET_NAME, @1); }
    | prefix "." selector          { $$ = build_selection(parser, NODE_SELECTED, @$, $1, $3); }
    | prefix "." "all"             { $$ = NODE(DEREFERENCE, @$, .selected.prefix = $1); }
    | prefix "'" identifier        { $$ = build_selection(parser, NODE_ATTRIBUTE, @$, $1, $3); }
    | prefix "'" enclosed          { $$ = NODE(QUALIFIED, @$, .qualified = {$1, $3}); }
    | prefix "(" arguments ")"     { $$ = NODE(APPLY, @$, .apply = {$1, $3.first}); }
    | prefix "(" sole_argument ")" { $$ = NODE(APPLY, @$, .apply = {$1, $3}); }
    | bracketed "'" identifier     { $$ = build_selection(parser, NODE_ATTRIBUTE, @$, $1, $3); }
    ;

/* Any name, even a lone operator symbol or character literal. */
prefix: name | operator_symbol | character_literal;

selector: identifier | operator_symbol | character_literal;

names
    : name           { $$ = list_of($1); }
    | names "," name { $$ = append($1, $3); }
    ;

arguments
    : argument               { $$ = list_of($1); }
    | arguments "," argument { $$ = append($1, $3); }
    ;

argument
    : association
    | explicit_range { $$ = build_positional(parser, $1); }
    | box            { $$ = build_positional(parser, $1); }
    ;

/* One pair of parentheses serves both (RM 4.5.7). */
sole_argument: conditional_expression { $$ = build_positional(parser, $1); };

/* Operators, from the loosest to the tightest */

%nterm <Node *> expression relation membership_choice simple_expression term factor primary;
%nterm <NodeList> membership_choices;
%nterm <Operator> logical_operator relational_operator adding_operator sign multiplying_operator;
%nterm <uint32_t> membership_operator;

expression
    : relation
    | expression logical_operator relation { $$ = build_logical(parser, $1, $2, @2, $3); }
    ;

logical_operator
    : "and"        { $$ = OPERATOR_AND; }
    | "or"         { $$ = OPERATOR_OR; }
    | "xor"        { $$ = OPERATOR_XOR; }
    | "and" "then" { $$ = OPERATOR_AND_THEN; }
    | "or" "else"  { $$ = OPERATOR_OR_ELSE; }
    ;

relation
    : simple_expression
    | simple_expression relational_operator simple_expression
        { $$ = build_binary(parser, $1, $2, @2, $3); }
    | simple_expression membership_operator membership_choices %prec SHORTER_READING
        { $$ = NODE(MEMBERSHIP, @$, .membership = {$1, $3.first}, .flags = $2); }
    | "raise" name %prec SHORTER_READING
        { $$ = NODE(RAISE_EXPRESSION, @$, .raise = {$2, NULL}); }
    | "raise" name "with" simple_expression
        { $$ = NODE(RAISE_EXPRESSION, @$, .raise = {$2, $4}); }
    ;

relational_operator
    : "="  { $$ = OPERATOR_EQUAL; }
    | "/=" { $$ = OPERATOR_NOT_EQUAL; }
    | "<"  { $$ = OPERATOR_LESS; }
    | "<=" { $$ = OPERATOR_LESS_EQUAL; }
    | ">"  { $$ = OPERATOR_GREATER; }
    | ">=" { $$ = OPERATOR_GREATER_EQUAL; }
    ;

membership_operator
    : "in"       { $$ = 0; }
    | "not" "in" { $$ = FLAG_NOT; }
    ;

membership_choices
    : membership_choice                        { $$ = list_of($1); }
    | membership_choices "|" membership_choice { $$ = append($1, $3); }
    ;

membership_choice: simple_expression | bounds;

simple_expression
    : term
    | sign term                              { $$ = build_unary(parser, $1, @1, $2); }
    | simple_expression adding_operator term { $$ = build_binary(parser, $1, $2, @2, $3); }
    ;

sign
    : "+" { $$ = OPERATOR_PLUS; }
    | "-" { $$ = OPERATOR_MINUS; }
    ;

adding_operator: sign | "&" { $$ = OPERATOR_CONCATENATE; };

term
    : factor
    | term multiplying_operator factor { $$ = build_binary(parser, $1, $2, @2, $3); }
    ;

multiplying_operator
    : "*"   { $$ = OPERATOR_MULTIPLY; }
    | "/"   { $$ = OPERATOR_DIVIDE; }
    | "mod" { $$ = OPERATOR_MOD; }
    | "rem" { $$ = OPERATOR_REM; }
    ;

factor
    : primary
    | primary "**" primary { $$ = build_binary(parser, $1, OPERATOR_POWER, @2, $3); }
    | "abs" primary        { $$ = build_unary(parser, OPERATOR_ABS, @1, $2); }
    | "not" primary        { $$ = build_unary(parser, OPERATOR_NOT, @1, $2); }
    ;

primary
    : name
    | string_literal
    | character_literal
    | null_literal
    | enclosed
    | INTEGER                 { $$ = LEAF(INTEGER_LITERAL, @1); }
    | REAL                    { $$ = LEAF(REAL_LITERAL, @1); }
    | "new" name              { $$ = build_allocator(parser, @$, NULL, $2); }
    | "new" "(" name ")" name { $$ = build_allocator(parser, @$, $3, $5); }
    ;

/* Aggregates and parentheses */

%nterm <Node *> enclosed bracketed element association iterated_association choice;
%nterm <NodeList> elements choices;

enclosed
    : bracketed
    | "(" elements ")"               { $$ = build_parentheses(parser, @$, $2.first); }
    | "(" conditional_expression ")" { $$ = NODE(PARENTHESIZED, @$, .unary = {$2}); }
    | "(" "null" "record" ")"        { $$ = LEAF(AGGREGATE, @$); }
    | "(" expression "with" "null" "record" ")" { $$ = NODE(AGGREGATE, @$, .aggregate.base = $2); }
    | "(" expression "with" elements ")" { $$ = NODE(AGGREGATE, @$, .aggregate = {$2, $4.first}); }
    | "(" expression "with" "delta" elements ")"
        { $$ = NODE(AGGREGATE, @$, .aggregate = {$2, $5.first}, FLAGS(DELTA)); }
    ;

bracketed
    : "[" "]" { $$ = NODE(AGGREGATE, @$, FLAGS(BRACKETS)); }
    | "[" elements "]"
        { $$ = NODE(AGGREGATE, @$, .aggregate.associations = $2.first, FLAGS(BRACKETS)); }
    | "[" expression "with" "delta" elements "]"
        { $$ = NODE(AGGREGATE, @$, .aggregate = {$2, $5.first}, FLAGS(BRACKETS | FLAG_DELTA)); }
    | "[" "parallel" chunk optional_aspects iterated_association "]"
        { $$ = NODE(AGGREGATE, @$, .aggregate = {NULL, $5, $3, $4},
                    FLAGS(BRACKETS | FLAG_PARALLEL)); }
    ;

elements
    : element              { $$ = list_of($1); }
    | elements "," element { $$ = append($1, $3); }
    ;

element: association | iterated_association;

association
    : expression              { $$ = build_positional(parser, $1); }
    | choices "=>" expression { $$ = build_named(parser, @$, $1.first, $3); }
    | choices "=>" box        { $$ = build_named(parser, @$, $1.first, $3); }
    ;

choices
    : choice             { $$ = list_of($1); }
    | choices "|" choice { $$ = append($1, $3); }
    ;

choice: expression | explicit_range | others;

iterated_association
    : "for" aggregate_iterator "=>" expression
        { $$ = NODE(ITERATED_ASSOCIATION, @$, .iterated = {$2, NULL, $4}); }
    | "for" aggregate_iterator "use" expression "=>" expression
        { $$ = NODE(ITERATED_ASSOCIATION, @$, .iterated = {$2, $4, $6}); }
    ;

/* Iterators (RM 5.5, 5.5.2) */

%nterm <Node *> iterator aggregate_iterator element_iterator iterator_subtype;
%nterm <uint32_t> reverse;

iterator
    : element_iterator
    | identifier iterator_subtype "in" reverse discrete_range optional_condition
        { $$ = NODE(ITERATOR, @$, .iterator = {$1, $2, $5, $6}, .flags = $4); }
    ;

aggregate_iterator
    : element_iterator
    | identifier iterator_subtype "in" reverse choices optional_condition
        { $$ = NODE(ITERATOR, @$, .iterator = {$1, $2, $5.first, $6}, .flags = $4); }
    ;

element_iterator: identifier iterator_subtype "of" reverse primary optional_condition
    { $$ = NODE(ITERATOR, @$, .iterator = {$1, $2, $5, $6}, .flags = FLAG_OF | $4); };

iterator_subtype
    : %empty                { $$ = NULL; }
    | ":" component_subtype { $$ = $2; }
    ;

reverse
    : %empty    { $$ = 0; }
    | "reverse" { $$ = FLAG_REVERSE; }
    ;

/* Expressions that must stand in parentheses (RM 4.5.7 to 4.5.9) */

%nterm <Node *> enclosed_expression conditional_expression expression_alternative;
%nterm <NodeList> expression_branches expression_alternatives declare_items;

enclosed_expression: expression | conditional_expression;

conditional_expression
    : expression_branches { $$ = NODE(IF_EXPRESSION, @$, .conditional.branches = $1.first); }
    | expression_branches "else" expression
        { Node *last = build_branch(parser, span_from(@2, @3), @2, NULL, $3);
          $$ = NODE(IF_EXPRESSION, @$, .conditional.branches = append($1, last).first); }
    | "case" expression "is" expression_alternatives
        { $$ = NODE(CASE_EXPRESSION, @$, .cases = {$2, $4.first}, .header_end = @3.end); }
    | "for" "all" iterator "=>" expression
        { $$ = NODE(QUANTIFIED_EXPRESSION, @$, .iterated = {$3, NULL, $5}, FLAGS(ALL)); }
    | "for" "some" iterator "=>" expression
        { $$ = NODE(QUANTIFIED_EXPRESSION, @$, .iterated = {$3, NULL, $5}); }
    | "declare" declare_items "begin" expression
        { $$ = NODE(DECLARE_EXPRESSION, @$, .declare_expression = {$2.first, $4}); }
    ;

expression_branches
    : "if" expression "then" expression { $$ = list_of(build_branch(parser, @$, @3, $2, $4)); }
    | expression_branches "elsif" expression "then" expression
        { $$ = append($1, build_branch(parser, span_from(@2, @5), @4, $3, $5)); }
    ;

expression_alternatives
    : expression_alternative                             { $$ = list_of($1); }
    | expression_alternatives "," expression_alternative { $$ = append($1, $3); }
    ;

expression_alternative: "when" choices "=>" expression
    { $$ = NODE(ALTERNATIVE, @$, .alternative = {$2.first, $4}, .header_end = @3.end); };

declare_items
    : %empty                           { $$ = NO_NODES; }
    | declare_items object_declaration { $$ = append($1, $2); }
    | declare_items pragma             { $$ = append($1, $2); }
    ;
