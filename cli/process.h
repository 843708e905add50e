/* What the process asks of the system before any command runs. */
#ifndef TDN_CLI_PROCESS_H
#define TDN_CLI_PROCESS_H

/* Makes room on the stack for the deepest nesting that the parser allows, and turns the signals of
 * failed writes into errors. */
void prepare_process(void);

#endif
