/* An answer of the shell as one line of JSON. */
#ifndef TDN_CLI_SHELL_REPLY_H
#define TDN_CLI_SHELL_REPLY_H

#include "cli/command.h"
#include "cli/shell/live_net.h"

/* The holder frees all of it. */
typedef struct {
    Status status;
    Freshness freshness;
    Strings files; /* that have changed */
    MessageLog messages;
    Buffer result; /* what the command printed */
    bool is_json;  /* the result is a document of tdn's */
} Reply;

void print_reply(FILE *out, const Reply *reply);
void reply_free(Reply *reply);

#endif
