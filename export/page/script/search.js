// The search of taskdep/slice/search.c. A state is a vertex times two, plus one once the path has
// gone down into a callee.
import { FLAGS_SHIFT, IF_ALL_ENDS, IF_MAY_HANG, IMPOSSIBLE, KIND_MASK, LOCAL } from "./graph.js";
import { PASSAGE_SHIFT, SHORTCUT, TO_CALLEE, TO_CALLER } from "./graph.js";
import { NONE } from "./unpack.js";

export class Search {
    /**
     * @param {import("./graph.js").Graph} graph
     * @param {SliceOptions} options
     * @param {Uint8Array | null} allowed the vertices to keep within
     * @param {boolean} takesShortcuts
     */
    constructor(graph, options, allowed = null, takesShortcuts = false) {
        this.graph = graph;
        this.forward = options.forward;
        this.depth = options.depth ?? Infinity;
        this.kinds = options.edges;
        this.allowed = allowed;
        this.barred = (IMPOSSIBLE | (takesShortcuts ? 0 : SHORTCUT) |
            (options.ends ? IF_MAY_HANG : IF_ALL_ENDS)) << FLAGS_SHIFT;
        this.edges = options.forward ? graph.dependents : graph.dependences;
        this.farEnds = options.forward ? graph.nodes : graph.targets;
        this.ascent = options.forward ? TO_CALLEE : TO_CALLER;
        this.descent = options.forward ? TO_CALLER : TO_CALLEE;
    }

    /**
     * The state to which an edge leads, or NONE if the search may not take it.
     * @param {number} edge
     * @param {number} state
     */
    follow(edge, state) {
        const traits = this.graph.traits[edge], next = this.farEnds[edge];
        const passage = (traits >> PASSAGE_SHIFT) & 3, phase = state & 1;
        if (traits & this.barred || (this.allowed && !this.allowed[next]) ||
            (phase && passage === this.ascent) ||
            (!((this.kinds >> (traits & KIND_MASK)) & 1) && this.graph.leavesStatement(edge)))
            return NONE;
        return next * 2 + (passage === LOCAL ? phase : +(passage === this.descent));
    }

    /** @param {Seeds} seeds */
    firstVertices(seeds) {
        return seeds.vertices.filter((vertex) => !this.allowed || this.allowed[vertex]);
    }

    /** By vertex, not 0 if it is reached at any depth. @param {Seeds} seeds */
    reach(seeds) {
        const { starts, items } = this.edges, { farEnds } = this, count = this.graph.vertexCount;
        // 2 once reached before descending, which includes all that 1, after descending, does. So
        // states that have not descended go first, and the others are often spared.
        const reached = new Uint8Array(count), queues = [new Int32Array(count), new Int32Array(count)];
        const heads = [0, 0], tails = [0, 0];
        /** @param {number} state */
        const arrive = (state) => {
            if (state === NONE || reached[state >> 1] >= 2 - (state & 1)) return;
            reached[state >> 1] = 2 - (state & 1);
            queues[state & 1][tails[state & 1]++] = state >> 1;
        };
        for (const vertex of this.firstVertices(seeds)) arrive(vertex * 2);
        for (const edge of seeds.edges) arrive(this.follow(edge, 0));
        while (heads[0] < tails[0] || heads[1] < tails[1]) {
            const phase = heads[0] < tails[0] ? 0 : 1, vertex = queues[phase][heads[phase]++];
            if (reached[vertex] !== 2 - phase) continue;
            for (let i = starts[vertex], end = starts[vertex + 1]; i < end; i++)
                if (reached[farEnds[items[i]]] !== 2) arrive(this.follow(items[i], phase));
        }
        return reached;
    }

    /**
     * Searches a statement further at a time, so that it can stop at a depth and its trails are the
     * shortest. `order` has the states as they were reached.
     * @param {Seeds} seeds
     */
    byLevel(seeds) {
        const { starts, items } = this.edges, count = this.graph.vertexCount * 2;
        const visited = new Uint8Array(count);
        const trail = { edges: new Int32Array(count), origins: new Int32Array(count),
            order: /** @type {number[]} */ ([]) };
        // Triples of a state, the edge to it, and the state before.
        let now = this.firstVertices(seeds).flatMap((vertex) => [vertex * 2, NONE, NONE]);
        let later = /** @type {number[]} */ ([]);
        /** @type {(edge: number, state: number, origin: number) => void} */
        const tryEdge = (edge, state, origin) => {
            const next = this.follow(edge, state);
            if (next !== NONE && !visited[next])
                (this.graph.leavesStatement(edge) ? later : now).push(next, edge, origin);
        };
        for (const edge of seeds.edges) tryEdge(edge, 0, NONE);
        for (let depth = 0; depth <= this.depth && now.length + later.length; depth++) {
            while (now.length) {
                const origin = now.pop() ?? NONE, edge = now.pop() ?? NONE, state = now.pop() ?? NONE;
                if (visited[state]) continue;
                visited[state] = visited[state | 1] = 1;
                trail.edges[state] = edge;
                trail.origins[state] = origin;
                trail.order.push(state);
                for (let i = starts[state >> 1]; i < starts[(state >> 1) + 1]; i++)
                    tryEdge(items[i], state, state);
            }
            [now, later] = [later, now];
        }
        return trail;
    }
}
