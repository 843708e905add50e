// Drives the page as a user does. Every test also fails on a console message or a request.
import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { SCRATCH, commandSlice, load, row, startBrowser, tdn, writePage } from "./harness.js";

const PIPELINE = "examples/pipeline.adb";
const browser = await startBrowser();
const page = await browser.newPage({ viewport: { width: 1400, height: 1100 }, offline: true });
const pipeline = writePage("net", PIPELINE);
after(() => browser.close());

/** @type {string[]} */
const faults = [];
page.on("console", (message) => faults.push(message.text()));
page.on("pageerror", (error) => faults.push(String(error)));
page.on("request", (request) => request.isNavigationRequest() || faults.push(request.url()));

/**
 * @param {string} name
 * @param {() => Promise<void>} body
 */
function scenario(name, body) {
    test(name, async () => {
        await body();
        assert.deepEqual(faults.splice(0), []);
    });
}

/** @param {string} selector */
const texts = (selector) => page.locator(selector).allTextContents();
const currentLine = () => page.textContent("#line-name");

/** The source, the tree and the picture all show the command's lines. @param {string} options */
async function expectSlice(options) {
    const wanted = commandSlice(PIPELINE, ...options.split(" "));
    for (const selector of [".row:is(.inside, .criterion) .number", "#slice .item .number",
        '.node:is([data-mark="inside"], [data-mark="criterion"]) text'])
        assert.deepEqual((await texts(selector)).map((text) => `pipeline.adb:${parseInt(text.trim())}`).sort(), wanted, selector);
}

scenario("a task opens its statements, and the selections keep in step", async () => {
    await load(page, pipeline);
    await page.click('[data-actor]:has-text("Adder")');
    assert.equal(await currentLine(), "pipeline.adb:25");
    await page.click('[data-statement]:has-text("Sum := Sum + Item")');
    assert.deepEqual(await texts(".row.criterion .number"), ["30"]);
    await expectSlice("--at pipeline.adb:30");
    await row(page, 20).click();
    assert.match((await texts('.node[data-mark="criterion"]')).join(), /Next := Next \* 2/);
});

scenario("the switches give the command's slices", async () => {
    await load(page, pipeline);
    await row(page, 30).click();
    await page.check("#ends");
    await expectSlice("--at pipeline.adb:30 --assume-termination");
    for (const kind of ["control", "selection", "sync", "call", "param-in", "param-out", "summary", "activation", "ready"])
        await page.click(`#kinds [data-kind="${kind}"]`);
    await expectSlice("--at pipeline.adb:30 --assume-termination --edges data,comm");
    assert.equal(await page.locator('.edge[data-kind="sync"]:not(.off)').count(), 0);
    await page.click("text=Forward");
    await expectSlice("--at pipeline.adb:30 --assume-termination --edges data,comm --forward");
    await load(page, pipeline);
    await row(page, 15).click();
    await row(page, 34).click({ modifiers: ["Shift"] });
    await expectSlice("--at pipeline.adb:15 --to pipeline.adb:34");
});

scenario("other lines are kept, dimmed or folded", async () => {
    await load(page, writePage("slice", PIPELINE, "--at", "pipeline.adb:20", "--assume-termination"));
    const opacity = () => page.evaluate(() =>
        +getComputedStyle(document.querySelector(".row.outside code") ?? document.body).opacity);
    assert.ok(await opacity() < 0.6);
    await page.click("text=Keep");
    assert.equal(await opacity(), 1);
    await page.click('[value="fold"]');
    assert.equal(await row(page, 34).count(), 0);
    await expectSlice("--at pipeline.adb:20 --assume-termination");
    await page.click('.fold:has-text("18 lines")');
    assert.equal(await row(page, 34).count(), 1);
});

scenario("the page says why a line is in the slice", async () => {
    await load(page, `${pipeline}#at=pipeline.adb:34&ends=1`);
    await row(page, 26).hover();
    await row(page, 26).locator(".why").click();
    assert.deepEqual(await texts("#why :is(.number, .cause)"), ["34", "depends by data of Sum on", "26"]);
});

scenario("a name leads to its declaration, in a unit found beside the input", async () => {
    const folder = join(SCRATCH, "units");
    mkdirSync(folder);
    writeFileSync(join(folder, "main.adb"), 'with Store;\nprocedure Main is begin\nStore.Put ("größe", 1);\nend Main;');
    writeFileSync(join(folder, "store.ads"), "package Store is\nprocedure Put (S : String; N : Integer);\nend Store;");
    writeFileSync(join(folder, "store.adb"), "package body Store is\nLast : Integer;\n" +
        'procedure Put (S : String; N : Integer) is begin\nif S = "größe" then Last := N; end if;\nend Put;\nend Store;');
    await load(page, `${writePage("net", join(folder, "main.adb"))}#line=main.adb:3`);
    await row(page, 3).getByText("Put").click({ modifiers: ["Control"] });
    assert.equal(await currentLine(), "store.ads:2");
    await page.selectOption("#file", "store.adb");
    await row(page, 4).getByText("Last").click({ modifiers: ["Control"] });
    assert.equal(await currentLine(), "store.adb:2");
});

scenario("the keyboard alone searches and slices, and the address restores it", async () => {
    await load(page, pipeline);
    await page.keyboard.type("/sum + item\n");
    assert.equal(await currentLine(), "pipeline.adb:30");
    await page.keyboard.type("j\nfao");
    await expectSlice("--at pipeline.adb:31 --forward --assume-termination");
    await load(page, page.url());
    await expectSlice("--at pipeline.adb:31 --forward --assume-termination");
    assert.ok(await page.locator(".fold").count());
    await page.keyboard.press("Escape");
    assert.deepEqual(await texts(".row.inside"), []);
    await page.goBack();
    await expectSlice("--at pipeline.adb:31 --forward --assume-termination");
});

scenario("a broken address is ignored", async () => {
    await load(page, `${pipeline}#at=pipeline.adb:2&to=%&line=none.adb:9&view=x&finding=7&actor=99&step=-4&depth=x`);
    assert.equal(await currentLine(), "pipeline.adb:6");
    assert.deepEqual(await texts(".row.inside"), []);
});

scenario("the picture pans and zooms, and a drag selects nothing", async () => {
    await load(page, pipeline);
    const bounds = async () => (await page.locator('[data-actor]:has-text("Adder")').boundingBox()) ?? assert.fail();
    const first = await bounds();
    await page.mouse.move(first.x + 20, first.y + 20);
    await page.mouse.down();
    await page.mouse.move(first.x - 30, first.y + 50, { steps: 3 });
    await page.mouse.up();
    assert.ok(Math.abs((await bounds()).x - first.x + 50) < 5);
    await page.click("#zoom-in");
    assert.ok((await bounds()).width > first.width * 1.2);
});

scenario("dark follows the system, and can be switched", async () => {
    const paper = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    await page.emulateMedia({ colorScheme: "dark" });
    await load(page, pipeline);
    assert.equal(await paper(), "rgb(20, 24, 30)");
    await page.click("#theme");
    assert.equal(await paper(), "rgb(255, 255, 255)");
    await page.emulateMedia({ colorScheme: "light" });
});

scenario("odd text stays text", async () => {
    const literals = ["</script><b>x</b>", String.raw`\N \n \\ end\ `, "&amp; &lt; <!-- ${x} `y`", `"" ' größe 依存`];
    const statements = literals.map((literal) => `Put ("${literal}");`), path = join(SCRATCH, '<b> "q" &\\#%.adb');
    writeFileSync(path, ["with Ada.Text_IO; use Ada.Text_IO; procedure Odd is begin", ...statements, "end Odd;"].join("\n"));
    await load(page, writePage("net", path));
    await row(page, 1).locator(".number").click();
    await page.keyboard.press("f");
    await load(page, page.url());
    assert.deepEqual((await texts(".row code")).slice(1, -1), statements);
    assert.deepEqual((await texts("#slice .item code")).slice(1, -1), statements);
    assert.deepEqual((await texts("[data-statement] text")).slice(1, -1)
        .map((text) => text.replaceAll("\xa0", " ").replace(/^ *\d+ */, "")), statements);
    assert.equal(await page.getAttribute("#file", "title"), path);
    assert.equal(await page.locator("b").count(), 0);
});

scenario("a long body is listed and drawn a part at a time", async () => {
    const path = join(SCRATCH, "long.adb");
    writeFileSync(path, `procedure Long is X, Y : Integer := 0; begin\n${"X := X + 1;\n".repeat(20000)}Y := X;\nend Long;`);
    await load(page, writePage("net", path));
    await page.keyboard.type("/20002\n\n");
    assert.deepEqual(await texts(".row.criterion code"), ["Y := X;"]);
    assert.ok(await page.locator(".row").count() < 100 && await page.locator(".node").count() < 400);
    assert.equal(await page.locator('.edge[data-kind="data"]').count(), 1);
    await page.click('.node:has(.box-number:text-is("20000"))');
    assert.equal(await currentLine(), "long.adb:20000");
});

scenario("a schedule is stepped through, to the waits that last", async () => {
    const words = ["deadlock", "examples/crossed_calls.adb"];
    /** @type {{ schedule: { line: number, event: string }[], statements: { line: number, waits_for: string }[] }} */
    const { schedule, statements } = JSON.parse(tdn(...words, "--format", "json")).findings[0];
    assert.ok(schedule.length > 5);
    await load(page, writePage(...words));
    assert.deepEqual(await texts(".step:not(.stuck) .event"), schedule.map(({ event }) => event));
    assert.deepEqual(await texts(".stuck .event"), statements.map((each) => `waits for ${each.waits_for}`));
    assert.ok(await page.isDisabled("#step-back"));
    await page.click("#step-on");
    for (const { line, event } of schedule.slice(1, 5)) {
        assert.deepEqual([await currentLine(), await texts('[data-time="now"]')], [`crossed_calls.adb:${line}`, [event]]);
        await page.keyboard.press("]");
    }
    await page.locator(".stuck .event").last().click();
    await page.waitForURL(new RegExp(`step=${schedule.length + statements.length}`));
    await load(page, page.url());
    assert.equal(await currentLine(), `crossed_calls.adb:${statements.at(-1)?.line}`);
    assert.ok(await page.isDisabled("#step-on"));
});

scenario("races are listed and marked in the source, unless they are silenced", async () => {
    await load(page, writePage("races", "tests/page/tally.adb"));
    assert.deepEqual(await texts(".finding .message"),
        ["tasks may use Count at the same time", "tasks may use Last at the same time"]);
    assert.deepEqual(await texts(".row.found .number"), ["8", "14", "19"]);
    await page.click('.finding:has-text("Last")');
    assert.deepEqual(await texts(".row.found .number"), ["15", "20"]);
    await page.click('.remarks button:has-text("tally.adb:20")');
    await row(page, 20).locator(".number").click();
    assert.deepEqual(await texts("#slice strong"), ["Backward slice of tally.adb:20"]);
});
