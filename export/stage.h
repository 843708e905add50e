/* The three stages in which the paper builds a net. Each can be printed. */
#ifndef TDN_EXPORT_STAGE_H
#define TDN_EXPORT_STAGE_H

typedef enum { STAGE_NET, STAGE_PDG, STAGE_DEFUSE, STAGE_COUNT } Stage;

static const char *const stage_names[STAGE_COUNT] = {"net", "pdg", "defuse"};

#endif
