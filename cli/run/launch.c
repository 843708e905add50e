/* Signals are turned into bytes in a pipe, so one poll waits for the child, the user and the
 * clock. */
#include "cli/run/launch.h"

#include "base/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

extern char **environ;

/* With SIGPIPE among them, a message that nobody reads does not cost the trace. */
static const int signals[] = {SIGCHLD, SIGPIPE, SIGINT, SIGTERM, SIGHUP, SIGQUIT};

/* How long a program may take to end by itself after an interruption. */
enum { GRACE_SECONDS = 2 };

/* A handler has no other way to its pipe. */
static volatile sig_atomic_t signal_pipe = -1;

static void note_signal(int number) {
    int saved = errno;
    char byte = (char)number;
    if (write(signal_pipe, &byte, 1) < 0)
        errno = saved;
}

static bool open_pipe(int ends[2], int flags) {
    if (pipe(ends) != 0)
        return false;
    for (int i = 0; i < 2; i++) {
        fcntl(ends[i], F_SETFD, FD_CLOEXEC);
        fcntl(ends[i], F_SETFL, flags);
    }
    return true;
}

/* A signal that we were told to ignore, as by nohup, stays ignored for the program too. */
bool supervisor_open(Supervisor *supervisor) {
    if (!open_pipe(supervisor->pipe, O_NONBLOCK))
        return false;
    signal_pipe = supervisor->pipe[1];
    struct sigaction action = {.sa_handler = note_signal, .sa_flags = SA_RESTART};
    for (size_t i = 0; i < COUNT_OF(signals); i++) {
        sigaction(signals[i], NULL, &supervisor->old[i]);
        if (signals[i] == SIGCHLD || supervisor->old[i].sa_handler != SIG_IGN)
            sigaction(signals[i], &action, NULL);
    }
    return true;
}

void supervisor_close(Supervisor *supervisor) {
    for (size_t i = 0; i < COUNT_OF(signals); i++)
        sigaction(signals[i], &supervisor->old[i], NULL);
    close(supervisor->pipe[0]);
    close(supervisor->pipe[1]);
}

/* 0 if there is none. */
static int next_interruption(const Supervisor *supervisor) {
    char byte = 0;
    while (read(supervisor->pipe[0], &byte, 1) == 1)
        if (byte != SIGCHLD && byte != SIGPIPE)
            return byte;
    return 0;
}

/* ---- The child ---- */

static bool redirect(const char *log) {
    int input = open("/dev/null", O_RDONLY | O_CLOEXEC);
    int output = open(log, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600);
    return input >= 0 && output >= 0 && dup2(input, STDIN_FILENO) >= 0 &&
           dup2(output, STDOUT_FILENO) >= 0 && dup2(output, STDERR_FILENO) >= 0;
}

/* A tool gets a process group, so that the compilers that it starts end with it. */
static _Noreturn void become(const Launch *launch, char **words, char **environment, int failures) {
    struct rlimit stack;
    if (launch->stack_limit && getrlimit(RLIMIT_STACK, &stack) == 0) {
        stack.rlim_cur = launch->stack_limit;
        setrlimit(RLIMIT_STACK, &stack);
    }
    environ = environment;
    if ((!launch->folder || chdir(launch->folder) == 0) &&
        (!launch->log || (setpgid(0, 0) == 0 && redirect(launch->log))))
        execvp(words[0], words);
    int error = errno;
    _exit(write(failures, &error, sizeof error) < 0 ? 126 : 127);
}

static char **environment_of(const Launch *launch, Arena *arena) {
    static const char name[] = "TDN_TRACE=";
    size_t count = 0;
    while (environ[count])
        count++;
    char **copy = ARENA_ARRAY(arena, char *, count + 2), **next = copy;
    for (size_t i = 0; i < count; i++)
        if (strncmp(environ[i], name, strlen(name)) != 0)
            *next++ = environ[i];
    *next = launch->trace ? arena_format(arena, "%s%s", name, launch->trace) : NULL;
    return copy;
}

/* -1, with `error` set, if it cannot be started. */
static pid_t start(const Launch *launch, int *error) {
    int failures[2];
    if (!open_pipe(failures, 0)) {
        *error = errno;
        return -1;
    }
    Arena arena = {0};
    char **words = ARENA_ARRAY(&arena, char *, launch->words.count + 1);
    for (uint32_t i = 0; i < launch->words.count; i++)
        words[i] = (char *)launch->words.items[i];
    char **environment = environment_of(launch, &arena);
    pid_t child = fork();
    if (child == 0)
        become(launch, words, environment, failures[1]);
    *error = child < 0 ? errno : 0;
    close(failures[1]);
    if (child > 0 && read(failures[0], error, sizeof *error) == sizeof *error) {
        waitpid(child, NULL, 0);
        child = -1;
    }
    close(failures[0]);
    arena_free(&arena);
    return child;
}

/* ---- Waiting ---- */

static double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

Outcome run_process(Supervisor *supervisor, const Launch *launch) {
    enum { LONGEST_POLL = 1000 };
    Outcome outcome = {.status = -1, .interruption = next_interruption(supervisor)};
    pid_t child = outcome.interruption ? -1 : start(launch, &outcome.error);
    if (child < 0)
        return outcome;
    pid_t target = launch->log ? -child : child;
    double deadline = launch->seconds > 0 ? seconds_now() + launch->seconds : 0;
    int status = 0;
    for (;;) {
        int interruption = next_interruption(supervisor);
        if (interruption && !outcome.interruption) {
            outcome.interruption = interruption;
            deadline = seconds_now() + GRACE_SECONDS;
            kill(target, interruption);
        }
        if (waitpid(child, &status, WNOHANG) != 0)
            break;
        double left = deadline > 0 ? (deadline - seconds_now()) * 1000 : LONGEST_POLL;
        if (left <= 0) {
            outcome.timed_out = !outcome.interruption;
            deadline = 0;
            kill(target, SIGKILL);
        }
        poll(&(struct pollfd){.fd = supervisor->pipe[0], .events = POLLIN}, 1,
             left > 0 && left < LONGEST_POLL ? (int)left + 1 : LONGEST_POLL);
    }
    if (!outcome.interruption)
        outcome.interruption = next_interruption(supervisor);
    outcome.status = WIFEXITED(status) ? WEXITSTATUS(status) : -1;
    outcome.signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
    outcome.timed_out &= outcome.signal == SIGKILL;
    return outcome;
}

bool is_installed(const char *program) {
    Arena arena = {0};
    Strings folders = {0};
    append_search_path(&arena, "PATH", &folders);
    bool is_found = false;
    FOR_EACH (CString, folder, folders)
        is_found |= access(path_join(&arena, *folder, program), X_OK) == 0;
    VECTOR_FREE(&folders);
    arena_free(&arena);
    return is_found;
}
