// About the current line: why it is in the slice, and where its names are declared.
import { lineButton } from "./code.js";
import { byId, hint, html, numberAt, span } from "./dom.js";
import { CRITERION } from "./selection.js";
import { tokensOf } from "./tokens.js";
import { NONE } from "./unpack.js";

const MOST_NAMES = 24;

export class LineView {
    /** @param {import("./explorer.js").Explorer} explorer */
    constructor(explorer) {
        this.explorer = explorer;
        byId("about").addEventListener("click", (event) => {
            const line = numberAt(event, "line");
            if (line === undefined) return;
            event.preventDefault();
            explorer.go({ line });
        });
    }

    /** @param {import("./explorer.js").HasChanged} hasChanged */
    show(hasChanged) {
        if (!hasChanged(["line", "slice"])) return;
        byId("line-name").textContent = this.explorer.program.placeName(this.explorer.state.line);
        byId("why").replaceChildren(...this.reasons());
        byId("names").replaceChildren(...this.names());
    }

    reasons() {
        const { program, slice, state } = this.explorer, statements = program.statementsAt(state.line);
        if (!statements.length) return [hint("No statement is on this line.")];
        if (!slice) return [hint("Press Enter for the slice of this line.")];
        if (!statements.some((each) => slice.marks[each])) return [hint("This line is not in the slice.")];
        if (!slice.goal && statements.some((each) => slice.marks[each] === CRITERION))
            return [hint("The slice begins here. To see why another line is in it, pick that line in the " +
                "tree, press N, or point at it and click “why?”.")];
        const chain = slice.explain(statements);
        if (!chain.length) return [hint("Every chain to this line passes one that the slice rules out.")];
        return [html("p", { class: "heading" }, ["Why it is in the slice"]), ...chain.flatMap((link) => this.rowsFor(link))];
    }

    /** @param {Link} link */
    rowsFor({ statement, kind, variable }) {
        const { program, index } = this.explorer;
        const button = lineButton(program, program.lines[statement], program.statementText(statement));
        if (kind === NONE) return [button];
        const cause = html("div", { class: "cause", "data-kind": index.kinds[kind] }, [
            "depends by ", span("kind", index.kinds[kind]),
            ...(variable === NONE ? [] : [" of ", html("code", {}, [index.variables[variable]])]), " on"]);
        return [cause, button];
    }

    names() {
        const { program, state, links } = this.explorer, declarations = program.linksOn(state.line);
        /** @type {Map<string, number>} */
        const names = new Map();
        for (const { kind, text, column } of tokensOf(program.lineText(state.line))) {
            const line = declarations.get(column);
            if (kind === "name" && line !== undefined && names.size < MOST_NAMES) names.set(text, line);
        }
        return !names.size ? [] : [span("label", "Declarations"), ...[...names].map(([name, line]) =>
            html("a", { href: links.write({ ...state, line }), "data-line": line, title: program.placeName(line) }, [name]))];
    }
}
