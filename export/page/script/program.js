// The source text: its files, lines, statements, bodies and names.
import { Groups, lastAtMost, startsOf } from "./lists.js";
import { NONE, decodeText } from "./unpack.js";
import { tokensOf } from "./tokens.js";

const LINE_FEED = 10, BOUNDARY_ROLE = 1;

export class Program {
    /**
     * @param {import("./unpack.js").Parts} parts
     * @param {Index} index
     */
    constructor(parts, index) {
        this.files = index.files;
        this.bodies = index.bodies;
        this.text = parts.bytes("text");
        this.fileStarts = startsOf(this.files.map((file) => file.lines));
        this.bodyStarts = startsOf(this.bodies.map((body) => body.count));
        this.lineCount = this.fileStarts[this.files.length];
        this.lineStarts = new Int32Array(this.lineCount + 1);
        for (let line = 0; line < this.lineCount; line++)
            this.lineStarts[line + 1] = this.text.indexOf(LINE_FEED, this.lineStarts[line]) + 1;

        this.begins = parts.numbers("statement.begin");
        this.lengths = parts.numbers("statement.length");
        /** A BoxRole; NONE for a pool, which is on no line. */
        this.roles = parts.numbers("statement.role");
        this.lines = this.begins.map((at, id) => (this.roles[id] === NONE ? NONE : this.lineAt(at)));
        this.lastLines = this.begins.map((at, id) =>
            this.roles[id] === NONE ? NONE : this.lineAt(at + Math.max(this.lengths[id] - 1, 0)));
        this.statementCount = this.lines.filter((line) => line !== NONE).length;
        this.beginning = new Groups(this.lines, this.lineCount);
        this.isCovered = new Uint8Array(this.lineCount);
        this.lines.forEach((line, id) => line !== NONE && this.isCovered.fill(1, line, this.lastLines[id] + 1));

        this.names = parts.numbers("reference.begin");
        this.declarations = parts.numbers("reference.declaration");
        this.fileNames = shortNames(this.files.map((file) => file.path));
    }

    /** @param {number} offset */
    lineAt(offset) {
        return lastAtMost(this.lineStarts, offset);
    }

    /** @param {number} line */
    fileOf(line) {
        return lastAtMost(this.fileStarts, line);
    }

    /** Within its file, from 1. @param {number} line */
    numberOf(line) {
        return line - this.fileStarts[this.fileOf(line)] + 1;
    }

    /** @param {Place} place */
    lineOf(place) {
        return place ? this.fileStarts[place[0]] + place[1] - 1 : NONE;
    }

    /** As --at takes it. @param {number} line */
    placeName(line) {
        return `${this.fileNames[this.fileOf(line)]}:${this.numberOf(line)}`;
    }

    /** The line that FILE:LINE names, or NONE. @param {string} place */
    findPlace(place) {
        const [, name, number] = /^(.+):(\d+)$/s.exec(place) ?? [];
        let file = this.fileNames.indexOf(name);
        if (file < 0) file = this.files.findIndex(({ path }) => `/${path}`.endsWith(`/${name}`));
        const isThere = name && file >= 0 && +number >= 1 && +number <= this.files[file].lines;
        return isThere ? this.lineOf([file, +number]) : NONE;
    }

    /** @param {number} line */
    lineText(line) {
        return decodeText(this.text.subarray(this.lineStarts[line], this.lineStarts[line + 1] - 1));
    }

    /** On one line, without comments. @param {number} statement */
    statementText(statement) {
        const begin = this.begins[statement];
        const lines = decodeText(this.text.subarray(begin, begin + this.lengths[statement]));
        return lines.split("\n").map((line) => tokensOf(line)
            .map(({ kind, text }) => (kind === "comment" ? "" : text.trim() || " ")).join("").trim()).join(" ");
    }

    /** Those that begin on a line, or failing that run over it. @param {number} line */
    statementsAt(line) {
        const statements = this.beginning.of(line);
        if (!statements.length && this.isCovered[line])
            this.lines.forEach((first, id) => first < line && this.lastLines[id] >= line && statements.push(id));
        return statements;
    }

    /** @param {number} statement */
    bodyOf(statement) {
        return lastAtMost(this.bodyStarts, statement);
    }

    /** Its first line, or NONE. @param {number} body */
    bodyLine(body) {
        return this.bodies[body].count ? this.lines[this.bodyStarts[body]] : NONE;
    }

    /** A library's main task has no source of its own, and is passed over. @param {number[]} bodies */
    firstWithHeading(bodies) {
        const listed = bodies.filter((body) => this.bodyLine(body) !== NONE);
        return listed.find((body) => this.roles[this.bodyStarts[body]] === BOUNDARY_ROLE) ?? listed.at(0);
    }

    /**
     * From the column of each name on a line to the line of its declaration.
     * @param {number} line
     */
    linksOn(line) {
        /** @type {Map<number, number>} */
        const links = new Map();
        let at = this.lineStarts[line], column = 0;
        for (let i = lastAtMost(this.names, at - 1) + 1; this.names[i] < this.lineStarts[line + 1]; i++) {
            column += decodeText(this.text.subarray(at, this.names[i])).length;
            at = this.names[i];
            links.set(column, this.lineAt(this.declarations[i]));
        }
        return links;
    }
}

/** Each file's own name, or its path if another has that name too. @param {string[]} paths */
function shortNames(paths) {
    const names = paths.map((path) => path.slice(path.lastIndexOf("/") + 1));
    /** @type {Map<string, number>} */
    const counts = new Map();
    for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
    return names.map((name, file) => (counts.get(name) === 1 ? name : paths[file]));
}
