// The schedule of a deadlock as a sequence chart: a lifeline for each task, and a row for each step.
import { byId, html, inputById, numberAt, span } from "./dom.js";

export class ScheduleView {
    /** @param {import("./explorer.js").Explorer} explorer */
    constructor(explorer) {
        this.explorer = explorer;
        this.chart = byId("chart");
        this.chart.addEventListener("click", (event) => explorer.goToStep(numberAt(event, "step") ?? -1));
        byId("step-back").addEventListener("click", () => explorer.goToStep(explorer.state.step - 1));
        byId("step-on").addEventListener("click", () => explorer.goToStep(explorer.state.step + 1));
    }

    /** @param {import("./explorer.js").HasChanged} hasChanged */
    show(hasChanged) {
        const { step } = this.explorer.state, schedule = this.explorer.finding?.schedule ?? [];
        if (hasChanged(["finding"])) this.draw(schedule);
        if (!hasChanged(["finding", "step", "view"])) return;
        byId("step").textContent = `Step ${Math.min(step + 1, schedule.length)} of ${schedule.length}`;
        inputById("step-back").disabled = step <= 0;
        inputById("step-on").disabled = step >= schedule.length - 1;
        this.chart.querySelectorAll("[data-step]").forEach((row, number) => {
            row.setAttribute("data-time", number < step ? "past" : number > step ? "future" : "now");
            if (number === step) row.querySelector(".event")?.scrollIntoView({ block: "nearest", inline: "nearest" });
        });
    }

    /** @param {ScheduleEvent[]} schedule */
    draw(schedule) {
        const tasks = [...new Set(schedule.flatMap((event) => [event.task, ...event.partners]))];
        const heading = html("div", { class: "lifelines" }, tasks.map((task) =>
            html("div", { title: task }, [span("", task)])));
        this.chart.style.setProperty("--tasks", String(tasks.length));
        this.chart.replaceChildren(html("div", { class: "sheet" },
            [heading, ...schedule.map((event, step) => this.rowFor(event, step, tasks))]));
    }

    /**
     * Each task has two columns of the grid, with its lifeline between them.
     * @param {ScheduleEvent} event
     * @param {number} step
     * @param {string[]} tasks
     */
    rowFor({ task, at, text, partners, stuck }, step, tasks) {
        const { program } = this.explorer, own = 2 * tasks.indexOf(task) + 2;
        const arrows = partners.filter((partner) => partner !== task).map((partner) => {
            const other = 2 * tasks.indexOf(partner) + 2, arrow = span(other > own ? "arrow right" : "arrow left");
            arrow.style.gridColumn = `${Math.min(own, other)} / ${Math.max(own, other)}`;
            return arrow;
        });
        const label = html("span", { class: "event", title: at ? program.placeName(program.lineOf(at)) : undefined }, [text]);
        label.style.gridColumn = `${own - 1} / span 2`;
        return html("div", { class: stuck ? "step stuck" : "step", "data-step": step }, [...arrows, label]);
    }
}
