/* Sorts indices into a program by path, then by position, then by index. What has no source comes
 * last. */
#ifndef TDN_EXPORT_SOURCE_ORDER_H
#define TDN_EXPORT_SOURCE_ORDER_H

#include "parser/flow/defuse.h"

void sort_bodies(const Program *program, IdVector *bodies);
void sort_statements(const Program *program, IdVector *statements);
void sort_mentions(const Program *program, IdVector *mentions);

#endif
