// The state of the page as the fragment of its address, such as `#at=main.adb:42&forward=1`.
// Only what differs from the state at first is written, and what makes no sense is ignored.
import { NONE } from "./unpack.js";

/** In place of a line: the places that the command was given. */
export const GIVEN = -2;

/** @typedef {{ write(value: any): string, read(text: string): any }} Field */

/** @type {(...names: string[]) => Field} */
const choiceField = (...names) => ({ write: String, read: (text) => names.find((name) => name === text) });

/** @type {(limit: number) => Field} */
const numberField = (limit) => ({
    write: (number) => (number === NONE ? "none" : String(number + 1)),
    read: (text) => (text === "none" ? NONE : /^[1-9]\d*$/.test(text) && +text <= limit ? +text - 1 : undefined),
});

/** @type {Field} */
const SWITCH_FIELD = { write: (is) => String(+is), read: (text) => text === "1" };

/** @type {Field} */
const DEPTH_FIELD = { write: (depth) => String(depth ?? "all"), read: (text) => (/^\d+$/.test(text) ? +text : null) };

/** @type {(kinds: string[]) => Field} */
const kindsField = (kinds) => ({
    write: (set) => kinds.filter((_, kind) => (set >> kind) & 1).join(","),
    read: (text) => kinds.reduce((set, name, kind) => set | (+text.split(",").includes(name) << kind), 0),
});

/** @type {(program: import("./program.js").Program, isCriterion: boolean) => Field} */
const lineField = (program, isCriterion) => ({
    write: (line) => (line === NONE ? "none" : program.placeName(line)),
    read(text) {
        const line = program.findPlace(text);
        if (isCriterion && text === "none") return NONE;
        return line !== NONE && (!isCriterion || program.isCovered[line]) ? line : undefined;
    },
});

export class Links {
    /**
     * @param {import("./program.js").Program} program
     * @param {Index} index
     * @param {State} first
     */
    constructor(program, index, first) {
        this.first = first;
        /** @type {Record<keyof State, Field>} */
        const fields = {
            at: lineField(program, true),
            to: lineField(program, true),
            forward: SWITCH_FIELD,
            ends: SWITCH_FIELD,
            depth: DEPTH_FIELD,
            edges: kindsField(index.kinds),
            outside: choiceField("keep", "dim", "fold"),
            view: choiceField("tasks", "statements", "schedule"),
            list: choiceField("slice", "findings"),
            actor: numberField(index.actors.length),
            finding: numberField(index.report?.findings.length ?? 0),
            step: numberField(Infinity),
            line: lineField(program, false),
        };
        this.fields = /** @type {[keyof State, Field][]} */ (Object.entries(fields));
    }

    /** @param {State} state */
    write(state) {
        return "#" + this.fields.filter(([key]) => state[key] !== this.first[key])
            .map(([key, field]) => `${key}=${encodeURIComponent(field.write(state[key]))}`)
            .join("&").replace(/%3A|%2C|%2F/g, decodeURIComponent);
    }

    /**
     * @param {string} fragment
     * @returns {State}
     */
    read(fragment) {
        const given = new URLSearchParams(fragment.slice(1)), state = { ...this.first };
        for (const [key, field] of this.fields) {
            const value = given.has(key) ? field.read(given.get(key) ?? "") : undefined;
            if (value !== undefined) Object.assign(state, { [key]: value });
        }
        return state;
    }
}
