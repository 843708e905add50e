/* A backward slice as a program: the user's text, with all deleted that the slice does not need. */
#ifndef TDN_EXPORT_ADA_SLICE_H
#define TDN_EXPORT_ADA_SLICE_H

#include "export/ada/units.h"
#include "taskdep/slice/slice.h"

/* `units` are the source_units of the program that `net` was built from. The caller frees the
 * result with edited_program_free. */
EditedProgram sliced_program(Net *net, const Criterion *criteria, uint32_t count,
                             const Units *units, const SymbolTable *symbols);

#endif
