/* Work on two cores. The result never depends on whether a second thread could be had. */
#ifndef TDN_BASE_PARALLEL_H
#define TDN_BASE_PARALLEL_H

#include <stddef.h>

typedef struct {
    void (*run)(void *context);
    void *context;
} Chore;

/* Runs `own` on this thread and `other` on a second one, or after it, and waits for both. Neither
 * may write what the other touches, and only `own` may recurse deeply. `size` is about how many
 * items they handle: a few are not worth a thread. */
void run_both(Chore own, Chore other, size_t size);

#endif
