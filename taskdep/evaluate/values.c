/* Makes values and takes them apart. */
#include "taskdep/evaluate/values.h"

/* Beyond this the parts of a composite value are not told apart. */
enum { MAX_PARTS = 1024 };

Data data_new(void) {
    Data data = {0};
    for (DatumKind kind = DATUM_UNSET; kind <= DATUM_NOWHERE; kind++)
        make_datum(&data, kind, NULL, 0);
    return data;
}

void data_free(Data *data) {
    interner_free(&data->interner);
    VECTOR_FREE(&data->scratch);
}

static void begin_datum(Data *data, DatumKind kind) {
    data->scratch.count = 0;
    PUSH(&data->scratch, kind);
}

static Datum end_datum(Data *data) {
    return intern_words(&data->interner, data->scratch.items, data->scratch.count);
}

Datum make_datum(Data *data, DatumKind kind, const uint32_t *words, uint32_t count) {
    begin_datum(data, kind);
    for (uint32_t i = 0; i < count; i++)
        PUSH(&data->scratch, words[i]);
    return end_datum(data);
}

Datum integer_datum(Data *data, int64_t number) {
    uint32_t words[] = {DATUM_INTEGER, (uint32_t)((uint64_t)number >> 32), (uint32_t)number};
    return intern_words(&data->interner, words, 3);
}

Datum field_key(Data *data, ComponentId component) {
    return make_datum(data, DATUM_FIELD, &component, 1);
}

bool datum_number(const Data *data, Datum datum, int64_t *number) {
    if (datum_kind(data, datum) != DATUM_INTEGER)
        return false;
    *number = (int64_t)((uint64_t)datum_word(data, datum, 0) << 32 | datum_word(data, datum, 1));
    return true;
}

/* ---- Composite values ---- */

static IdList composite_words(const Data *data, Datum whole) {
    static const uint32_t empty[] = {DATUM_UNSET};
    return datum_kind(data, whole) == DATUM_COMPOSITE ? datum_words(data, whole)
                                                      : (IdList){empty, 1};
}

/* What stands for all other elements says nothing of an array's bounds. */
static Datum rest_for(const Data *data, IdList words, Datum key) {
    return datum_kind(data, key) == DATUM_FIELD ? DATUM_UNSET : words.items[0];
}

Datum part_at(const Data *data, Datum whole, Datum key) {
    IdList words = composite_words(data, whole);
    for (uint32_t i = 1; i < words.count && words.items[i] <= key; i += 2)
        if (words.items[i] == key)
            return words.items[i + 1];
    return rest_for(data, words, key);
}

Datum with_part(Data *data, Datum whole, Datum key, Datum part) {
    IdList words = composite_words(data, whole);
    if (part == DATUM_UNKNOWN)
        part = DATUM_UNSET;
    if (words.count > 2 * MAX_PARTS)
        return DATUM_UNSET;
    uint32_t at = 1;
    while (at < words.count && words.items[at] < key)
        at += 2;
    begin_datum(data, DATUM_COMPOSITE);
    ids_append(&data->scratch, (IdList){words.items, at});
    if (part != rest_for(data, words, key))
        ids_append(&data->scratch, (IdList){(uint32_t[]){key, part}, 2});
    if (at < words.count && words.items[at] == key)
        at += 2;
    ids_append(&data->scratch, (IdList){words.items + at, words.count - at});
    return data->scratch.count == 2 && words.items[0] == DATUM_UNSET ? DATUM_UNSET
                                                                     : end_datum(data);
}

Datum without_key(Data *data, Datum whole, Datum key) {
    if (datum_kind(data, whole) != DATUM_COMPOSITE)
        return whole;
    IdList words = datum_words(data, whole);
    Datum rest = without_key(data, words.items[0], key);
    Datum result = rest == DATUM_UNSET ? rest : make_datum(data, DATUM_COMPOSITE, &rest, 1);
    for (uint32_t i = 1; i < words.count; i += 2)
        if (words.items[i] != key)
            result =
                with_part(data, result, words.items[i], without_key(data, words.items[i + 1], key));
    return result;
}

/* ---- Addresses ---- */

Datum part_address(Data *data, Datum address, Datum key) {
    return make_datum(data, DATUM_PART, (uint32_t[]){address, key}, 2);
}

Datum address_root(const Data *data, Datum address) {
    while (datum_kind(data, address) == DATUM_PART)
        address = datum_word(data, address, 0);
    return address;
}

bool is_inside(const Data *data, Datum address, Datum outer) {
    while (address != outer && datum_kind(data, address) == DATUM_PART)
        address = datum_word(data, address, 0);
    return address == outer;
}

Datum datum_at(const Data *data, Datum whole, Datum address) {
    if (datum_kind(data, address) != DATUM_PART)
        return whole;
    return part_at(data, datum_at(data, whole, datum_word(data, address, 0)),
                   datum_word(data, address, 1));
}

Datum with_datum_at(Data *data, Datum whole, Datum address, Datum part) {
    for (; datum_kind(data, address) == DATUM_PART; address = datum_word(data, address, 0))
        part = with_part(data, datum_at(data, whole, datum_word(data, address, 0)),
                         datum_word(data, address, 1), part);
    return part;
}
