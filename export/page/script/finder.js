// The search box. It finds FILE:LINE, a line number, bodies and files by name, and any text.
import { byId, clipped, html, inputById, numberAt, span } from "./dom.js";
import { NONE, decodeText } from "./unpack.js";

const MOST_NAMES_FOUND = 8, MOST_FOUND = 60;

export class Finder {
    /** @param {import("./explorer.js").Explorer} explorer */
    constructor(explorer) {
        this.explorer = explorer;
        this.input = inputById("search");
        this.list = byId("found");
        /** All lines in lower case, once they are needed. @type {string[] | undefined} */
        this.lines = undefined;
        this.found = /** @type {{ line: number, text: string }[]} */ ([]);
        this.chosen = 0;
        for (const type of ["input", "focus"]) this.input.addEventListener(type, () => this.search());
        this.input.addEventListener("focus", () => this.input.select());
        this.input.addEventListener("blur", () => this.setOpen(false));
        this.input.addEventListener("keydown", (event) => this.press(event));
        this.list.addEventListener("mousedown", (event) => {
            event.preventDefault();
            this.leaveFor(numberAt(event, "line"));
        });
    }

    /** @param {boolean} isOpen */
    setOpen(isOpen) {
        this.list.hidden = !isOpen;
        this.input.setAttribute("aria-expanded", String(isOpen));
    }

    /** @param {string} query */
    find(query) {
        const { program, state } = this.explorer, word = query.toLowerCase();
        const here = program.fileOf(state.line);
        const place = program.findPlace(/^\d+$/.test(query) ? `${program.fileNames[here]}:${query}` : query);
        const named = [
            ...program.bodies.map(({ kind, name }, body) => ({ line: program.bodyLine(body), name, text: `${kind} ${name}` })),
            ...program.fileNames.map((name, file) => ({ line: program.fileStarts[file], name, text: `file ${name}` })),
        ].filter(({ line, name }) => line !== NONE && name.toLowerCase().includes(word))
            .sort((a, b) => a.name.length - b.name.length).slice(0, MOST_NAMES_FOUND);
        this.lines ??= decodeText(program.text).toLowerCase().split("\n");
        const lines = [], from = program.fileStarts[here];
        for (let i = 0; i < program.lineCount && lines.length < MOST_FOUND; i++)
            if (this.lines[(from + i) % program.lineCount].includes(word)) lines.push((from + i) % program.lineCount);
        const quoted = (/** @type {number} */ line) => ({ line, text: clipped(program.lineText(line).trim(), 200) });
        return [...(place === NONE ? [] : [quoted(place)]), ...named, ...lines.map(quoted)];
    }

    search() {
        const query = this.input.value.trim();
        this.found = query ? this.find(query) : [];
        this.list.replaceChildren(...this.found.map(({ line, text }, number) =>
            html("div", { id: `found-${number}`, role: "option", "data-line": line },
                [html("code", {}, [text]), span("count", this.explorer.program.placeName(line))])));
        if (!this.found.length) this.list.append(html("div", { class: "count" }, ["Nothing found"]));
        this.setOpen(Boolean(query));
        this.choose(0);
    }

    /** @param {number} number */
    choose(number) {
        this.chosen = (number + this.found.length) % this.found.length;
        [...this.list.children].forEach((item, each) => item.setAttribute("aria-selected", String(each === this.chosen)));
        this.list.children[this.chosen]?.scrollIntoView({ block: "nearest" });
        this.input.setAttribute("aria-activedescendant", `found-${this.chosen}`);
    }

    /** @param {KeyboardEvent} event */
    press(event) {
        if (event.key === "Enter") this.leaveFor(this.found[this.chosen]?.line);
        else if (event.key === "Escape") byId("source").focus();
        else if (event.key === "ArrowDown") this.choose(this.chosen + 1);
        else if (event.key === "ArrowUp") this.choose(this.chosen - 1);
        else return;
        event.preventDefault();
    }

    /** @param {number | undefined} line */
    leaveFor(line) {
        if (line === undefined) return;
        this.explorer.go({ line });
        byId("source").focus();
    }
}
