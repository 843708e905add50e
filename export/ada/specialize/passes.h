/* The edits that follow from what is known. */
#ifndef TDN_EXPORT_ADA_SPECIALIZE_PASSES_H
#define TDN_EXPORT_ADA_SPECIALIZE_PASSES_H

#include "export/ada/specialize/round.h"

/* Deletes the statements that cannot run, and the conditions that are decided. */
void fold_branches(Round *round, Thoroughness thoroughness);
/* Writes literals for the known operands of one piece; with DROP_DEAD_CODE, only for conditions. */
void fold_operands(Round *round, PieceId id, Thoroughness thoroughness);
/* Deletes what nothing needs. It takes all the text to be able to run, so it comes last. */
void drop_leftovers(Round *round, Thoroughness thoroughness);

#endif
