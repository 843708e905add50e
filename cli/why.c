/* tdn why: how one place comes to depend on another. */
#include "cli/command.h"

#include "export/chain.h"

static Status run(Job *job) {
    const Options *options = &job->options;
    if (options->places.count > 1) {
        report(&job->diagnostics, SEVERITY_ERROR, NO_SPAN, "'tdn why' takes one --at");
        return STATUS_ERROR;
    }
    Net *net = job_net(job);
    FILE *out = net ? job_output(job) : NULL;
    if (!out)
        return STATUS_ERROR;
    Chain chain = explain_dependence(net, job->criteria.items, &job->goal, job_slice_options(job));
    if (options->format == FORMAT_JSON)
        print_chain_json(out, net, &chain);
    else
        print_chain_text(out, net, &chain, options->places.items[0], options->goal);
    VECTOR_FREE(&chain);
    return STATUS_DONE;
}

const Command why_command = {
    .name = "why",
    .summary = "a shortest chain of dependences from one place to another",
    .description =
        "Shows why the place of --on is in the backward slice of the place of --at: each\n"
        "statement on the way, the kind of dependence, and the variable that carries it.",
    .examples = "  tdn why main.adb --at main.adb:42:Total --on buffer.adb:17\n"
                "  tdn why main.adb --at main.adb:42 --on main.adb:9 --assume-termination",
    .options = 1 << OPTION_SET | 1 << OPTION_AT | 1 << OPTION_ON | 1 << OPTION_EDGES |
               1 << OPTION_ASSUME_TERMINATION,
    .required = 1 << OPTION_AT | 1 << OPTION_ON,
    .formats = 1 << FORMAT_JSON,
    .run = run,
};
