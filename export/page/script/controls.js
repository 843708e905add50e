// The switches and tabs. A button with `data-set="KEY"` gives that part of the state its value.
import { byId, counted, html, inputById, svg } from "./dom.js";
import { NONE } from "./unpack.js";

export class Controls {
    /** @param {import("./explorer.js").Explorer} explorer */
    constructor(explorer) {
        const { index, program } = explorer;
        this.explorer = explorer;
        document.title = `${index.title} – tdn`;
        byId("title").textContent = index.title;
        const units = index.actors.filter(({ kind }) => kind === "protected").length;
        byId("sizes").textContent = [counted(index.actors.length - units, "task"),
            ...(units ? [counted(units, "protected unit")] : []), counted(program.statementCount, "statement")].join(" · ");
        byId("findings-tab").hidden = !index.report;
        this.choices = [.../** @type {NodeListOf<HTMLButtonElement>} */ (document.querySelectorAll("[data-set]"))];
        for (const button of this.choices) button.addEventListener("click", () => explorer.go(changeBy(button)));
        this.kinds = index.kinds.map((name, kind) => this.addKind(name, kind));
        byId("ends").addEventListener("change", () => explorer.go({ ends: inputById("ends").checked }));
        byId("depth").addEventListener("change", () => {
            const { value } = inputById("depth");
            explorer.go({ depth: /^\d+$/.test(value) ? +value : null });
        });
        byId("clear").addEventListener("click", () => explorer.go({ at: NONE, to: NONE }));
        byId("theme").addEventListener("click", switchTheme);
        byId("help").addEventListener("click", () => /** @type {HTMLDialogElement} */ (byId("keys")).showModal());
    }

    /**
     * @param {string} name
     * @param {number} kind
     */
    addKind(name, kind) {
        const sample = svg("svg", { width: 18, height: 8 }, [svg("path", { d: "M0 4H18" })]);
        const button = html("button", { "data-kind": name, title: `Follow and draw ${name} edges` }, [sample, name]);
        button.addEventListener("click", () => this.explorer.go({ edges: this.explorer.state.edges ^ (1 << kind) }));
        return byId("kinds").appendChild(button);
    }

    show() {
        const { state, slice, finding } = this.explorer;
        for (const button of this.choices)
            button.setAttribute("aria-pressed", String(Object.entries(changeBy(button))
                .every(([key, value]) => state[/** @type {keyof State} */ (key)] === value)));
        this.kinds.forEach((button, kind) => button.setAttribute("aria-pressed", String(Boolean((state.edges >> kind) & 1))));
        inputById("ends").checked = state.ends;
        inputById("depth").value = String(state.depth ?? "");
        byId("clear").hidden = !slice;
        byId("schedule-tab").hidden = !finding?.schedule.length;
        document.body.classList.toggle("bare", state.view === "tasks" && !slice && !this.explorer.index.report);
        Object.assign(document.body.dataset, { view: state.view, list: state.list });
    }
}

/** @type {(button: HTMLButtonElement) => Partial<State>} */
const changeBy = ({ dataset, value }) =>
    (dataset.set === "forward" ? { forward: value === "forward" } : { [dataset.set ?? ""]: value });

export function switchTheme() {
    const { style } = document.documentElement;
    const isDark = style.colorScheme ? style.colorScheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
    style.colorScheme = isDark ? "light" : "dark";
}
