/* Checked allocation, and the tuning of the heap where the C library is glibc. */
/* For madvise. */
#define _DEFAULT_SOURCE /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#include "base/memory.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>

#if defined(__GLIBC__) && defined(MADV_HUGEPAGE) && !defined(__SANITIZE_ADDRESS__)
#include <limits.h>
#include <malloc.h>

enum {
    PAGE = 4096,
    MEGABYTE = 1 << 20,
    /* A block this large is mapped by itself, and can grow without being copied. */
    MAPPED_BLOCK = 32 * MEGABYTE,
    /* A small program stays within this much, and does not pay for clearing huge pages. */
    SMALL_HEAP = 4 * MEGABYTE,
    MAIN_HEAP = 512 * MEGABYTE,
};

static void advise_huge_pages(char *block, size_t size) {
    size_t lead = (uintptr_t)block % PAGE;
    madvise(block - lead, size + lead, MADV_HUGEPAGE);
}

/* A block that is freed at once leaves the heap that much larger, untouched. */
static void reserve_heap(size_t size, size_t skipped) {
    char *block = malloc(size);
    if (block)
        advise_huge_pages(block + skipped, size - skipped);
    free(block);
}

void tune_heap(void) {
    mallopt(M_TRIM_THRESHOLD, INT_MAX);
    mallopt(M_MMAP_MAX, 0);
    reserve_heap(MAIN_HEAP, SMALL_HEAP);
    mallopt(M_MMAP_MAX, UINT16_MAX);
    mallopt(M_MMAP_THRESHOLD, MAPPED_BLOCK);
}

void prefer_huge_pages(void) { reserve_heap(MAPPED_BLOCK - MEGABYTE, 0); }

void release_free_memory(void) { malloc_trim(0); }

static void *advised(void *block, size_t size) {
    if (size >= MAPPED_BLOCK)
        advise_huge_pages(block, size);
    return block;
}
#else
static void *advised(void *block, size_t size) {
    (void)size;
    return block;
}

void release_free_memory(void) {}
void tune_heap(void) {}
void prefer_huge_pages(void) {}
#endif

_Noreturn void out_of_memory(void) {
    fputs("tdn: error: out of memory\n", stderr);
    exit(2);
}

FILE *open_memory(char **text, size_t *length) {
    FILE *stream = open_memstream(text, length);
    if (!stream)
        out_of_memory();
    return stream;
}

void *allocate(size_t count, size_t size) {
    void *block = calloc(count ? count : 1, size ? size : 1);
    if (!block)
        out_of_memory();
    return advised(block, count * size);
}

void *reallocate(void *block, size_t count, size_t size) {
    if (size && count > SIZE_MAX / size)
        out_of_memory();
    size_t bytes = count * size;
    void *moved = realloc(block, bytes ? bytes : 1);
    if (!moved)
        out_of_memory();
    return advised(moved, bytes);
}
