/* The table of edge kinds. The colours are Okabe and Ito's, which colour-blind readers can tell
 * apart, with three of Tol's; no two kinds share both a line and an arrowhead, so a picture also
 * reads in black and white. The kinds that cross tasks are the heaviest. */
#include "export/edge_style.h"

const EdgeStyle edge_styles[EDGE_KIND_COUNT] = {
    [EDGE_CONTROL] = {"control", "cont", "#404040", "solid", "normal", "1.1"},
    [EDGE_DATA] = {"data", "data", "#0072b2", "dashed", "vee", "1.1"},
    [EDGE_SELECTION] = {"selection", "sele", "#009e73", "solid", "diamond", "1.3"},
    [EDGE_SYNC] = {"sync", "sync", "#d55e00", "solid", "onormal", "2.2"},
    [EDGE_COMM] = {"comm", "comm", "#cc79a7", "dashed", "normal", "2.2"},
    [EDGE_CALL] = {"call", "call", "#332288", "solid", "vee", "1.3"},
    [EDGE_PARAM_IN] = {"param-in", "param-in", "#56b4e9", "dashed", "dot", "1.3"},
    [EDGE_PARAM_OUT] = {"param-out", "param-out", "#882255", "dashed", "odot", "1.3"},
    [EDGE_SUMMARY] = {"summary", "summary", "#999933", "dotted", "box", "1.3"},
    [EDGE_ACTIVATION] = {"activation", "activation", "#e69f00", "dotted", "normal", "1.6"},
    [EDGE_READY] = {"ready", "ready", "#a0a0a0", "dotted", "vee", "1.0"},
};
