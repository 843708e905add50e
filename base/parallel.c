/* Starts a thread for the second chore, if the work is large enough. */
#include "base/parallel.h"

#include "base/memory.h"

#include <pthread.h>
#include <stdbool.h>

enum { LEAST_SIZE = 5000 };

static void *run_chore(void *argument) {
    const Chore *chore = argument;
    prefer_huge_pages();
    chore->run(chore->context);
    return NULL;
}

void run_both(Chore own, Chore other, size_t size) {
    pthread_t thread;
    bool has_thread = size >= LEAST_SIZE && !pthread_create(&thread, NULL, run_chore, &other);
    own.run(own.context);
    if (has_thread)
        pthread_join(thread, NULL);
    else
        other.run(other.context);
}
