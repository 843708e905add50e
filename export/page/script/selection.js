// A slice or chop with what the views need of it.
import { Chains } from "./chain.js";
import { Search } from "./search.js";
import { chopNet, isRestricted, seedsOf, sliceNet } from "./slice.js";
import { NONE } from "./unpack.js";

/** What a line may be to a slice, and the names of these in the style sheets. */
export const OUTSIDE = 0, CONTINUED = 1, INSIDE = 2, CRITERION = 3;
export const MARK_NAMES = ["outside", "continued", "inside", "criterion"];

export class SliceSelection {
    /**
     * @param {import("./program.js").Program} program
     * @param {import("./graph.js").Graph} graph
     * @param {Criterion[]} criteria
     * @param {Criterion | null} goal
     * @param {SliceOptions} options
     */
    constructor(program, graph, criteria, goal, options) {
        this.graph = graph;
        this.criteria = criteria;
        this.goal = goal;
        this.options = { ...options, forward: options.forward && !goal };
        /** By statement. */
        this.marks = (goal ? chopNet(graph, criteria, goal, options) : sliceNet(graph, criteria, options))
            .map((is) => (is ? INSIDE : OUTSIDE));
        for (const id of [...criteria, goal].flatMap((each) => each?.statements ?? []))
            if (this.marks[id]) this.marks[id] = CRITERION;
        this.lineMarks = new Uint8Array(program.lineCount);
        this.count = 0;
        this.marks.forEach((mark, id) => {
            if (!mark) return;
            this.count++;
            for (let line = program.lines[id]; line <= program.lastLines[id]; line++)
                this.lineMarks[line] = Math.max(this.lineMarks[line], line === program.lines[id] ? mark : CONTINUED);
        });
        /** @type {Chains | undefined} */
        this.chains = undefined;
    }

    get title() {
        const places = this.criteria.map((each) => each.place).join(", ");
        if (this.goal) return `Chop from ${places} to ${this.goal.place}`;
        return `${this.options.forward ? "Forward" : "Backward"} slice of ${places}`;
    }

    /** Why one of these statements is in it. @param {number[]} statements */
    explain(statements) {
        if (!this.chains) {
            const { graph, options } = this, allowed = new Uint8Array(graph.vertexCount);
            graph.statements.forEach((id, vertex) => (allowed[vertex] = id === NONE ? 1 : this.marks[id]));
            this.chains = new Chains(new Search(graph, options, allowed, isRestricted(graph, options)),
                seedsOf(this.goal ? [this.goal] : this.criteria, options.forward));
        }
        return this.chains.toAny(statements);
    }
}
