/* One round: what is known is folded, and once that changes nothing, the leftovers go. */
#include "export/ada/specialize/passes.h"

#include <string.h>

/* An edit may put `null;` in place of `null;`. */
static bool changes_text(Round *round) {
    const Sources *sources = round->subject.sources;
    FileId last = NONE;
    for (uint32_t i = 0; round->editor->edits.count && i < round->units.count; i++) {
        FileId file = round->units.items[i]->file;
        if (file != last && strcmp(edited_text(round->editor, sources, file, &round->arena).text,
                                   sources->files.items[file].text) != 0)
            return true;
        last = file;
    }
    editor_free(round->editor);
    *round->editor = (Editor){0};
    return false;
}

bool simplify(Subject subject, const Program *program, Thoroughness thoroughness, Editor *editor) {
    Round round = begin_round(subject, editor);
    round_learn(&round, program);
    fold_branches(&round, thoroughness);
    bool has_changed = changes_text(&round);
    if (!has_changed) {
        drop_leftovers(&round, thoroughness);
        has_changed = changes_text(&round);
    }
    end_round(&round);
    return has_changed;
}
