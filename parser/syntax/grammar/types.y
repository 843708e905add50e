/* Types and subtypes (RM 3), private types (7.3) and formal types (12.5). */

%nterm <Node *> type_declaration type_definition common_type_definition enumeration_literal;
%nterm <Node *> derived_type interface_type optional_range;
%nterm <NodeList> enumeration_literals interface_list optional_interfaces;
%nterm <uint32_t> record_keywords derived_keywords interface_keywords;

/* A derived type has a rule of its own, so that its `with` may begin aspects or an extension. */
type_declaration
    : "type" identifier discriminant_part "is" type_definition optional_aspects ";"
        { $$ = build_type(parser, @$, $2, $3, $5, $6); }
    | "type" identifier discriminant_part "is" derived_type optional_aspects ";"
        { $$ = build_type(parser, @$, $2, $3, $5, $6); }
    | "type" identifier discriminant_part optional_aspects ";"
        { $$ = build_type(parser, @$, $2, $3, NULL, $4); }
    | "type" identifier discriminant_part "is" "tagged" optional_aspects ";"
        { $$ = build_type(parser, @$, $2, $3, NULL, $6); $$->flags = FLAG_TAGGED; }
    ;

type_definition
    : common_type_definition
    | "(" enumeration_literals ")"       { $$ = NODE(ENUMERATION_TYPE, @$, .list = {$2.first}); }
    | "range" bounds                     { $$ = NODE(INTEGER_TYPE, @$, .unary = {$2}); }
    | "mod" expression                   { $$ = NODE(MODULAR_TYPE, @$, .unary = {$2}); }
    | "digits" expression optional_range { $$ = NODE(REAL_TYPE, @$, .real = {NULL, $2, $3}); }
    | "delta" expression "range" bounds  { $$ = NODE(REAL_TYPE, @$, .real = {$2, NULL, $4}); }
    | "delta" expression "digits" expression optional_range
        { $$ = NODE(REAL_TYPE, @$, .real = {$2, $4, $5}); }
    | record_keywords record_definition     { $$ = respan($2, @$); $$->flags = $1; }
    | derived_type "with" record_definition { $$ = respan($1, @$); $$->derived.extension = $3; }
    ;

/* Written alike in full and in formal types. */
common_type_definition
    : array_type
    | access_type
    | interface_type
    | record_keywords "private" { $$ = NODE(PRIVATE_TYPE, @$, .flags = $1); }
    | derived_type "with" "private"
        { $$ = respan($1, @$); $$->derived.extension = LEAF(PRIVATE_TYPE, @3); }
    ;

enumeration_literals
    : enumeration_literal                          { $$ = list_of($1); }
    | enumeration_literals "," enumeration_literal { $$ = append($1, $3); }
    ;

enumeration_literal: identifier | character_literal;

optional_range
    : %empty        { $$ = NULL; }
    | "range" range { $$ = $2; }
    ;

derived_type: derived_keywords "new" subtype_indication optional_interfaces
    { $$ = NODE(DERIVED_TYPE, @$, .derived = {$3, $4.first}, .flags = $1); };

derived_keywords
    : %empty                    { $$ = 0; }
    | "limited"                 { $$ = FLAG_LIMITED; }
    | "synchronized"            { $$ = FLAG_SYNCHRONIZED; }
    | "abstract"                { $$ = FLAG_ABSTRACT; }
    | "abstract" "limited"      { $$ = FLAG_ABSTRACT | FLAG_LIMITED; }
    | "abstract" "synchronized" { $$ = FLAG_ABSTRACT | FLAG_SYNCHRONIZED; }
    ;

interface_type: interface_keywords "interface" optional_interfaces
    { $$ = NODE(INTERFACE_TYPE, @$, .list = {$3.first}, .flags = $1); };

interface_keywords
    : %empty         { $$ = 0; }
    | "limited"      { $$ = FLAG_LIMITED; }
    | "synchronized" { $$ = FLAG_SYNCHRONIZED; }
    | "task"         { $$ = FLAG_TASK; }
    | "protected"    { $$ = FLAG_PROTECTED; }
    ;

optional_interfaces
    : %empty               { $$ = NO_NODES; }
    | "and" interface_list { $$ = $2; }
    ;

interface_list
    : name                      { $$ = list_of($1); }
    | interface_list "and" name { $$ = append($1, $3); }
    ;

/* Subtypes and ranges */

%nterm <Node *> subtype_indication scalar_constraint component_subtype parameter_subtype;
%nterm <Node *> range bounds discrete_range explicit_range;
%nterm <uint32_t> null_exclusion;

null_exclusion
    : %empty       { $$ = 0; }
    | "not" "null" { $$ = FLAG_NOT_NULL; }
    ;

/* The name takes in an index or discriminant constraint. */
subtype_indication
    : null_exclusion name                   { $$ = build_subtype(parser, @$, $1, $2, NULL); }
    | null_exclusion name scalar_constraint { $$ = build_subtype(parser, @$, $1, $2, $3); }
    ;

scalar_constraint
    : "range" range { $$ = $2; }
    | "digits" simple_expression optional_range
        { $$ = NODE(REAL_CONSTRAINT, @$, .real = {NULL, $2, $3}); }
    | "delta" simple_expression optional_range
        { $$ = NODE(REAL_CONSTRAINT, @$, .real = {$2, NULL, $3}); }
    ;

component_subtype: subtype_indication | access_type;

parameter_subtype
    : null_exclusion name { $$ = build_subtype(parser, @$, $1, $2, NULL); }
    | access_type
    ;

bounds: simple_expression ".." simple_expression { $$ = NODE(RANGE, @$, .range = {$1, $3}); };

range: bounds | name { $$ = $1; check_range_attribute(parser, $1); };

discrete_range: name | explicit_range;

/* A discrete range that could not be taken for an expression. */
explicit_range
    : bounds
    | name "range" range { $$ = build_subtype(parser, @$, 0, $1, $3); }
    ;

/* Arrays and access types */

%nterm <Node *> array_type array_index access_type;
%nterm <NodeList> array_indices;
%nterm <uint32_t> access_modifier protected;

array_type: "array" "(" array_indices ")" "of" aliased component_subtype
    { $$ = NODE(ARRAY_TYPE, @$, .array = {$3.first, $7}, .flags = $6); };

array_indices
    : array_index                   { $$ = list_of($1); }
    | array_indices "," array_index { $$ = append($1, $3); }
    ;

array_index
    : discrete_range
    | name "range" box { $$ = build_subtype(parser, @$, 0, $1, $3); }
    ;

access_type
    : null_exclusion "access" access_modifier subtype_indication
        { $$ = NODE(ACCESS_TO_OBJECT, @$, .unary = {$4}, .flags = $1 | $3); }
    | null_exclusion "access" protected "procedure" procedure_profile
        { $$ = NODE(ACCESS_TO_SUBPROGRAM, @$, .unary = {$5}, .flags = $1 | $3); }
    | null_exclusion "access" protected "function" function_profile
        { $$ = NODE(ACCESS_TO_SUBPROGRAM, @$, .unary = {$5}, .flags = $1 | $3 | FLAG_FUNCTION); }
    ;

access_modifier
    : %empty     { $$ = 0; }
    | "all"      { $$ = FLAG_ALL; }
    | "constant" { $$ = FLAG_CONSTANT; }
    ;

protected
    : %empty      { $$ = 0; }
    | "protected" { $$ = FLAG_PROTECTED; }
    ;

/* Records */

%nterm <Node *> discriminant_part discriminant record_definition end_record;
%nterm <Node *> component_item component_declaration variant_part variant;
%nterm <NodeList> discriminants components variants;

discriminant_part
    : %empty                { $$ = NULL; }
    | "(" box ")"           { $$ = $2; }
    | "(" discriminants ")" { $$ = $2.first; }
    ;

discriminants
    : discriminant                   { $$ = list_of($1); }
    | discriminants ";" discriminant { $$ = append($1, $3); }
    ;

discriminant: identifiers ":" parameter_subtype initial_value optional_aspects
    { $$ = NODE(DISCRIMINANT, @$, .object = {$1.first, $5, $3, $4}); };

record_keywords
    : %empty                        { $$ = 0; }
    | "limited"                     { $$ = FLAG_LIMITED; }
    | "tagged"                      { $$ = FLAG_TAGGED; }
    | "tagged" "limited"            { $$ = FLAG_TAGGED | FLAG_LIMITED; }
    | "abstract" "tagged"           { $$ = FLAG_ABSTRACT | FLAG_TAGGED; }
    | "abstract" "tagged" "limited" { $$ = FLAG_ABSTRACT | FLAG_TAGGED | FLAG_LIMITED; }
    ;

record_definition
    : "null" "record" { $$ = LEAF(RECORD_TYPE, @$); }
    | "record" components end_record
        { $$ = NODE(RECORD_TYPE, @$, .list = {$2.first}); parser->record_name = $3; }
    ;

end_record
    : "end" "record"            { $$ = NULL; }
    | "end" "record" identifier { $$ = $3; }
    ;

components
    : component_item            { $$ = list_of($1); }
    | components component_item { $$ = join($1, list_of($2)); }
    ;

component_item
    : component_declaration
    | variant_part
    | representation_clause
    | pragma
    | "null" ";" { $$ = NULL; }
    ;

component_declaration: identifiers ":" aliased component_subtype initial_value optional_aspects ";"
    { $$ = NODE(COMPONENT_DECLARATION, @$, .object = {$1.first, $6, $4, $5}, .flags = $3); };

variant_part: "case" identifier "is" variants end_case
    { $$ = NODE(VARIANT_PART, @$, .cases = {$2, $4.first, $5}, .header_end = @3.end); };

variants
    : pragmas variant  { $$ = append($1, $2); }
    | variants variant { $$ = append($1, $2); }
    ;

variant: "when" choices "=>" components
    { $$ = NODE(ALTERNATIVE, @$, .alternative = {$2.first, $4.first}, .header_end = @3.end); };

/* Formal types */

%nterm <Node *> formal_type formal_type_definition default_subtype;

formal_type
    : "type" identifier discriminant_part "is" formal_type_definition default_subtype
      optional_aspects ";"
        { $$ = NODE(FORMAL_TYPE, @$, .type_declaration = {$2, $7, $3, $5, $6}); }
    | "type" identifier discriminant_part "is" derived_type optional_aspects ";"
        { $$ = NODE(FORMAL_TYPE, @$, .type_declaration = {$2, $6, $3, $5, NULL}); }
    | "type" identifier discriminant_part "is" derived_type "or" "use" name optional_aspects ";"
        { $$ = NODE(FORMAL_TYPE, @$, .type_declaration = {$2, $9, $3, $5, $8}); }
    | "type" identifier discriminant_part default_subtype optional_aspects ";"
        { $$ = NODE(FORMAL_TYPE, @$, .type_declaration = {$2, $5, $3, NULL, $4}); }
    | "type" identifier discriminant_part "is" "tagged" default_subtype optional_aspects ";"
        { $$ = NODE(FORMAL_TYPE, @$, .type_declaration = {$2, $7, $3, NULL, $6}, FLAGS(TAGGED)); }
    ;

formal_type_definition
    : common_type_definition
    | "(" "<>" ")"             { $$ = LEAF(DISCRETE_TYPE, @$); }
    | "range" box              { $$ = NODE(INTEGER_TYPE, @$, .unary = {$2}); }
    | "mod" box                { $$ = NODE(MODULAR_TYPE, @$, .unary = {$2}); }
    | "digits" box             { $$ = NODE(REAL_TYPE, @$, .real.digits = $2); }
    | "delta" box              { $$ = NODE(REAL_TYPE, @$, .real.delta = $2); }
    | "delta" box "digits" box { $$ = NODE(REAL_TYPE, @$, .real = {$2, $4}); }
    ;

default_subtype
    : %empty          { $$ = NULL; }
    | "or" "use" name { $$ = $3; }
    ;
