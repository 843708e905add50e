// The search of taskdep/slice/identity.c, which keeps the objects of one task type apart.
import { ACROSS } from "./graph.js";
import { NONE } from "./unpack.js";

const ALL_OBJECTS = -1;

/**
 * By vertex, 1 if it is reached.
 * @param {import("./search.js").Search} search
 * @param {Seeds} seeds
 * @param {import("./graph.js").Graph["identities"][number]} table
 */
export function searchByIdentity(search, seeds, table) {
    const graph = search.graph, { starts, items } = search.edges;
    const rendezvous = new Map([...table.edges].map((edge, row) => [edge, row]));
    const objects = new Int32Array(graph.vertexCount * 2), work = /** @type {number[]} */ ([]);

    /** @type {(state: number, set: number) => void} */
    const arrive = (state, set) => {
        if (set & ~objects[state]) work.push(state);
        objects[state] |= set;
    };
    /** @type {(edge: number, state: number, set: number) => void} */
    const tryEdge = (edge, state, set) => {
        const next = search.follow(edge, state);
        if (next === NONE) return;
        if (graph.passageOf(edge) !== ACROSS) return arrive(next, set);
        const row = rendezvous.get(edge);
        if (row === undefined) arrive(next, ALL_OBJECTS);
        else if (table.callIsNode[row] !== +search.forward) arrive(next, table.objects[row]);
        else if (set & table.objects[row]) arrive(next, ALL_OBJECTS);
    };

    for (const vertex of seeds.vertices) arrive(vertex * 2, ALL_OBJECTS);
    for (const edge of seeds.edges) tryEdge(edge, 0, ALL_OBJECTS);
    const reached = new Uint8Array(graph.vertexCount);
    for (let state = work.pop(); state !== undefined; state = work.pop()) {
        reached[state >> 1] = 1;
        for (let i = starts[state >> 1]; i < starts[(state >> 1) + 1]; i++)
            tryEdge(items[i], state, objects[state]);
    }
    return reached;
}
