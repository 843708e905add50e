/* What the process asks of the system before any command runs. */
#ifndef TDN_CLI_PROCESS_H
#define TDN_CLI_PROCESS_H

#include <stdint.h>

/* Makes room on the stack for the deepest nesting that the parser allows, and turns the signals of
 * failed writes into errors. Returns the limit that the stack had, or 0 if it is unchanged. */
uint64_t prepare_process(void);

#endif
