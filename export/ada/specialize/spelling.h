/* How to write a value or the name of an entity so that it means the same at a place. Texts are in
 * the round's arena, and NULL says that there is no way. */
#ifndef TDN_EXPORT_ADA_SPECIALIZE_SPELLING_H
#define TDN_EXPORT_ADA_SPECIALIZE_SPELLING_H

#include "export/ada/specialize/round.h"

typedef struct {
    Round *round;
    PieceId piece;
    bool may_add_with; /* a with clause that a name needs is added to the unit */
} Site;

/* As it was declared. */
const char *own_name(Round *round, const Entity *entity);
const char *name_at(Site site, const Entity *entity);
/* Of a discrete type, where that type is expected. */
const char *literal_at(Site site, const Type *type, int64_t number);

/* Makes a variable of a constant, so that its literal value makes nothing static: RM 4.9(34) and
 * 5.4(7) would refuse some of what only raised an exception before. */
void delete_word_constant(Round *round, const Node *declaration);

#endif
