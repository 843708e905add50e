// The list of deadlocks or races. The chosen one is open, with the places that take part.
import { byId, html, numberAt, span } from "./dom.js";

const MOST_REMARKS = 200;

export class FindingsView {
    /** @param {import("./explorer.js").Explorer} explorer */
    constructor(explorer) {
        this.explorer = explorer;
        this.root = byId("findings");
        this.root.append(html("p", { class: "heading" }, [html("strong", {}, [explorer.index.report?.summary ?? ""])]));
        this.buttons = explorer.findings.map(({ kind, certainty, message }, finding) =>
            this.root.appendChild(html("button", { class: "finding", "data-finding": finding },
                [span(`badge ${certainty}`, certainty), span("count", kind), span("message", message)])));
        this.remarks = html("div", { class: "remarks" });
        this.root.addEventListener("click", (event) => {
            const finding = numberAt(event, "finding"), line = numberAt(event, "line");
            if (finding !== undefined) explorer.go(explorer.findingState(finding));
            else if (line !== undefined) explorer.adjust({ line });
        });
    }

    /** @param {import("./explorer.js").HasChanged} hasChanged */
    show(hasChanged) {
        const { finding, program, state } = this.explorer;
        if (!hasChanged(["finding"])) return;
        this.buttons.forEach((button, number) => button.setAttribute("aria-expanded", String(number === state.finding)));
        const remarks = finding?.remarks ?? [];
        this.remarks.replaceChildren(...remarks.slice(0, MOST_REMARKS).map(({ at, text, minor }) =>
            html("button", { class: minor ? "minor" : undefined, "data-line": at ? program.lineOf(at) : undefined },
                [text, span("count", at ? program.placeName(program.lineOf(at)) : "")])));
        if (remarks.length > MOST_REMARKS)
            this.remarks.append(span("count", `and ${remarks.length - MOST_REMARKS} more, which --format json lists`));
        this.buttons[state.finding]?.after(this.remarks);
    }
}
