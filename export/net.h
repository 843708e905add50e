/* A view of a net in each format. */
#ifndef TDN_EXPORT_NET_H
#define TDN_EXPORT_NET_H

#include "export/diagram/diagram.h"
#include "export/net_view.h"

void print_net_text(FILE *out, NetView *view);
void print_net_json(FILE *out, NetView *view);

BoxRole box_role(StatementKind kind);

/* Fills a zeroed diagram. False as soon as that exceeds `limit`. Free it in either case. A plain
 * one leaves out the edges that nearly every statement has, and says so in its legend. */
bool net_diagram(NetView *view, bool is_plain, DiagramSize limit, Diagram *diagram);

#endif
