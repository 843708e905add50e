#include "base/parallel.h"

#include "base/memory.h"

#include <pthread.h>
#include <stdbool.h>

enum { LEAST_SIZE = 5000 };

static void *run_work(void *argument) {
    const Work *work = argument;
    prefer_huge_pages();
    work->run(work->context);
    return NULL;
}

void run_both(Work own, Work other, size_t size) {
    pthread_t thread;
    bool has_thread = size >= LEAST_SIZE && !pthread_create(&thread, NULL, run_work, &other);
    own.run(own.context);
    if (has_thread)
        pthread_join(thread, NULL);
    else
        other.run(other.context);
}
