/* The metrics of a net in each format. */
#ifndef TDN_EXPORT_METRICS_H
#define TDN_EXPORT_METRICS_H

#include "taskdep/slice/metrics.h"

void print_metrics_text(FILE *out, const Net *net, const Metrics *metrics);
void print_metrics_json(FILE *out, const Net *net, const Metrics *metrics);

#endif
