// The keyboard. page.html lists these keys for the user.
import { switchTheme } from "./controls.js";
import { byId } from "./dom.js";
import { INSIDE } from "./selection.js";
import { NONE } from "./unpack.js";

/** @typedef {import("./explorer.js").Explorer} Explorer */
/** @typedef {Record<string, (event: KeyboardEvent) => void>} Bindings */

const PAGE_ROWS = 25, PAN_STEP = 60;

/**
 * Goes to the next or the last line of the slice, through all files.
 * @param {Explorer} explorer
 * @param {number} direction
 */
function stepThroughSlice(explorer, direction) {
    const marks = explorer.slice?.lineMarks ?? [], count = marks.length;
    for (let distance = 1; distance < count; distance++) {
        const line = (explorer.state.line + direction * distance + count) % count;
        if (marks[line] >= INSIDE) return explorer.adjust({ line });
    }
}

/** @type {(explorer: Explorer, source: import("./source_view.js").SourceView) => Bindings} */
const pageKeys = (explorer, source) => ({
    "/": () => byId("search").focus(),
    "?": () => byId("help").click(),
    "+": () => byId("zoom-in").click(),
    "=": () => byId("zoom-in").click(),
    "-": () => byId("zoom-out").click(),
    0: () => byId("zoom-fit").click(),
    b: () => explorer.go({ forward: false }),
    f: () => explorer.go({ forward: true }),
    a: () => explorer.go({ ends: !explorer.state.ends }),
    o: () => explorer.go({ outside: { keep: "dim", dim: "fold" }[explorer.state.outside] ?? "keep" }),
    t: () => explorer.go({ view: "tasks" }),
    s: () => explorer.go({ view: "statements" }),
    d: () => byId("names").querySelector("a")?.click(),
    l: switchTheme,
    n: () => stepThroughSlice(explorer, 1),
    p: () => stepThroughSlice(explorer, -1),
    j: () => explorer.adjust({ line: source.lineAway(1) }),
    k: () => explorer.adjust({ line: source.lineAway(-1) }),
    "]": () => explorer.goToStep(explorer.state.step + 1),
    "[": () => explorer.goToStep(explorer.state.step - 1),
    Escape: () => explorer.go({ at: NONE, to: NONE }),
});

/** @type {(explorer: Explorer, source: import("./source_view.js").SourceView) => Bindings} */
function sourceKeys(explorer, source) {
    const move = (/** @type {number} */ rows) => () => explorer.adjust({ line: source.lineAway(rows) });
    return {
        ArrowDown: move(1), ArrowUp: move(-1), PageDown: move(PAGE_ROWS), PageUp: move(-PAGE_ROWS),
        End: move(Infinity), Home: move(-Infinity),
        Enter: (event) => explorer.select(explorer.state.line, event.shiftKey),
    };
}

/** @type {(viewport: import("./viewport.js").Viewport) => Bindings} */
function pictureKeys(viewport) {
    /** @type {(dx: number, dy: number) => () => void} */
    const pan = (dx, dy) => () => viewport.place(viewport.x + dx * PAN_STEP, viewport.y + dy * PAN_STEP);
    return { ArrowLeft: pan(1, 0), ArrowRight: pan(-1, 0), ArrowUp: pan(0, 1), ArrowDown: pan(0, -1) };
}

/**
 * @param {HTMLElement} element
 * @param {Bindings} bindings
 */
function bind(element, bindings) {
    element.addEventListener("keydown", (event) => {
        const action = bindings[event.key.length === 1 ? event.key.toLowerCase() : event.key];
        const isTyping = /** @type {Element} */ (event.target).closest("input:not([type=checkbox]), select, dialog");
        if (!action || isTyping || event.ctrlKey || event.metaKey || event.altKey) return;
        event.preventDefault();
        action(event);
    });
}

/**
 * @param {Explorer} explorer
 * @param {import("./source_view.js").SourceView} source
 * @param {import("./viewport.js").Viewport} viewport
 */
export function bindKeys(explorer, source, viewport) {
    const keys = pageKeys(explorer, source);
    bind(document.body, keys);
    bind(byId("source"), sourceKeys(explorer, source));
    bind(byId("picture"), pictureKeys(viewport));
    bind(byId("chart"), { ArrowDown: keys["]"], ArrowRight: keys["]"], ArrowUp: keys["["], ArrowLeft: keys["["] });
}
