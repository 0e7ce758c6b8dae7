// The mouse, fingers and keys.
import { clamp } from "./format.js";

/** @typedef {import("./state.js").Store} Store */

/**
 * A drag pans the picture and selects on the signal, or anywhere with Shift. The wheel and a pinch zoom.
 * @param {Store} store @param {number} channel @param {Chart} chart @param {boolean} isSignal
 */
export function watchChart(store, channel, chart, isSignal) {
    const { over } = chart,
        { state } = store;
    const timeAt = (/** @type {number} */ x) => {
        const { left, width } = over.getBoundingClientRect();
        return state.from + clamp((x - left) / width, 0, 1) * (state.to - state.from);
    };

    /** Where each pointer that is down was last. @type {Map<number, number>} */
    const pointers = new Map();
    /** Where a selection began. @type {number | null} */
    let anchor = null;
    over.addEventListener("pointerdown", event => {
        if (event.button === 0) {
            over.setPointerCapture(event.pointerId);
            pointers.set(event.pointerId, event.clientX);
            anchor = pointers.size === 1 && (isSignal || event.shiftKey) ? event.clientX : null;
        }
    });
    over.addEventListener("pointermove", ({ pointerId, clientX }) => {
        const before = pointers.get(pointerId),
            other = [...pointers].find(([id]) => id !== pointerId)?.[1];
        if (before === undefined) {
            return;
        }
        pointers.set(pointerId, clientX);
        if (other !== undefined) {
            store.zoom(Math.max(20, Math.abs(before - other)) / Math.max(20, Math.abs(clientX - other)), timeAt(other));
        } else if (anchor === null) {
            store.pan((before - clientX) / over.clientWidth);
        } else if (Math.abs(clientX - anchor) > 3) {
            const { rate } = store.record.channels[channel];
            const [from, to] = [anchor, clientX].map(x => Math.round(timeAt(x) * rate) / rate).sort((a, b) => a - b);
            store.set({ selection: from < to ? [channel, from, to] : null });
        }
    });
    over.addEventListener("lostpointercapture", event => pointers.delete(event.pointerId));
    over.addEventListener("dblclick", () => showAll(store));
    over.addEventListener(
        "wheel",
        event => {
            event.preventDefault();
            const [across, down] = [event.deltaX, event.deltaY].map(delta => delta * (event.deltaMode ? 30 : 1));

            // A touchpad's pinch comes as a wheel with Ctrl, in small steps. Shift turns some wheels sideways.
            const factor = Math.exp(clamp((down || across) * (event.ctrlKey ? 0.01 : 0.003), -1, 1));
            if (event.shiftKey) {
                const y = event.clientY - over.getBoundingClientRect().top;
                store.zoomFrequency(factor, isSignal ? undefined : chart.posToVal(y, "y"));
            } else if (Math.abs(across) > Math.abs(down)) {
                store.pan(across / over.clientWidth);
            } else {
                store.zoom(factor, timeAt(event.clientX));
            }
        },
        { passive: false },
    );
}

/** @param {Store} store @param {HTMLElement} bar Stands for the whole record. */
export function watchOverview(store, bar) {
    const centre = (/** @type {PointerEvent} */ event) => {
        const { left, width } = bar.getBoundingClientRect(),
            { from, to } = store.state;
        store.pan(
            (store.start + ((event.clientX - left) / width) * (store.end - store.start) - from) / (to - from) - 0.5,
        );
    };
    bar.addEventListener("pointerdown", event => {
        bar.setPointerCapture(event.pointerId);
        centre(event);
    });
    bar.addEventListener("pointermove", event => bar.hasPointerCapture(event.pointerId) && centre(event));
}

/** @param {Store} store */
export function showAll(store) {
    store.set({ from: store.start, to: store.end });
}

/** @param {Store} store */
export function zoomToSelection(store) {
    const [, from, to] = store.state.selection ?? [0, store.state.from, store.state.to];
    store.set({ from, to });
}

/** @param {Store} store */
export function watchKeys(store) {
    const { state } = store;
    /** @type {Record<string, () => void>} */
    const actions = {
        "+": () => store.zoom(0.5),
        "=": () => store.zoom(0.5),
        "-": () => store.zoom(2),
        0: () => showAll(store),
        arrowleft: () => store.pan(-0.2),
        arrowright: () => store.pan(0.2),
        arrowup: () => store.zoomFrequency(1.25),
        arrowdown: () => store.zoomFrequency(0.8),
        s: () => store.set({ selection: [state.channels[0], state.from, state.to] }),
        enter: () => zoomToSelection(store),
        escape: () => store.set({ selection: null }),
    };
    addEventListener("keydown", event => {
        const key = event.key.toLowerCase();
        const keepers =
            "select, [type=number]" + (key.startsWith("arrow") ? ", [type=range]" : key === "enter" ? ", button" : "");
        const taken = event.target instanceof Element && event.target.matches(keepers);
        if (Object.hasOwn(actions, key) && !taken && !event.ctrlKey && !event.metaKey && !event.altKey) {
            event.preventDefault();
            actions[key]();
        }
    });
}
