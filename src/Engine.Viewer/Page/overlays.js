// The annotations and change points that lie in view.
import { getJson, reason } from "./server.js";

export class Overlays {
    /** @param {import("./state.js").Store} store @param {() => void} redraw @param {(text: string) => void} say */
    constructor(store, redraw, say) {
        this.store = store;
        this.redraw = redraw;
        this.say = say;
        this.all = store.record.annotations.toSorted((a, b) => a.onset - b.onset);
        this.kinds = new Map([...new Set(this.all.map(note => note.text))].map((text, i) => [text, i]));

        /** Each channel's parts that have been searched, for the present shortest piece. @type {Breaks[][]} */
        this.found = [];
        /** @type {number | null} */
        this.shortest = null;
        this.search = new AbortController();
        this.searching = false;
    }

    notes() {
        const { notes, from, to } = this.store.state;
        return notes ? this.all.filter(note => note.onset <= to && note.onset + note.duration >= from) : [];
    }

    /** @param {number} channel */
    breaks(channel) {
        const { from, to } = this.store.state;
        return (this.found[channel] ?? []).flatMap(part => part.breaks).filter(time => time >= from && time <= to);
    }

    /** Searches the parts in view, one after another, so that their breaks appear as they are found. */
    async update() {
        const { state, record } = this.store,
            wanted = state.changes ? state.shortest : null;
        if (wanted !== this.shortest) {
            this.search.abort();
            [this.shortest, this.search, this.searching] = [wanted, new AbortController(), false];
            this.found = record.channels.map(() => []);
        }
        if (this.searching || wanted === null) {
            return;
        }

        const { signal } = this.search;
        this.searching = true;
        try {
            for (let next = this.unsearched(); next; next = this.unsearched()) {
                const part = await getJson("changes", { ...next, to: state.to, shortest: wanted }, signal);
                this.found[next.channel].push(part);
                this.redraw();
            }
            this.searching = false;
            this.redraw();
        } catch (error) {
            if (!signal.aborted) {
                this.store.set({ changes: false });
                this.say(reason(error));
            }
        }
    }

    /** The first place in view that no search has covered. */
    unsearched() {
        const { state, record } = this.store;
        for (const channel of state.channels) {
            let from = Math.max(state.from, record.channels[channel].from);
            for (const part of this.found[channel].toSorted((a, b) => a.from - b.from)) {
                from = part.from <= from + 1 / record.channels[channel].rate && from < part.to ? part.to : from;
            }
            if (from + 1 / record.channels[channel].rate < Math.min(state.to, record.channels[channel].to)) {
                return { channel, from };
            }
        }
        return null;
    }
}
