/* The tree of a state. The node that holds only zeros has the number 0. */
#include "taskdep/deadlock/machine/states.h"

#include <string.h>

enum { WIDTH = 16 };

static uint32_t intern_node(States *states, const IdVector *level, uint32_t position) {
    return intern_words(&states->nodes, level->items + (size_t)position * WIDTH, WIDTH);
}

void states_reserve(States *states, uint32_t count) {
    while (states->slots.count < count) {
        for (uint32_t i = 0; i < WIDTH * WIDTH; i++)
            PUSH(&states->slots, DATUM_UNSET);
        for (uint32_t i = 0; i < WIDTH; i++)
            PUSH(&states->chunks, 0);
        PUSH(&states->groups, 0);
        intern_node(states, &states->chunks, states->groups.count - 1);
    }
}

void states_free(States *states) {
    interner_free(&states->nodes);
    interner_free(&states->roots);
    VECTOR_FREE(&states->slots);
    VECTOR_FREE(&states->chunks);
    VECTOR_FREE(&states->groups);
}

void states_clear(States *states) {
    uint32_t count = states->slots.count;
    states_free(states);
    states_reserve(states, count);
}

static void enter_group(States *states, uint32_t group, uint32_t node) {
    const uint32_t *chunks = interned_words(&states->nodes, node).items;
    states->groups.items[group] = node;
    for (uint32_t i = 0; i < WIDTH; i++) {
        size_t chunk = (size_t)group * WIDTH + i;
        if (states->chunks.items[chunk] == chunks[i])
            continue;
        states->chunks.items[chunk] = chunks[i];
        memcpy(states->slots.items + chunk * WIDTH, interned_words(&states->nodes, chunks[i]).items,
               WIDTH * sizeof(Datum));
    }
}

void states_enter(States *states, StateId state) {
    IdList groups = interned_words(&states->roots, state);
    for (uint32_t i = 0; i < states->groups.count; i++) {
        uint32_t node = i < groups.count ? groups.items[i] : 0;
        if (node != states->groups.items[i])
            enter_group(states, i, node);
    }
}

StateId states_change(States *states, const Change *changes, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        states->slots.items[changes[i].slot] = changes[i].datum;
        states->chunks.items[changes[i].slot / WIDTH] = NONE;
        states->groups.items[changes[i].slot / WIDTH / WIDTH] = NONE;
    }
    for (uint32_t i = 0; i < count; i++) {
        uint32_t chunk = changes[i].slot / WIDTH;
        if (states->chunks.items[chunk] == NONE)
            states->chunks.items[chunk] = intern_node(states, &states->slots, chunk);
    }
    uint32_t used = 0;
    for (uint32_t group = 0; group < states->groups.count; group++) {
        if (states->groups.items[group] == NONE)
            states->groups.items[group] = intern_node(states, &states->chunks, group);
        used = states->groups.items[group] ? group + 1 : used;
    }
    return intern_words(&states->roots, states->groups.items, used);
}
