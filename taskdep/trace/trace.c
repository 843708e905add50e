/* Reads and writes traces. Once a trace is parsed, every index in it is within its table. */
#include "taskdep/trace/trace.h"

#include "base/fuzzing.h"
#include "base/memory.h"
#include "parser/source/files.h"

#include <errno.h>
#include <fcntl.h>
#include <stddef.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

const char *const method_names[METHOD_COUNT] = {"call-mark", "statement-mark", "d3", "dynamic"};

static const char magic[8] = {'T', 'D', 'N', 'T', 'R', 'A', 'C', 'E'};

/* The room that a run is given. What it does not use stays a hole in the file. */
enum { TASK_ROOM = 4096, LEAST_PAIR_ROOM = 1 << 12, PAIRS_PER_PROBE = 32, EVENT_ROOM = 1 << 23 };
enum { CACHE_LINE = 64 };

static uint64_t whole_lines(uint64_t size) {
    return (size + CACHE_LINE - 1) / CACHE_LINE * CACHE_LINE;
}

TraceLayout trace_layout(const TraceHeader *header) {
    TraceLayout at = {.files = sizeof *header};
    at.probes = at.files + (uint64_t)header->file_count * sizeof(TraceFile);
    at.names = at.probes + (uint64_t)header->probe_count * sizeof(Probe);
    at.marks = whole_lines(at.names + header->name_bytes);
    at.tasks = whole_lines(at.marks + header->probe_count);
    at.pairs = at.tasks + (uint64_t)header->task_count * sizeof(TraceTask);
    at.events = at.pairs + (uint64_t)header->pair_count * sizeof(TracePair);
    at.end = at.events + (uint64_t)header->event_count * sizeof(TraceEvent);
    return at;
}

/* FNV-1a. */
uint64_t source_hash(const SourceFile *file) {
    uint64_t hash = 0xcbf29ce484222325;
    for (uint32_t i = 0; i < file->length; i++)
        hash = (hash ^ (unsigned char)file->text[i]) * 0x100000001b3;
    return hash;
}

static uint32_t add_to_sum(uint32_t sum, const void *bytes, uint64_t size) {
    return size ? (uint32_t)crc32_z(sum, bytes, size) : sum;
}

static uint32_t table_sum(const TraceHeader *header, const char *bytes) {
    size_t first = offsetof(TraceHeader, method), end = offsetof(TraceHeader, task_count);
    return add_to_sum(add_to_sum(0, bytes + first, end - first), bytes + sizeof *header,
                      trace_layout(header).marks - sizeof *header);
}

static uint32_t header_sum(TraceHeader header) {
    header.sum = 0;
    return add_to_sum(0, &header, sizeof header);
}

Method trace_method(const Trace *trace) {
    Method most = trace->header.lost & LOST_PAIRS    ? METHOD_STATEMENT_MARK
                  : trace->header.lost & LOST_EVENTS ? METHOD_D3
                                                     : METHOD_DYNAMIC;
    return trace->header.method < most ? trace->header.method : most;
}

/* ---- Reading ---- */

static bool is_kind(const Trace *trace, ProbeId probe, ProbeKind first, ProbeKind last) {
    return probe < trace->header.probe_count && trace->probes[probe].kind >= first &&
           trace->probes[probe].kind <= last;
}

static bool is_valid_probe(const Trace *trace, ProbeId id) {
    const Probe *probe = &trace->probes[id];
    if (!id || probe->kind == PROBE_NONE)
        return !id && probe->kind == PROBE_NONE;
    if (probe->kind >= PROBE_KIND_COUNT || probe->file >= trace->header.file_count ||
        probe->begin > probe->end || probe->end > trace->files[probe->file].length)
        return false;
    if (probe->kind == PROBE_PART || probe->kind == PROBE_ITERATION)
        return is_kind(trace, probe->link, PROBE_STATEMENT, PROBE_STATEMENT);
    return probe->kind < PROBE_READ || is_kind(trace, probe->link, PROBE_BODY, PROBE_ACCEPT);
}

static bool refers_back(const Trace *trace, uint32_t from, uint32_t to, TraceEventKind kind) {
    return !to || (to < from && event_kind(&trace->events[to - 1]) == kind);
}

static bool is_valid_event(const Trace *trace, uint32_t number) {
    static const ProbeKind kinds[EVENT_KIND_COUNT][2] = {
        [EVENT_ENTER] = {PROBE_BODY, PROBE_BODY},
        [EVENT_STEP] = {PROBE_STATEMENT, PROBE_END},
        [EVENT_MEET] = {PROBE_ACCEPT, PROBE_ACCEPT},
        [EVENT_READ] = {PROBE_READ, PROBE_READ},
        [EVENT_WRITE] = {PROBE_WRITE, PROBE_ALLOCATION}};
    const TraceEvent *event = &trace->events[number - 1];
    TraceEventKind kind = event_kind(event);
    if (kind == EVENT_NONE)
        return true;
    return kind < EVENT_KIND_COUNT &&
           is_kind(trace, event_probe(event), kinds[kind][0], kinds[kind][1]) &&
           refers_back(trace, number, event->frame, EVENT_ENTER) &&
           (kind != EVENT_READ || refers_back(trace, number, event->other, EVENT_WRITE));
}

static const char *check_tables(const Trace *trace, Arena *arena) {
    const TraceHeader *header = &trace->header;
    if (!header->name_bytes || trace->names[header->name_bytes - 1] || !header->probe_count)
        return "it is damaged: its tables are incomplete";
    for (uint32_t i = 0; i < header->file_count; i++)
        if (trace->files[i].name >= header->name_bytes)
            return arena_format(arena, "it is damaged: file %u has no name", i);
    for (ProbeId id = 0; id < header->probe_count; id++)
        if (!is_valid_probe(trace, id))
            return arena_format(arena, "it is damaged: probe %u is impossible", id);
    return NULL;
}

static const char *check_records(const Trace *trace, Arena *arena) {
    const TraceHeader *header = &trace->header;
    for (uint32_t i = 0; i < header->task_count; i++) {
        const TraceTask *task = &trace->tasks[i];
        if (!is_kind(trace, task->body, PROBE_NONE, PROBE_BODY) ||
            !is_kind(trace, task->waits_at, PROBE_NONE, PROBE_END) ||
            !is_kind(trace, task->last_at, PROBE_NONE, PROBE_END))
            return arena_format(arena, "it is damaged: task %u is at no statement", i);
    }
    for (uint32_t i = 0; i < header->pair_count; i++) {
        TracePair pair = trace->pairs[i];
        if ((pair.read || pair.write) &&
            !(is_kind(trace, pair.read, PROBE_READ, PROBE_READ) &&
              (!pair.write || is_kind(trace, pair.write, PROBE_WRITE, PROBE_ALLOCATION))))
            return arena_format(arena, "it is damaged: pair %u is no write and read", i);
    }
    for (uint32_t i = 0; i < header->event_count; i++)
        if (!is_valid_event(trace, i + 1))
            return arena_format(arena, "it is damaged: event %u is impossible", i + 1);
    return NULL;
}

static const char *check_frame(TraceHeader *header, const char *bytes, size_t size, Arena *arena) {
    if (size < sizeof magic || memcmp(bytes, magic, sizeof magic) != 0)
        return size ? "it is no trace; 'tdn run -o FILE' writes one" : "it is empty";
    if (size < sizeof *header)
        return "it is cut short, within its header";
    memcpy(header, bytes, sizeof *header);
    if (header->version != TRACE_VERSION)
        return arena_format(arena, "it has format version %u, and this tdn reads version %d",
                            header->version, TRACE_VERSION);
    unsigned long long end = trace_layout(header).end;
    if (end != size)
        return arena_format(arena, "it is %s: it has %zu bytes, and its header says %llu",
                            size < end ? "cut short" : "damaged", size, end);
    if (header->table_sum != table_sum(header, bytes) && !IS_FUZZING)
        return "it is damaged: its tables do not match their checksum";
    uint32_t sum =
        header->ending == ENDING_UNSEALED
            ? 0
            : add_to_sum(header_sum(*header), bytes + sizeof *header, size - sizeof *header);
    if (header->sum != sum && !IS_FUZZING)
        return "it is damaged: its content does not match its checksum";
    if (header->method >= METHOD_COUNT || header->ending >= ENDING_COUNT ||
        header->probe_count > MOST_PROBES)
        return "it is damaged: its header is impossible";
    return NULL;
}

/* Each task leaves at most one event unwritten, so a longer gap is the end. That spares reading
 * the hole that follows. */
static uint32_t written_events(const TraceHeader *header, const char *events) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < header->event_count && i - count <= header->task_count; i++) {
        uint32_t what = 0;
        memcpy(&what, events + (size_t)i * sizeof(TraceEvent), sizeof what);
        count = what ? i + 1 : count;
    }
    return count;
}

const char *trace_parse(Trace *trace, const void *bytes, size_t size, Arena *arena) {
    *trace = (Trace){0};
    TraceHeader *header = &trace->header;
    const char *fault = check_frame(header, bytes, size, arena);
    if (fault)
        return fault;
    if (header->lost)
        header->event_count = 0;
    else if (header->ending == ENDING_UNSEALED)
        header->event_count =
            written_events(header, (const char *)bytes + trace_layout(header).events);
    TraceLayout at = trace_layout(header);
    char *copy = trace->bytes = memcpy(reallocate(NULL, at.end, 1), bytes, at.end);
    trace->files = (const TraceFile *)(copy + at.files);
    trace->probes = (const Probe *)(copy + at.probes);
    trace->names = copy + at.names;
    trace->marks = (const uint8_t *)(copy + at.marks);
    trace->tasks = (const TraceTask *)(copy + at.tasks);
    trace->pairs = (const TracePair *)(copy + at.pairs);
    trace->events = (const TraceEvent *)(copy + at.events);
    fault = check_tables(trace, arena);
    return fault ? fault : check_records(trace, arena);
}

const char *trace_load(Trace *trace, const char *path, Arena *arena) {
    *trace = (Trace){0};
    struct stat status;
    if (stat(path, &status) != 0)
        return strerror(errno);
    if (!S_ISREG(status.st_mode))
        return "it is not a regular file";
    size_t size = (size_t)status.st_size;
    if (!size)
        return trace_parse(trace, "", 0, arena);
    int file = open(path, O_RDONLY);
    if (file < 0)
        return strerror(errno);
    void *bytes = mmap(NULL, size, PROT_READ, MAP_PRIVATE, file, 0);
    const char *fault =
        bytes == MAP_FAILED ? strerror(errno) : trace_parse(trace, bytes, size, arena);
    if (bytes != MAP_FAILED)
        munmap(bytes, size);
    close(file);
    return fault;
}

void trace_free(Trace *trace) {
    free(trace->bytes);
    *trace = (Trace){0};
}

/* ---- Writing ---- */

static uint32_t add_name(char *names, uint32_t *length, const char *name) {
    uint32_t offset = *length;
    *length += (uint32_t)strlen(name) + 1;
    if (names)
        memcpy(names + offset, name, *length - offset);
    return offset;
}

const TraceHeader *trace_beginning(Method method, const char *main, const Sources *sources,
                                   IdList files, const Probes *probes, Arena *arena) {
    TraceHeader header = {.version = TRACE_VERSION,
                          .method = method,
                          .file_count = files.count,
                          .probe_count = probes->count,
                          .task_count = TASK_ROOM,
                          .pair_count = method >= METHOD_D3 ? LEAST_PAIR_ROOM : 0,
                          .event_count = method == METHOD_DYNAMIC ? EVENT_ROOM : 0};
    memcpy(header.magic, magic, sizeof magic);
    while (header.pair_count && header.pair_count / PAIRS_PER_PROBE < probes->count)
        header.pair_count *= 2;
    add_name(NULL, &header.name_bytes, main);
    for (uint32_t i = 0; i < files.count; i++)
        add_name(NULL, &header.name_bytes, path_name(source_path(sources, files.items[i])));
    TraceLayout at = trace_layout(&header);
    char *bytes = memcpy(arena_allocate(arena, at.marks), &header, sizeof header);
    uint32_t length = 0;
    add_name(bytes + at.names, &length, main);
    for (uint32_t i = 0; i < files.count; i++) {
        const SourceFile *file = &sources->files.items[files.items[i]];
        uint64_t hash = source_hash(file);
        ((TraceFile *)(bytes + at.files))[i] =
            (TraceFile){add_name(bytes + at.names, &length, path_name(file->path)), file->length,
                        (uint32_t)hash, (uint32_t)(hash >> 32)};
    }
    memcpy(bytes + at.probes, probes->items, probes->count * sizeof(Probe));
    ((TraceHeader *)bytes)->table_sum = table_sum(&header, bytes);
    return (const TraceHeader *)bytes;
}

void trace_seal(const Trace *trace, Ending ending, uint32_t status, FILE *out) {
    VECTOR(TraceTask) tasks = {0};
    VECTOR(TracePair) pairs = {0};
    for (uint32_t i = 0; i < trace->header.task_count; i++) {
        const TraceTask *task = &trace->tasks[i];
        if (task->number)
            PUSH(&tasks, (TraceTask){task->number, task->body, task->waits_at, task->last_at, {0}});
    }
    for (uint32_t i = 0; i < trace->header.pair_count; i++)
        if (trace->pairs[i].read)
            PUSH(&pairs, trace->pairs[i]);
    TraceHeader header = trace->header;
    header.task_count = tasks.count;
    header.pair_count = pairs.count;
    header.ending = ending;
    header.status = status;
    TraceLayout at = trace_layout(&header);
    const struct {
        const void *bytes;
        uint64_t size;
    } parts[] = {{trace->files, at.tasks - at.files},
                 {tasks.items, at.pairs - at.tasks},
                 {pairs.items, at.events - at.pairs},
                 {trace->events, at.end - at.events}};
    header.sum = header_sum(header);
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        header.sum = add_to_sum(header.sum, parts[i].bytes, parts[i].size);
    fwrite(&header, sizeof header, 1, out);
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        if (parts[i].size)
            fwrite(parts[i].bytes, parts[i].size, 1, out);
    VECTOR_FREE(&tasks);
    VECTOR_FREE(&pairs);
}
