// Holds the program and the state of the page. Views change the state here, and are told of it.
import { Graph } from "./graph.js";
import { GIVEN, Links } from "./link.js";
import { Program } from "./program.js";
import { SliceSelection } from "./selection.js";
import { NONE } from "./unpack.js";

/** @type {(keyof State)[]} */
const SLICE_KEYS = ["at", "to", "forward", "ends", "depth", "edges"];

/** @typedef {(keys: (keyof State | "slice")[]) => boolean} HasChanged whether any of these has */

export class Explorer {
    /** @param {import("./unpack.js").Parts} parts */
    constructor(parts) {
        /** @type {Index} */
        this.index = JSON.parse(parts.text("index"));
        this.program = new Program(parts, this.index);
        this.graph = new Graph(parts, this.index.kinds);
        this.findings = this.index.report?.findings ?? [];
        this.state = this.firstState();
        this.links = new Links(this.program, this.index, this.state);
        /** @type {SliceSelection | null} */
        this.slice = null;
        /** @type {{ show(hasChanged: HasChanged): void }[]} */
        this.views = [];
    }

    /** @returns {State} */
    firstState() {
        const { criteria, goal, options, report } = this.index, { program } = this;
        const body = program.firstWithHeading([...program.bodies.keys()]);
        const line = criteria.length ? program.lines[criteria[0].statements[0]] : body === undefined ? 0 : program.bodyLine(body);
        return {
            ...options, at: criteria.length ? GIVEN : NONE, to: goal ? GIVEN : NONE,
            line, actor: NONE, outside: "dim",
            view: criteria.length ? "statements" : "tasks", list: report ? "findings" : "slice",
            finding: NONE, step: NONE, ...(this.findings.length ? this.findingState(0) : {}),
        };
    }

    get finding() {
        return this.state.finding === NONE ? null : this.findings[this.state.finding];
    }

    /** @param {number} finding */
    findingState(finding) {
        const { at, remarks, schedule } = this.findings[finding];
        const place = schedule[0]?.at ?? remarks[0]?.at ?? at;
        return { finding, step: schedule.length ? 0 : NONE, view: schedule.length ? "schedule" : "statements",
            ...(place ? { line: this.program.lineOf(place) } : {}) };
    }

    /** Shows the state that the address gives, now and whenever that changes. */
    start() {
        this.adopt(this.links.read(location.hash), true);
        addEventListener("popstate", () => this.adopt(this.links.read(location.hash), false));
    }

    /**
     * @param {State} state
     * @param {boolean} isAllNew
     */
    adopt(state, isAllNew) {
        const old = this.state, oldSlice = this.slice;
        this.state = state;
        if (isAllNew || SLICE_KEYS.some((key) => state[key] !== old[key])) this.slice = this.findSlice();
        /** @type {HasChanged} */
        const hasChanged = (keys) => isAllNew ||
            keys.some((key) => (key === "slice" ? this.slice !== oldSlice : state[key] !== old[key]));
        for (const view of this.views) view.show(hasChanged);
    }

    findSlice() {
        const { program, graph, index, state } = this;
        /** @param {number} line */
        const criterionAt = (line) => graph.criterionOf(program.placeName(line), program.statementsAt(line));
        if (state.at === NONE) return null;
        return new SliceSelection(program, graph, state.at === GIVEN ? index.criteria : [criterionAt(state.at)],
            state.to === NONE ? null : state.to === GIVEN ? index.goal : criterionAt(state.to), state);
    }

    /** A small change, which Back does not undo. @param {Partial<State>} change */
    adjust(change) {
        this.adopt({ ...this.state, ...change }, false);
        // Browsers limit how often the address may change, and a held key would pass that.
        clearTimeout(this.pendingLink);
        this.pendingLink = setTimeout(() => this.saveLink(), 100);
    }

    saveLink() {
        clearTimeout(this.pendingLink);
        history.replaceState(null, "", this.links.write(this.state));
    }

    /** @param {Partial<State>} change */
    go(change) {
        this.saveLink();
        this.adopt({ ...this.state, ...change }, false);
        const link = this.links.write(this.state);
        if (link !== (location.hash || "#")) history.pushState(null, "", link);
    }

    /**
     * Slices from a line, or ends a chop there.
     * @param {number} line
     * @param {boolean} isGoal
     */
    select(line, isGoal = false) {
        if (!this.program.isCovered[line]) this.adjust({ line });
        else if (isGoal && this.slice) this.go({ line, to: line });
        else this.go({ line, at: line, to: NONE, list: "slice", view: "statements" });
    }

    /** @param {number} step */
    goToStep(step) {
        const event = this.finding?.schedule[step];
        if (event) this.adjust({ step, view: "schedule", ...(event.at ? { line: this.program.lineOf(event.at) } : {}) });
    }
}
