/* Writes DOT through cgraph, and pictures through gvc. */
#include "export/diagram/graphviz.h"

#include "base/memory.h"

#include <gvc.h>
#include <string.h>

/* cgraph orders clusters by their ids, and the id of a name is its address. With names refused
 * here, it counts instead, and the output does not depend on the heap. */
static long count_ids(void *state, int type, char *name, IDTYPE *id, int creates) {
    return name ? 0 : AgIdDisc.map(state, type, NULL, id, creates);
}

static void *open_ids(Agraph_t *graph, Agdisc_t *discipline) {
    return AgIdDisc.open(graph, discipline);
}

static void free_id(void *state, int type, IDTYPE id) { (void)state, (void)type, (void)id; }
static void close_ids(void *state) { AgIdDisc.close(state); }
static void note_id(void *state, int type, void *object) { (void)state, (void)type, (void)object; }

Agraph_t *graphviz_open(const Default *defaults, size_t count) {
    static const Agiddisc_t ids = {.open = open_ids,
                                   .map = count_ids,
                                   .free = free_id,
                                   .close = close_ids,
                                   .idregister = note_id};
    Agdisc_t discipline = AgDefaultDisc;
    discipline.id = (Agiddisc_t *)&ids;
    Agraph_t *graph = agopen("tdn", Agdirected, &discipline);
    for (size_t i = 0; i < count; i++)
        set_default(graph, defaults[i].kind, defaults[i].name, defaults[i].value);
    return graph;
}

/* Graphviz reads escapes such as \N and entities such as &lt; in a label, and drops a leading
 * blank from SVG. */
const char *literal_label(const char *text, const char *ending, Arena *arena) {
    static const char ampersand[] = "&amp;", fixed_blank[] = "\xc2\xa0";
    char *copy = arena_allocate(arena, strlen(text) * strlen(ampersand) + 3), *out = copy;
    if (*text == ' ') {
        out = stpcpy(out, fixed_blank);
        text++;
    }
    for (; *text; text++) {
        if (*text == '&' || *text == '\\')
            out = stpcpy(out, *text == '&' ? ampersand : "\\\\");
        else
            *out++ = (char)(*text == '\t' ? ' ' : *text);
    }
    stpcpy(out, ending);
    return copy;
}

/* Graphviz reads the escapes of a tooltip twice. */
void set_tooltip(void *object, const char *text, Arena *arena) {
    const char *label = literal_label(text, "", arena);
    char *copy = arena_allocate(arena, 2 * strlen(label) + 1), *out = copy;
    for (; *label; *out++ = *label++)
        if (*label == '\\')
            *out++ = '\\';
    set(object, "tooltip", copy);
}

/* Cairo dates a PDF, which would make each run's differ. Blanks keep the offsets in it right. */
static void blank_date(char *pdf, size_t size) {
    static const char key[] = "/CreationDate (";
    for (size_t at = 0; at + strlen(key) < size; at++) {
        char *end = memcmp(pdf + at, key, strlen(key)) ? NULL : memchr(pdf + at, ')', size - at);
        if (end)
            memset(pdf + at, ' ', (size_t)(end + 1 - (pdf + at)));
    }
}

/* Through memory, since Graphviz ends the program when a write fails. */
static bool render(FILE *out, GVC_t *context, Agraph_t *graph, Format format) {
    char *picture = NULL;
    size_t size = 0;
    FILE *memory = open_memory(&picture, &size);
    bool is_drawn = gvRender(context, graph, format_name(format), memory) == 0;
    fclose(memory);
    if (format == FORMAT_PDF)
        blank_date(picture, size);
    if (is_drawn)
        fwrite(picture, 1, size, out);
    free(picture);
    return is_drawn;
}

bool graphviz_write(FILE *out, Agraph_t *graph, const char *engine, Format format,
                    Diagnostics *diagnostics) {
    if (format == FORMAT_DOT) {
        agwrite(graph, out);
        return true;
    }
    /* Never freed: the Pango plugin keeps a font name of it, and reads that in the next picture. */
    GVC_t *context = gvContext();
    bool is_drawn = gvLayout(context, graph, engine) == 0;
    if (is_drawn) {
        is_drawn = render(out, context, graph, format);
        gvFreeLayout(context, graph);
    }
    if (!is_drawn)
        report(diagnostics, SEVERITY_ERROR, NO_SPAN,
               "Graphviz cannot draw %s here; install its plugins, or use --format dot",
               format_name(format));
    return is_drawn;
}
