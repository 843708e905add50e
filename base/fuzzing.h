/* Whether this is a build for `make fuzz`. */
#ifndef TDN_BASE_FUZZING_H
#define TDN_BASE_FUZZING_H

#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
#include <sanitizer/asan_interface.h>
#define IS_FUZZING 1
#else
#define IS_FUZZING 0
#define ASAN_POISON_MEMORY_REGION(start, size) ((void)(start), (void)(size))
#endif

#endif
