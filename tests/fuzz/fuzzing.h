/* What the fuzz targets share. Each NAME_fuzz.c is a program of libFuzzer's; scripts/fuzz runs it
 * in an empty folder, where it writes its input as files for the reader to find. */
#ifndef TDN_TESTS_FUZZ_FUZZING_H
#define TDN_TESTS_FUZZ_FUZZING_H

#include "parser/units/library.h"

/* libFuzzer calls these. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed);
size_t LLVMFuzzerCustomCrossOver(const uint8_t *first, size_t first_size, const uint8_t *second,
                                 size_t second_size, uint8_t *out, size_t room, unsigned seed);
/* It offers this, which mutates bytes and inserts the words of the dictionary. */
size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t room);

/* The state of one run. Messages are worded in full, and then dropped. */
typedef struct {
    Sources sources;
    SymbolTable symbols;
    Diagnostics diagnostics;
    Buffer messages;
} Trial;

void trial_begin(Trial *trial);
void trial_end(Trial *trial);

/* Makes the folder that holds it, too. */
void put_file(const char *path, const void *data, size_t size);

/* Takes a library, which may be NULL, as far towards the net as it goes, and frees it. Aborts if
 * the define-use graph is not well formed. */
void analyse_library(Trial *trial, Library *library);

#endif
