/* Writes an edited program into the folder that --emit names. */
#ifndef TDN_CLI_EMIT_H
#define TDN_CLI_EMIT_H

#include "cli/job.h"
#include "export/ada/units.h"

/* Makes the folder if need be, and notes what it wrote. False after an error; then no file has
 * changed, unless the very last step of moving them into place failed. */
bool emit_program(Job *job, const EditedProgram *program);
/* The same into any folder, and without a note. */
bool write_program(Job *job, const EditedProgram *program, const char *folder);
/* Whether it is a naming file or a part of the recorder, which may be replaced. */
bool is_written_by_tdn(const char *path);

#endif
