/* Compilation units (RM 10), subprograms (6), packages (7), tasks and protected units (9), and
 * generics (12). */

%nterm <NodeList> compilation_items unit_names;
%nterm <Node *> compilation_item library_item proper_body with_clause use_clause;
%nterm <uint32_t> with_keywords use_keywords;

compilation: compilation_items { parser->units = group_units(parser, $1.first); };

compilation_items
    : %empty                             { $$ = NO_NODES; }
    | compilation_items compilation_item { $$ = append($1, $2); }
    ;

compilation_item
    : with_clause
    | use_clause
    | pragma
    | library_item           { $$ = NODE(COMPILATION_UNIT, @$, .unit.item = $1); }
    | "private" library_item { $$ = NODE(COMPILATION_UNIT, @$, .unit.item = $2, FLAGS(PRIVATE)); }
    | "separate" "(" unit_name ")" proper_body
        { $$ = NODE(COMPILATION_UNIT, @$, .unit = {.parent = $3, .item = $5}); }
    ;

library_item: unit_declaration | subprogram_body | package_body;

proper_body: subprogram_body | package_body | task_body | protected_body;

with_clause: with_keywords unit_names ";"
    { $$ = NODE(WITH_CLAUSE, @$, .list = {$2.first}, .flags = $1); };

with_keywords
    : "with"                     { $$ = 0; }
    | "limited" "with"           { $$ = FLAG_LIMITED; }
    | "private" "with"           { $$ = FLAG_PRIVATE; }
    | "limited" "private" "with" { $$ = FLAG_LIMITED | FLAG_PRIVATE; }
    ;

unit_names
    : unit_name                { $$ = list_of($1); }
    | unit_names "," unit_name { $$ = append($1, $3); }
    ;

use_clause: use_keywords names ";" { $$ = NODE(USE_CLAUSE, @$, .list = {$2.first}, .flags = $1); };

use_keywords
    : "use"              { $$ = 0; }
    | "use" "type"       { $$ = FLAG_TYPE; }
    | "use" "all" "type" { $$ = FLAG_ALL | FLAG_TYPE; }
    ;

/* What all program units share */

%nterm <Node *> unit_declaration unit_name designator end body_stub is_with_aspects is_separate;

unit_declaration
    : subprogram_declaration
    | package_declaration
    | generic_declaration
    | instantiation
    | unit_renaming
    ;

unit_name
    : identifier
    | unit_name "." identifier { $$ = build_selection(parser, NODE_SELECTED, @$, $1, $3); }
    ;

designator: unit_name | operator_symbol;

end
    : "end" ";"            { $$ = LEAF(END, @$); }
    | "end" designator ";" { $$ = NODE(END, @$, .jump.name = $2); }
    ;

is_with_aspects
    : "is"         { $$ = NULL; }
    | aspects "is" { $$ = $1; }
    ;

body_stub
    : subprogram_head is_separate { $$ = build_stub(parser, NODE_SUBPROGRAM_BODY, @$, $1, $2); }
    | "package" "body" unit_name is_separate
        { $$ = build_stub(parser, NODE_PACKAGE_BODY, @$, (Head){.name = $3}, $4); }
    | "task" "body" identifier is_separate
        { $$ = build_stub(parser, NODE_TASK_BODY, @$, (Head){.name = $3}, $4); }
    | "protected" "body" identifier is_separate
        { $$ = build_stub(parser, NODE_PROTECTED_BODY, @$, (Head){.name = $3}, $4); }
    ;

/* GNAT also takes the aspects where a proper body has them. */
is_separate
    : "is" "separate" optional_aspects ";" { $$ = $3; }
    | aspects "is" "separate" ";"          { $$ = $1; }
    ;

/* Subprograms */

%nterm <Head> subprogram_head subprogram_specification procedure_specification;
%nterm <Node *> subprogram_declaration subprogram_body procedure_profile function_profile parameter;
%nterm <NodeList> parameters;
%nterm <uint32_t> overriding mode;

overriding
    : %empty             { $$ = 0; }
    | "overriding"       { $$ = FLAG_OVERRIDING; }
    | "not" "overriding" { $$ = FLAG_NOT; }
    ;

subprogram_head: overriding subprogram_specification { $$ = $2; $$.flags |= $1; };

subprogram_specification
    : procedure_specification
    | "function" designator function_profile { $$ = (Head){$2, $3, FLAG_FUNCTION}; }
    ;

procedure_specification: "procedure" unit_name procedure_profile { $$ = (Head){$2, $3, 0}; };

procedure_profile
    : %empty             { $$ = LEAF(PROFILE, @$); }
    | "(" parameters ")" { $$ = NODE(PROFILE, @$, .profile.parameters = $2.first); }
    ;

function_profile: procedure_profile "return" parameter_subtype
    { $$ = respan($1, @$); $$->profile.result = $3; };

parameters
    : parameter                { $$ = list_of($1); }
    | parameters ";" parameter { $$ = append($1, $3); }
    ;

parameter: identifiers ":" aliased mode parameter_subtype initial_value optional_aspects
    { $$ = NODE(PARAMETER, @$, .object = {$1.first, $7, $5, $6}, .flags = $3 | $4); };

mode
    : %empty     { $$ = 0; }
    | "in"       { $$ = FLAG_IN; }
    | "out"      { $$ = FLAG_OUT; }
    | "in" "out" { $$ = FLAG_IN | FLAG_OUT; }
    ;

subprogram_declaration
    : subprogram_head optional_aspects ";"
        { $$ = build_subprogram(parser, NODE_SUBPROGRAM_DECLARATION, @$, $1, NULL, $2); }
    | subprogram_head "is" "abstract" optional_aspects ";"
        { $$ = build_subprogram(parser, NODE_SUBPROGRAM_DECLARATION, @$, $1, NULL, $4);
          $$->flags |= FLAG_ABSTRACT; }
    | subprogram_head "is" "null" optional_aspects ";"
        { $$ = build_subprogram(parser, NODE_NULL_PROCEDURE, @$, $1, NULL, $4); }
    | subprogram_head "is" enclosed optional_aspects ";"
        { $$ = build_subprogram(parser, NODE_EXPRESSION_FUNCTION, @$, $1, $3, $4); }
    ;

subprogram_body: subprogram_head is_with_aspects declarative_part begin_part end
    { $$ = NODE(SUBPROGRAM_BODY, @$, .flags = $1.flags, .header_end = @2.end,
                .body = {$1.name, $2, $1.profile, .declarations = $3.first, $4, $5});
      check_end(parser, $1.name, $5); };

/* Packages */

%nterm <Node *> package_declaration package_body package_statements;
%nterm <Parts> package_parts;

package_declaration: "package" unit_name is_with_aspects package_parts
    { $$ = build_specification(parser, NODE_PACKAGE_DECLARATION, @$, $2, $3, $4);
      $$->header_end = @3.end; };

package_parts
    : basic_declarations end { $$ = (Parts){.visible = $1.first, .end = $2}; }
    | basic_declarations "private" basic_declarations end
        { $$ = (Parts){$1.first, $3.first, $4, FLAG_PRIVATE}; }
    ;

package_body: "package" "body" unit_name is_with_aspects declarative_part package_statements end
    { $$ = NODE(PACKAGE_BODY, @$, .header_end = @4.end,
                .body = {$3, $4, .declarations = $5.first, $6, $7});
      check_end(parser, $3, $7); };

package_statements: %empty { $$ = NULL; } | begin_part;

/* Tasks and protected units */

%nterm <Node *> task_declaration protected_declaration task_body protected_body progenitors;
%nterm <Node *> task_item protected_item protected_body_item entry_declaration entry_body;
%nterm <Node *> entry_index;
%nterm <NodeList> task_items protected_items protected_body_items;
%nterm <Parts> task_parts protected_parts;
%nterm <Head> concurrent_head;

/* The head's profile holds the discriminants. */
concurrent_head
    : identifier                          { $$ = (Head){.name = $1}; }
    | "type" identifier discriminant_part { $$ = (Head){$2, $3, FLAG_TYPE}; }
    ;

progenitors
    : %empty                      { $$ = NULL; }
    | "new" interface_list "with" { $$ = $2.first; }
    ;

task_declaration
    : "task" concurrent_head optional_aspects ";"
        { $$ = build_concurrent(parser, NODE_TASK_DECLARATION, @$, $2, $3, NULL, (Parts){0});
          $$->header_end = @$.end; }
    | "task" concurrent_head is_with_aspects progenitors task_parts
        { $$ = build_concurrent(parser, NODE_TASK_DECLARATION, @$, $2, $3, $4, $5);
          $$->header_end = @3.end; }
    ;

task_parts
    : task_items end                      { $$ = (Parts){.visible = $1.first, .end = $2}; }
    | task_items "private" task_items end { $$ = (Parts){$1.first, $3.first, $4, FLAG_PRIVATE}; }
    ;

task_items
    : %empty               { $$ = NO_NODES; }
    | task_items task_item { $$ = append($1, $2); }
    ;

task_item: entry_declaration | representation_clause | pragma;

task_body: "task" "body" identifier is_with_aspects declarative_part begin_part end
    { $$ = NODE(TASK_BODY, @$, .header_end = @4.end,
                .body = {$3, $4, .declarations = $5.first, $6, $7});
      check_end(parser, $3, $7); };

protected_declaration: "protected" concurrent_head is_with_aspects progenitors protected_parts
    { $$ = build_concurrent(parser, NODE_PROTECTED_DECLARATION, @$, $2, $3, $4, $5);
      $$->header_end = @3.end; };

protected_parts
    : protected_items end { $$ = (Parts){.visible = $1.first, .end = $2}; }
    | protected_items "private" protected_items end
        { $$ = (Parts){$1.first, $3.first, $4, FLAG_PRIVATE}; }
    ;

protected_items
    : %empty                         { $$ = NO_NODES; }
    | protected_items protected_item { $$ = append_declaration(parser, $1, $2); }
    ;

protected_item: task_item | subprogram_declaration | component_declaration;

protected_body: "protected" "body" identifier is_with_aspects protected_body_items end
    { $$ = NODE(PROTECTED_BODY, @$, .header_end = @4.end,
                .body = {$3, $4, .declarations = $5.first, .end = $6});
      check_end(parser, $3, $6); };

protected_body_items
    : %empty                                   { $$ = NO_NODES; }
    | protected_body_items protected_body_item { $$ = append_declaration(parser, $1, $2); }
    ;

protected_body_item
    : subprogram_declaration | subprogram_body | entry_body | representation_clause | pragma;

entry_declaration
    : overriding "entry" identifier procedure_profile optional_aspects ";"
        { $$ = NODE(ENTRY_DECLARATION, @$, .entry = {$3, $5, $4, NULL}, .flags = $1); }
    | overriding "entry" identifier "(" discrete_range ")" procedure_profile optional_aspects ";"
        { $$ = NODE(ENTRY_DECLARATION, @$, .entry = {$3, $8, $7, $5}, .flags = $1); }
    ;

entry_body
    : "entry" identifier procedure_profile optional_aspects "when" expression "is"
      declarative_part begin_part end
        { $$ = NODE(ENTRY_BODY, @$, .header_end = @7.end,
                    .body = {$2, $4, $3, NULL, $6, $8.first, $9, $10});
          check_end(parser, $2, $10); }
    | "entry" identifier entry_index procedure_profile optional_aspects "when" expression "is"
      declarative_part begin_part end
        { $$ = NODE(ENTRY_BODY, @$, .header_end = @8.end,
                    .body = {$2, $5, $4, $3, $7, $9.first, $10, $11});
          check_end(parser, $2, $11); }
    ;

entry_index: "(" "for" identifier "in" discrete_range optional_aspects ")"
    { $$ = NODE(ITERATOR, span_from(@2, @6), .iterator = {$3, .domain = $5, .aspects = $6}); };

/* Generics and renamings */

%nterm <Node *> generic_declaration generic_formal subprogram_default instantiation unit_renaming;
%nterm <NodeList> generic_formals;
%nterm <Head> generic_renaming_head;

generic_declaration
    : "generic" generic_formals package_declaration
        { $$ = NODE(GENERIC_DECLARATION, @$, .generic = {$2.first, $3}); }
    | "generic" generic_formals subprogram_specification optional_aspects ";"
        { Node *unit = build_subprogram(parser, NODE_SUBPROGRAM_DECLARATION, span_from(@3, @5), $3,
                                        NULL, $4);
          $$ = NODE(GENERIC_DECLARATION, @$, .generic = {$2.first, unit}); }
    ;

generic_formals
    : %empty                         { $$ = NO_NODES; }
    | generic_formals generic_formal { $$ = append_declaration(parser, $1, $2); }
    ;

generic_formal
    : formal_type
    | use_clause
    | pragma
    | identifiers ":" mode parameter_subtype initial_value optional_aspects ";"
        { $$ = NODE(FORMAL_OBJECT, @$, .object = {$1.first, $6, $4, $5}, .flags = $3); }
    | "with" subprogram_specification optional_aspects ";"
        { $$ = build_subprogram(parser, NODE_FORMAL_SUBPROGRAM, @$, $2, NULL, $3); }
    | "with" subprogram_specification "is" subprogram_default optional_aspects ";"
        { $$ = build_subprogram(parser, NODE_FORMAL_SUBPROGRAM, @$, $2, $4, $5); }
    | "with" subprogram_specification "is" "abstract" optional_aspects ";"
        { $$ = build_subprogram(parser, NODE_FORMAL_SUBPROGRAM, @$, $2, NULL, $5);
          $$->flags |= FLAG_ABSTRACT; }
    | "with" subprogram_specification "is" "abstract" subprogram_default optional_aspects ";"
        { $$ = build_subprogram(parser, NODE_FORMAL_SUBPROGRAM, @$, $2, $5, $6);
          $$->flags |= FLAG_ABSTRACT; }
    | "with" "package" identifier "is" "new" name optional_aspects ";"
        { $$ = build_instance(parser, NODE_FORMAL_PACKAGE, @$, package_head($3), $6, $7); }
    ;

subprogram_default: prefix | box | null_literal;

instantiation
    : "package" unit_name "is" "new" name optional_aspects ";"
        { $$ = build_instance(parser, NODE_INSTANTIATION, @$, package_head($2), $5, $6); }
    | subprogram_head "is" "new" name optional_aspects ";"
        { $$ = build_instance(parser, NODE_INSTANTIATION, @$, $1, $4, $5); }
    | overriding "function" designator "is" "new" prefix optional_aspects ";"
        { Head head = {.name = $3, .flags = $1 | FLAG_FUNCTION};
          $$ = build_instance(parser, NODE_INSTANTIATION, @$, head, $6, $7); }
    ;

unit_renaming
    : subprogram_head "renames" prefix optional_aspects ";"
        { $$ = build_subprogram(parser, NODE_SUBPROGRAM_RENAMING, @$, $1, $3, $4); }
    | "package" unit_name "renames" unit_name optional_aspects ";"
        { $$ = build_instance(parser, NODE_PACKAGE_RENAMING, @$, package_head($2), $4, $5); }
    | "generic" generic_formals generic_renaming_head "renames" unit_name optional_aspects ";"
        { $$ = build_instance(parser, NODE_GENERIC_RENAMING, @$, $3, $5, $6);
          reject(parser, $2.first, "a generic renaming has no formal parameters"); }
    ;

generic_renaming_head
    : "package" unit_name   { $$ = package_head($2); }
    | "function" designator { $$ = (Head){.name = $2, .flags = FLAG_FUNCTION}; }
    | procedure_specification
    ;
