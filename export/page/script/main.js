// Reads the data and sets up the views.
import { Controls } from "./controls.js";
import { DiagramView } from "./diagram_view.js";
import { byId } from "./dom.js";
import { Explorer } from "./explorer.js";
import { Finder } from "./finder.js";
import { FindingsView } from "./findings_view.js";
import { bindKeys } from "./keys.js";
import { LineView } from "./line_view.js";
import { ScheduleView } from "./schedule_view.js";
import { SliceTree } from "./slice_tree.js";
import { SourceView } from "./source_view.js";
import { unpack } from "./unpack.js";

async function main() {
    const parts = await unpack(byId("data").textContent ?? "");
    byId("data").remove();
    const explorer = new Explorer(parts);
    const source = new SourceView(explorer), diagram = new DiagramView(explorer, parts);
    // The controls come first: they uncover what the other views measure.
    explorer.views.push(new Controls(explorer), source, diagram, new ScheduleView(explorer),
        new SliceTree(explorer), new LineView(explorer), new FindingsView(explorer));
    new Finder(explorer);
    bindKeys(explorer, source, diagram.viewport);
    explorer.start();
    byId("loading").remove();
    byId(explorer.state.view === "schedule" ? "chart" : "source").focus();
}

main().catch((error) => {
    byId("loading").textContent = `This page could not be read: ${error}`;
    throw error;
});
