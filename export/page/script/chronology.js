// The search of taskdep/slice/chronology.c, which refuses paths that go back in one task's time.
// Each state carries the set of that task's points that may come next.
import { ACROSS } from "./graph.js";
import { NONE } from "./unpack.js";

/** @typedef {import("./graph.js").Graph["times"][number]} TimeTable */

const FOREIGN = -2;

/**
 * For each point the set of those that may come next, and last the set of all.
 * @param {TimeTable} table
 * @param {number} words
 * @param {boolean} forward
 */
function nextPoints({ pointCount, later }, words, forward) {
    const sets = new Int32Array((pointCount + 1) * words).fill(-1, pointCount * words);
    if (forward) sets.set(later);
    else for (let early = 0; early < pointCount; early++)
        for (let late = 0; late < pointCount; late++)
            if ((later[early * words + (late >> 5)] >> late) & 1)
                sets[late * words + (early >> 5)] |= 1 << early;
    return sets;
}

class TimeTracker {
    /**
     * @param {import("./search.js").Search} search
     * @param {TimeTable} table
     */
    constructor(search, table) {
        const count = search.graph.vertexCount;
        this.search = search;
        this.words = table.pointCount ? table.later.length / table.pointCount : 0;
        this.points = new Int32Array(count).fill(FOREIGN);
        table.vertices.forEach((vertex, i) => (this.points[vertex] = table.points[i]));
        // A set is an offset into `sets`: first those of the points, then those of the states.
        this.all = table.pointCount * this.words;
        this.carried = this.all + this.words;
        this.sets = new Int32Array(this.carried + count * 2 * this.words);
        this.sets.set(nextPoints(table, this.words, search.forward));
        this.isReached = new Uint8Array(count * 2);
        this.isQueued = new Uint8Array(count * 2);
        /** @type {number[]} */
        this.queue = [];
    }

    /** @param {number} vertex */
    setLeaving(vertex) {
        return this.points[vertex] < 0 ? this.all : this.points[vertex] * this.words;
    }

    /**
     * @param {number} state
     * @param {number} set
     */
    arrive(state, set) {
        const { sets, words } = this, point = this.points[state >> 1];
        if (point >= 0 && !((sets[set + (point >> 5)] >> point) & 1)) return;
        const from = point === FOREIGN ? set : this.setLeaving(state >> 1);
        const into = this.carried + state * words;
        let news = 1 - this.isReached[state];
        for (let i = 0; i < words; i++) {
            news |= sets[from + i] & ~sets[into + i];
            sets[into + i] |= sets[from + i];
        }
        this.isReached[state] = 1;
        if (news && !this.isQueued[state]) {
            this.isQueued[state] = 1;
            this.queue.push(state);
        }
    }

    /**
     * @param {number} edge
     * @param {number} state
     * @param {number} set
     */
    tryEdge(edge, state, set) {
        const graph = this.search.graph, next = this.search.follow(edge, state);
        if (next === NONE) return;
        const isWithin = graph.passageOf(edge) !== ACROSS &&
            this.points[graph.nodes[edge]] !== FOREIGN && this.points[graph.targets[edge]] !== FOREIGN;
        this.arrive(next, isWithin ? this.all : set);
    }
}

/**
 * By vertex, 1 if it is reached.
 * @param {import("./search.js").Search} search
 * @param {Seeds} seeds
 * @param {TimeTable} table
 */
export function searchInTime(search, seeds, table) {
    const tracker = new TimeTracker(search, table), { starts, items } = search.edges;
    for (const vertex of seeds.vertices) tracker.arrive(vertex * 2, tracker.all);
    for (const edge of seeds.edges)
        tracker.tryEdge(edge, 0, tracker.setLeaving(search.graph.nodes[edge]));
    const reached = new Uint8Array(search.graph.vertexCount);
    for (const state of tracker.queue) {
        tracker.isQueued[state] = 0;
        reached[state >> 1] = 1;
        for (let i = starts[state >> 1]; i < starts[(state >> 1) + 1]; i++)
            tracker.tryEdge(items[i], state, tracker.carried + state * tracker.words);
    }
    return reached;
}
