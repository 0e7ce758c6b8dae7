// The sliders, boxes and buttons: each changes the state, and shows it.
import { element, input, write } from "./elements.js";
import { number } from "./format.js";
import { showAll, watchOverview, zoomToSelection } from "./gestures.js";
import { MOST_SHOWN } from "./state.js";

/** Round lengths from one to another. @type {(least: number, most: number, factors: number[]) => number[]} */
function roundLengths(least, most, factors) {
    const lengths = Array.from({ length: 8 }, (_, i) => Math.floor(Math.log10(least)) + i)
        .flatMap(power => factors.map(factor => Number(`${factor}e${power}`)))
        .filter(length => length >= least && length <= most);
    return lengths.length ? lengths : [most];
}

/** @type {(lengths: number[], length: number) => number} */
function nearest(lengths, length) {
    const distances = lengths.map(each => Math.abs(Math.log(each / length)));
    return Math.max(0, distances.indexOf(Math.min(...distances)));
}

export class Controls {
    /** @param {import("./panel.js").Scene} scene */
    constructor(scene) {
        const { store, units } = scene,
            { record, state } = store,
            whole = store.end - store.start;
        this.scene = scene;
        /** The first channel's. @type {Picture | null} */
        this.picture = null;
        const longest = Math.min(whole, record.longestWindow / store.rate);
        this.windows = roundLengths(16 / store.rate, longest, [1, 1.5, 2, 2.5, 3, 4, 5, 6, 8]);
        this.pieces = roundLengths(32 / store.rate, longest / 2, [1, 2, 5]);
        store.usual.shortest = this.pieces[nearest(this.pieces, record.usualWindow)];
        state.shortest ||= store.usual.shortest;

        const rates = [...new Set(record.channels.map(channel => number(channel.rate, 6)))].join(", ");
        const dated = record.hasDate && record.clock !== null;
        const date = new Date(1000 * (record.clock ?? 0)).toISOString().slice(0, 10);
        document.title = `${record.name} – EvoSpec`;
        write({
            name: record.name,
            hertz: units.hasRate ? "Hz" : "",
            about:
                units.duration(whole) +
                (units.hasRate ? ` at ${rates} Hz` : "") +
                (dated ? `, from ${date}${record.isUtc ? " (UTC)" : ""}` : ""),
        });
        input("window").max = String(this.windows.length - 1);
        input("nw").max = String(Math.max(12, record.nw));
        input("nw").disabled = record.oneTaper;
        input("notes").disabled = !record.annotations.length;
        input("clock").disabled = record.clock === null;
        element("colormap").append(...Object.keys(record.colormaps).map(name => new Option(name)));
        element("shortest").append(...this.pieces.map(piece => new Option(`≥ ${units.duration(piece)}`, `${piece}`)));
        element("channels").append(
            ...record.channels.map((channel, i) =>
                Object.assign(document.createElement("button"), {
                    textContent: channel.name,
                    onclick: () => this.toggle(i),
                }),
            ),
        );
        this.listen();
    }

    listen() {
        const { store } = this.scene,
            level = (/** @type {string} */ id) => input(id).valueAsNumber;
        const frequency = (/** @type {HTMLInputElement} */ box) => (box.valueAsNumber > 0 ? box.valueAsNumber : null);
        /** @type {Record<string, (control: HTMLInputElement) => Partial<State>>} */
        const changes = {
            window: slider => ({ window: this.windows[slider.valueAsNumber] }),
            "auto-window": box => ({ window: box.checked ? null : (this.picture?.window ?? store.record.usualWindow) }),
            nw: slider => ({ nw: slider.valueAsNumber }),
            fmin: box => ({ fmin: frequency(box) }),
            fmax: box => ({ fmax: frequency(box) }),
            log: box => ({ log: box.checked }),
            colormap: list => ({ colormap: list.value }),
            "auto-range": box => ({
                range: box.checked ? null : [level("low"), Math.max(level("high"), level("low") + 1)],
            }),
            low: () => ({ range: [level("low"), Math.max(level("high"), level("low") + 1)] }),
            high: () => ({ range: [Math.min(level("low"), level("high") - 1), level("high")] }),
            changes: box => ({ changes: box.checked }),
            shortest: list => ({ shortest: Number(list.value), changes: true }),
            notes: box => ({ notes: box.checked }),
            clock: box => ({ clock: box.checked }),
        };
        for (const [id, change] of Object.entries(changes)) {
            element(id).addEventListener(input(id).type === "number" ? "change" : "input", () =>
                store.set(change(input(id))),
            );
        }
        element("in").onclick = () => store.zoom(0.5);
        element("out").onclick = () => store.zoom(2);
        element("all").onclick = () => showAll(store);
        element("fit").onclick = () => zoomToSelection(store);
        element("clear").onclick = () => store.set({ selection: null });
        watchOverview(store, element("overview"));
    }

    /** Shows or hides a channel. One stays, and past the most the earliest goes. @param {number} index */
    toggle(index) {
        const { store } = this.scene,
            shown = store.state.channels;
        const channels = shown.includes(index) ? shown.filter(i => i !== index) : [...shown, index].slice(-MOST_SHOWN);
        store.set({ channels: channels.length ? channels : shown });
    }

    /** @param {Picture | null} picture The first channel's, whose resolution is shown. */
    update(picture) {
        const { store, units, overlays } = this.scene,
            { state, record } = store,
            whole = store.end - store.start;
        this.picture = picture;
        const window = state.window ?? picture?.window ?? record.usualWindow;
        const [low, high] = state.range ?? picture?.range ?? [0, 1],
            [autoLow, autoHigh] = picture?.range ?? [low, high];
        for (const slider of [input("low"), input("high")].filter(each => !each.matches(":active"))) {
            slider.min = String(Math.floor(Math.min(low, autoLow - 30)));
            slider.max = String(Math.ceil(Math.max(high, autoHigh + 30)));
        }
        const values = {
            window: nearest(this.windows, window),
            nw: state.nw,
            colormap: state.colormap,
            low,
            high,
            shortest: this.pieces[nearest(this.pieces, state.shortest)],
            fmin: state.fmin ?? 0,
            fmax: state.fmax ?? Math.max(...state.channels.map(i => record.channels[i].rate)) / 2,
        };
        for (const [id, value] of Object.entries(values).filter(([id]) => !input(id).matches("[type=number]:focus"))) {
            input(id).value = id.startsWith("f") ? number(Number(value), Number(value) < 1 ? 3 : 6) : String(value);
        }
        const ticked = {
            "auto-window": state.window === null,
            "auto-range": state.range === null,
            log: state.log,
            changes: state.changes,
            notes: state.notes && record.annotations.length > 0,
            clock: state.clock,
        };
        for (const [id, checked] of Object.entries(ticked)) {
            input(id).checked = checked;
        }
        input("changes").indeterminate = overlays.searching;
        [...element("channels").children].forEach((button, i) => {
            button.ariaPressed = String(state.channels.includes(i));
        });
        write({
            "window-text": units.duration(picture?.window ?? window),
            bandwidth: picture ? `${number(picture.bandwidth)}${units.hasRate ? " Hz" : ""}` : "–",
            tapers: picture ? `NW ${state.nw}, ${picture.tapers} taper${picture.tapers > 1 ? "s" : ""}` : "",
            "range-text": `${number(Math.round(low), 5)} to ${number(Math.round(high), 5)} dB`,
            stretch: `${units.duration(state.to - state.from)} in view`,
        });
        Object.assign(element("thumb").style, {
            left: `${(100 * (state.from - store.start)) / whole}%`,
            right: `${(100 * (store.end - state.to)) / whole}%`,
        });
    }
}
