// The lines of the slice, by file and body. A branch is filled when it is first opened.
import { lineButton } from "./code.js";
import { byId, counted, hint, html, numberAt, span } from "./dom.js";

const MOST_OPEN_STATEMENTS = 200;

/**
 * @param {string} title
 * @param {number} count
 * @param {boolean} isOpen
 * @param {() => HTMLElement[]} makeChildren
 */
function branch(title, count, isOpen, makeChildren) {
    const details = html("details", { open: isOpen ? "" : undefined },
        [html("summary", { title }, [span("name", title), span("count", count.toLocaleString("en"))])]);
    const fill = () => makeChildren().forEach((child) => details.append(child));
    if (isOpen) fill();
    else details.addEventListener("toggle", fill, { once: true });
    return details;
}

export class SliceTree {
    /** @param {import("./explorer.js").Explorer} explorer */
    constructor(explorer) {
        this.explorer = explorer;
        this.root = byId("slice");
        this.root.addEventListener("click", (event) => {
            const line = numberAt(event, "line");
            if (line !== undefined) explorer.adjust({ line });
        });
    }

    /** @param {import("./explorer.js").HasChanged} hasChanged */
    show(hasChanged) {
        if (hasChanged(["slice"])) this.draw();
        for (const item of this.root.querySelectorAll(".current")) item.classList.remove("current");
        const item = this.root.querySelector(`[data-line="${this.explorer.state.line}"]`);
        item?.classList.add("current");
        if (hasChanged(["line"]) && !hasChanged(["slice"])) item?.scrollIntoView({ block: "nearest" });
    }

    /**
     * From each file to each body to its lines in the slice.
     * @param {Uint8Array} marks
     */
    group(marks) {
        const { program } = this.explorer;
        /** @type {Map<number, Map<number, Set<number>>>} */
        const files = new Map();
        marks.forEach((mark, statement) => {
            if (!mark) return;
            const line = program.lines[statement], file = program.fileOf(line), body = program.bodyOf(statement);
            const bodies = files.get(file) ?? new Map();
            files.set(file, bodies.set(body, (bodies.get(body) ?? new Set()).add(line)));
        });
        return [...files].sort(([a], [b]) => program.fileNames[a].localeCompare(program.fileNames[b], "en"));
    }

    draw() {
        const { program, slice } = this.explorer;
        this.root.scrollTop = 0;
        if (!slice) {
            this.root.replaceChildren(hint("Click a statement, in the source or in the picture, for its slice. " +
                "Shift-click a second one for the chop between them."));
            return;
        }
        const isOpen = slice.count <= MOST_OPEN_STATEMENTS;
        /** @param {[number, Set<number>]} body */
        const bodyBranch = ([body, lines]) => branch(program.bodies[body].name, lines.size, isOpen,
            () => [...lines].sort((a, b) => a - b).map((line) => lineButton(program, line)));
        const share = `${slice.count.toLocaleString("en")} of ${counted(program.statementCount, "statement")}`;
        this.root.replaceChildren(
            html("p", { class: "heading" }, [html("strong", {}, [slice.title]), span("count", share)]),
            ...this.group(slice.marks).map(([file, bodies]) => branch(program.fileNames[file],
                new Set([...bodies.values()].flatMap((lines) => [...lines])).size, isOpen, () => [...bodies].map(bodyBranch))));
    }
}
