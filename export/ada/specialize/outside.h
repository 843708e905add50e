/* Whether a text takes in something from outside the program, itself or through its calls. */
#ifndef TDN_EXPORT_ADA_SPECIALIZE_OUTSIDE_H
#define TDN_EXPORT_ADA_SPECIALIZE_OUTSIDE_H

#include "export/ada/specialize/round.h"

typedef struct {
    bool takes_input; /* from arguments, files, the environment, clocks, chance or unknown code */
    bool does_more;   /* it may also print, wait, or change a variable that is not its own */
} Dealings;

Dealings dealings_of(Round *round, Node *text);

#endif
