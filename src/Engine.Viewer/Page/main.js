// Joins the parts, and keeps the pictures up to date with the state.
import { Controls } from "./controls.js";
import { element, say } from "./elements.js";
import { Units } from "./format.js";
import { watchChart, watchKeys } from "./gestures.js";
import { Overlays } from "./overlays.js";
import { Panel } from "./panel.js";
import { readOut } from "./readout.js";
import { SelectionBox } from "./selection.js";
import { getJson, getPicture, reason } from "./server.js";
import { copyCommand, savePicture } from "./sharing.js";
import { Store } from "./state.js";

const store = new Store(await getJson("record")),
    { state } = store,
    holder = element("panels");
const scene = { store, units: new Units(store.record, state), overlays: new Overlays(store, redraw, say) };
const controls = new Controls(scene),
    selection = new SelectionBox(scene);

/** @type {Panel[]} */
let panels = [];
/** Reads out again what the pointer last lay on. */
let reread = () => {};
let frame = 0,
    asked = "",
    coarseInFlight = false,
    exact = new AbortController();

function redraw() {
    frame ||= requestAnimationFrame(() => {
        frame = 0;
        panels.forEach(panel => panel.update());
        controls.update(panels[0].picture);
        reread();
    });
}

function layOut() {
    const room = holder.clientHeight - panels.reduce((sum, panel) => sum + panel.above + panel.below, 0);
    panels.forEach(panel => panel.resize(holder.clientWidth, room / panels.length));
    redraw();
}

function buildPanels() {
    panels.forEach(panel => panel.destroy());
    [reread, asked] = [() => {}, ""];
    panels = state.channels
        .toSorted((a, b) => a - b)
        .map((channel, i, all) => {
            const panel = new Panel(holder, scene, channel, { first: i === 0, last: i === all.length - 1 });
            for (const chart of [panel.upper, panel.lower]) {
                watchChart(store, channel, chart, chart === panel.lower);
                const point = (/** @type {PointerEvent} */ event) => (reread = () => readOut(panel, chart, event))();
                chart.over.addEventListener("pointermove", point);
                chart.over.addEventListener("pointerdown", point);
            }
            return panel;
        });
    layOut();
}

/**
 * Asks for a coarse picture, and then for the exact one. A change cancels the exact one at once. It lets the coarse one
 * arrive, or a drag would show nothing new until it ended.
 */
async function fetchPictures() {
    const { from, to, window, nw, fmin, fmax, log, channels } = state,
        query = { from, to, window, nw, fmin, fmax, log };
    const wanted = JSON.stringify([query, channels]);
    if (wanted === asked) {
        return;
    }
    exact.abort();
    holder.ariaBusy = "true";
    if (coarseInFlight) {
        asked = "";
        return;
    }

    [asked, exact, coarseInFlight] = [wanted, new AbortController(), true];
    const { signal } = exact,
        faults = new Set();
    /** @type {(panel: Panel, coarse: boolean) => Promise<void>} */
    const fetchOne = async (panel, coarse) => {
        try {
            panel.show(await getPicture({ ...query, channel: panel.index, coarse }, coarse ? undefined : signal));
        } catch (error) {
            if (!signal.aborted) {
                faults.add((panels.length > 1 ? `${panel.channel.name}: ` : "") + reason(error));
                panel.show(null);
            }
        }
        redraw();
    };
    await Promise.all(panels.map(panel => fetchOne(panel, true)));
    coarseInFlight = false;
    if (signal.aborted) {
        return fetchPictures();
    }
    holder.dataset.shown = wanted;
    await Promise.all(panels.filter(panel => panel.picture?.exact === false).map(panel => fetchOne(panel, false)));
    if (!signal.aborted) {
        say([...faults].join("\n"));
        requestAnimationFrame(() => signal.aborted || (holder.ariaBusy = "false"));
    }
}

store.onChange = () => {
    const shown = String(panels.map(panel => panel.index));
    if (String(state.channels.toSorted((a, b) => a - b)) !== shown || state.log !== panels[0].log) {
        buildPanels();
    }
    fetchPictures();
    scene.overlays.update();
    selection.update();
    redraw();
};
store.onChange();
new ResizeObserver(layOut).observe(holder);
watchKeys(store);
element("save").onclick = () => savePicture(panels);
element("copy").onclick = () => copyCommand(panels);
