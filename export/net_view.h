/* The part of a net that the user asked for, in one shape for every stage and format. */
#ifndef TDN_EXPORT_NET_VIEW_H
#define TDN_EXPORT_NET_VIEW_H

#include "base/relation.h"
#include "export/edge_style.h"
#include "export/sections.h"
#include "export/slice.h"
#include "export/stage.h"

typedef struct {
    Stage stage;
    EdgeKinds edges;
    bool influence;
    IdList tasks;               /* sorted; empty for all */
    const SliceResult *slice;   /* if not NULL, only its statements are shown */
    const StatementId *leaders; /* if not NULL, as merge_statements gives them */
} ViewOptions;

typedef struct {
    StatementId to;
    uint32_t kind; /* an index into edge_styles */
} ViewLink;

typedef VECTOR(ViewLink) ViewLinks;

typedef enum {
    NODE_HIDDEN,
    NODE_NEIGHBOUR, /* shown only for its edges to or from a chosen node */
    NODE_CHOSEN,
} NodeState;

typedef struct {
    Sections sections;
    ViewOptions options;
    uint8_t *states;     /* a NodeState for each statement */
    ViewLinks *reversed; /* for each statement, in an influence net */
    Relation members;    /* of each merged node, in the order of the listing */
    /* Of the statement last asked for. */
    ViewLinks links;
    DependenceVector dependences;
    DefineUse define_use;
} NetView;

/* Borrows the net and what the options point to. */
NetView view_of(Net *net, ViewOptions options);
void view_free(NetView *view);

/* The edges that leave a statement, by kind and then in the order of the listing. They last until
 * the next call. At STAGE_DEFUSE it also fills `define_use`. */
const ViewLinks *view_links(NetView *view, StatementId statement);

/* The statements that are merged into this one, and hidden. */
IdList view_merged(const NetView *view, StatementId statement);
/* " (+2)" if two are, or else "". */
const char *merged_mark(const NetView *view, StatementId statement, Arena *arena);

/* True if any of its rows is shown. */
bool view_shows_section(const NetView *view, uint32_t section);

/* What the define-use graph says of a statement besides its edges. */
typedef enum {
    FACT_DEFINES,
    FACT_MAY_DEFINE,
    FACT_USES,
    FACT_CALLS,
    FACT_SENDS,
    FACT_RECEIVES,
    FACT_KIND_COUNT
} FactKind;

typedef struct {
    const char **items;
    uint32_t count;
} Names;

/* The places, bodies or entries of the statement last given to view_links, in `arena`. */
Names view_facts(const NetView *view, FactKind kind, Arena *arena);
/* As the text form spells it: "def", "use". */
const char *fact_name(FactKind kind);

#endif
