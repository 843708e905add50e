// Makes elements. Texts become text nodes, so nothing of the user's is ever read as markup.

/** @typedef {Record<string, string | number | boolean | undefined>} Attributes */
/** @typedef {Node | string} Child */

/**
 * @template {Element} Made
 * @param {Made} made
 * @param {Attributes} attributes those that are undefined are left out
 * @param {Child[]} children
 */
function filled(made, attributes, children) {
    for (const [name, value] of Object.entries(attributes))
        if (value !== undefined) made.setAttribute(name, String(value));
    for (const child of children) made.append(child);
    return made;
}

/** @type {(tag: string, attributes?: Attributes, children?: Child[]) => HTMLElement} */
export const html = (tag, attributes = {}, children = []) => filled(document.createElement(tag), attributes, children);

/** @type {(tag: string, attributes?: Attributes, children?: Child[]) => SVGElement} */
export const svg = (tag, attributes = {}, children = []) =>
    filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

/** @type {(className: string, ...children: Child[]) => HTMLElement} */
export const span = (className, ...children) => html("span", { class: className }, children);

/** @type {(text: string) => HTMLElement} */
export const hint = (text) => html("p", { class: "hint" }, [text]);

/** @param {string} id */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {string} id */
export const inputById = (id) => /** @type {HTMLInputElement} */ (byId(id));

/**
 * The number in a `data-` attribute of an event's target or of what encloses it.
 * @param {Event} event
 * @param {string} name
 */
export function numberAt(event, name) {
    const value = /** @type {Element} */ (event.target).closest(`[data-${name}]`)?.getAttribute(`data-${name}`);
    return value ? +value : undefined;
}

/** @type {(count: number, noun: string) => string} */
export const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/** @type {(text: string, limit: number) => string} */
export const clipped = (text, limit) => (text.length > limit ? `${text.slice(0, limit - 1)}…` : text);
