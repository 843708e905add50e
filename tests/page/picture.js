// Takes the screenshot in the README: node tests/page/picture.js FILE.png
import { load, startBrowser, writePage } from "./harness.js";

const browser = await startBrowser();
const page = await browser.newPage({ viewport: { width: 1440, height: 860 } });
await load(page, `${writePage("slice", "examples/pipeline.adb", "--at", "pipeline.adb:34", "--assume-termination")}` +
    "#line=pipeline.adb:20");
await page.screenshot({ path: process.argv[2] });
await browser.close();
