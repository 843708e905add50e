/* A bump allocator. Everything in an arena is zeroed at birth and freed together. */
#ifndef TDN_BASE_ARENA_H
#define TDN_BASE_ARENA_H

#include <stdarg.h>
#include <stddef.h>

/* `(Arena){0}` is an empty arena. */
typedef struct Arena {
    struct ArenaBlock *blocks;
    char *next;
    size_t room;
    size_t total;
} Arena;

/* Aligned for pointers and 64-bit integers. */
void *arena_allocate(Arena *arena, size_t size) __attribute__((returns_nonnull));
void *arena_copy(Arena *arena, const void *data, size_t size) __attribute__((returns_nonnull));
char *arena_string(Arena *arena, const char *text, size_t length);
char *arena_format(Arena *arena, const char *format, ...) __attribute__((format(printf, 2, 3)));
char *arena_vformat(Arena *arena, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));
void arena_free(Arena *arena);

#define ARENA_NEW(arena, Type) ((Type *)arena_allocate((arena), sizeof(Type)))
#define ARENA_ARRAY(arena, Type, count)                                                            \
    ((Type *)arena_allocate((arena), sizeof(Type) * (size_t)(count)))

#endif
