// Coloured Ada, and the rows that lists show it in.
import { clipped, html, span } from "./dom.js";
import { tokensOf } from "./tokens.js";

const LONGEST_CODE = 4000;

/**
 * @param {string} text
 * @param {(column: number) => import("./dom.js").Attributes | undefined} linkAt
 */
export function coloured(text, linkAt = () => undefined) {
    return tokensOf(clipped(text, LONGEST_CODE)).map(({ kind, text: token, column }) => {
        const link = kind === "name" || kind === "literal" ? linkAt(column) : undefined;
        if (link) return html("a", link, [token]);
        return kind === "plain" || kind === "name" ? token : span(kind, token);
    });
}

/**
 * A button that shows a line, and leads to it.
 * @param {import("./program.js").Program} program
 * @param {number} line
 * @param {string} text
 */
export function lineButton(program, line, text = program.lineText(line).trim()) {
    return html("button", { class: "item", "data-line": line, title: program.placeName(line) },
        [span("number", String(program.numberOf(line))), html("code", {}, coloured(text))]);
}
