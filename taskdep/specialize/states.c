/* States are interned tuples of a variable and its value, by variable. */
#include "taskdep/specialize/states.h"

#include "base/bitset.h"

#include <string.h>

/* More variables than this are left to their summaries, which keeps a step's cost bounded. */
enum { MAX_FOLLOWED = 128 };

Datum common_value(Data *data, Datum left, Datum right) {
    if (left == right || left == NONE || right == NONE)
        return left == NONE ? right : left;
    if (datum_kind(data, left) != DATUM_COMPOSITE || datum_kind(data, right) != DATUM_COMPOSITE)
        return DATUM_UNKNOWN;
    IdList words = datum_words(data, left);
    Datum common = DATUM_UNSET;
    for (uint32_t i = 1; i < words.count; i += 2) {
        Datum part = common_value(data, words.items[i + 1], part_at(data, right, words.items[i]));
        common = with_part(data, common, words.items[i], part);
    }
    return common == DATUM_UNSET ? DATUM_UNKNOWN : common;
}

/* ---- States ---- */

Datum empty_state(Data *data) { return make_datum(data, DATUM_TUPLE, NULL, 0); }

static uint32_t position_in(IdList words, VariableId variable) {
    uint32_t at = 0;
    while (at < words.count && words.items[at] < variable)
        at += 2;
    return at;
}

/* DATUM_UNKNOWN if the state lacks it. */
static Datum state_value(const Data *data, Datum state, VariableId variable) {
    IdList words = datum_words(data, state);
    uint32_t at = position_in(words, variable);
    return at < words.count && words.items[at] == variable ? words.items[at + 1] : DATUM_UNKNOWN;
}

Datum state_with(Data *data, Datum state, VariableId variable, Datum value) {
    if (state_value(data, state, variable) == value)
        return state;
    IdList old = datum_words(data, state);
    uint32_t at = position_in(old, variable), count = at, words[2 * MAX_FOLLOWED];
    uint32_t rest = at < old.count && old.items[at] == variable ? at + 2 : at;
    if (rest == at && old.count == COUNT_OF(words))
        return state;
    memcpy(words, old.items, at * sizeof *words);
    if (value != DATUM_UNKNOWN) {
        words[count++] = variable;
        words[count++] = value;
    }
    memcpy(words + count, old.items + rest, (old.count - rest) * sizeof *words);
    return make_datum(data, DATUM_TUPLE, words, count + old.count - rest);
}

Datum common_state(Data *data, Datum left, Datum right) {
    if (left == right || left == NONE || right == NONE)
        return left == NONE ? right : left;
    IdList old = datum_words(data, left);
    uint32_t count = 0, words[2 * MAX_FOLLOWED];
    for (uint32_t i = 0; i < old.count; i += 2) {
        Datum value = common_value(data, old.items[i + 1], state_value(data, right, old.items[i]));
        if (value != DATUM_UNKNOWN) {
            words[count++] = old.items[i];
            words[count++] = value;
        }
    }
    return make_datum(data, DATUM_TUPLE, words, count);
}

/* ---- The store ---- */

Datum present_value(const Constants *constants, VariableId variable) {
    Datum value = state_value(&constants->data, constants->present, variable);
    Datum summary = constants->summaries[variable];
    return value != DATUM_UNKNOWN || summary == NONE ? value : summary;
}

static Datum find(void *context, VariableId variable) {
    Constants *constants = context;
    return constants->usage->variables[variable].is_aliased
               ? DATUM_NOWHERE
               : make_datum(&constants->data, DATUM_ROOT, &variable, 1);
}

static Datum load(void *context, Datum address) {
    const Constants *constants = context;
    const Data *data = &constants->data;
    VariableId variable = datum_word(data, address_root(data, address), 0);
    return datum_at(data, present_value(constants, variable), address);
}

static Datum ask(void *context, const Expr *expr, Datum operand) {
    (void)context, (void)expr, (void)operand;
    return DATUM_UNKNOWN;
}

Constants *constants_new(const Usage *usage) {
    const Program *program = usage->program;
    Constants *constants = ALLOCATE(Constants, 1);
    *constants = (Constants){.program = program,
                             .usage = usage,
                             .data = data_new(),
                             .summaries = allocate_ids(program->variables.count),
                             .states = allocate_ids(program->steps.count),
                             .ways = allocate_ids(program->steps.count),
                             .components = bitset_new(program->components.count)};
    for (ComponentId id = RESERVED_COMPONENTS; id < program->components.count; id++)
        bitset_add(constants->components, id);
    for (VariableId id = 0; id < program->variables.count; id++)
        if (usage->variables[id].is_aliased || !usage->variables[id].writes)
            constants->summaries[id] = DATUM_UNKNOWN;
    constants->store = (Store){&constants->data, constants, find, load, ask, constants->components};
    return constants;
}

void constants_free(Constants *constants) {
    data_free(&constants->data);
    free(constants->summaries);
    free(constants->states);
    free(constants->ways);
    free(constants->components);
    free(constants);
}

Datum value_before(Constants *constants, StepId step, const Expr *expr) {
    constants->present = constants->states[step];
    return evaluate(&constants->store, expr);
}

Truth truth_before(Constants *constants, StepId step, const Expr *condition) {
    constants->present = constants->states[step];
    return decide(&constants->store, condition);
}
