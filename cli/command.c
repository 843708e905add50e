/* The table of commands. */
#include "cli/command.h"

#include "base/memory.h"
#include "cli/choice.h"

#include <string.h>

static const Command *const commands[] = {
    &net_command,   &slice_command,   &why_command,        &deadlock_command,
    &races_command, &aliases_command, &metrics_command,    &check_command,
    &xref_command,  &run_command,     &specialize_command, &shell_command,
};

const Command *command_called(const char *name) {
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        if (strcmp(name, commands[i]->name) == 0)
            return commands[i];
    return NULL;
}

const Command *find_command(const char *name, Diagnostics *diagnostics) {
    const char *names[COUNT_OF(commands)];
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        names[i] = commands[i]->name;
    uint32_t choice = choose("command", name, names, COUNT_OF(commands), diagnostics);
    return choice == NONE ? NULL : commands[choice];
}

void print_commands(FILE *out, const Command *except) {
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        if (commands[i] != except)
            fprintf(out, "  %-10s %s\n", commands[i]->name, commands[i]->summary);
}
