/* The table of edge kinds. The colours are from Okabe and Ito's palette and Tol's, which
 * colour-blind readers can tell apart. No two kinds of a stage share both a line and an arrowhead,
 * so a picture also reads in black and white. Values flow along dashed lines, and the kinds that
 * join tasks are the heaviest. */
#include "export/edge_style.h"

const EdgeStyle edge_styles[EDGE_STYLE_COUNT] = {
    [EDGE_CONTROL] = {"control", "cont", false, false, "#404040", "solid", "normal", "1.1"},
    [EDGE_DATA] = {"data", "data", false, true, "#0072b2", "dashed", "vee", "1.2"},
    [EDGE_SELECTION] = {"selection", "sele", false, false, "#009e73", "dotted", "diamond", "1.8"},
    [EDGE_SYNC] = {"sync", "sync", true, false, "#d55e00", "solid", "vee", "2.2"},
    [EDGE_COMM] = {"comm", "comm", true, true, "#aa3377", "dashed", "normal", "2.2"},
    [EDGE_CALL] = {"call", "call", false, false, "#332288", "solid", "onormal", "1.2"},
    [EDGE_PARAM_IN] = {"param-in", "param-in", false, true, "#56b4e9", "dashed", "dot", "1.2"},
    [EDGE_PARAM_OUT] = {"param-out", "param-out", false, true, "#44aa99", "dashed", "odot", "1.2"},
    [EDGE_SUMMARY] = {"summary", "summary", false, true, "#999933", "dashed", "box", "1.2"},
    [EDGE_ACTIVATION] = {"activation", "activation", true, false, "#e69f00", "solid", "odiamond",
                         "1.2"},
    [EDGE_READY] = {"ready", "ready", false, false, "#a0a0a0", "dotted", "vee", "1.0"},
    [FLOW_SEQUENTIAL] = {"connect", "connect", false, false, "#404040", "solid", "normal", "1.1"},
    [FLOW_SELECTED] = {"s-connect", "s-connect", false, false, "#009e73", "dotted", "diamond",
                       "1.8"},
    [FLOW_EXCEPTIONAL] = {"x-connect", "x-connect", false, true, "#aa3377", "dashed", "onormal",
                          "1.2"},
    [FLOW_PARALLEL] = {"p-connect", "p-connect", true, false, "#d55e00", "solid", "vee", "2.2"},
};
