// The index that page.c and findings.c write, and the records that the scripts share.
// A line is counted from 0 through all files; a statement is its position in the listing.

interface Seeds {
    vertices: number[];
    edges: number[];
}

interface Criterion {
    place: string;
    statements: number[];
    backward: Seeds;
    forward: Seeds;
}

interface SliceOptions {
    forward: boolean;
    depth: number | null;
    /** A bit for each kind. */
    edges: number;
    /** Every loop ends and every wait is served. */
    ends: boolean;
}

/** A file's number and a line of it, from 1; null where there is no source. */
type Place = [number, number] | null;

interface Remark {
    at: Place;
    text: string;
    minor: boolean;
}

interface ScheduleEvent {
    task: string;
    at: Place;
    text: string;
    partners: string[];
    /** It is the wait in which the task stays. */
    stuck: boolean;
}

interface Finding {
    kind: string;
    certainty: string;
    message: string;
    at: Place;
    remarks: Remark[];
    schedule: ScheduleEvent[];
}

interface FindingsReport {
    summary: string;
    findings: Finding[];
}

interface Index {
    title: string;
    files: { path: string; lines: number }[];
    actors: { name: string; kind: string }[];
    bodies: { name: string; kind: string; count: number; actors: number[] }[];
    kinds: string[];
    variables: string[];
    options: SliceOptions;
    criteria: Criterion[];
    goal: Criterion | null;
    report: FindingsReport | null;
}

/** All that a link restores. */
interface State extends SliceOptions {
    /** The line to slice from; or NONE, or GIVEN for the criteria of the command. */
    at: number;
    /** Where a chop ends, likewise. */
    to: number;
    /** The current line. */
    line: number;
    /** The task or protected unit that was opened, or NONE. */
    actor: number;
    outside: string;
    view: string;
    list: string;
    finding: number;
    step: number;
}

/** `statement` is depended on by the link before it, in this way. */
interface Link {
    statement: number;
    kind: number;
    variable: number;
}
