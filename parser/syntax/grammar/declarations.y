/* Declarative parts and objects (RM 3), pragmas (2.8), aspects and representation clauses (13). */

%nterm <NodeList> declarative_part basic_declarations identifiers;
%nterm <Node *> declarative_item basic_declaration object_declaration object_subtype initial_value;
%nterm <uint32_t> object_keywords aliased;

declarative_part
    : %empty                            { $$ = NO_NODES; }
    | declarative_part declarative_item { $$ = append_declaration(parser, $1, $2); }
    ;

declarative_item: basic_declaration | proper_body | body_stub;

basic_declarations
    : %empty                               { $$ = NO_NODES; }
    | basic_declarations basic_declaration { $$ = append_declaration(parser, $1, $2); }
    ;

basic_declaration
    : object_declaration
    | type_declaration
    | unit_declaration
    | task_declaration
    | protected_declaration
    | representation_clause
    | use_clause
    | pragma
    | "subtype" identifier "is" subtype_indication optional_aspects ";"
        { $$ = NODE(SUBTYPE_DECLARATION, @$, .type_declaration = {$2, $5, .definition = $4}); }
    | identifiers ":" "constant" ":=" expression optional_aspects ";"
        { $$ = NODE(NUMBER_DECLARATION, @$, .object = {$1.first, $6, .value = $5}); }
    | identifiers ":" "exception" optional_aspects ";"
        { $$ = NODE(EXCEPTION_DECLARATION, @$, .object = {$1.first, $4}); }
    | identifiers ":" "exception" "renames" name optional_aspects ";"
        { $$ = NODE(EXCEPTION_RENAMING, @$, .object = {$1.first, $6, .value = $5});
          check_renaming(parser, $$); }
    ;

object_declaration
    : identifiers ":" object_keywords object_subtype initial_value optional_aspects ";"
        { $$ = NODE(OBJECT_DECLARATION, @$, .object = {$1.first, $6, $4, $5}, .flags = $3); }
    | identifiers ":" object_keywords object_subtype "renames" prefix optional_aspects ";"
        { $$ = NODE(OBJECT_RENAMING, @$, .object = {$1.first, $7, $4, $6}, .flags = $3);
          check_renaming(parser, $$); }
    | identifier "renames" prefix optional_aspects ";"
        { $$ = NODE(OBJECT_RENAMING, @$, .object = {$1, $4, .value = $3}); }
    ;

identifiers
    : identifier                 { $$ = list_of($1); }
    | identifiers "," identifier { $$ = append($1, $3); }
    ;

aliased
    : %empty    { $$ = 0; }
    | "aliased" { $$ = FLAG_ALIASED; }
    ;

object_keywords
    : aliased
    | "constant"           { $$ = FLAG_CONSTANT; }
    | "aliased" "constant" { $$ = FLAG_ALIASED | FLAG_CONSTANT; }
    ;

object_subtype: component_subtype | array_type;

initial_value
    : %empty          { $$ = NULL; }
    | ":=" expression { $$ = $2; }
    ;

/* Pragmas */

%nterm <Node *> pragma pragma_name pragma_argument reserved_name;
%nterm <NodeList> pragmas pragma_arguments;

pragmas
    : %empty         { $$ = NO_NODES; }
    | pragmas pragma { $$ = append($1, $2); }
    ;

pragma
    : "pragma" pragma_name ";" { $$ = NODE(PRAGMA, @$, .pragma.name = $2, .symbol = $2->symbol); }
    | "pragma" pragma_name "(" pragma_arguments ")" ";"
        { $$ = NODE(PRAGMA, @$, .pragma = {$2, $4.first}, .symbol = $2->symbol); }
    | "pragma" pragma_name "(" sole_argument ")" ";"
        { $$ = NODE(PRAGMA, @$, .pragma = {$2, $4}, .symbol = $2->symbol); }
    ;

pragma_name: identifier | "interface" { $$ = build_reserved_name(parser, @1); };

pragma_arguments
    : pragma_argument                      { $$ = list_of($1); }
    | pragma_arguments "," pragma_argument { $$ = append($1, $3); }
    ;

pragma_argument
    : association
    | reserved_name              { $$ = build_positional(parser, $1); }
    | choices "=>" reserved_name { $$ = build_named(parser, @$, $1.first, $3); }
    ;

/* The restrictions No_Use_Of_Attribute and No_Use_Of_Pragma may name these. */
reserved_name: reserved_name_word { $$ = build_reserved_name(parser, @1); };
reserved_name_word: "access" | "delta" | "digits" | "mod" | "range" | "interface";

/* Aspects */

%nterm <Node *> optional_aspects aspects aspect aspect_mark aspect_definition;
%nterm <Node *> global_element global_designator;
%nterm <NodeList> aspect_list global_elements;
%nterm <uint32_t> global_mode basic_global_mode;

optional_aspects: %empty { $$ = NULL; } | aspects;

aspects: "with" aspect_list { $$ = $2.first; };

aspect_list
    : aspect                 { $$ = list_of($1); }
    | aspect_list "," aspect { $$ = append($1, $3); }
    ;

aspect
    : aspect_mark                        { $$ = build_aspect(parser, @$, $1, NULL); }
    | aspect_mark "=>" aspect_definition { $$ = build_aspect(parser, @$, $1, $3); }
    ;

aspect_mark
    : identifier
    | identifier "'" identifier { $$ = build_selection(parser, NODE_ATTRIBUTE, @$, $1, $3); }
    ;

aspect_definition
    : expression
    | global_element          { $$ = NODE(AGGREGATE, @$, .aggregate.associations = $1); }
    | "(" global_elements ")" { $$ = NODE(AGGREGATE, @$, .aggregate.associations = $2.first); }
    ;

/* The Global aspect has a syntax of its own (RM 6.1.2, H.7). */
global_elements
    : global_element                     { $$ = list_of($1); }
    | global_elements ";" global_element { $$ = append($1, $3); }
    | global_elements "," global_designator
        { $$ = append($1, build_positional(parser, $3)); $$.last->flags = $1.last->flags; }
    ;

global_element: global_mode global_designator
    { $$ = NODE(ASSOCIATION, @$, .association.value = $2, .flags = $1); };

global_mode
    : basic_global_mode
    | "overriding" basic_global_mode { $$ = FLAG_OVERRIDING | $2; }
    ;

basic_global_mode
    : "in"       { $$ = FLAG_IN; }
    | "out"      { $$ = FLAG_OUT; }
    | "in" "out" { $$ = FLAG_IN | FLAG_OUT; }
    ;

global_designator
    : name
    | "all"          { $$ = NODE(OTHERS, @$, FLAGS(ALL)); }
    | "synchronized" { $$ = NODE(OTHERS, @$, FLAGS(SYNCHRONIZED)); }
    ;

/* Representation clauses */

%nterm <Node *> representation_clause component_clause;
%nterm <NodeList> component_clauses;

representation_clause
    : "for" name "use" expression ";" { $$ = NODE(REPRESENTATION_CLAUSE, @$, .clause = {$2, $4}); }
    | "for" name "use" "at" expression ";" { $$ = NODE(AT_CLAUSE, @$, .clause = {$2, $5}); }
    | "for" name "use" "record" component_clauses end_record ";"
        { $$ = NODE(RECORD_REPRESENTATION, @$, .record_representation = {$2, NULL, $5.first});
          check_record_name(parser, $2, $6); }
    | "for" name "use" "record" component_clauses "at" "mod" expression ";" component_clauses
      end_record ";"
        { $$ = NODE(RECORD_REPRESENTATION, @$,
                    .record_representation = {$2, $8, join($5, $10).first});
          check_record_name(parser, $2, $11); }
    ;

component_clauses
    : %empty                             { $$ = NO_NODES; }
    | component_clauses component_clause { $$ = append($1, $2); }
    ;

component_clause
    : pragma
    | name "at" expression "range" bounds ";"
        { $$ = NODE(COMPONENT_CLAUSE, @$, .component_clause = {$1, $3, $5}); }
    ;
