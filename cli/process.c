#include "cli/process.h"

#include "cli/command.h"

#include <signal.h>
#include <sys/resource.h>
#include <unistd.h>

/* Linux keeps 128 MB free below the stack, whatever the limit was at the start. */
enum { STACK_BYTES = 120 << 20 };

static uint64_t widen_stack(void) {
    struct rlimit stack;
    if (getrlimit(RLIMIT_STACK, &stack) != 0 || stack.rlim_cur >= STACK_BYTES)
        return 0;
    uint64_t old = stack.rlim_cur;
    stack.rlim_cur = stack.rlim_max < STACK_BYTES ? stack.rlim_max : STACK_BYTES;
    setrlimit(RLIMIT_STACK, &stack);
    return old;
}

/* The rest of the answer could take long, and nobody reads it. */
static void on_closed_pipe(int number) {
    static const char message[] = "tdn: error: cannot write the output: Broken pipe\n";
    (void)number;
    ssize_t written = write(STDERR_FILENO, message, sizeof message - 1);
    (void)written;
    _exit(STATUS_ERROR);
}

/* The write then fails. Unlike an ignored signal, a handled one is not passed on to a child. */
static void on_file_too_large(int number) { (void)number; }

uint64_t prepare_process(void) {
    sigaction(SIGPIPE, &(struct sigaction){.sa_handler = on_closed_pipe}, NULL);
    sigaction(SIGXFSZ, &(struct sigaction){.sa_handler = on_file_too_large}, NULL);
    return widen_stack();
}
