/* A chain of zeroed blocks, of which only the latest is allocated from. */
#include "base/arena.h"

#include "base/fuzzing.h"
#include "base/memory.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { ALIGNMENT = 8, SMALLEST_BLOCK = 4096, LARGEST_BLOCK = 1 << 20 };

/* The fuzzers see a read past an item, such as of a slot that a node lacks, by a gap after it. */
enum { GAP = IS_FUZZING ? 64 : 0 };

typedef struct ArenaBlock {
    struct ArenaBlock *previous;
    char bytes[];
} ArenaBlock;

/* Blocks grow with the arena, so that thousands of small arenas stay small. */
static void add_block(Arena *arena, size_t needed) {
    size_t size = arena->total / 2;
    if (size < SMALLEST_BLOCK)
        size = SMALLEST_BLOCK;
    if (size > LARGEST_BLOCK)
        size = LARGEST_BLOCK;
    if (size < needed)
        size = needed;
    ArenaBlock *block = allocate(1, sizeof(ArenaBlock) + size);
    block->previous = arena->blocks;
    arena->blocks = block;
    arena->next = block->bytes;
    arena->room = size;
    arena->total += size;
}

void *arena_allocate(Arena *arena, size_t size) {
    size = (size + GAP + ALIGNMENT - 1) & ~(size_t)(ALIGNMENT - 1);
    if (!arena->next || size > arena->room)
        add_block(arena, size);
    void *result = arena->next;
    arena->next += size;
    arena->room -= size;
    ASAN_POISON_MEMORY_REGION(arena->next - GAP, GAP);
    return result;
}

void *arena_copy(Arena *arena, const void *data, size_t size) {
    void *copy = arena_allocate(arena, size);
    if (size)
        memcpy(copy, data, size);
    return copy;
}

char *arena_string(Arena *arena, const char *text, size_t length) {
    char *copy = arena_allocate(arena, length + 1);
    if (length)
        memcpy(copy, text, length);
    return copy;
}

char *arena_vformat(Arena *arena, const char *format, va_list arguments) {
    va_list measuring;
    va_copy(measuring, arguments);
    int length = vsnprintf(NULL, 0, format, measuring);
    va_end(measuring);
    if (length < 0)
        out_of_memory();
    char *text = arena_allocate(arena, (size_t)length + 1);
    vsnprintf(text, (size_t)length + 1, format, arguments);
    return text;
}

char *arena_format(Arena *arena, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = arena_vformat(arena, format, arguments);
    va_end(arguments);
    return text;
}

void arena_free(Arena *arena) {
    while (arena->blocks) {
        ArenaBlock *previous = arena->blocks->previous;
        free(arena->blocks);
        arena->blocks = previous;
    }
    *arena = (Arena){0};
}
