/* tdn shell: answers commands from standard input, from one net that follows its files. */
#include "cli/command.h"

#include "base/memory.h"
#include "cli/help.h"
#include "cli/shell/reply.h"
#include "cli/shell/words.h"
#include "export/visible.h"

#include <string.h>
#include <unistd.h>

enum { FILES_NAMED = 3 };

typedef struct {
    const Options *options;
    bool speaks_json;
    LiveNet live;
    /* Of the answer in the making. */
    Reply reply;
    Diagnostics diagnostics;
    Arena arena;
} Shell;

/* ---- The net ---- */

static const char *change_summary(Shell *shell) {
    const Strings *files = &shell->reply.files;
    if (!files->count || files->count > FILES_NAMED)
        return files->count ? arena_format(&shell->arena, "%u files have changed", files->count)
                            : "the files have been read again";
    const char *names = files->items[0];
    for (uint32_t i = 1; i < files->count; i++)
        names = arena_format(&shell->arena, "%s, %s", names, files->items[i]);
    return arena_format(&shell->arena, "%s %s changed", names, files->count > 1 ? "have" : "has");
}

/* Whatever is not listed here may look at the syntax trees. A search takes the program's steps in
 * order, and the define-use graph lists places by their numbers. */
static Age oldest_for(const Command *command, const Options *options) {
    static const Formats plain = 1 << FORMAT_TEXT | 1 << FORMAT_LINES | 1 << FORMAT_JSON |
                                 1 << FORMAT_DOT | 1 << FORMAT_SVG | 1 << FORMAT_PNG |
                                 1 << FORMAT_PDF | 1 << FORMAT_SARIF | 1 << FORMAT_PROMELA;
    if (options->emit || !(plain >> options->format & 1))
        return AS_READ;
    if (command == &deadlock_command || command == &races_command || options->stage == STAGE_DEFUSE)
        return MOVED;
    return command == &net_command || command == &slice_command || command == &why_command ||
                   command == &metrics_command || command == &aliases_command
               ? RENUMBERED
               : AS_READ;
}

static void update(Shell *shell, Age oldest) {
    static const char *const outcomes[] = {[NET_KEPT] = "the dependences are as before",
                                           [NET_UPDATED] = "the net is updated",
                                           [NET_REBUILT] = "the net is rebuilt"};
    Freshness freshness = live_net_update(&shell->live, oldest, &shell->diagnostics,
                                          &shell->reply.files, &shell->arena);
    if (freshness == NET_STALE)
        report(&shell->diagnostics, SEVERITY_WARNING, NO_SPAN,
               "the files have errors, so this answer is from the last good net");
    else if (freshness != NET_UNCHANGED && !shell->speaks_json)
        report(&shell->diagnostics, SEVERITY_NOTE, NO_SPAN, "%s; %s", change_summary(shell),
               outcomes[freshness]);
    /* The first reply also tells of the first build. */
    if (freshness > shell->reply.freshness || shell->reply.freshness == NET_STALE)
        shell->reply.freshness = freshness;
}

/* ---- Commands ---- */

/* Lends a job the options of a command, and the shell's inputs and streams. */
static void prepare(Shell *shell, Job *job, const Options *options) {
    job->options = *options;
    job->options.library = shell->options->library;
    job->diagnostics = shell->diagnostics;
    job->diagnostics.sources = &job->sources;
    job->diagnostics.errors = job->diagnostics.warnings = 0;
    job->capture = shell->speaks_json ? &shell->reply.result : NULL;
}

static Status finish(Job *job, Status status) {
    status = job_finish(job, status != STATUS_ERROR) ? status : STATUS_ERROR;
    job->options = (Options){0};
    return status;
}

static Status help(Shell *shell, const Command *command) {
    Job job = {0};
    prepare(shell, &job, &(Options){0});
    FILE *out = job_output(&job);
    if (command) {
        print_command_help(out, command, command != &shell_command);
    } else {
        fputs("Commands, as on the command line but without inputs:\n", out);
        print_commands(out, &shell_command);
        fputs("  help       this list; 'help COMMAND' lists its options\n"
              "  quit       leave, as the end of the input does\n",
              out);
    }
    return finish(&job, STATUS_DONE);
}

/* `check` is asked what is wrong with the files as they are, not with the last good ones; and --set
 * or --trace makes another program. */
static Status run_afresh(Shell *shell, const Command *command, const Options *options) {
    Job job = {0};
    prepare(shell, &job, options);
    Status status = finish(&job, command->run(&job));
    job_free(&job);
    return status;
}

static Status ask(Shell *shell, const Command *command, Options *options) {
    if (shell->speaks_json && command->formats >> FORMAT_JSON & 1 && !options->output &&
        !has_option(options, OPTION_FORMAT))
        options->format = FORMAT_JSON;
    shell->reply.is_json = options->format == FORMAT_JSON;
    shell->diagnostics.shows_phases |= has_option(options, OPTION_STATS);
    if (command == &check_command || has_option(options, OPTION_SET) || options->trace)
        return run_afresh(shell, command, options);
    Age oldest = oldest_for(command, options);
    update(shell, oldest);
    if (shell->live.age > oldest)
        return STATUS_ERROR;
    Job *job = shell->live.job;
    prepare(shell, job, options);
    Status status = command->run(job);
    end_phase(&job->diagnostics, "answer");
    return finish(job, status);
}

static Status run_words(Shell *shell, char **words) {
    bool wants_help = strcmp(words[0], "help") == 0;
    if (wants_help && !words[1])
        return help(shell, NULL);
    const Command *command = find_command(words[wants_help], &shell->diagnostics);
    if (!command || wants_help)
        return command ? help(shell, command) : STATUS_ERROR;
    if (command == &shell_command) {
        report(&shell->diagnostics, SEVERITY_ERROR, NO_SPAN, "this is a shell already");
        return STATUS_ERROR;
    }
    if (command->runs_program) {
        report(&shell->diagnostics, SEVERITY_ERROR, NO_SPAN,
               "the program would read the shell's input; use 'tdn run' outside it");
        return STATUS_ERROR;
    }
    Options options;
    Status status = STATUS_ERROR;
    if (options_parse(&options, command, words + 1, true, &shell->diagnostics))
        status = has_option(&options, OPTION_HELP) ? help(shell, command)
                                                   : ask(shell, command, &options);
    options_free(&options);
    return status;
}

/* ---- The dialogue ---- */

static void begin_reply(Shell *shell) {
    FILE *stream = shell->speaks_json ? NULL : stderr;
    progress_close(shell->diagnostics.progress);
    shell->diagnostics = (Diagnostics){.stream = stream,
                                       .progress = progress_open(stream),
                                       .log = &shell->reply.messages,
                                       .shows_phases = has_option(shell->options, OPTION_STATS),
                                       .phase_start = (double)clock() / CLOCKS_PER_SEC};
}

static void end_reply(Shell *shell, Status status) {
    shell->reply.status = status;
    if (shell->speaks_json)
        print_reply(stdout, &shell->reply);
    fflush(stdout);
    reply_free(&shell->reply);
    arena_free(&shell->arena);
    shell->reply.freshness = shell->live.is_stale ? NET_STALE : NET_UNCHANGED;
}

/* False if it is the last. */
static bool take_line(Shell *shell, const char *line, size_t length) {
    begin_reply(shell);
    char **words = split_words(line, length, &shell->arena, &shell->diagnostics);
    if (words && words[0] && (strcmp(words[0], "quit") == 0 || strcmp(words[0], "exit") == 0))
        return false;
    if (!words || words[0])
        end_reply(shell, words ? run_words(shell, words) : STATUS_ERROR);
    return !ferror(stdout);
}

static void converse(Shell *shell) {
    bool prompts = !shell->speaks_json && isatty(STDIN_FILENO);
    if (prompts) {
        uint32_t nodes = net_statement_count(shell->live.job->net);
        uint32_t tasks = net_task_count(shell->live.job->net);
        fprintf(stderr, "The net has %u node%s in %u task%s. Type 'help' or 'quit'.\n", nodes,
                plural(nodes), tasks, plural(tasks));
    }
    char *line = NULL;
    size_t room = 0;
    ssize_t length = 0;
    do {
        fputs(prompts ? "tdn> " : "", stderr);
        fflush(stderr);
        length = getline(&line, &room, stdin);
    } while (length >= 0 && take_line(shell, line, (size_t)length));
    if (prompts && length < 0)
        fputc('\n', stderr);
    free(line);
}

static bool can_start(Shell *shell) {
    if (has_option(shell->options, OPTION_OUTPUT)) {
        report(&shell->diagnostics, SEVERITY_ERROR, NO_SPAN,
               "'tdn shell' takes no -o; give it to a command in the shell");
        return false;
    }
    FOR_EACH (CString, input, shell->options->library.inputs) {
        if (access(*input, F_OK) == 0 && !is_regular_file(*input) && !is_folder(*input)) {
            report(&shell->diagnostics, SEVERITY_ERROR, NO_SPAN,
                   "'tdn shell' reads its inputs again, and %s is no regular file", *input);
            return false;
        }
    }
    shell->reply.freshness = live_net_update(&shell->live, AS_READ, &shell->diagnostics,
                                             &shell->reply.files, &shell->arena);
    return shell->live.job;
}

static Status run(Job *job) {
    Shell shell = {.options = &job->options,
                   .speaks_json = job->options.format == FORMAT_JSON,
                   .live = {.options = &job->options}};
    begin_reply(&shell);
    bool has_started = can_start(&shell);
    if (has_started)
        converse(&shell);
    else
        end_reply(&shell, STATUS_ERROR);
    reply_free(&shell.reply);
    arena_free(&shell.arena);
    live_net_free(&shell.live);
    progress_close(shell.diagnostics.progress);
    /* Each answer has shown its own phases, and in text its own failure to write. */
    job->diagnostics.shows_phases = false;
    if (ferror(stdout) && shell.speaks_json)
        report(&job->diagnostics, SEVERITY_ERROR, NO_SPAN, "cannot write to standard output");
    return has_started && !ferror(stdout) ? STATUS_DONE : STATUS_ERROR;
}

const Command shell_command = {
    .name = "shell",
    .summary = "answers commands from one net, which follows the files",
    .description =
        "Builds the net once, and answers commands from standard input, one a line and\n"
        "without inputs. Before each answer it brings the net up to date; while the files\n"
        "have errors, the last good net stays. With --format json each answer, an error\n"
        "too, is one JSON document on one line. 'help' lists the commands; 'quit' leaves.",
    .examples = "  tdn shell -P server.gpr\n"
                "  echo 'slice --at main.adb:42:Total' | tdn shell main.adb --format json",
    .formats = 1 << FORMAT_JSON,
    .run = run,
};
