/* Open addressing with linear probing. A slot stores the complement of its key, so that zeroed
 * memory is an empty table. */
#include "base/map.h"

#include "base/memory.h"

enum { FIRST_CAPACITY = 16 };

typedef struct MapSlot {
    uint64_t complement;
    union {
        uint32_t id;
        void *pointer;
    };
} MapSlot;

static MapSlot *probe(const Map *map, uint64_t key) {
    uint64_t hash = (key ^ key >> 32) * 0x9e3779b97f4a7c15U;
    size_t mask = map->capacity - 1, at = (hash ^ hash >> 29) & mask;
    while (map->slots[at].complement && map->slots[at].complement != ~key)
        at = (at + 1) & mask;
    return &map->slots[at];
}

static void grow(Map *map) {
    Map old = *map;
    map->capacity = old.capacity ? old.capacity * 2 : FIRST_CAPACITY;
    map->slots = ALLOCATE(MapSlot, map->capacity);
    for (size_t i = 0; i < old.capacity; i++)
        if (old.slots[i].complement)
            *probe(map, ~old.slots[i].complement) = old.slots[i];
    free(old.slots);
}

static MapSlot *claim(Map *map, uint64_t key) {
    if (map->count * 3 >= map->capacity * 2)
        grow(map);
    MapSlot *slot = probe(map, key);
    if (!slot->complement) {
        slot->complement = ~key;
        map->count++;
    }
    return slot;
}

static const MapSlot *find(const Map *map, uint64_t key) {
    const MapSlot *slot = map->count ? probe(map, key) : NULL;
    return slot && slot->complement ? slot : NULL;
}

uint32_t map_get(const Map *map, uint64_t key) {
    const MapSlot *slot = find(map, key);
    return slot ? slot->id : NONE;
}

void map_put(Map *map, uint64_t key, uint32_t id) { claim(map, key)->id = id; }

void *map_get_pointer(const Map *map, uint64_t key) {
    const MapSlot *slot = find(map, key);
    return slot ? slot->pointer : NULL;
}

void map_put_pointer(Map *map, uint64_t key, void *pointer) { claim(map, key)->pointer = pointer; }

bool map_add(Map *map, uint64_t key) {
    size_t before = map->count;
    claim(map, key);
    return map->count > before;
}

bool map_has(const Map *map, uint64_t key) { return find(map, key) != NULL; }

void map_free(Map *map) {
    free(map->slots);
    *map = (Map){0};
}
