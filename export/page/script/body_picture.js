// Draws one body of a net that is too large to draw whole: its statements in source order, arcs for
// the current line's direct dependences, and beside it the other ends of those that leave it.
import { Chains } from "./chain.js";
import { clipped, counted, svg } from "./dom.js";
import { ROLE_NAMES } from "./pictures.js";
import { Search } from "./search.js";
import { NONE } from "./unpack.js";

const BOX = { width: 330, height: 22, pitch: 28, characters: 41 };
const PANEL = { padding: 12, heading: 36, lanes: 40, gap: 44 };
const MOST_ROWS = 300, MOST_FAR_ENDS = 9, MOST_FAR_BODIES = 3;
const COLUMN_PITCH = BOX.width + PANEL.lanes + 2 * PANEL.padding + PANEL.gap;

/** @typedef {import("./explorer.js").Explorer} Explorer */

/** @type {(x: number, y: number, text: string, className: string) => SVGElement} */
const labelAt = (x, y, text, className) => svg("text", { x, y, class: className }, [text]);

/**
 * @param {import("./program.js").Program} program
 * @param {number} statement
 * @param {number} x
 * @param {number} y
 */
function boxAt(program, statement, x, y) {
    const line = program.lines[statement], text = program.statementText(statement);
    return svg("g", { class: "node", "data-statement": statement, "data-role": ROLE_NAMES[program.roles[statement]] }, [
        svg("title", {}, [clipped(`${program.placeName(line)}: ${text}`, 400)]),
        svg("rect", { x, y, width: BOX.width, height: BOX.height, rx: 3 }),
        labelAt(x + 38, y + 15, String(program.numberOf(line)), "box-number"),
        labelAt(x + 48, y + 15, clipped(text, BOX.characters), "box-text")]);
}

/** @type {(x: number, top: number, bottom: number, width: number, title: string) => SVGElement} */
const panelAt = (x, top, bottom, width, title) => svg("g", { class: "cluster" }, [
    svg("rect", { x: x - PANEL.padding, y: top - PANEL.heading, rx: 10,
        width: width + 2 * PANEL.padding, height: bottom - top + PANEL.heading + PANEL.padding / 2 }),
    labelAt(x, top - 13, title.length > 46 ? `…${title.slice(-45)}` : title, "panel-title")]);

/**
 * From the right side of the current box to another box. The head is at what is depended on.
 * @param {number} y
 * @param {DOMPoint} end
 * @param {string} kind
 * @param {boolean} forward
 */
function arcTo(y, end, kind, forward) {
    const x = BOX.width, isFar = end.x > x;
    const lane = x + Math.min(14 + 8 * Math.sqrt(Math.abs(end.y - y) / BOX.pitch), PANEL.lanes + 8);
    const bend = isFar ? (x + end.x) / 2 + 10 : lane, back = isFar && !forward ? -7 : 7;
    const tip = forward ? new DOMPoint(x, y) : end;
    return svg("g", { class: "edge", "data-kind": kind }, [
        svg("title", {}, [kind]),
        svg("path", { d: `M${x} ${y}C${bend} ${y} ${bend} ${end.y} ${end.x + (forward ? 0 : back)} ${end.y}` }),
        svg("polygon", { points: `${tip.x},${tip.y} ${tip.x + back},${tip.y - 3.5} ${tip.x + back},${tip.y + 3.5}` })]);
}

/**
 * Adds a panel for each body among the far ends, from the height `y` down.
 * @param {import("./program.js").Program} program
 * @param {number[]} statements
 * @param {number} y
 * @param {Map<number, DOMPoint>} ports gets where the arcs end
 */
function farPanels(program, statements, y, ports) {
    const bodies = [...new Set(statements.map((each) => program.bodyOf(each)))].slice(0, MOST_FAR_BODIES);
    const shown = bodies.flatMap((body) => statements.filter((each) => program.bodyOf(each) === body)
        .slice(0, MOST_FAR_ENDS / bodies.length));
    const parts = [];
    for (const body of bodies) {
        const rows = shown.filter((each) => program.bodyOf(each) === body);
        parts.push(panelAt(COLUMN_PITCH, y, y + rows.length * BOX.pitch, BOX.width, program.bodies[body].name));
        for (const statement of rows) {
            parts.push(boxAt(program, statement, COLUMN_PITCH, y));
            ports.set(statement, new DOMPoint(COLUMN_PITCH, y + BOX.height / 2));
            y += BOX.pitch;
        }
        y += PANEL.heading + PANEL.padding;
    }
    if (shown.length < statements.length)
        parts.push(labelAt(COLUMN_PITCH, y - 22, `and ${counted(statements.length - shown.length, "more statement")}`, "aside"));
    return parts;
}

/**
 * A statement stands at the same height whichever is the current one.
 * @param {Explorer} explorer
 * @param {number} current
 */
export function bodyPicture(explorer, current) {
    const { program, graph, state } = explorer, body = program.bodyOf(current);
    const start = program.bodyStarts[body], first = Math.max(start, current - MOST_ROWS / 2);
    const end = Math.min(program.bodyStarts[body + 1], first + MOST_ROWS);
    const heightOf = (/** @type {number} */ statement) => (statement - start) * BOX.pitch;
    const parts = [panelAt(0, heightOf(first), heightOf(end), BOX.width + PANEL.lanes, program.bodies[body].name)];
    /** @type {Map<number, DOMPoint>} */
    const ports = new Map();
    for (let statement = first; statement < end; statement++) {
        if (program.lines[statement] === NONE) continue;
        parts.push(boxAt(program, statement, 0, heightOf(statement)));
        ports.set(statement, new DOMPoint(BOX.width, heightOf(statement) + BOX.height / 2));
    }
    const chains = new Chains(new Search(graph, { ...state, depth: 1 }, null, true), graph.criterionOf("", [current]).backward);
    const near = [...chains.arrivals.keys()].filter((other) => other !== current).sort((a, b) => a - b);
    // The instances of a generic, and the uses of a default, would repeat a line.
    const far = [...new Map(near.filter((other) => !ports.has(other)).map((other) => [program.lines[other], other])).values()];
    const top = Math.max(heightOf(first), heightOf(current) - Math.min(far.length, MOST_FAR_ENDS) * BOX.pitch / 2);
    parts.push(svg("g", { class: "far" }, farPanels(program, far, top, ports)));
    for (const other of near) {
        const port = ports.get(other), links = port ? chains.to(other) : [];
        const link = links[state.forward ? 1 : links.length - 1];
        if (port && link)
            parts.push(arcTo(heightOf(current) + BOX.height / 2, port, graph.kinds[link.kind], state.forward));
    }
    return svg("g", { class: "graph drawn" }, parts);
}
