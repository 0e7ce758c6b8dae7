// The view, the limits that it keeps to, and its copy in the address.
import { clamp } from "./format.js";

export const MOST_SHOWN = 4;
const FEWEST_SAMPLES = 16;

export class Store {
    /** @param {Recording} record */
    constructor(record) {
        this.record = record;
        this.start = Math.min(...record.channels.map(channel => channel.from));
        this.end = Math.max(...record.channels.map(channel => channel.to));
        this.rate = Math.max(...record.channels.map(channel => channel.rate));
        /** @type {State} */
        this.usual = {
            channels: record.channels.slice(0, 2).map((_, i) => i),
            from: this.start,
            to: this.end,
            fmin: record.fmin,
            fmax: record.fmax,
            log: false,
            window: record.window,
            nw: record.nw,
            colormap: Object.keys(record.colormaps)[0],
            range: null,
            changes: false,
            shortest: 0,
            notes: true,
            clock: record.clock !== null,
            selection: null,
        };
        this.state = { ...this.usual };
        this.onChange = () => {};
        this.timer = 0;
        this.readAddress();
        addEventListener("hashchange", () => this.readAddress());
    }

    /** @param {Partial<State>} change */
    set(change) {
        const state = Object.assign(this.state, change),
            whole = this.end - this.start;
        const span = clamp(state.to - state.from, Math.min(whole, FEWEST_SAMPLES / this.rate), whole);
        if (span !== state.to - state.from || state.from < this.start || state.to > this.end) {
            state.from = span === whole ? this.start : clamp(state.from, this.start, this.end - span);
            state.to = span === whole ? this.end : state.from + span;
        }
        this.onChange();

        // Browsers limit how often the address may change.
        clearTimeout(this.timer);
        this.timer = window.setTimeout(() => this.writeAddress(), 150);
    }

    /** @param {number} factor Below 1 to zoom in. @param {number} [time] Stays where it is. */
    zoom(factor, time = (this.state.from + this.state.to) / 2) {
        const { from, to } = this.state,
            allowed = Math.max(factor, FEWEST_SAMPLES / this.rate / (to - from));
        this.set({ from: time + (from - time) * allowed, to: time + (to - time) * allowed });
    }

    /** @param {number} share Of the view's width. */
    pan(share) {
        const { from, to } = this.state;
        this.set({ from: from + share * (to - from), to: to + share * (to - from) });
    }

    /** @param {number} factor Below 1 to zoom in. @param {number} [frequency] Stays where it is. */
    zoomFrequency(factor, frequency = this.state.fmin ?? 0) {
        const top = Math.max(...this.state.channels.map(i => this.record.channels[i].rate)) / 2;
        const [low, high] = [this.state.fmin ?? 0, Math.min(this.state.fmax ?? top, top)].map(end =>
            Number((frequency + (end - frequency) * factor).toPrecision(4)),
        );
        if (high - low > top / 1000) {
            this.set({ fmin: low > 0 ? low : null, fmax: high < top ? high : null });
        }
    }

    writeAddress() {
        const usual = new Map(Object.entries(this.usual));
        const parts = Object.entries(this.state)
            .filter(([key, value]) => String(value) !== String(usual.get(key)))
            .map(([key, value]) => `${key}=${value ?? "auto"}`);
        history.replaceState(null, "", parts.length ? `#${parts.join("&")}` : location.pathname);
    }

    /** Takes what makes sense in the address, and the usual values for the rest. */
    readAddress() {
        const given = new URLSearchParams(location.hash.slice(1).replaceAll("+", "%2B")),
            { usual, record } = this;
        const list = (/** @type {string} */ key) => given.get(key)?.split(",").map(parseFloat) ?? [];
        /** @type {<T>(key: string, fallback: T) => number | T} */
        const amount = (key, fallback) => (list(key)[0] >= 0 && list(key)[0] < Infinity ? list(key)[0] : fallback);
        const optional = (/** @type {"fmin" | "fmax" | "window"} */ key) =>
            given.get(key) === "auto" ? null : amount(key, usual[key]);
        const flag = (/** @type {"log" | "changes" | "notes" | "clock"} */ key) =>
            given.has(key) ? given.get(key) === "true" : usual[key];
        const rising = (/** @type {number[]} */ ends) => ends.length === 2 && ends.every(isFinite) && ends[0] < ends[1];
        const channels = [...new Set(list("channels"))].filter(i => i in record.channels).slice(0, MOST_SHOWN);
        const selection = list("selection"),
            colormap = given.get("colormap") ?? "";
        this.set({
            channels: channels.length ? channels : usual.channels,
            from: amount("from", usual.from),
            to: amount("to", usual.to),
            fmin: optional("fmin"),
            fmax: optional("fmax"),
            log: flag("log"),
            window: optional("window"),
            nw: amount("nw", usual.nw),
            colormap: Object.hasOwn(record.colormaps, colormap) ? colormap : usual.colormap,
            range: rising(list("range")) ? list("range") : null,
            changes: flag("changes"),
            shortest: amount("shortest", usual.shortest),
            notes: flag("notes"),
            clock: flag("clock") && usual.clock,
            selection: selection[0] in record.channels && rising(selection.slice(1)) ? selection : null,
        });
    }
}
