/* The two halves of VARIABLE=VALUE. */
#ifndef TDN_EXPORT_ADA_SPECIALIZE_SETTING_H
#define TDN_EXPORT_ADA_SPECIALIZE_SETTING_H

#include "export/ada/specialize/spelling.h"

/* All of it is the round's. */
typedef struct {
    const char *name, *value; /* as typed */
    const Entity *variable;
    EntityList components; /* that lead from the variable to what is set */
    const Type *subtype;
    int64_t number;      /* of a discrete value */
    const char *literal; /* of any other */
} Setting;

/* Each is false after an error. The first does both. */
bool read_setting(Round *round, const char *text, Setting *setting);
bool read_value(Round *round, Setting *setting);

/* NULL if the value cannot be written there. */
const char *value_at(Site site, const Setting *setting);

#endif
