// The page's slicer gives the lines that the command does. This needs no browser.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { test } from "node:test";
import { Explorer } from "../../export/page/script/explorer.js";
import { INSIDE } from "../../export/page/script/selection.js";
import { unpack } from "../../export/page/script/unpack.js";
import { ROOT, commandSlice, tdn } from "./harness.js";

/** @param {string[]} words */
async function explore(...words) {
    const data = /<script id="data"[^>]*>([^<]*)</.exec(tdn(...words, "--format", "html"));
    const explorer = new Explorer(await unpack(data?.[1] ?? ""));
    explorer.adopt(explorer.state, true);
    return explorer;
}

/** @param {Explorer} explorer */
function linesOf({ program, slice }) {
    return [...slice?.lineMarks ?? []].flatMap((mark, line) => (mark >= INSIDE ? [program.placeName(line)] : [])).sort();
}

/** Each program is tried with the first two, and one other. @type {[string, Partial<State>][]} */
const VARIANTS = [
    ["", {}],
    ["--forward", { forward: true }],
    ["--assume-termination", { ends: true }],
    ["--forward --assume-termination", { forward: true, ends: true }],
    ["--edges data,comm", { edges: 0b10010 }],
    ["--depth 2 --forward", { depth: 2, forward: true }],
];

/** @param {string} path */
async function compareSlices(path) {
    const explorer = await explore("net", path), { program, state } = explorer;
    const lines = [...new Set(program.lines)].filter((line) => line >= 0).sort((a, b) => a - b);
    const marked = lines.find((line) => program.lineText(line).includes("@at")) ?? lines[lines.length - 2];
    const excluded = lines.filter((line) => program.lineText(line).includes("@out"));
    VARIANTS.forEach(([words, options], turn) => {
        if (turn > 1 && turn - 2 !== lines.length % (VARIANTS.length - 2)) return;
        // What a test marks as outside a slice is where the finer searches matter.
        const at = options.forward ? excluded[turn >> 2] ?? lines[(turn * 5) % lines.length] : marked;
        explorer.adopt({ ...state, ...options, at }, false);
        assert.deepEqual(linesOf(explorer),
            commandSlice(path, "--at", program.placeName(at), ...words.split(" ").filter(Boolean)), words);
    });
    const from = lines[lines.length >> 2];
    explorer.adopt({ ...state, at: from, to: marked }, false);
    assert.deepEqual(linesOf(explorer),
        commandSlice(path, "--at", program.placeName(from), "--to", program.placeName(marked)), "chop");
}

for (const folder of ["examples", "tests/slice/ordering", "tests/slice/tasking", "tests/slice/calls"])
    for (const name of readdirSync(join(ROOT, folder)).filter((each) => each.endsWith(".adb")))
        test(`slices of ${name}`, () => compareSlices(join(folder, name)));

test("a page opens at the criteria of the command", async () => {
    for (const options of ["--at pipeline.adb:30:Item --assume-termination", "--at pipeline.adb:20:Next --forward",
        "--at pipeline.adb:21 --at pipeline.adb:26 --edges data", "--at pipeline.adb:15 --to pipeline.adb:34:Sum"]) {
        const words = ["examples/pipeline.adb", ...options.split(" ")];
        assert.deepEqual(linesOf(await explore("slice", ...words)), commandSlice(...words), options);
    }
});

test("the chain of reasons is that of tdn why", async () => {
    const words = ["examples/bounded_buffer.adb", "--at", "bounded_buffer.adb:49"];
    const { program, index, slice } = await explore("slice", ...words);
    for (const place of ["bounded_buffer.adb:39", "bounded_buffer.adb:23", "bounded_buffer.adb:15"]) {
        /** @type {{ file: string, line: number, kind: string | null, variable: string | null }[]} */
        const steps = JSON.parse(tdn("why", ...words, "--on", place, "--format", "json")).steps;
        assert.ok(steps.length > 2);
        assert.deepEqual(
            slice?.explain(program.statementsAt(program.findPlace(place))).map(({ statement, kind, variable }) =>
                [program.placeName(program.lines[statement]), index.kinds[kind] ?? null, index.variables[variable] ?? null]),
            steps.map(({ file, line, kind, variable }) => [`${basename(file)}:${line}`, kind, variable]));
    }
});
