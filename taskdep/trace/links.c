/* Chooses, for each static dependence of an occurrence, the occurrences that it is on (Agrawal and
 * Horgan). Where the history does not say which, it is all that may have come before. */
#include "base/bitset.h"
#include "taskdep/trace/unrolling.h"

static const Occurrence *present(const Unrolling *unrolling) {
    return occurrence_of(unrolling, unrolling->occurrence);
}

/* Of the present frame, so far. */
static OccurrenceId latest_of(const Unrolling *unrolling, VertexId vertex) {
    return map_get(&unrolling->latest,
                   pair_key(present(unrolling)->frame, unrolling->groups[vertex]));
}

/* By when the present node was surely over. */
static OccurrenceId present_end(const Unrolling *unrolling) {
    StepKind kind = kind_of_vertex(unrolling, unrolling->vertex);
    if (kind == STEP_START)
        return unrolling->occurrence;
    bool is_known =
        kind == STEP_END || (kind != STEP_ACCEPT_END && is_timed(unrolling, unrolling->vertex));
    return is_known ? present(unrolling)->end : NONE;
}

/* ---- Within a frame ---- */

/* Whether the occurrences of a vertex have a place in the order of their frame. */
static bool is_ordered(const Unrolling *unrolling, VertexId vertex) {
    StepKind kind = kind_of_vertex(unrolling, vertex);
    return unrolling->groups[vertex] &&
           (is_timed(unrolling, vertex) ? kind != STEP_ACCEPT_END : kind == STEP_START);
}

static bool ends_something(const Unrolling *unrolling) {
    StepKind kind = kind_of_vertex(unrolling, unrolling->vertex);
    return kind == STEP_END || kind == STEP_ACCEPT_END;
}

/* Whether the source comes before the present vertex in one statement. */
static bool is_just_before(const Unrolling *unrolling, const Source *source) {
    StepId own = step_of_vertex(unrolling, unrolling->vertex),
           other = step_of_vertex(unrolling, source->on);
    if (unrolling->groups[source->on] != unrolling->groups[unrolling->vertex])
        return false;
    if (other == own)
        return source->on != unrolling->vertex && source->kind != EDGE_DATA &&
               source->on < unrolling->vertex;
    return other < own && !ends_something(unrolling);
}

static bool is_unstable(const Unrolling *unrolling, PlaceId cell) {
    return cell != NONE && unrolling->pdg->effects.flags[cell] & CELL_UNSTABLE;
}

/* Links what needs no choice among occurrences. True if a choice is left. */
static bool link_unordered(Unrolling *unrolling, const Source *source) {
    VertexId on = source->on;
    ProbeId group = unrolling->groups[on];
    bool is_own = group == unrolling->groups[unrolling->vertex];
    if (!group) {
        link_node(unrolling, timeless_node(on, false));
        return false;
    }
    if (is_own && (!is_timed(unrolling, on) || kind_of_vertex(unrolling, on) == STEP_ACCEPT_END)) {
        if (kind_of_vertex(unrolling, on) == STEP_START &&
            kind_of_vertex(unrolling, unrolling->vertex) == STEP_END)
            return true;
        link_occurrence(unrolling, on, unrolling->occurrence);
        return false;
    }
    if (is_own && (is_just_before(unrolling, source) || is_unstable(unrolling, source->cell) ||
                   bitset_has(unrolling->history.has_cycle, group)))
        link_occurrence(unrolling, on, unrolling->occurrence);
    OccurrenceId latest = latest_of(unrolling, on);
    if (latest == NONE)
        return false;
    if (is_ordered(unrolling, on) &&
        (is_timed(unrolling, unrolling->vertex) || ends_something(unrolling)))
        return true;
    link_in_frame(unrolling, on, latest);
    return false;
}

/* Of the branches that may decide whether it runs, the latest did. */
static void link_control(Unrolling *unrolling, const Source *sources, uint32_t count) {
    OccurrenceId last = 0;
    bool is_inner = false;
    for (uint32_t i = 0; i < count; i++) {
        if (link_unordered(unrolling, &sources[i]) && latest_of(unrolling, sources[i].on) > last)
            last = latest_of(unrolling, sources[i].on);
        is_inner |= is_just_before(unrolling, &sources[i]);
    }
    for (uint32_t i = 0; last && !is_inner && i < count; i++)
        if (unrolling->groups[sources[i].on] == occurrence_of(unrolling, last)->probe)
            link_occurrence(unrolling, sources[i].on, last);
}

static bool overwrites(const Unrolling *unrolling, const Source *source) {
    const Pdg *pdg = unrolling->pdg;
    uint32_t id = unrolling->recorded->transfers[source->on];
    if (id == NONE || source->passage != PASSAGE_LOCAL || !is_ordered(unrolling, source->on) ||
        is_unstable(unrolling, source->cell) ||
        bitset_has(unrolling->history.is_conditional, transfer_at(pdg, id)->step))
        return false;
    Cells sure = {transfer_at(pdg, id)->defines.first, transfer_at(pdg, id)->sure};
    return is_among(transfer_cells(&pdg->transfers, sure), source->cell);
}

/* The latest occurrence in the frame that surely overwrote the cell, or 0. */
static OccurrenceId last_overwrite(const Unrolling *unrolling, const Source *sources,
                                   uint32_t count) {
    OccurrenceId last = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (!overwrites(unrolling, &sources[i]))
            continue;
        OccurrenceId id = is_just_before(unrolling, &sources[i])
                              ? unrolling->occurrence
                              : latest_of(unrolling, sources[i].on);
        if (id != NONE && id > last &&
            (id == unrolling->occurrence || !occurrence_of(unrolling, id)->is_broken))
            last = id;
    }
    return last;
}

static void link_local_value(Unrolling *unrolling, const Source *source, OccurrenceId since) {
    const Variable *variable =
        source->cell == NONE ? NULL : place_variable(&unrolling->pdg->places, source->cell);
    if (!link_unordered(unrolling, source) ||
        (is_just_before(unrolling, source) && (!variable || variable->kind == VARIABLE_TEMPORARY)))
        return;
    OccurrenceId latest = latest_of(unrolling, source->on);
    if (latest == since && overwrites(unrolling, source))
        link_occurrence(unrolling, source->on, latest);
    else if (latest >= since)
        link_in_frame(unrolling, source->on, latest);
}

/* ---- Reads ---- */

/* Links the recorded writes that the read saw. Returns the earliest of all that it saw: 0 if it
 * met a byte that none of these wrote, and NONE if it was not made. */
static OccurrenceId link_sighted(Unrolling *unrolling, const Source *sources, uint32_t count) {
    const Recorded *recorded = unrolling->recorded;
    IdList reads = recorded_reads(recorded, sources->reader, sources->cell);
    OccurrenceId earliest = NONE;
    for (uint32_t id = present(unrolling)->first_read; id != NONE;) {
        const Sighting *sighting = &unrolling->history.sightings.items[id];
        id = sighting->next;
        if (!is_among(reads, sighting->read))
            continue;
        OccurrenceId writer = 0;
        for (uint32_t i = 0; sighting->write && i < count; i++) {
            if (recorded->writes[sources[i].on] == sighting->write) {
                writer = sighting->writer;
                link_occurrence(unrolling, sources[i].on, writer);
            }
        }
        earliest = writer < earliest ? writer : earliest;
    }
    return earliest;
}

/* Whether each write by a vertex that the read could see was over before `time`. */
static bool is_over_before(const Unrolling *unrolling, VertexId vertex, OccurrenceId time) {
    if (!time || time == NONE || is_first_value(unrolling->recorded, vertex))
        return time;
    IdList occurrences = related(&unrolling->history.by_probe, unrolling->groups[vertex]);
    uint32_t count = count_before(occurrences, present_end(unrolling));
    return is_timed(unrolling, vertex) && count &&
           occurrence_of(unrolling, occurrences.items[count - 1])->latest_end <= time;
}

static void link_read(Unrolling *unrolling, const Source *sources, uint32_t count) {
    bool is_followed = sources->is_followed;
    OccurrenceId earliest = is_followed ? link_sighted(unrolling, sources, count) : 0;
    OccurrenceId since = last_overwrite(unrolling, sources, count);
    for (uint32_t i = 0; i < count; i++) {
        VertexId on = sources[i].on;
        if (is_followed &&
            (unrolling->recorded->writes[on] || is_over_before(unrolling, on, earliest)))
            continue;
        if (sources[i].passage == PASSAGE_LOCAL)
            link_local_value(unrolling, &sources[i], since);
        else
            link_before(unrolling, on, present_end(unrolling));
    }
}

/* ---- Calls and rendezvous ---- */

static void link_to_caller(Unrolling *unrolling, VertexId on) {
    OccurrenceId parent = present(unrolling)->parent;
    if (!is_timed(unrolling, on) || parent == NONE)
        link_before(unrolling, on, present_end(unrolling));
    else if (occurrence_of(unrolling, parent)->probe == unrolling->groups[on])
        link_occurrence(unrolling, on, parent);
}

/* The occurrences of the body or accept `probe` that the present call may have brought about. With
 * `on` NONE they are only counted. */
static uint32_t link_children(Unrolling *unrolling, ProbeId probe, VertexId on) {
    uint32_t count = 0;
    for (OccurrenceId id = present(unrolling)->first_child; id != NONE;
         id = occurrence_of(unrolling, id)->next_child) {
        if (occurrence_of(unrolling, id)->probe == probe && (count++, on != NONE))
            link_occurrence(unrolling, on, id);
    }
    /* An accept may have begun to wait before the call was made. */
    IdList orphans = related(&unrolling->history.orphans, probe);
    bool is_accept = unrolling->recorded->run->trace->probes[probe].kind == PROBE_ACCEPT;
    uint32_t first = count_before(orphans, unrolling->occurrence),
             end = count_before(orphans, present(unrolling)->end);
    if (is_accept && end && on != NONE)
        link_before(unrolling, on, orphans.items[end - 1] + 1);
    for (uint32_t i = first; !is_accept && on != NONE && i < end; i++)
        link_occurrence(unrolling, on, orphans.items[i]);
    return count + (end - first);
}

/* Whether the history has each frame or rendezvous that the present call made, and there is one. */
static bool knows_callees(Unrolling *unrolling) {
    const Run *run = unrolling->recorded->run;
    const CallGraph *calls = &unrolling->pdg->calls;
    uint32_t count = 0;
    if (!is_timed(unrolling, unrolling->vertex))
        return false;
    FOR_EACH_ID (link, related(&calls->from_step, step_of_vertex(unrolling, unrolling->vertex))) {
        StepId port = calls->links.items[link].port;
        const Step *start = step_at(run->program, port);
        ProbeId probe =
            start->kind == STEP_ACCEPT ? run->timed_probes[port] : run->body_probes[start->body];
        if (!probe)
            return false;
        count += link_children(unrolling, probe, NONE);
    }
    return count;
}

/* A call that was not served depends on all that might have served it. So does one that the
 * compiler left out, for the result of an earlier one. */
static void link_to_callee(Unrolling *unrolling, const Source *source, bool is_known) {
    VertexId on = source->on;
    StepId step = step_of_vertex(unrolling, unrolling->vertex);
    bool is_direct = source->passage == PASSAGE_TO_CALLEE;
    if (!unrolling->groups[on])
        link_node(unrolling, timeless_node(on, is_direct));
    else if (!is_timed(unrolling, unrolling->vertex) || !(is_direct || is_timed(unrolling, on)))
        link_before(unrolling, on, NONE);
    else if (!link_children(unrolling, unrolling->groups[on], on) && !is_known &&
             (source->cell == NONE || !bitset_has(unrolling->history.is_conditional, step)))
        link_before(unrolling, on, present_end(unrolling));
}

static void link_between_frames(Unrolling *unrolling, const Source *source, bool knows) {
    StepKind own = kind_of_vertex(unrolling, unrolling->vertex),
             other = kind_of_vertex(unrolling, source->on);
    bool is_rendezvous = source->is_direct && source->passage == PASSAGE_ACROSS;
    if (source->passage == PASSAGE_TO_CALLER ||
        (is_rendezvous && own == STEP_ACCEPT && other == STEP_ENTRY_CALL &&
         is_timed(unrolling, unrolling->vertex)))
        link_to_caller(unrolling, source->on);
    else if (source->passage == PASSAGE_TO_CALLEE ||
             (is_rendezvous && own == STEP_ENTRY_CALL && other == STEP_ACCEPT_END))
        link_to_callee(unrolling, source, knows);
    else if (own != STEP_ENTRY_CALL || !knows)
        link_before(unrolling, source->on, present_end(unrolling));
}

/* ---- Any ---- */

/* A wait that was served is no dependence. What is left of the ready edges says how a wait ended:
 * by which partner, by a time-out, or by Tasking_Error. */
static bool is_ready_edge_kept(const Unrolling *unrolling, const Source *source) {
    StepId step = step_of_vertex(unrolling, unrolling->vertex);
    const StepVertices *vertices = &unrolling->pdg->vertices[step];
    StepKind kind = kind_of_vertex(unrolling, unrolling->vertex);
    return unrolling->vertex == vertices->served ||
           (unrolling->vertex == vertices->decision &&
            (kind == STEP_ENTRY_CALL || (kind == STEP_SELECT && source->passage == PASSAGE_LOCAL)));
}

static void link_timeless(Unrolling *unrolling, const Source *source) {
    bool has_descended = unrolling->node == timeless_node(unrolling->vertex, true);
    if (has_descended && source->passage == PASSAGE_TO_CALLER)
        return;
    if (unrolling->groups[source->on])
        link_before(unrolling, source->on, NONE);
    else
        link_node(unrolling, timeless_node(source->on, source->passage == PASSAGE_LOCAL
                                                           ? has_descended
                                                           : source->passage == PASSAGE_TO_CALLEE));
}

void link_sources(Unrolling *unrolling, const Source *sources, uint32_t count) {
    EdgeKind kind = sources->kind;
    bool is_timeless = unrolling->occurrence == NONE;
    if (!is_timeless && (kind == EDGE_DATA || kind == EDGE_CONTROL)) {
        (kind == EDGE_DATA ? link_read : link_control)(unrolling, sources, count);
        return;
    }
    bool knows = !is_timeless && knows_callees(unrolling);
    for (const Source *source = sources; source != sources + count; source++) {
        if ((kind == EDGE_READY && !is_ready_edge_kept(unrolling, source)) ||
            (kind == EDGE_SUMMARY && knows))
            continue;
        if (is_timeless)
            link_timeless(unrolling, source);
        else if (source->passage != PASSAGE_LOCAL)
            link_between_frames(unrolling, source, knows);
        else if (unrolling->groups[source->on] == unrolling->groups[unrolling->vertex])
            link_occurrence(unrolling, source->on, unrolling->occurrence);
        else
            link_local_value(unrolling, source, 0);
    }
}
