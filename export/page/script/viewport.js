// Pans and zooms a picture, by pointer, wheel and keys.
import { svg } from "./dom.js";

const LEAST_SCALE = 0.05, GREATEST_SCALE = 4, READABLE_SCALE = 0.9, FITTED_SCALE = 1.3;
const FRAME_MARGIN = 20, LEAST_DRAG = 4;

export class Viewport {
    /** @param {HTMLElement} frame */
    constructor(frame) {
        this.frame = frame;
        this.layer = /** @type {SVGGElement} */ (svg("g"));
        frame.append(svg("svg", {}, [this.layer]));
        this.x = this.y = 0;
        this.scale = 1;
        frame.addEventListener("pointerdown", (event) => this.drag(event));
        frame.addEventListener("wheel", (event) => {
            const { left, top } = frame.getBoundingClientRect();
            const pixels = event.deltaY * (event.deltaMode ? 16 : 1);
            event.preventDefault();
            this.zoom(Math.exp(-pixels / (event.ctrlKey ? 100 : 500)), event.clientX - left, event.clientY - top);
        }, { passive: false });
    }

    /** Once the pointer is captured, the click goes to the frame and selects nothing.
     * @param {PointerEvent} start */
    drag(start) {
        const { x, y } = this, done = new AbortController(), { signal } = done;
        addEventListener("pointermove", (event) => {
            const dx = event.clientX - start.clientX, dy = event.clientY - start.clientY;
            if (Math.hypot(dx, dy) > LEAST_DRAG) this.frame.setPointerCapture(event.pointerId);
            if (this.frame.hasPointerCapture(event.pointerId)) this.place(x + dx, y + dy);
        }, { signal });
        for (const type of ["pointerup", "pointercancel"]) addEventListener(type, () => done.abort(), { signal });
    }

    /**
     * @param {number} x
     * @param {number} y
     */
    place(x, y, scale = this.scale) {
        Object.assign(this, { x, y, scale });
        this.layer.setAttribute("transform", `translate(${x} ${y}) scale(${scale})`);
    }

    /** About a point of the frame. @param {number} factor */
    zoom(factor, x = this.frame.clientWidth / 2, y = this.frame.clientHeight / 2) {
        const scale = Math.min(Math.max(this.scale * factor, LEAST_SCALE), GREATEST_SCALE);
        const ratio = scale / this.scale;
        this.place(x - (x - this.x) * ratio, y - (y - this.y) * ratio, scale);
    }

    /** In the picture's own units. @param {Element} element */
    boundsOf(element) {
        const box = element.getBoundingClientRect(), frame = this.frame.getBoundingClientRect();
        return new DOMRect((box.left - frame.left - this.x) / this.scale, (box.top - frame.top - this.y) / this.scale,
            box.width / this.scale, box.height / this.scale);
    }

    /** Centres a part, or shows its top left if it is too large. @param {Element} element */
    fit(element = this.layer, leastScale = LEAST_SCALE) {
        const box = this.boundsOf(element), { clientWidth: width, clientHeight: height } = this.frame;
        const fitting = Math.min((width - 2 * FRAME_MARGIN) / box.width, (height - 2 * FRAME_MARGIN) / box.height);
        const scale = Math.max(Math.min(fitting || 1, FITTED_SCALE), leastScale);
        this.place(Math.max((width - box.width * scale) / 2, FRAME_MARGIN) - box.x * scale,
            Math.max((height - box.height * scale) / 2, FRAME_MARGIN) - box.y * scale, scale);
    }

    /** @param {Element} element */
    fitReadably(element) {
        this.fit(element, READABLE_SCALE);
    }

    /** Centres a part that is out of sight, as far as the picture reaches. @param {Element} element */
    reveal(element) {
        const [box, whole, frame] = [element, this.layer, this.frame].map((each) => each.getBoundingClientRect());
        /** @type {(near: "left" | "top", far: "right" | "bottom") => number} */
        const shift = (near, far) => {
            if (box[near] >= frame[near] && box[far] <= frame[far]) return 0;
            const centring = (frame[near] + frame[far] - box[near] - box[far]) / 2;
            return centring > 0 ? Math.min(centring, frame[near] + FRAME_MARGIN - whole[near])
                : Math.max(centring, frame[far] - FRAME_MARGIN - whole[far]);
        };
        this.place(this.x + shift("left", "right"), this.y + shift("top", "bottom"));
    }
}
