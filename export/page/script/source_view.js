// The source of one file. Only the rows in sight exist, so a file of any length scrolls at once.
import { coloured } from "./code.js";
import { byId, counted, html, inputById, numberAt, span } from "./dom.js";
import { lastAtMost } from "./lists.js";
import { INSIDE, MARK_NAMES } from "./selection.js";
import { NONE } from "./unpack.js";

/** The height is that of --row in the style sheet. */
const ROW_HEIGHT = 20, SPARE_ROWS = 12, SHORTEST_FOLD = 2;

export class SourceView {
    /** @param {import("./explorer.js").Explorer} explorer */
    constructor(explorer) {
        this.explorer = explorer;
        this.program = explorer.program;
        this.scroller = byId("source");
        this.file = NONE;
        /** The first line of each row, and last the end of the file. A fold has several lines. */
        this.rows = /** @type {number[]} */ ([]);
        /** The first lines of the folds that the user has opened. */
        this.unfolded = /** @type {Set<number>} */ (new Set());
        this.remarks = /** @type {Map<number, string>} */ (new Map());
        this.listFiles();
        this.scroller.addEventListener("scroll", () => this.draw());
        this.scroller.addEventListener("click", (event) => this.click(event));
        new ResizeObserver(() => this.draw()).observe(this.scroller);
    }

    listFiles() {
        const { program } = this, picker = inputById("file");
        const files = [...program.files.keys()].sort((a, b) => program.fileNames[a].localeCompare(program.fileNames[b], "en"));
        for (const hasCode of [true, false]) {
            const group = files.filter((file) => hasCode ===
                program.isCovered.subarray(program.fileStarts[file], program.fileStarts[file + 1]).includes(1));
            if (group.length)
                picker.append(html("optgroup", { label: hasCode ? "With statements" : "Declarations only" },
                    group.map((file) => html("option", { value: file }, [program.fileNames[file]]))));
        }
        picker.addEventListener("change", () => this.explorer.go({ line: program.fileStarts[+picker.value] }));
    }

    /** @param {MouseEvent} event */
    click(event) {
        const line = numberAt(event, "line"), fold = numberAt(event, "fold");
        const declaration = numberAt(event, "declaration");
        event.preventDefault();
        if (declaration !== undefined && (event.ctrlKey || event.metaKey || !this.program.isCovered[line ?? 0])) {
            this.explorer.go({ line: declaration });
        } else if (fold !== undefined) {
            this.unfolded.add(fold);
            this.fold();
            this.draw();
        } else if (line !== undefined && /** @type {Element} */ (event.target).matches(".why")) {
            this.explorer.adjust({ line });
        } else if (line !== undefined && (event.shiftKey || getSelection()?.isCollapsed)) {
            getSelection()?.removeAllRanges();
            this.explorer.select(line, event.shiftKey);
        }
        this.scroller.focus();
    }

    /** @param {import("./explorer.js").HasChanged} hasChanged */
    show(hasChanged) {
        const { state, slice, finding } = this.explorer, file = this.program.fileOf(state.line);
        const isSameFile = file === this.file;
        const offset = this.rowOf(state.line) * ROW_HEIGHT - this.scroller.scrollTop;
        if (hasChanged(["slice", "outside"])) this.unfolded.clear();
        this.file = file;
        this.remarks.clear();
        for (const { at, text } of finding?.remarks.toReversed() ?? []) this.remarks.set(this.program.lineOf(at), text);
        this.scroller.dataset.outside = slice ? state.outside : "keep";
        inputById("file").value = String(file);
        byId("file").title = this.program.files[file].path;
        this.fold();
        if (hasChanged(["line", "slice", "outside"])) this.reveal(isSameFile ? offset : Infinity);
        this.draw();
    }

    /** Keeps the current line where it was on the screen, if it was. @param {number} offset */
    reveal(offset) {
        const room = this.scroller.clientHeight - ROW_HEIGHT;
        const isNear = offset >= -2 * ROW_HEIGHT && offset <= room + 2 * ROW_HEIGHT;
        this.scroller.scrollTop = this.rowOf(this.explorer.state.line) * ROW_HEIGHT -
            (isNear ? Math.min(Math.max(offset, 0), room) : room / 3);
    }

    /** @param {number} line */
    rowOf(line) {
        return lastAtMost(this.rows, line);
    }

    fold() {
        const { state, slice } = this.explorer, end = this.program.fileStarts[this.file + 1];
        const marks = state.outside === "fold" ? slice?.lineMarks : undefined;
        this.rows = [];
        for (let line = this.program.fileStarts[this.file]; line < end;) {
            let after = line;
            while (marks && after < end && !marks[after] && after !== state.line) after++;
            const isFolded = after - line >= SHORTEST_FOLD && !this.unfolded.has(line);
            do this.rows.push(line++); while (!isFolded && line < after);
            line = Math.max(line, after);
        }
        byId("rows").style.height = `${this.rows.length * ROW_HEIGHT}px`;
        this.rows.push(end);
    }

    /** The line so many rows from the current one, passing folds. @param {number} distance */
    lineAway(distance) {
        const last = this.rows.length - 2;
        let row = Math.min(Math.max(this.rowOf(this.explorer.state.line) + distance, 0), last);
        while (this.rows[row + 1] - this.rows[row] > 1 && row > 0 && row < last) row += Math.sign(distance);
        return this.rows[row];
    }

    draw() {
        const { scrollTop, clientHeight } = this.scroller, made = [];
        const first = Math.max(Math.floor(scrollTop / ROW_HEIGHT) - SPARE_ROWS, 0);
        const end = Math.min(first + clientHeight / ROW_HEIGHT + 2 * SPARE_ROWS, this.rows.length - 1);
        for (let row = first; row < end; row++) {
            const line = this.rows[row], count = this.rows[row + 1] - line;
            made.push(count === 1 ? this.rowFor(line) :
                html("div", { class: "row fold", "data-fold": line }, [span("number", "⋯"), counted(count, "line")]));
        }
        byId("rows").style.paddingTop = `${first * ROW_HEIGHT}px`;
        byId("rows").replaceChildren(...made);
    }

    /** @param {number} line */
    rowFor(line) {
        const { program } = this, { state, slice, links } = this.explorer;
        const declarations = program.linksOn(line), mark = slice?.lineMarks[line] ?? 0;
        const code = coloured(program.lineText(line), (column) => {
            const target = declarations.get(column);
            return target === undefined ? undefined : {
                href: links.write({ ...state, line: target }), tabindex: -1, draggable: false, "data-declaration": target,
                title: `${program.isCovered[line] ? "Ctrl-click" : "Click"} for its declaration, ${program.placeName(target)}`,
            };
        });
        const remark = this.remarks.get(line);
        const row = html("div", { class: `row ${MARK_NAMES[mark]}`, "data-line": line }, [
            span("number", String(program.numberOf(line))), html("code", {}, code),
            remark ? span("remark", remark) : "", mark === INSIDE ? span("why", "why?") : ""]);
        row.classList.toggle("statement", Boolean(program.isCovered[line]));
        row.classList.toggle("current", line === state.line);
        row.classList.toggle("found", Boolean(remark));
        return row;
    }
}
