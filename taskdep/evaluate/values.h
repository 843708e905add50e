/* What is known of a value. Values are interned, so equal ones have equal numbers.
 *
 * An address is a value too: it stands for a place, and is what an access value holds. */
#ifndef TDN_TASKDEP_EVALUATE_VALUES_H
#define TDN_TASKDEP_EVALUATE_VALUES_H

#include "base/interner.h"
#include "parser/flow/defuse.h"

typedef uint32_t Datum;

/* The kinds up to DATUM_NOWHERE have one datum each, which has the number of the kind. */
typedef enum {
    DATUM_UNSET, /* of storage that nothing has written */
    DATUM_UNKNOWN,
    DATUM_NULL,
    DATUM_NOWHERE, /* a place that is not tracked */
    DATUM_INTEGER,
    DATUM_FIELD,      /* the key of a component; that of an element is its index */
    DATUM_COMPOSITE,  /* the datum of all other parts, then pairs of a key and a datum, by key */
    DATUM_ROOT,       /* the address of a whole object, in words that its store chooses */
    DATUM_PART,       /* an address and a key */
    DATUM_WITHIN,     /* some place inside an address */
    DATUM_ALIAS,      /* the place that a formal stands for, and perhaps its two bounds */
    DATUM_SUBPROGRAM, /* a body, and what its store adds */
    DATUM_TUPLE,      /* any words */
} DatumKind;

typedef struct {
    Interner interner;
    IdVector scratch;
} Data;

Data data_new(void);
void data_free(Data *data);

Datum make_datum(Data *data, DatumKind kind, const uint32_t *words, uint32_t count);
Datum integer_datum(Data *data, int64_t number);
Datum field_key(Data *data, ComponentId component);

static inline DatumKind datum_kind(const Data *data, Datum datum) {
    return (DatumKind)interned_words(&data->interner, datum).items[0];
}

/* They never move. */
static inline IdList datum_words(const Data *data, Datum datum) {
    IdList words = interned_words(&data->interner, datum);
    return (IdList){words.items + 1, words.count - 1};
}

static inline uint32_t datum_word(const Data *data, Datum datum, uint32_t position) {
    return datum_words(data, datum).items[position];
}

static inline bool is_address(const Data *data, Datum datum) {
    return datum_kind(data, datum) == DATUM_ROOT || datum_kind(data, datum) == DATUM_PART;
}

/* False if it is no known integer. */
bool datum_number(const Data *data, Datum datum, int64_t *number);

/* A part that is not known is DATUM_UNSET. */
Datum part_at(const Data *data, Datum whole, Datum key);
Datum with_part(Data *data, Datum whole, Datum key, Datum part);
/* With the parts of that key unknown, at any depth. */
Datum without_key(Data *data, Datum whole, Datum key);

Datum part_address(Data *data, Datum address, Datum key);
Datum address_root(const Data *data, Datum address);
/* Whether an address is `outer` or lies inside it. */
bool is_inside(const Data *data, Datum address, Datum outer);
/* Read and replace the part at an address, given the datum of its root. */
Datum datum_at(const Data *data, Datum whole, Datum address);
Datum with_datum_at(Data *data, Datum whole, Datum address, Datum part);

#endif
