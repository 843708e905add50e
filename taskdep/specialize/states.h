/* States and summaries. A variable that a state lacks has the value of its summary. */
#ifndef TDN_TASKDEP_SPECIALIZE_STATES_H
#define TDN_TASKDEP_SPECIALIZE_STATES_H

#include "taskdep/specialize/constants.h"

/* With no step reached and no variable written. */
Constants *constants_new(const Usage *usage);

/* What two values have in common. NONE stands for no value at all. */
Datum common_value(Data *data, Datum left, Datum right);

Datum empty_state(Data *data);
Datum common_state(Data *data, Datum left, Datum right);
/* DATUM_UNKNOWN takes the variable out. */
Datum state_with(Data *data, Datum state, VariableId variable, Datum value);

/* In `present`, or else by its summary. */
Datum present_value(const Constants *constants, VariableId variable);

#endif
