// The pictures of the tasks and of the statements, kept in step with the source.
import { bodyPicture } from "./body_picture.js";
import { byId, html, inputById, numberAt, svg } from "./dom.js";
import { netPicture, taskPicture } from "./pictures.js";
import { MARK_NAMES } from "./selection.js";
import { NONE } from "./unpack.js";
import { Viewport } from "./viewport.js";

export class DiagramView {
    /**
     * @param {import("./explorer.js").Explorer} explorer
     * @param {import("./unpack.js").Parts} parts
     */
    constructor(explorer, parts) {
        const drawing = parts.text("picture.statements"), frame = byId("picture");
        this.explorer = explorer;
        this.viewport = new Viewport(frame);
        this.tasks = taskPicture(parts.text("picture.tasks"));
        /** Null if the net is drawn a body at a time. */
        this.net = drawing ? netPicture(drawing, explorer.program) : null;
        /** The statement that the picture is about. */
        this.current = NONE;
        frame.addEventListener("click", (event) => this.activate(event));
        frame.addEventListener("keydown", (event) => event.key === "Enter" && this.activate(event));
        byId("zoom-in").addEventListener("click", () => this.viewport.zoom(1.25));
        byId("zoom-out").addEventListener("click", () => this.viewport.zoom(0.8));
        byId("zoom-fit").addEventListener("click", () => this.viewport.fit());
        byId("body").addEventListener("change", () =>
            explorer.go({ line: explorer.program.bodyLine(+inputById("body").value) }));
    }

    /** @param {MouseEvent | KeyboardEvent} event */
    activate(event) {
        const { explorer } = this, actor = numberAt(event, "actor");
        const line = explorer.program.lines[numberAt(event, "statement") ?? NONE] ?? NONE;
        if (actor !== undefined) {
            const body = explorer.program.firstWithHeading(this.bodiesOf(actor));
            if (body !== undefined) explorer.go({ actor, view: "statements", line: explorer.program.bodyLine(body) });
        } else if (line !== NONE) {
            explorer.select(line, event.shiftKey);
        }
    }

    /** Those that an actor runs, or with NONE all. @param {number} actor */
    bodiesOf(actor) {
        const { program } = this.explorer;
        return [...program.bodies.keys()].filter((body) => program.bodyLine(body) !== NONE &&
            (actor === NONE || program.bodies[body].actors.includes(actor)));
    }

    /** @param {import("./explorer.js").HasChanged} hasChanged */
    show(hasChanged) {
        const { view } = this.explorer.state;
        if (view === "statements") {
            this.showStatements(hasChanged);
        } else if (view === "tasks" && hasChanged(["view", "at"])) {
            this.viewport.layer.replaceChildren(this.tasks);
            this.viewport.fit();
        }
        this.markActors();
        this.markStatements();
    }

    /** That of the current line, or of the nearest line that has one; NONE if there is none. */
    findCurrent() {
        const { program, state, slice } = this.explorer;
        const lines = [program.isCovered.indexOf(1, state.line), program.isCovered.lastIndexOf(1, state.line)];
        const line = lines.find((each) => each >= 0 && program.fileOf(each) === program.fileOf(state.line));
        if (line === undefined && this.current !== NONE) return this.current;
        const statements = program.statementsAt(line ?? Math.max(...lines, 0));
        return statements.find((each) => slice?.marks[each]) ?? statements[0] ?? NONE;
    }

    /** @param {import("./explorer.js").HasChanged} hasChanged */
    showStatements(hasChanged) {
        const { explorer, viewport } = this, { program } = explorer, old = this.current;
        const current = this.current = this.findCurrent(), body = program.bodyOf(current);
        if (hasChanged(["view"]) || (!this.net && (current !== old || hasChanged(["forward", "edges", "ends"]))))
            viewport.layer.replaceChildren(this.net ?? (current === NONE ? svg("g") : bodyPicture(explorer, current)));
        if (hasChanged(["view", "actor"]))
            byId("body").replaceChildren(...this.bodiesOf(explorer.state.actor).map((id) =>
                html("option", { value: id }, [program.bodies[id].name])));
        const picker = inputById("body"), box = viewport.layer.querySelector(`[data-statement="${current}"]`);
        if (!box) return;
        if (!picker.querySelector(`[value="${body}"]`))
            picker.append(html("option", { value: body }, [program.bodies[body].name]));
        picker.value = String(body);
        if (hasChanged(["view", "actor"]) || (!this.net && body !== program.bodyOf(old)))
            viewport.fitReadably(this.net && explorer.state.actor !== NONE ? this.panelAround(box) : viewport.layer);
        if (current === old && !hasChanged(this.net ? ["view"] : ["view", "forward", "edges", "ends"])) return;
        for (const far of viewport.layer.querySelectorAll(".far:has(.node)")) viewport.reveal(far);
        viewport.reveal(box);
    }

    /** Graphviz does not nest its groups. @param {Element} box */
    panelAround(box) {
        const { x, y } = box.getBoundingClientRect();
        return [...this.viewport.layer.querySelectorAll(".cluster")].find((panel) => {
            const { left, right, top, bottom } = panel.getBoundingClientRect();
            return left <= x && x <= right && top <= y && y <= bottom;
        }) ?? box;
    }

    /** An actor is in a slice if a statement that it runs is. */
    markActors() {
        const { program, slice, state } = this.explorer;
        if (state.view !== "tasks") return;
        const touched = new Set(program.bodies.flatMap(({ actors }, body) =>
            slice?.marks.subarray(program.bodyStarts[body], program.bodyStarts[body + 1]).some(Boolean) ? actors : []));
        for (const node of this.tasks.querySelectorAll("[data-actor]")) {
            const isOutside = slice && !touched.has(Number(node.getAttribute("data-actor")));
            node.setAttribute("data-mark", isOutside ? "outside" : "");
        }
    }

    markStatements() {
        const { program, graph, slice, state } = this.explorer, { layer } = this.viewport;
        layer.dataset.outside = state.outside;
        for (const node of layer.querySelectorAll("[data-statement]")) {
            const statement = Number(node.getAttribute("data-statement"));
            node.setAttribute("data-mark", slice ? MARK_NAMES[slice.marks[statement]] : "");
            node.classList.toggle("current", program.lines[statement] === state.line);
        }
        for (const edge of layer.querySelectorAll(".edge")) {
            const ends = ["data-from", "data-on"].map((name) => edge.getAttribute(name));
            const isOutside = slice && ends.some((end) => end !== null && !slice.marks[+end]);
            edge.setAttribute("data-mark", isOutside ? "outside" : "");
            edge.classList.toggle("off", !((state.edges >> graph.kinds.indexOf(edge.getAttribute("data-kind") ?? "")) & 1));
        }
    }
}
