// The dependence graph of taskdep/pdg/graph.h, as taskdep/slice/tables.h flattens it.
import { Groups, startsOf } from "./lists.js";
import { NONE } from "./unpack.js";

export const KIND_MASK = 15, PASSAGE_SHIFT = 4, FLAGS_SHIFT = 6;
export const LOCAL = 0, TO_CALLER = 1, TO_CALLEE = 2, ACROSS = 3;
export const IF_MAY_HANG = 2, IF_ALL_ENDS = 4, SHORTCUT = 8, IMPOSSIBLE = 16;

export class Graph {
    /**
     * @param {import("./unpack.js").Parts} parts
     * @param {string[]} kinds
     */
    constructor(parts, kinds) {
        this.kinds = kinds;
        this.allKinds = (1 << kinds.length) - 1;
        this.summaryKind = kinds.indexOf("summary");
        this.statements = parts.numbers("vertex.statement");
        this.statementCount = parts.numbers("statement.role").length;
        this.vertexCount = this.statements.length;
        this.vertices = new Groups(this.statements, this.statementCount);

        // An edge runs from its node, which depends, to its target.
        this.targets = parts.numbers("edge.target");
        this.traits = parts.numbers("edge.traits");
        this.variables = parts.numbers("edge.variable");
        const starts = startsOf(parts.numbers("vertex.degree"));
        this.nodes = new Int32Array(this.targets.length);
        for (let vertex = 0; vertex < this.vertexCount; vertex++)
            for (let edge = starts[vertex]; edge < starts[vertex + 1]; edge++) this.nodes[edge] = vertex;
        this.dependences = new Groups(this.nodes, this.vertexCount);
        this.dependents = new Groups(this.targets, this.vertexCount);

        this.times = parts.lists("time.vertex").map((vertices, task) => ({
            vertices,
            points: parts.lists("time.point")[task],
            pointCount: parts.lists("time.count")[task][0],
            later: parts.lists("time.later")[task],
        }));
        this.identities = parts.lists("identity.edge").map((edges, task) => ({
            edges,
            objects: parts.lists("identity.objects")[task],
            callIsNode: parts.lists("identity.call")[task],
        }));
    }

    /** @param {number} edge */
    kindOf(edge) {
        return this.traits[edge] & KIND_MASK;
    }

    /** @param {number} edge */
    passageOf(edge) {
        return (this.traits[edge] >> PASSAGE_SHIFT) & 3;
    }

    /** @param {number} edge */
    leavesStatement(edge) {
        const statement = this.statements[this.nodes[edge]];
        return statement !== NONE && this.kindOf(edge) !== this.summaryKind &&
            statement !== this.statements[this.targets[edge]];
    }

    /**
     * @param {string} place
     * @param {number[]} statements
     * @returns {Criterion}
     */
    criterionOf(place, statements) {
        const seeds = { vertices: statements.flatMap((each) => this.vertices.of(each)), edges: [] };
        return { place, statements, backward: seeds, forward: seeds };
    }
}
