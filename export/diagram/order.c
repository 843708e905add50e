/* Orders the panels so that arrows are short: a linear arrangement, improved by moving one panel
 * at a time for as long as that helps. */
#include "export/diagram/layout.h"

#include "base/memory.h"
#include "taskdep/pdg/edge_kind.h"

/* A round of moves takes the fourth power of the count. More panels keep their source order. */
enum { MOST_PANELS_MOVED = 32 };

/* What is called belongs among its callers, however many other arrows join those. */
enum { CALL_WEIGHT = 16 };

typedef struct {
    uint32_t count;
    uint32_t *order;
    uint32_t arrows[MOST_PANELS_MOVED][MOST_PANELS_MOVED];
} Arrangement;

static void count_arrows(Arrangement *arrangement, const Diagram *diagram) {
    uint32_t *panel_of = ALLOCATE(uint32_t, diagram->boxes.count);
    for (uint32_t index = 0; index < diagram->panels.count; index++) {
        const Panel *panel = &diagram->panels.items[index];
        for (uint32_t i = 0; i < panel->block_count; i++) {
            const Block *block = &diagram->blocks.items[panel->first_block + i];
            for (uint32_t box = 0; box < block->box_count; box++)
                panel_of[block->first_box + box] = index;
        }
    }
    FOR_EACH (const Arrow, arrow, diagram->arrows) {
        uint32_t weight = arrow->kind == EDGE_CALL ? CALL_WEIGHT : 1;
        arrangement->arrows[panel_of[arrow->leaf]][panel_of[arrow->root]] += weight;
        arrangement->arrows[panel_of[arrow->root]][panel_of[arrow->leaf]] += weight;
    }
    free(panel_of);
}

static uint64_t total_length(const Arrangement *arrangement) {
    const uint32_t *order = arrangement->order;
    uint64_t length = 0;
    for (uint32_t right = 0; right < arrangement->count; right++)
        for (uint32_t left = 0; left < right; left++)
            length += (uint64_t)arrangement->arrows[order[left]][order[right]] * (right - left);
    return length;
}

static void move(uint32_t *order, uint32_t from, uint32_t to) {
    uint32_t panel = order[from];
    for (; from < to; from++)
        order[from] = order[from + 1];
    for (; from > to; from--)
        order[from] = order[from - 1];
    order[to] = panel;
}

static bool improve(Arrangement *arrangement) {
    uint64_t before = total_length(arrangement), best = before;
    for (uint32_t from = 0; from < arrangement->count; from++) {
        for (uint32_t to = 0; to < arrangement->count; to++) {
            move(arrangement->order, from, to);
            uint64_t length = total_length(arrangement);
            if (length < best)
                best = length;
            else
                move(arrangement->order, to, from);
        }
    }
    return best < before;
}

uint32_t *order_panels(const Diagram *diagram) {
    Arrangement arrangement = {.count = diagram->panels.count,
                               .order = ALLOCATE(uint32_t, diagram->panels.count)};
    for (uint32_t i = 0; i < arrangement.count; i++)
        arrangement.order[i] = i;
    if (arrangement.count <= MOST_PANELS_MOVED) {
        count_arrows(&arrangement, diagram);
        while (improve(&arrangement))
            continue;
    }
    return arrangement.order;
}
