/* Picks the command and runs it. */
#include "base/memory.h"
#include "base/spelling.h"
#include "base/version.h"
#include "cli/choice.h"
#include "cli/command.h"
#include "cli/help.h"
#include "cli/process.h"

#include <string.h>
#include <strings.h>

enum { VERSION_OPTION };
static const char *const bare_options[] = {[VERSION_OPTION] = "--version", "--help", "-h"};

/* Help for one command, or with NULL for all. */
static Status show_help(Job *job, const Command *command) {
    output_open(&job->output, NULL, &job->diagnostics);
    if (command)
        print_command_help(job->output.stream, command, false);
    else
        print_help(job->output.stream);
    return STATUS_DONE;
}

static Status run_bare_option(Job *job, const char *word) {
    uint32_t choice =
        choose("option", word, bare_options, COUNT_OF(bare_options), &job->diagnostics);
    if (choice != VERSION_OPTION)
        return choice == NONE ? STATUS_ERROR : show_help(job, NULL);
    output_open(&job->output, NULL, &job->diagnostics);
    fputs("tdn " VERSION "\n", job->output.stream);
    return STATUS_DONE;
}

static const char *first_command(char *const *words) {
    while (*words && !command_called(*words))
        words++;
    return *words;
}

/* Explains the slips that are no misspelling of a command. */
static bool reports_slip(char *const *words, Diagnostics *diagnostics) {
    const char *first = words[0], *bare = first + strspn(first, "-");
    const char *later = first_command(words + 1);
    if (command_called(first) || position_of(first, bare_options, COUNT_OF(bare_options)) != NONE)
        return false;
    if (command_called(bare))
        report_meant("option", first, bare, diagnostics);
    else if (edit_distance(bare, "version") <= 1 || strcasecmp(first, "-v") == 0)
        report_meant(bare == first ? "command" : "option", first, "--version", diagnostics);
    else if (bare == first && edit_distance(first, "help") <= 1)
        report_meant("command", first, "help", diagnostics);
    else if (later && (bare != first || strpbrk(first, "./")))
        report(diagnostics, SEVERITY_ERROR, NO_SPAN, "the command comes first: tdn %s %s ...",
               later, first);
    else if (strpbrk(first, "./"))
        report(diagnostics, SEVERITY_ERROR, NO_SPAN,
               "a command comes first, as in 'tdn net %s'; 'tdn --help' lists them", first);
    else
        return false;
    return true;
}

static Status run(Job *job, char *const *words) {
    if (!words[0]) {
        print_help(stderr);
        return STATUS_ERROR;
    }
    bool wants_help = strcmp(words[0], "help") == 0;
    if (!wants_help && reports_slip(words, &job->diagnostics))
        return STATUS_ERROR;
    if (words[0][0] == '-')
        return run_bare_option(job, words[0]);
    if (wants_help && !words[1])
        return show_help(job, NULL);
    const Command *command = find_command(words[wants_help], &job->diagnostics);
    if (!command)
        return STATUS_ERROR;
    if (!wants_help && !options_parse(&job->options, command, words + 1, false, &job->diagnostics))
        return STATUS_ERROR;
    if (wants_help || has_option(&job->options, OPTION_HELP))
        return show_help(job, command);
    job->diagnostics.shows_phases = has_option(&job->options, OPTION_STATS);
    Status status = command->run(job);
    end_phase(&job->diagnostics, "answer");
    return status;
}

int main(int count, char **words) {
    tune_heap();
    /* Messages are printed in pieces; unbuffered, each piece would be a system call. */
    setvbuf(stderr, NULL, _IOLBF, BUFSIZ);
    uint64_t stack_limit = prepare_process();
    MessageLog log = {0};
    Job job = {.diagnostics = {.sources = &job.sources, .stream = stderr, .log = &log}};
    job.diagnostics.progress = progress_open(stderr);
    job.stack_limit = stack_limit;
    Status status = run(&job, words + (count > 0));
    if (!job_finish(&job, status != STATUS_ERROR))
        status = STATUS_ERROR;
        /* Freeing a large net takes as long as a slice, and serves only leak checks. */
#ifdef __SANITIZE_ADDRESS__
    job_free(&job);
#endif
    progress_close(job.diagnostics.progress);
    message_log_free(&log);
    return (int)status;
}
