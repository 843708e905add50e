/* Reports in the one shape that the page shows: `Report` of script/types.d.ts. The caller releases
 * the results. */
#ifndef TDN_EXPORT_PAGE_FINDINGS_H
#define TDN_EXPORT_PAGE_FINDINGS_H

#include "taskdep/deadlock/report.h"
#include "taskdep/races/races.h"

#include <jansson.h>

json_t *deadlock_findings(const Net *net, const DeadlockReport *report);
json_t *race_findings(const Net *net, const RaceReport *report);

#endif
