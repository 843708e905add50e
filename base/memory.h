/* Heap allocation that cannot fail: out of memory ends the program with status 2. */
#ifndef TDN_BASE_MEMORY_H
#define TDN_BASE_MEMORY_H

#include <stddef.h>
#include <stdio.h>

/* A zeroed array. The caller frees it. */
void *allocate(size_t count, size_t size) __attribute__((returns_nonnull));
void *reallocate(void *block, size_t count, size_t size) __attribute__((returns_nonnull));
_Noreturn void out_of_memory(void);

/* As open_memstream. */
FILE *open_memory(char **text, size_t *length);

/* Advice to the C library and the kernel, for the start of a program: keep freed memory for reuse,
 * and back the heap with huge pages. Page faults otherwise take a third of a large run. */
void tune_heap(void);
/* The same for the heap of a new thread. */
void prefer_huge_pages(void);
/* Hands freed memory back to the system, which makes it slow to use again. */
void release_free_memory(void);

#define ALLOCATE(Type, count) ((Type *)allocate((count), sizeof(Type)))
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

#endif
