// Runs tdn, and opens its pages in one headless Chromium. TDN names the program, and CHROMIUM a
// browser that is not on the PATH.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, delimiter, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

/** @typedef {import("playwright-core").Page} Page */

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const SCRATCH = mkdtempSync(join(tmpdir(), "tdn-page-"));
process.on("exit", () => rmSync(SCRATCH, { recursive: true }));

/** Its standard output. @param {string[]} words */
export function tdn(...words) {
    const run = spawnSync(process.env.TDN ?? join(ROOT, "build/tdn"), words,
        { cwd: ROOT, encoding: "utf8", maxBuffer: Infinity });
    assert.ok(run.status === 0 || run.status === 1, `tdn ${words.join(" ")}: ${run.error ?? run.stderr}`);
    return run.stdout;
}

/** The lines of `tdn slice`, without folders. @param {string[]} words */
export function commandSlice(...words) {
    return tdn("slice", ...words, "--format", "lines").split("\n").filter(Boolean).map((line) => basename(line)).sort();
}

let pageCount = 0;

/** Returns its address. @param {string[]} words */
export function writePage(...words) {
    const path = join(SCRATCH, `${pageCount++}.html`);
    tdn(...words, "-o", path);
    return pathToFileURL(path).href;
}

export function startBrowser() {
    const executablePath = process.env.CHROMIUM ??
        process.env.PATH?.split(delimiter).map((folder) => join(folder, "chromium")).find(existsSync);
    assert.ok(executablePath, "chromium is not on the PATH");
    return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic", "--no-first-run",
        "--disable-background-networking", "--disable-component-update", "--disable-sync"] });
}

/**
 * @param {Page} page
 * @param {string} address
 */
export async function load(page, address) {
    await page.mouse.move(0, 0);
    await page.goto("about:blank");
    await page.goto(address);
    await page.waitForSelector("#loading", { state: "detached" });
}

/**
 * The row of a line in the source.
 * @param {Page} page
 * @param {number} number
 */
export function row(page, number) {
    return page.locator(".row").filter({ has: page.locator(`.number:text-is("${number}")`) });
}
