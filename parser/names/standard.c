/* Package Standard (RM A.1, J.5), with the numeric types that GNAT gives it on 64-bit machines. */
#include "parser/names/resolver.h"

static const struct {
    const char *name;
    TypeKind kind;
    int64_t low, high;
} scalar_types[] = {
    {"short_short_integer", TYPE_INTEGER, INT8_MIN, INT8_MAX},
    {"short_integer", TYPE_INTEGER, INT16_MIN, INT16_MAX},
    {"long_integer", TYPE_INTEGER, INT64_MIN, INT64_MAX},
    {"long_long_integer", TYPE_INTEGER, INT64_MIN, INT64_MAX},
    {"long_long_long_integer", TYPE_INTEGER, 0, 0},
    {"short_float", TYPE_FLOAT, 0, 0},
    {"float", TYPE_FLOAT, 0, 0},
    {"long_float", TYPE_FLOAT, 0, 0},
    {"long_long_float", TYPE_FLOAT, 0, 0},
};

static const char *const control_characters[] = {
    "nul", "soh", "stx", "etx", "eot", "enq", "ack", "bel", "bs",  "ht",  "lf",
    "vt",  "ff",  "cr",  "so",  "si",  "dle", "dc1", "dc2", "dc3", "dc4", "nak",
    "syn", "etb", "can", "em",  "sub", "esc", "fs",  "gs",  "rs",  "us"};

static const struct {
    const char *name;
    char value;
} other_characters[] = {{"del", 127},         {"exclam", '!'},    {"quotation", '"'},
                        {"sharp", '#'},       {"dollar", '$'},    {"percent", '%'},
                        {"ampersand", '&'},   {"colon", ':'},     {"semicolon", ';'},
                        {"query", '?'},       {"at_sign", '@'},   {"l_bracket", '['},
                        {"back_slash", '\\'}, {"r_bracket", ']'}, {"circumflex", '^'},
                        {"underline", '_'},   {"grave", '`'},     {"l_brace", '{'},
                        {"bar", '|'},         {"r_brace", '}'},   {"tilde", '~'}};

static Entity *predefine(Resolution *r, EntityKind kind, const char *name, Type *type) {
    Entity *entity = new_entity(r, kind, NULL);
    entity->name = symbol_of(r->symbols, name);
    entity->type = type;
    declare(r, entity);
    return entity;
}

static Type *name_type(Resolution *r, const char *name, Type *type, int64_t low, int64_t high) {
    type->entity = predefine(r, ENTITY_TYPE, name, type);
    type->low = low;
    type->high = high;
    return type;
}

static Type *wildcard(Resolution *r, TypeKind kind) {
    Type *type = new_type(r, kind);
    type->is_universal = true;
    return type;
}

static void make_wildcards(Resolution *r, Standard *s) {
    s->universal_integer = wildcard(r, TYPE_INTEGER);
    s->universal_real = wildcard(r, TYPE_FLOAT);
    s->universal_fixed = wildcard(r, TYPE_FIXED);
    s->any_boolean = wildcard(r, TYPE_ENUMERATION);
    s->any_character = wildcard(r, TYPE_ENUMERATION);
    s->any_character->is_character = true;
    s->any_composite = new_type(r, TYPE_ANY_COMPOSITE);
    s->any_access = new_type(r, TYPE_ANY_ACCESS);
    s->any = new_type(r, TYPE_UNKNOWN);
    s->unknown = new_type(r, TYPE_UNKNOWN);
    s->none = new_type(r, TYPE_PRIVATE);
}

static Type *declare_boolean(Resolution *r) {
    Type *boolean = name_type(r, "boolean", new_type(r, TYPE_ENUMERATION), 0, 1);
    for (uint32_t position = 0; position < 2; position++) {
        Entity *literal = predefine(r, ENTITY_LITERAL, position ? "true" : "false", boolean);
        literal->position = position;
        append_entity(&r->arena, &boolean->literals, literal);
    }
    return boolean;
}

static Type *declare_string(Resolution *r, const char *name, const char *character, int64_t last,
                            Type *positive) {
    Type *string = name_type(r, name, new_type(r, TYPE_ARRAY), 0, 0);
    string->element = name_type(r, character, new_type(r, TYPE_ENUMERATION), 0, last);
    string->element->is_character = true;
    append_type(&r->arena, &string->indices, positive);
    return string;
}

static void declare_character(Resolution *r, const char *name, int64_t position) {
    Entity *constant = predefine(r, ENTITY_CONSTANT, name, r->standard.character);
    constant->is_evaluated = constant->is_static = true;
    constant->static_value = position;
}

static void declare_ascii(Resolution *r) {
    enter_region(r, region_of(r, predefine(r, ENTITY_PACKAGE, "ascii", NULL)), PART_VISIBLE);
    for (size_t i = 0; i < COUNT_OF(control_characters); i++)
        declare_character(r, control_characters[i], (int64_t)i);
    for (size_t i = 0; i < COUNT_OF(other_characters); i++)
        declare_character(r, other_characters[i].name, other_characters[i].value);
    for (char name[] = "lc_a"; name[3] <= 'z'; name[3]++)
        declare_character(r, name, name[3]);
    leave_region(r);
}

static void declare_types(Resolution *r, Standard *s) {
    s->boolean = declare_boolean(r);
    s->integer = name_type(r, "integer", new_type(r, TYPE_INTEGER), INT32_MIN, INT32_MAX);
    s->duration = name_type(r, "duration", new_type(r, TYPE_FIXED), 0, 0);
    for (size_t i = 0; i < COUNT_OF(scalar_types); i++)
        name_type(r, scalar_types[i].name, new_type(r, scalar_types[i].kind), scalar_types[i].low,
                  scalar_types[i].high);
    name_type(r, "natural", new_subtype(r, s->integer, NULL), 0, INT32_MAX);
    Type *positive = name_type(r, "positive", new_subtype(r, s->integer, NULL), 1, INT32_MAX);
    s->string = declare_string(r, "string", "character", UINT8_MAX, positive);
    s->wide_string = declare_string(r, "wide_string", "wide_character", UINT16_MAX, positive);
    s->wide_wide_string =
        declare_string(r, "wide_wide_string", "wide_wide_character", INT32_MAX, positive);
    s->character = s->string->element;
}

void declare_standard(Resolution *r) {
    Standard *s = &r->standard;
    r->place.is_predefined = true;
    s->package = new_entity(r, ENTITY_PACKAGE, NULL);
    s->package->name = symbol_of(r->symbols, "standard");
    enter_region(r, region_of(r, s->package), PART_VISIBLE);
    declare(r, s->package);
    make_wildcards(r, s);
    declare_types(r, s);
    declare_ascii(r);
    Entity *constraint_error = predefine(r, ENTITY_EXCEPTION, "constraint_error", NULL);
    predefine(r, ENTITY_EXCEPTION, "numeric_error", NULL)->alias = constraint_error;
    predefine(r, ENTITY_EXCEPTION, "program_error", NULL);
    predefine(r, ENTITY_EXCEPTION, "storage_error", NULL);
    predefine(r, ENTITY_EXCEPTION, "tasking_error", NULL);
}

Type *predefined_type(Resolution *r, const char *unit, const char *name) {
    const LibraryUnit *home = map_get_pointer(&r->units_by_name, symbol_of(r->symbols, unit));
    const Binding *binding =
        home ? bindings_of(r, region_of(r, home->entity), symbol_of(r->symbols, name)) : NULL;
    bool is_known =
        binding && binding->birth.moment <= r->horizon && binding->entity->kind == ENTITY_TYPE;
    return is_known ? binding->entity->type : r->standard.any;
}
