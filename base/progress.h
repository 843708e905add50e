/* One line on a terminal that says what a long run is doing, and for how many seconds it has run.
 * Nothing shows in the first second. Every function takes NULL, and then does nothing. */
#ifndef TDN_BASE_PROGRESS_H
#define TDN_BASE_PROGRESS_H

#include <stdio.h>

typedef struct Progress Progress;

/* NULL unless `stream` is a terminal that can erase a line. */
Progress *progress_open(FILE *stream);
void progress_close(Progress *progress);

/* Until `progress_hide`, whatever else goes to the terminal needs the pause below. */
void progress_show(Progress *progress, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
void progress_hide(Progress *progress);

/* Between the two the line is gone, and whole lines may be printed. */
void progress_pause(Progress *progress);
void progress_resume(Progress *progress);

#endif
