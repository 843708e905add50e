/* Statements (RM 5), returns (6.5), tasking statements (9) and exceptions (11). */

%nterm <NodeList> statements;
%nterm <Node *> statement simple_statement call_statement delay_statement;
%nterm <Node *> optional_unit_name optional_condition;

statements
    : statement            { $$ = list_of($1); }
    | statements statement { $$ = append($1, $2); }
    ;

statement
    : simple_statement
    | if_statement
    | case_statement
    | extended_return
    | accept_statement
    | select_statement
    | parallel_block
    | pragma
    | nameable_statement                { $$ = name_statement(parser, NULL, $1); }
    | identifier ":" nameable_statement { $$ = name_statement(parser, $1, $3); }
    | "<<" identifier ">>"              { $$ = NODE(LABEL, @$, .jump.name = $2); }
    ;

simple_statement
    : call_statement
    | delay_statement
    | "null" ";"                         { $$ = LEAF(NULL_STATEMENT, @$); }
    | name ":=" expression ";"           { $$ = NODE(ASSIGNMENT, @$, .assignment = {$1, $3}); }
    | "goto" unit_name ";"               { $$ = NODE(GOTO_STATEMENT, @$, .jump.name = $2); }
    | "return" ";"                       { $$ = LEAF(RETURN_STATEMENT, @$); }
    | "return" expression ";"            { $$ = NODE(RETURN_STATEMENT, @$, .unary = {$2}); }
    | "raise" ";"                        { $$ = LEAF(RAISE_STATEMENT, @$); }
    | "raise" name ";"                   { $$ = NODE(RAISE_STATEMENT, @$, .raise = {$2, NULL}); }
    | "raise" name "with" expression ";" { $$ = NODE(RAISE_STATEMENT, @$, .raise = {$2, $4}); }
    | "abort" names ";"                  { $$ = NODE(ABORT_STATEMENT, @$, .list = {$2.first}); }
    | "requeue" name ";"                 { $$ = NODE(REQUEUE_STATEMENT, @$, .unary = {$2}); }
    | "requeue" name "with" "abort" ";"
        { $$ = NODE(REQUEUE_STATEMENT, @$, .unary = {$2}, FLAGS(ABORT)); }
    | "exit" optional_unit_name optional_condition ";"
        { $$ = NODE(EXIT_STATEMENT, @$, .jump = {$2, $3}); }
    ;

call_statement: name ";" { $$ = NODE(CALL_STATEMENT, @$, .unary = {$1}); };

delay_statement
    : "delay" expression ";" { $$ = NODE(DELAY_STATEMENT, @$, .unary = {$2}); }
    | "delay" "until" expression ";"
        { $$ = NODE(DELAY_STATEMENT, @$, .unary = {$3}, FLAGS(UNTIL)); }
    ;

optional_unit_name: %empty { $$ = NULL; } | unit_name;

optional_condition
    : %empty            { $$ = NULL; }
    | "when" expression { $$ = $2; }
    ;

/* If and case */

%nterm <Node *> if_statement else_branch end_if case_statement case_alternative end_case;
%nterm <NodeList> if_branches case_alternatives;

if_statement: if_branches else_branch end_if
    { $$ = NODE(IF_STATEMENT, @$, .conditional = {join($1, list_of($2)).first, $3}); };

if_branches
    : "if" expression "then" statements
        { $$ = list_of(build_branch(parser, @$, @3, $2, $4.first)); }
    | if_branches "elsif" expression "then" statements
        { $$ = append($1, build_branch(parser, span_from(@2, @5), @4, $3, $5.first)); }
    ;

else_branch
    : %empty            { $$ = NULL; }
    | "else" statements { $$ = build_branch(parser, @$, @1, NULL, $2.first); }
    ;

end_if: "end" "if" ";" { $$ = LEAF(END, @$); };

case_statement: "case" expression "is" case_alternatives end_case
    { $$ = NODE(CASE_STATEMENT, @$, .cases = {$2, $4.first, $5}, .header_end = @3.end); };

case_alternatives
    : pragmas case_alternative           { $$ = append($1, $2); }
    | case_alternatives case_alternative { $$ = append($1, $2); }
    ;

case_alternative: "when" choices "=>" statements
    { $$ = NODE(ALTERNATIVE, @$, .alternative = {$2.first, $4.first}, .header_end = @3.end); };

end_case: "end" "case" ";" { $$ = LEAF(END, @$); };

/* Loops and blocks */

%nterm <Node *> nameable_statement iteration_scheme for_scheme end_loop procedural_parameters;
%nterm <Node *> chunk parallel_block end_do;
%nterm <NodeList> parallel_branches;

nameable_statement
    : iteration_scheme "loop" statements end_loop
        { $$ = NODE(LOOP_STATEMENT, @$, .loop = {NULL, $1, $3.first, $4}, .header_end = @2.end); }
    | "parallel" chunk optional_aspects for_scheme "loop" statements end_loop
        { $$ = NODE(LOOP_STATEMENT, @$, .loop = {NULL, $4, $6.first, $7, $2, $3},
                    .header_end = @5.end, FLAGS(PARALLEL)); }
    | begin_part end
        { $$ = NODE(BLOCK_STATEMENT, @$, .block = {NULL, NULL, $1, $2},
                    .header_end = $1->header_end); }
    | "declare" declarative_part begin_part end
        { $$ = NODE(BLOCK_STATEMENT, @$, .block = {NULL, $2.first, $3, $4}, .header_end = @1.end); }
    ;

iteration_scheme
    : %empty             { $$ = NULL; }
    | "while" expression { $$ = NODE(WHILE_SCHEME, @$, .unary = {$2}); }
    | for_scheme
    ;

for_scheme
    : "for" iterator { $$ = respan($2, @$); }
    | "for" procedural_parameters "of" name optional_condition
        { $$ = NODE(PROCEDURAL_ITERATOR, @$, .procedural_iterator = {$2, $4, $5}); }
    ;

procedural_parameters
    : "(" parameters ")"  { $$ = $2.first; }
    | "(" identifiers ")" { $$ = NODE(PARAMETER, @2, .object.names = $2.first); }
    ;

end_loop
    : "end" "loop" ";"            { $$ = LEAF(END, @$); }
    | "end" "loop" identifier ";" { $$ = NODE(END, @$, .jump.name = $3); }
    ;

chunk
    : %empty                    { $$ = NULL; }
    | "(" simple_expression ")" { $$ = $2; }
    | "(" identifier "in" discrete_range ")"
        { $$ = NODE(ITERATOR, span_from(@2, @4), .iterator = {$2, .domain = $4}); }
    ;

parallel_block: "parallel" chunk optional_aspects parallel_branches end_do
    { $$ = NODE(PARALLEL_BLOCK, @$, .parallel_block = {$4.first, $5, $2, $3},
                .header_end = $4.first->header_end); };

parallel_branches
    : "do" statements { $$ = list_of(build_branch(parser, @$, @1, NULL, $2.first)); }
    | parallel_branches "and" statements
        { $$ = append($1, build_branch(parser, span_from(@2, @3), @2, NULL, $3.first)); }
    ;

end_do: "end" "do" ";" { $$ = LEAF(END, @$); };

/* Handled statements */

%nterm <Node *> begin_part do_part exception_part handler;
%nterm <NodeList> handlers exception_choices;

begin_part: "begin" statements exception_part
    { $$ = NODE(HANDLED_STATEMENTS, @$, .handled = {$2.first, $3}, .header_end = @1.end); };

do_part: "do" statements exception_part
    { $$ = NODE(HANDLED_STATEMENTS, @$, .handled = {$2.first, $3}, .header_end = @1.end); };

exception_part
    : %empty               { $$ = NULL; }
    | "exception" handlers { $$ = $2.first; }
    ;

handlers
    : pragmas handler  { $$ = append($1, $2); }
    | handlers handler { $$ = append($1, $2); }
    ;

handler
    : "when" exception_choices "=>" statements
        { $$ = NODE(HANDLER, @$, .handler = {NULL, $2.first, $4.first}, .header_end = @3.end); }
    | "when" identifier ":" exception_choices "=>" statements
        { $$ = NODE(HANDLER, @$, .handler = {$2, $4.first, $6.first}, .header_end = @5.end); }
    ;

exception_choices
    : others                     { $$ = list_of($1); }
    | name                       { $$ = list_of($1); }
    | exception_choices "|" name { $$ = append($1, $3); }
    ;

/* Extended return */

%nterm <Node *> extended_return return_object end_return;

extended_return
    : "return" return_object ";"
        { $$ = NODE(EXTENDED_RETURN, @$, .extended_return.object = $2, .header_end = @2.end); }
    | "return" return_object do_part end_return
        { $$ = NODE(EXTENDED_RETURN, @$, .extended_return = {$2, $3, $4}, .header_end = @2.end); }
    ;

return_object: identifier ":" object_keywords component_subtype initial_value optional_aspects
    { $$ = NODE(OBJECT_DECLARATION, @$, .object = {$1, $6, $4, $5}, .flags = $3); };

end_return: "end" "return" ";" { $$ = LEAF(END, @$); };

/* Accept and select */

%nterm <Node *> accept_statement accept_header select_statement select_alternative abortable_part;
%nterm <Node *> end_select;
%nterm <NodeList> select_alternatives alternative_statements;

accept_statement
    : accept_header ";" { $$ = respan($1, @$); }
    | accept_header do_part end
        { $$ = respan($1, @$);
          $$->accept.handled = $2;
          $$->accept.end = $3;
          check_end(parser, $$->accept.name, $3); }
    ;

accept_header
    : "accept" identifier procedure_profile
        { $$ = NODE(ACCEPT_STATEMENT, @$, .accept = {$2, NULL, $3}, .header_end = @$.end); }
    | "accept" identifier "(" enclosed_expression ")" procedure_profile
        { $$ = NODE(ACCEPT_STATEMENT, @$, .accept = {$2, $4, $6}, .header_end = @$.end); }
    ;

select_statement
    : "select" select_alternatives else_branch end_select
        { $$ = NODE(SELECT_STATEMENT, @$, .select = {$2.first, $3, NULL, $4},
                    .header_end = @1.end); }
    | "select" select_alternative abortable_part end_select
        { $$ = NODE(SELECT_STATEMENT, @$, .select = {$2, NULL, $3, $4}, .header_end = @1.end); }
    ;

select_alternatives
    : select_alternative                          { $$ = list_of($1); }
    | select_alternatives "or" select_alternative { $$ = append($1, $3); }
    ;

select_alternative
    : pragmas alternative_statements
        { $$ = NODE(BRANCH, @$, .branch.body = join($1, $2).first, .header_end = @$.begin); }
    | pragmas "when" expression "=>" pragmas alternative_statements
        { $$ = build_branch(parser, @$, @4, $3, join(join($1, $5), $6).first); }
    ;

alternative_statements
    : accept_statement                 { $$ = list_of($1); }
    | delay_statement                  { $$ = list_of($1); }
    | call_statement                   { $$ = list_of($1); }
    | "terminate" ";"                  { $$ = list_of(LEAF(TERMINATE_STATEMENT, @$)); }
    | alternative_statements statement { $$ = append($1, $2); }
    ;

abortable_part: "then" "abort" statements { $$ = build_branch(parser, @$, @2, NULL, $3.first); };

end_select: "end" "select" ";" { $$ = LEAF(END, @$); };
