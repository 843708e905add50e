/* Interned names: equal texts get equal numbers. Callers fold letter case before interning. */
#ifndef TDN_BASE_SYMBOL_H
#define TDN_BASE_SYMBOL_H

#include "base/arena.h"
#include "base/vector.h"

/* Symbols are numbered densely from 1, so they can index arrays. */
typedef uint32_t Symbol;
enum { NO_SYMBOL = 0 };

typedef struct {
    const char *text;
    uint32_t length, hash;
} SymbolEntry;

/* A zeroed table is empty. It owns the texts. */
typedef struct {
    Arena arena;
    VECTOR(SymbolEntry) entries;
    Symbol *slots;
    uint32_t capacity;
} SymbolTable;

Symbol symbol_intern(SymbolTable *table, const char *text, size_t length);
Symbol symbol_of(SymbolTable *table, const char *text);
/* "" for NO_SYMBOL. */
const char *symbol_text(const SymbolTable *table, Symbol symbol);
void symbol_table_free(SymbolTable *table);

#endif
