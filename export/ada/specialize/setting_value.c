/* Reads the value of a setting by the variable's subtype. What the user typed reaches the program
 * only as a number or within a literal. */
#include "export/ada/specialize/setting.h"

#include "base/memory.h"
#include "base/spelling.h"
#include "export/ada/specialize/values.h"
#include "parser/syntax/literal.h"

#include <ctype.h>
#include <errno.h>
#include <float.h>
#include <inttypes.h>
#include <string.h>

enum { MOST_LISTED = 12 };

static const char digits[] = "0123456789";

static bool refuse(Round *round, const Setting *setting, const char *wanted) {
    report(round->subject.diagnostics, SEVERITY_ERROR, setting->variable->span,
           "--set: %s cannot be '%s'; %s", setting->name, setting->value, wanted);
    return false;
}

static bool descends_from(Round *round, const Type *type, const char *name) {
    for (; type; type = type->parent)
        if (type->entity && (type->entity->is_predefined || type->entity->span.file == NONE) &&
            strcmp(expanded_name(round->subject.names, type->entity, &round->arena), name) == 0)
            return true;
    return false;
}

static char *without_underscores(Round *round, const char *text) {
    char *plain = arena_format(&round->arena, "%s", text), *end = plain;
    for (const char *at = text; *at; at++)
        if (*at != '_' || at == text || !isxdigit((unsigned char)at[-1]) ||
            !isxdigit((unsigned char)at[1]))
            *end++ = *at;
    *end = '\0';
    return plain;
}

/* ---- Discrete values ---- */

/* Decimal, or based as in 16#FF#. */
static bool parse_integer(const char *text, int64_t *number) {
    const char *unsigned_part = text + (*text == '-' || *text == '+');
    char *end;
    if (!isdigit((unsigned char)*unsigned_part))
        return false;
    errno = 0;
    *number = strtoll(text, &end, 10);
    if (*end == '#' && isxdigit((unsigned char)end[1])) {
        int64_t base = strtoll(unsigned_part, NULL, 10);
        if (base < 2 || base > 16)
            return false;
        *number = strtoll(end + 1, &end, (int)base) * (*text == '-' ? -1 : 1);
        return !errno && strcmp(end, "#") == 0;
    }
    return !errno && !*end;
}

/* Those of a dynamic subtype are checked when the program runs. */
static Bounds widest_bounds(const Round *round, const Type *subtype) {
    Bounds bounds;
    for (const Type *type = subtype; type; type = type->parent)
        if (static_bounds(round->subject.names, type, &bounds))
            return bounds;
    return (Bounds){type_kind(subtype) == TYPE_INTEGER ? INT64_MIN : 0, INT64_MAX};
}

static bool meets_predicates(Round *round, const Setting *setting) {
    for (const Type *type = setting->subtype; type; type = type->parent) {
        Reckoner reckoner = {.round = round, .instance = &setting->number};
        const Node *predicate = own_predicate(round, type);
        int64_t holds;
        if (predicate && reckon(&reckoner, predicate, &holds) && !holds)
            return refuse(round, setting,
                          arena_format(&round->arena, "the predicate of %s excludes that",
                                       own_name(round, type->entity)));
    }
    return true;
}

static bool read_integer(Round *round, Setting *setting) {
    Bounds bounds = widest_bounds(round, setting->subtype);
    if (parse_integer(without_underscores(round, setting->value), &setting->number) &&
        bounds.low <= setting->number && setting->number <= bounds.high)
        return true;
    return refuse(round, setting,
                  arena_format(&round->arena, "it takes a whole number in %" PRId64 " .. %" PRId64,
                               bounds.low, bounds.high));
}

static const char *character_image(Round *round, int64_t code) {
    return code >= ' ' && code <= '~' ? arena_format(&round->arena, "'%c'", (int)code)
                                      : arena_format(&round->arena, "code %" PRId64, code);
}

/* With or without its apostrophes. */
static bool read_character(Round *round, Setting *setting) {
    Text text = {setting->value, (uint32_t)strlen(setting->value)};
    Bounds bounds = widest_bounds(round, setting->subtype);
    if (text.length > 2 && text.text[0] == '\'' && text.text[text.length - 1] == '\'')
        text = (Text){text.text + 1, text.length - 2};
    setting->number = text.length ? (int64_t)take_character(&text) : -1;
    if (!text.length && bounds.low <= setting->number && setting->number <= bounds.high)
        return true;
    return refuse(round, setting,
                  arena_format(&round->arena, "it takes one character from %s to %s",
                               character_image(round, bounds.low),
                               character_image(round, bounds.high)));
}

static bool refuse_literal(Round *round, const Setting *setting, const char **names,
                           uint32_t count) {
    uint32_t nearest = nearest_name(setting->value, names, count);
    if (nearest != NONE)
        return refuse(round, setting,
                      arena_format(&round->arena, "did you mean '%s'?", names[nearest]));
    const char *list = count ? names[0] : "no value";
    for (uint32_t i = 1; i < count && i < MOST_LISTED; i++)
        list = arena_format(&round->arena, "%s%s%s", list, i + 1 < count ? ", " : " or ", names[i]);
    return refuse(
        round, setting,
        arena_format(&round->arena, "it takes %s%s", list, count > MOST_LISTED ? " and more" : ""));
}

static bool read_literal(Round *round, Setting *setting) {
    SymbolTable *symbols = round->subject.symbols;
    const EntityList *literals = &setting->subtype->base->literals;
    const char *dot = strrchr(setting->value, '.');
    const char *word = dot && isalpha((unsigned char)dot[1]) ? dot + 1 : setting->value;
    Symbol name =
        *word == '\'' ? symbol_of(symbols, word) : identifier_symbol(symbols, word, strlen(word));
    Symbol character = symbol_of(symbols, arena_format(&round->arena, "'%s'", word));
    Bounds bounds = widest_bounds(round, setting->subtype);
    const char **names = ARENA_ARRAY(&round->arena, const char *, literals->count);
    uint32_t count = 0;
    for (int64_t at = bounds.low; at <= bounds.high && at < literals->count; at++) {
        setting->number = at;
        if (literals->items[at]->name == name || literals->items[at]->name == character)
            return true;
        names[count++] = own_name(round, literals->items[at]);
    }
    return refuse_literal(round, setting, names, count);
}

/* ---- Real numbers ---- */

static bool real_bound(const Round *round, const Node *bound, double *value) {
    bool is_negative = bound->kind == NODE_UNARY && bound->op == OPERATOR_MINUS;
    const Node *literal = is_negative ? bound->unary.operand : bound;
    if (literal->reading == READ_OBJECT && literal->entity->kind <= ENTITY_NUMBER &&
        literal->entity->kind != ENTITY_VARIABLE && literal->entity->value)
        literal = literal->entity->value;
    if (literal->kind != NODE_REAL_LITERAL)
        return false;
    *value = real_literal_value(round->subject.sources, literal) * (is_negative ? -1 : 1);
    return true;
}

static const Node *real_range(const Type *subtype) {
    for (const Type *type = subtype; type; type = type->parent) {
        const Node *range = type->constraint     ? type->constraint
                            : type == type->base ? type->definition
                                                 : NULL;
        if (range && (range->kind == NODE_REAL_CONSTRAINT || range->kind == NODE_REAL_TYPE))
            range = range->real.range;
        if (range && range->kind == NODE_RANGE)
            return range;
    }
    return NULL;
}

/* As Ada spells it, which is with a point; NULL if it is no number. */
static const char *real_literal(Round *round, const char *text) {
    const char *whole = text + (*text == '-' || *text == '+');
    const char *point = whole + strspn(whole, digits), *exponent = point;
    if (*point == '.')
        exponent = point + 1 + strspn(point + 1, digits);
    const char *end = exponent;
    if (*end == 'e' || *end == 'E') {
        const char *power = end + 1 + (end[1] == '-' || end[1] == '+');
        end = isdigit((unsigned char)*power) ? power + strspn(power, digits) : end;
    }
    if (point == whole || *end || exponent == point + 1)
        return NULL;
    return arena_format(&round->arena, "%.*s%s%s", (int)(exponent - text), text,
                        exponent == point ? ".0" : "", exponent);
}

static bool read_real(Round *round, Setting *setting) {
    static const double longest_duration = 9.2e9;
    setting->literal = real_literal(round, without_underscores(round, setting->value));
    if (!setting->literal)
        return refuse(round, setting, "it takes a number such as 2.5");
    double high = descends_from(round, setting->subtype, "float")      ? FLT_MAX
                  : descends_from(round, setting->subtype, "duration") ? longest_duration
                                                                       : DBL_MAX;
    double low = -high, value = strtod(setting->literal, NULL);
    const Node *range = real_range(setting->subtype);
    if (range) {
        real_bound(round, range->range.low, &low);
        real_bound(round, range->range.high, &high);
    }
    return (low <= value && value <= high) ||
           refuse(round, setting,
                  arena_format(&round->arena, "it takes a number in %g .. %g", low, high));
}

/* ---- Strings ---- */

static const char unbounded_string[] = "ada.strings.unbounded.unbounded_string";

/* Byte for byte, as Ada.Command_Line would give it, whatever the encoding of the source. */
static const char *string_literal(Round *round, Text text) {
    VECTOR(char) out = {0};
    PUSH(&out, '"');
    for (uint32_t i = 0; i < text.length; i++) {
        unsigned char byte = (unsigned char)text.text[i];
        const char *piece = byte == '"' ? "\"\"" : (char[]){(char)byte, '\0'};
        /* A bracket before a quotation mark could begin a wide character. */
        if (byte < ' ' || byte > '~' || (byte == '[' && text.text[i + 1] == '"'))
            piece = arena_format(&round->arena, "\" & Character'Val (%d) & \"", byte);
        for (; *piece; piece++)
            PUSH(&out, *piece);
    }
    PUSH(&out, '"');
    const char *literal = arena_string(&round->arena, out.items, out.count);
    VECTOR_FREE(&out);
    return literal;
}

static bool read_string(Round *round, Setting *setting) {
    Text text = {setting->value, (uint32_t)strlen(setting->value)};
    if (text.length >= 2 && text.text[0] == '"' && text.text[text.length - 1] == '"')
        text = (Text){text.text + 1, text.length - 2};
    setting->literal = string_literal(round, text);
    Bounds bounds;
    if (!static_index_bounds(round->subject.names, setting->subtype, 0, &bounds))
        return true;
    int64_t length = bounds.high < bounds.low ? 0 : bounds.high - bounds.low + 1;
    return length == text.length ||
           refuse(round, setting,
                  arena_format(&round->arena, "it takes %" PRId64 " characters", length));
}

static bool is_string(Round *round, const Type *type) {
    return descends_from(round, type, unbounded_string) ||
           (type_kind(type) == TYPE_ARRAY && type->base->indices.count == 1 &&
            !has_partial_view(type) && type->base->element &&
            descends_from(round, type->base->element->base, "character") &&
            !type->base->element->base->parent);
}

/* ---- Any value ---- */

bool read_value(Round *round, Setting *setting) {
    const Type *type = setting->subtype;
    TypeKind kind = type ? type_kind(type) : TYPE_UNKNOWN;
    if (kind == TYPE_INTEGER || kind == TYPE_MODULAR)
        return read_integer(round, setting) && meets_predicates(round, setting);
    if (kind == TYPE_ENUMERATION)
        return (type->base->literals.count ? read_literal : read_character)(round, setting) &&
               meets_predicates(round, setting);
    if (kind == TYPE_FLOAT || kind == TYPE_FIXED)
        return read_real(round, setting);
    if (type && is_string(round, type))
        return read_string(round, setting);
    const Entity *part =
        kind == TYPE_RECORD && !has_partial_view(type) && type->base->components.count
            ? type->base->components.items[0]
            : NULL;
    report(round->subject.diagnostics, SEVERITY_ERROR, setting->variable->span,
           "--set: %s is no number, enumeration value or string%s", setting->name,
           part ? arena_format(&round->arena, "; set its components, as in %s.%s", setting->name,
                               own_name(round, part))
                : "");
    return false;
}

const char *value_at(Site site, const Setting *setting) {
    if (!setting->literal)
        return literal_at(site, setting->subtype, setting->number);
    if (!descends_from(site.round, setting->subtype, unbounded_string))
        return setting->literal;
    const char *unit = name_at(site, setting->subtype->base->entity->scope);
    return unit ? arena_format(&site.round->arena, "%s.To_Unbounded_String (%s)", unit,
                               setting->literal)
                : NULL;
}
