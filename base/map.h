/* A hash table from 64-bit keys to indices or pointers. It cannot be iterated, so its order
 * never shows in the output. A zeroed map is empty. */
#ifndef TDN_BASE_MAP_H
#define TDN_BASE_MAP_H

#include "base/vector.h"

typedef struct {
    struct MapSlot *slots;
    size_t count, capacity;
} Map;

/* Any key but UINT64_MAX may be used. */
static inline uint64_t pair_key(uint32_t high, uint32_t low) { return (uint64_t)high << 32 | low; }
static inline uint64_t pointer_key(const void *pointer) { return (uint64_t)(uintptr_t)pointer; }

/* NONE if absent. */
uint32_t map_get(const Map *map, uint64_t key);
void map_put(Map *map, uint64_t key, uint32_t id);
/* NULL if absent. */
void *map_get_pointer(const Map *map, uint64_t key);
void map_put_pointer(Map *map, uint64_t key, void *pointer);
/* Uses the map as a set: true if the key is new. */
bool map_add(Map *map, uint64_t key);
bool map_has(const Map *map, uint64_t key);
void map_free(Map *map);

#endif
