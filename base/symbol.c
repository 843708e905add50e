/* An open hash table of symbols, at most half full. */
#include "base/symbol.h"

#include "base/memory.h"

#include <string.h>

enum { FIRST_CAPACITY = 1024 };

/* FNV-1a. */
static uint32_t hash_text(const char *text, size_t length) {
    uint32_t hash = 2166136261U;
    for (size_t i = 0; i < length; i++)
        hash = (hash ^ (unsigned char)text[i]) * 16777619U;
    return hash;
}

static void grow(SymbolTable *table) {
    free(table->slots);
    table->capacity = table->capacity ? table->capacity * 2 : FIRST_CAPACITY;
    table->slots = ALLOCATE(Symbol, table->capacity);
    uint32_t mask = table->capacity - 1;
    for (uint32_t i = 0; i < table->entries.count; i++) {
        uint32_t at = table->entries.items[i].hash & mask;
        while (table->slots[at])
            at = (at + 1) & mask;
        table->slots[at] = i + 1;
    }
}

Symbol symbol_intern(SymbolTable *table, const char *text, size_t length) {
    if (table->entries.count * 2 >= table->capacity)
        grow(table);
    uint32_t hash = hash_text(text, length), mask = table->capacity - 1, at = hash & mask;
    for (; table->slots[at]; at = (at + 1) & mask) {
        const SymbolEntry *entry = &table->entries.items[table->slots[at] - 1];
        if (entry->hash == hash && entry->length == length && !memcmp(entry->text, text, length))
            return table->slots[at];
    }
    PUSH(&table->entries,
         (SymbolEntry){arena_string(&table->arena, text, length), (uint32_t)length, hash});
    table->slots[at] = table->entries.count;
    return table->entries.count;
}

Symbol symbol_of(SymbolTable *table, const char *text) {
    return symbol_intern(table, text, strlen(text));
}

const char *symbol_text(const SymbolTable *table, Symbol symbol) {
    return symbol == NO_SYMBOL ? "" : table->entries.items[symbol - 1].text;
}

void symbol_table_free(SymbolTable *table) {
    arena_free(&table->arena);
    free(table->entries.items);
    free(table->slots);
    *table = (SymbolTable){0};
}
