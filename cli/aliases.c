/* tdn aliases: the expressions that may denote the same object as a given one. */
#include "cli/command.h"

#include "export/aliases.h"

static bool each_names_a_variable(Job *job) {
    for (uint32_t i = 0; i < job->criteria.count; i++) {
        if (!job->criteria.items[i].mentions.count) {
            report(&job->diagnostics, SEVERITY_ERROR, NO_SPAN,
                   "'tdn aliases' needs a variable: --at %s:VARIABLE",
                   job->options.places.items[i]);
            return false;
        }
    }
    return true;
}

static void unite(IdVector *all, IdVector *more) {
    ids_append(all, ids_view(more));
    ids_sort_unique(all);
    VECTOR_FREE(more);
}

static Status run(Job *job) {
    Net *net = job_net(job);
    FILE *out = net && each_names_a_variable(job) ? job_output(job) : NULL;
    if (!out)
        return STATUS_ERROR;
    Aliases all = {0};
    FOR_EACH (const Criterion, criterion, job->criteria) {
        Aliases found = find_aliases(net, criterion);
        unite(&all.objects, &found.objects);
        unite(&all.mentions, &found.mentions);
    }
    if (job->options.format == FORMAT_JSON)
        print_aliases_json(out, net, &all);
    else
        print_aliases_text(out, net, &all);
    VECTOR_FREE(&all.objects);
    VECTOR_FREE(&all.mentions);
    return STATUS_DONE;
}

const Command aliases_command = {
    .name = "aliases",
    .summary = "the expressions that may denote the same object",
    .description = "Lists the objects that the variable at PLACE may denote, and the expressions\n"
                   "that may denote one of them, by unit and subprogram. For an access value, the\n"
                   "objects are those that it may designate. PLACE must name a variable.",
    .examples = "  tdn aliases main.adb --at main.adb:42:Head\n"
                "  tdn aliases -P server.gpr --at lists.adb:80:Node.Next --format json",
    .options = 1 << OPTION_SET | 1 << OPTION_AT,
    .required = 1 << OPTION_AT,
    .formats = 1 << FORMAT_JSON,
    .run = run,
};
