// Shortest chains of dependences from a criterion, as in taskdep/slice/chain.c.
import { NONE } from "./unpack.js";

export class Chains {
    /**
     * @param {import("./search.js").Search} search
     * @param {Seeds} seeds
     */
    constructor(search, seeds) {
        this.search = search;
        this.trail = search.byLevel(seeds);
        /** From each statement to the state at which it was first reached, the nearest first. */
        this.arrivals = /** @type {Map<number, number>} */ (new Map());
        for (const state of this.trail.order) {
            const statement = search.graph.statements[state >> 1];
            if (statement !== NONE && !this.arrivals.has(statement)) this.arrivals.set(statement, state);
        }
    }

    /** The chain for the nearest of these, or an empty one. @param {number[]} statements */
    toAny(statements) {
        for (const statement of this.arrivals.keys())
            if (statements.includes(statement)) return this.to(statement);
        return [];
    }

    /** It runs from what depends to what is depended on. @param {number} statement */
    to(statement) {
        const goal = this.arrivals.get(statement) ?? NONE, edges = [];
        for (let at = goal; at !== NONE && this.trail.edges[at] !== NONE; at = this.trail.origins[at])
            edges.push(this.trail.edges[at]);
        if (!edges.length) return [{ statement, kind: NONE, variable: NONE }];
        return linksAlong(this.search.graph, this.search.forward ? edges : edges.reverse());
    }
}

/**
 * @param {import("./graph.js").Graph} graph
 * @param {number[]} edges
 * @returns {Link[]}
 */
function linksAlong(graph, edges) {
    const control = graph.kinds.indexOf("control"), selection = graph.kinds.indexOf("selection");
    const links = [{ statement: graph.statements[graph.nodes[edges[0]]], kind: NONE, variable: NONE }];
    let leaving = edges[0];
    for (const edge of edges) {
        if (graph.statements[graph.nodes[edge]] !== NONE) leaving = edge;
        const statement = graph.statements[graph.targets[edge]], kind = graph.kindOf(leaving);
        if (statement === NONE ||
            (statement === links[links.length - 1].statement && kind !== graph.summaryKind)) continue;
        const isSelected = kind === control && graph.kindOf(edge) === selection;
        links.push({ statement, kind: isSelected ? selection : kind, variable: graph.variables[leaving] });
    }
    return links;
}
