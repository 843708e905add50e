/* packaging/man.awk and packaging/completion.bash read this layout. */
#include "cli/help.h"

#include "cli/option_table.h"

enum { HELP_COLUMN = 20 };

static void print_option_help(FILE *out, const Command *command, OptionId id) {
    const Option *option = &option_table[id];
    int width = fprintf(out, "  %s %s", option->name, option->value ? option->value : "");
    if (width > HELP_COLUMN)
        fprintf(out, "\n%*s", HELP_COLUMN, "");
    else
        fprintf(out, "%*s", HELP_COLUMN - width, "");
    for (const char *at = option->help; *at; at++)
        fprintf(out, "%c%*s", *at, *at == '\n' ? HELP_COLUMN : 0, "");
    for (Format format = 0; id == OPTION_FORMAT && format < FORMAT_COUNT; format++)
        if (command->formats >> format & 1)
            fprintf(out, ", %s", format_name(format));
    fputc('\n', out);
}

void print_command_help(FILE *out, const Command *command, bool is_in_shell) {
    fprintf(out, "Usage: %s%s", is_in_shell ? "" : "tdn ", command->name);
    for (OptionId id = 0; id < OPTION_COUNT; id++)
        if (command->required >> id & 1)
            fprintf(out, " %s %s", option_table[id].name, option_table[id].value);
    fprintf(out, " [OPTION]...%s\n\n%s\n",
            is_in_shell             ? ""
            : command->runs_program ? " INPUT... [-- ARG...]"
                                    : " INPUT...",
            command->description);
    if (!is_in_shell)
        fputs("\nAn INPUT is an Ada file or a folder of them. Units that a file names are also\n"
              "looked for beside it. Or it is one saved net, from 'tdn net -o FILE.xml'.\n",
              out);
    fputs("\nOptions:\n", out);
    for (OptionId id = 0; id < OPTION_COUNT; id++)
        if (takes_option(command, id) &&
            !(is_in_shell && id >= OPTION_INCLUDE && id <= OPTION_NO_RUNTIME))
            print_option_help(out, command, id);
    if (!is_in_shell)
        fprintf(out, "\nExamples:\n%s\n", command->examples);
}

void print_help(FILE *out) {
    fputs("Usage: tdn COMMAND [OPTION]... INPUT...\n\n"
          "Builds the task dependence net of an Ada program and answers questions from it.\n\n"
          "Commands:\n",
          out);
    print_commands(out, NULL);
    fputs("\nExamples:\n"
          "  tdn net main.adb -o net.svg\n"
          "  tdn slice main.adb --at main.adb:42:Total\n"
          "  tdn deadlock -P server.gpr\n\n"
          "'tdn COMMAND --help' lists a command's options, and 'tdn --version' the version.\n"
          "Exit status: 0 done; 1 a deadlock or race found; 2 bad usage or bad input.\n",
          out);
}
