/* Writes a report of data races. */
#ifndef TDN_EXPORT_RACES_H
#define TDN_EXPORT_RACES_H

#include "taskdep/races/races.h"

#include <stdio.h>

void write_races_text(FILE *out, const Net *net, const RaceReport *report);
void write_races_json(FILE *out, const Net *net, const RaceReport *report);

/* The sentences that the formats share. They live in the arena. */
const char *races_summary(const RaceReport *report, Arena *arena);
const char *race_message(const Race *race, Arena *arena);
/* Such as "Worker writes Count". */
const char *race_access_message(const Net *net, const Race *race, const RaceAccess *access,
                                Arena *arena);

#endif
