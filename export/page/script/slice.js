// Slices and chops, as in taskdep/slice/slice.c. A result has a 1 for each of its statements.
import { searchInTime } from "./chronology.js";
import { searchByIdentity } from "./identity.js";
import { Search } from "./search.js";

/** @typedef {import("./graph.js").Graph} Graph */

/**
 * @param {Criterion[]} criteria
 * @param {boolean} forward
 * @returns {Seeds}
 */
export function seedsOf(criteria, forward) {
    const all = criteria.map((each) => (forward ? each.forward : each.backward));
    return { vertices: all.flatMap((each) => each.vertices), edges: all.flatMap((each) => each.edges) };
}

/**
 * @param {Graph} graph
 * @param {SliceOptions} options
 */
export function isRestricted(graph, options) {
    return options.depth !== null || options.edges !== graph.allKinds;
}

/**
 * @param {Graph} graph
 * @param {Uint8Array} vertices
 */
function statementsOf(graph, vertices) {
    const statements = new Uint8Array(graph.statementCount);
    for (let vertex = 0; vertex < vertices.length; vertex++)
        if (vertices[vertex] && graph.statements[vertex] >= 0) statements[graph.statements[vertex]] = 1;
    return statements;
}

/**
 * @param {Search} search
 * @param {Seeds} seeds
 */
function reachWithinDepth(search, seeds) {
    if (search.depth === Infinity) return search.reach(seeds);
    const vertices = new Uint8Array(search.graph.vertexCount);
    for (const state of search.byLevel(seeds).order) vertices[state >> 1] = 1;
    return vertices;
}

/**
 * @param {Graph} graph
 * @param {Seeds} seeds
 * @param {SliceOptions} options
 * @param {Uint8Array | null} allowed
 */
function sliceFrom(graph, seeds, options, allowed) {
    const whole = new Search(graph, { ...options, depth: null, edges: graph.allKinds }, allowed);
    const statements = statementsOf(graph, whole.reach(seeds));
    /** @param {Uint8Array} vertices */
    const keep = (vertices) => statementsOf(graph, vertices).forEach((is, id) => (statements[id] &= is));
    for (const table of graph.times) keep(searchInTime(whole, seeds, table));
    for (const table of graph.identities) keep(searchByIdentity(whole, seeds, table));
    if (isRestricted(graph, options)) keep(reachWithinDepth(new Search(graph, options, null, true), seeds));
    return statements;
}

/**
 * @param {Graph} graph
 * @param {Criterion[]} criteria
 * @param {SliceOptions} options
 */
export function sliceNet(graph, criteria, options) {
    const statements = sliceFrom(graph, seedsOf(criteria, options.forward), options, null);
    for (const criterion of criteria) for (const id of criterion.statements) statements[id] = 1;
    return statements;
}

/**
 * @param {Graph} graph
 * @param {Criterion[]} sources
 * @param {Criterion} sink
 * @param {SliceOptions} options
 */
export function chopNet(graph, sources, sink, options) {
    const affected = sliceNet(graph, sources, { ...options, forward: true });
    const onward = new Search(graph, { ...options, forward: true, depth: null, edges: graph.allKinds })
        .reach(seedsOf(sources, true));
    const statements = sliceFrom(graph, sink.backward, { ...options, forward: false }, onward);
    if (statements.includes(1)) for (const id of sink.statements) statements[id] = 1;
    return statements.map((is, id) => is & affected[id]);
}
