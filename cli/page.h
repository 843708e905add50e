/* --format html, which several commands offer. */
#ifndef TDN_CLI_PAGE_H
#define TDN_CLI_PAGE_H

#include "cli/job.h"
#include "export/page/page.h"

/* Writes the page of the job's net, opened at a slice or a report unless these are NULL. Releases
 * the report. False after an error. */
bool job_write_page(Job *job, const SliceResult *slice, json_t *report, FILE *out);

#endif
