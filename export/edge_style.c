/* The table of edge kinds. The colours are from Okabe and Ito's palette and Tol's, which
 * colour-blind readers can tell apart. No two kinds of a stage share both a line and an arrowhead,
 * so a picture also reads in black and white. Data edges tangle most, so they are solid; those of
 * a rendezvous are the heaviest. */
#include "export/edge_style.h"

const EdgeStyle edge_styles[EDGE_STYLE_COUNT] = {
    [EDGE_CONTROL] = {"control", "cont", false, false, "#303030", "dashed", "normal", "1.1"},
    [EDGE_DATA] = {"data", "data", false, true, "#0072b2", "solid", "vee", "1.1"},
    [EDGE_SELECTION] = {"selection", "sele", false, false, "#009e73", "dotted", "diamond", "1.8"},
    [EDGE_SYNC] = {"sync", "sync", true, false, "#d55e00", "solid", "normal", "2.1"},
    [EDGE_COMM] = {"comm", "comm", true, true, "#aa3377", "dashed", "onormal", "2.1"},
    [EDGE_CALL] = {"call", "call", false, false, "#332288", "dashed", "vee", "1.1"},
    [EDGE_PARAM_IN] = {"param-in", "param-in", false, true, "#56b4e9", "solid", "dot", "1.2"},
    [EDGE_PARAM_OUT] = {"param-out", "param-out", false, true, "#44aa99", "solid", "odot", "1.2"},
    [EDGE_SUMMARY] = {"summary", "summary", false, true, "#999933", "solid", "box", "1.1"},
    [EDGE_ACTIVATION] = {"activation", "activation", true, false, "#e69f00", "dashed", "odiamond",
                         "1.2"},
    [EDGE_READY] = {"ready", "ready", false, false, "#909090", "dotted", "vee", "1.0"},
    [FLOW_SEQUENTIAL] = {"connect", "connect", false, true, "#0072b2", "solid", "vee", "1.1"},
    [FLOW_SELECTED] = {"s-connect", "s-connect", false, false, "#009e73", "dotted", "diamond",
                       "1.8"},
    [FLOW_EXCEPTIONAL] = {"x-connect", "x-connect", false, false, "#aa3377", "dashed", "onormal",
                          "1.2"},
    [FLOW_PARALLEL] = {"p-connect", "p-connect", true, false, "#d55e00", "solid", "normal", "2.1"},
};
