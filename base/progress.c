/* A thread draws the line, so that it keeps counting through work that never calls back. */
#include "base/progress.h"

#include "base/memory.h"

#include <pthread.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

enum { TICKS_PER_SECOND = 5, NANOSECONDS = 1000000000, LONGEST_TEXT = 60 };

struct Progress {
    FILE *stream;
    pthread_t thread;
    pthread_mutex_t lock; /* of all below, and of the terminal's last line */
    pthread_cond_t closing;
    char text[LONGEST_TEXT]; /* empty while it is hidden */
    bool is_drawn, is_closed;
};

static void erase(Progress *progress) {
    if (progress->is_drawn) {
        fputs("\r\033[K", progress->stream);
        fflush(progress->stream);
    }
    progress->is_drawn = false;
}

/* A job in the background would write over the prompt, and a line that wraps cannot be erased. */
static void draw(Progress *progress, long seconds) {
    int terminal = fileno(progress->stream);
    pid_t foreground = tcgetpgrp(terminal);
    if (foreground > 0 && foreground != getpgrp())
        return;
    char line[2 * LONGEST_TEXT];
    int width = snprintf(line, sizeof line, "tdn: %s (%ld s)", progress->text, seconds);
    struct winsize size = {0};
    if (ioctl(terminal, TIOCGWINSZ, &size) == 0 && size.ws_col && width >= size.ws_col)
        width = size.ws_col - 1;
    fprintf(progress->stream, "\r%.*s\033[K", width, line);
    fflush(progress->stream);
    progress->is_drawn = true;
}

static void *tick(void *argument) {
    Progress *progress = argument;
    struct timespec start, now;
    clock_gettime(CLOCK_MONOTONIC, &start);
    pthread_mutex_lock(&progress->lock);
    while (!progress->is_closed) {
        clock_gettime(CLOCK_MONOTONIC, &now);
        long seconds = now.tv_sec - start.tv_sec - (now.tv_nsec < start.tv_nsec);
        if (seconds && *progress->text)
            draw(progress, seconds);
        clock_gettime(CLOCK_REALTIME, &now);
        long next = now.tv_nsec + NANOSECONDS / TICKS_PER_SECOND;
        pthread_cond_timedwait(&progress->closing, &progress->lock,
                               &(struct timespec){.tv_sec = now.tv_sec + next / NANOSECONDS,
                                                  .tv_nsec = next % NANOSECONDS});
    }
    pthread_mutex_unlock(&progress->lock);
    return NULL;
}

static void discard(Progress *progress) {
    pthread_cond_destroy(&progress->closing);
    pthread_mutex_destroy(&progress->lock);
    free(progress);
}

Progress *progress_open(FILE *stream) {
    const char *terminal = getenv("TERM");
    if (!stream || !isatty(fileno(stream)) || !terminal || strcmp(terminal, "dumb") == 0)
        return NULL;
    Progress *progress = ALLOCATE(Progress, 1);
    progress->stream = stream;
    pthread_mutex_init(&progress->lock, NULL);
    pthread_cond_init(&progress->closing, NULL);
    if (pthread_create(&progress->thread, NULL, tick, progress) == 0)
        return progress;
    discard(progress);
    return NULL;
}

void progress_close(Progress *progress) {
    if (!progress)
        return;
    progress_pause(progress);
    progress->is_closed = true;
    pthread_cond_signal(&progress->closing);
    progress_resume(progress);
    pthread_join(progress->thread, NULL);
    discard(progress);
}

void progress_show(Progress *progress, const char *format, ...) {
    if (!progress)
        return;
    va_list arguments;
    va_start(arguments, format);
    pthread_mutex_lock(&progress->lock);
    vsnprintf(progress->text, sizeof progress->text, format, arguments);
    pthread_mutex_unlock(&progress->lock);
    va_end(arguments);
}

void progress_hide(Progress *progress) {
    if (!progress)
        return;
    progress_pause(progress);
    *progress->text = '\0';
    progress_resume(progress);
}

void progress_pause(Progress *progress) {
    if (!progress)
        return;
    pthread_mutex_lock(&progress->lock);
    erase(progress);
}

void progress_resume(Progress *progress) {
    if (progress)
        pthread_mutex_unlock(&progress->lock);
}
