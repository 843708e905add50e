// Makes Graphviz's pictures part of the page. Their elements get `data-` attributes, by which the
// style sheet colours them and the views find them.
import { svg } from "./dom.js";

/** The BoxRoles of export/diagram/diagram.h. */
export const ROLE_NAMES = ["plain", "boundary", "branch", "tasking"];

/** Each group's title, which is its name in the graph, becomes `data-name`. @param {string} text */
function parsePicture(text) {
    const root = new DOMParser().parseFromString(text, "image/svg+xml").querySelector(".graph");
    const graph = root ? document.importNode(root, true) : svg("g");
    for (const title of graph.querySelectorAll("title")) {
        title.parentElement?.setAttribute("data-name", title.textContent ?? "");
        title.remove();
    }
    for (const each of graph.querySelectorAll("[id]")) each.removeAttribute("id");
    for (const edge of graph.querySelectorAll(".edge")) edge.setAttribute("data-kind", edge.classList[1] ?? "");
    graph.querySelector(":scope > polygon")?.remove();
    return graph;
}

/** @param {string} text */
export function taskPicture(text) {
    const graph = parsePicture(text);
    for (const node of graph.querySelectorAll(".node")) {
        node.setAttribute("data-actor", node.getAttribute("data-name")?.slice(1) ?? "");
        node.setAttribute("tabindex", "0");
        node.setAttribute("role", "button");
    }
    for (const label of graph.querySelectorAll(":scope > text")) {
        const edge = graph.querySelector(`.edge > path[stroke="${label.getAttribute("fill")}"]`)?.parentElement;
        if (edge) label.setAttribute("data-kind", edge.getAttribute("data-kind") ?? "");
    }
    return graph;
}

/**
 * Without its title and legend, for which the page has its own.
 * @param {string} text
 * @param {import("./program.js").Program} program
 */
export function netPicture(text, program) {
    const graph = parsePicture(text);
    for (const each of graph.querySelectorAll(':scope > text, [data-name*="legend"]')) each.remove();
    for (const group of graph.querySelectorAll(".node, .edge")) {
        const [statement, on] = group.getAttribute("data-name")?.match(/\d+/g) ?? [];
        group.setAttribute(on ? "data-from" : "data-statement", statement ?? "");
        group.setAttribute(on ? "data-on" : "data-role", on ?? ROLE_NAMES[program.roles[Number(statement)]]);
    }
    return graph;
}
