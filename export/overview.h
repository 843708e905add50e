/* The task view of a net in each format. */
#ifndef TDN_EXPORT_OVERVIEW_H
#define TDN_EXPORT_OVERVIEW_H

#include "export/format.h"
#include "taskdep/net/overview.h"

/* Owns the overview and `is_shown`. */
typedef struct {
    Overview overview;
    bool *is_shown; /* by actor: it is chosen, or tied to one that is */
    bool influence;
} TaskView;

/* `tasks` is sorted, or empty for all. */
TaskView task_view_of(const Net *net, EdgeKinds kinds, IdList tasks, bool influence);
void task_view_free(TaskView *view);

/* "task", "protected" */
const char *actor_kind_name(const Overview *overview, uint32_t actor);
bool actor_is_many(const Overview *overview, uint32_t actor);

void print_overview_text(FILE *out, const TaskView *view);
void print_overview_json(FILE *out, const TaskView *view);
/* As DOT, SVG, PNG or PDF, with a `note` below it unless that is NULL. False after an error. */
bool draw_overview(FILE *out, const TaskView *view, const char *note, Format format,
                   Diagnostics *diagnostics);

#endif
