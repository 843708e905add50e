/* Reads the snapshot in a saved net. Every index in it is checked here, since a file that another
 * tool has written may be wrong and still match its checksums. */
#include "export/saved/saved.h"

#include "export/saved/xml_reader.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

/* The position of an attribute's value among `words`; after an error, 0. */
static uint32_t choice(XmlReader *reader, const char *name, const char *const *words) {
    const char *value = xml_value(reader, name);
    for (uint32_t i = 0; value && words[i]; i++)
        if (strcmp(value, words[i]) == 0)
            return i;
    xml_damage(reader, "the '%s' of this element is wrong", name);
    return 0;
}

static bool flag(XmlReader *reader, const char *name) {
    return xml_value(reader, name) && choice(reader, name, boolean_words);
}

static void check_id(XmlReader *reader, uint32_t expected) {
    if (xml_number_below(reader, "id", NONE, true) != expected)
        xml_damage(reader, "the 'id' of this element should be %u", expected);
}

static void begin_root(XmlReader *reader, void *context) {
    (void)context;
    uint32_t version = xml_number_below(reader, "version", NONE, true);
    if (version == 0)
        xml_damage(reader, "there is no version 0");
    else if (version > SAVED_VERSION)
        xml_refuse(reader,
                   "this saved net has version %u, and this tdn reads none after %d; use a later "
                   "tdn, or save the net again from its sources",
                   version, SAVED_VERSION);
}

static void begin_program(XmlReader *reader, void *context) {
    Snapshot *snapshot = context;
    uint32_t year = xml_number_below(reader, "standard", NONE, false);
    snapshot->standard = year == NONE ? 0 : year;
}

static void take_name(XmlReader *reader, Text text, void *context) {
    Snapshot *snapshot = context;
    (void)reader;
    snapshot->name = arena_string(&snapshot->arena, text.text, text.length);
}

/* One that this machine lacks counts as UTF-8. */
static Charset saved_charset(XmlReader *reader) {
    const char *name = flag(reader, "latin-1") ? CHARSET_LATIN1 : xml_value(reader, "encoding");
    Charset charset;
    return name && find_charset(name, &charset) ? charset : (Charset){0};
}

static void begin_source(XmlReader *reader, void *context) {
    Snapshot *snapshot = context;
    check_id(reader, snapshot->files.count);
    SnapshotFile file = {.path = "",
                         .text = {"", 0},
                         .role = choice(reader, "role", file_role_words),
                         .encoding = {.charset = saved_charset(reader),
                                      .has_mark = flag(reader, "byte-order-mark"),
                                      .has_returns = flag(reader, "crlf")},
                         .is_on_demand = flag(reader, "on-demand")};
    if (snapshot->files.count && LAST(&snapshot->files).is_on_demand && !file.is_on_demand)
        xml_damage(reader, "the sources on demand should come last");
    PUSH(&snapshot->files, file);
}

static void take_path(XmlReader *reader, Text text, void *context) {
    Snapshot *snapshot = context;
    (void)reader;
    LAST(&snapshot->files).path = arena_string(&snapshot->arena, text.text, text.length);
}

static void take_source_text(XmlReader *reader, Text text, void *context) {
    Snapshot *snapshot = context;
    Buffer copy = {arena_string(&snapshot->arena, text.text, text.length), text.length};
    if (!is_utf8(&copy))
        xml_damage(reader, "this text is not UTF-8");
    LAST(&snapshot->files).text = (Text){copy.text, text.length};
}

static void begin_unit(XmlReader *reader, void *context) {
    Snapshot *snapshot = context;
    const char *name = xml_value(reader, "name");
    check_id(reader, snapshot->units.count);
    PUSH(&snapshot->units,
         (SnapshotUnit){.name = arena_format(&snapshot->arena, "%s", name ? name : ""),
                        .part = choice(reader, "part", part_words),
                        .origin = choice(reader, "role", origin_words),
                        .file = xml_number_below(reader, "source", snapshot->files.count, true),
                        .ordinal = xml_number_below(reader, "ordinal", NONE, true),
                        .is_incidental = flag(reader, "incidental")});
}

static void begin_main(XmlReader *reader, void *context) {
    Snapshot *snapshot = context;
    snapshot->main = xml_number_below(reader, "unit", snapshot->units.count, true);
}

static void begin_candidate(XmlReader *reader, void *context) {
    Snapshot *snapshot = context;
    PUSH(&snapshot->rival_mains, xml_number_below(reader, "unit", snapshot->units.count, true));
}

static Span message_span(XmlReader *reader, const Snapshot *snapshot) {
    uint32_t id = xml_number_below(reader, "source", snapshot->files.count, false);
    if (id == NONE)
        return NO_SPAN;
    const SnapshotFile *file = &snapshot->files.items[id];
    if (file->is_on_demand)
        xml_damage(reader, "a message cannot quote a source on demand");
    uint32_t offset = xml_number_below(reader, "offset", file->text.length + 1, true);
    return (Span){id, offset, offset};
}

static void begin_message(XmlReader *reader, void *context) {
    static const char *const severities[] = {"warning", "note", NULL};
    Snapshot *snapshot = context;
    PUSH(&snapshot->remarks,
         (Remark){.severity =
                      choice(reader, "severity", severities) ? SEVERITY_NOTE : SEVERITY_WARNING,
                  .span = message_span(reader, snapshot),
                  .file = xml_number_below(reader, "with", snapshot->files.count, false)});
}

static void take_message(XmlReader *reader, Text text, void *context) {
    Snapshot *snapshot = context;
    (void)reader;
    LAST(&snapshot->remarks).text = arena_string(&snapshot->arena, text.text, text.length);
}

static void check_within_source(XmlReader *reader, void *context) {
    const Snapshot *snapshot = context;
    if (!snapshot->files.count)
        xml_damage(reader, "this source stands outside the program");
}

static const XmlRule rules[] = {
    {"", "tdn-net", begin_root, NULL},
    {"tdn-net", "program", begin_program, NULL},
    {"program", "name", NULL, take_name},
    {"program", "source", begin_source, NULL},
    {"source", "path", check_within_source, take_path},
    {"source", "text", check_within_source, take_source_text},
    {"program", "unit", begin_unit, NULL},
    {"program", "main", begin_main, NULL},
    {"program", "candidate", begin_candidate, NULL},
    {"program", "message", begin_message, take_message},
    {0},
};

bool read_saved_net(const char *path, Snapshot *snapshot, Diagnostics *diagnostics) {
    *snapshot = (Snapshot){.name = "", .main = NONE};
    return xml_read(path, rules, snapshot, diagnostics);
}

/* Ada may have any name, but begins with a word or a comment. */
bool is_saved_net(const char *path) {
    FILE *file = is_regular_file(path) ? fopen(path, "rb") : NULL;
    if (!file)
        return false;
    char start[256];
    start[fread(start, 1, sizeof start - 1, file)] = '\0';
    fclose(file);
    const char *first = start + strspn(start, " \t\r\n\f\xef\xbb\xbf");
    if (strcasecmp(path_extension(path), ".xml") == 0)
        return !isalpha((unsigned char)*first) && *first != '-';
    return strncmp(first, "<?xml", strlen("<?xml")) == 0;
}
