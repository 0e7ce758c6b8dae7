// A selected stretch's spectrum and verdict.
import { element, write } from "./elements.js";
import { number } from "./format.js";
import { axis, colour, frequencyAxis } from "./paint.js";
import { getJson, reason } from "./server.js";

const HEIGHT = 150;

/** @type {Record<string, string>} */
const OUTCOMES = {
    stationary: "Stationary: not rejected at 5%",
    "uniformly-modulated": "Uniformly modulated",
    "non-stationary": "Non-stationary",
};

export class SelectionBox {
    /** @param {import("./panel.js").Scene} scene */
    constructor(scene) {
        this.scene = scene;
        this.asked = "";
        this.requests = new AbortController();
        /** @type {Chart | null} */
        this.chart = null;
        const holder = element("spectrum");
        holder.style.height = `${HEIGHT}px`;
        new ResizeObserver(() => this.chart?.setSize({ width: holder.clientWidth || 200, height: HEIGHT })).observe(
            holder,
        );
    }

    update() {
        const {
                store: { state, record },
                units,
            } = this.scene,
            { selection, window, nw, fmin, fmax, log } = state;
        element("selection").hidden = !selection;
        const [channel, from, to] = selection ?? [0, 0, 1],
            [start, end] = [from, to].map(at => units.time(at, (to - from) / 100));
        write({ selected: `${record.channels[channel].name}, ${units.duration(to - from)}\n${start} to ${end}` });
        const query = { channel, from, to, window, nw, fmin, fmax, log },
            asked = selection ? JSON.stringify(query) : "";
        if (asked !== this.asked) {
            this.requests.abort();
            [this.asked, this.requests] = [asked, new AbortController()];
            const { signal } = this.requests;
            this.showVerdict("", "Testing…", "");

            // A drag changes the selection many times a second.
            setTimeout(() => selection && !signal.aborted && this.ask(query, signal), 60);
        }
    }

    /** @param {Record<string, number | boolean | null>} query @param {AbortSignal} signal */
    async ask(query, signal) {
        try {
            this.showSpectrum(await getJson("spectrum", query, signal));
        } catch (error) {
            if (signal.aborted) {
                return;
            }
            this.chart?.destroy();
            this.chart = null;
            write({ averaged: reason(error) });
        }
        try {
            /** @type {Verdict} */
            const { verdict, pValue, changes, drift } = await getJson("verdict", query, signal);
            const equals = (pValue.startsWith("<") ? `< ${pValue.slice(1)}` : `= ${pValue}`).replace("-", "−");
            const band = query.fmin !== null || query.fmax !== null ? " of this band" : "";
            this.showVerdict(
                verdict,
                OUTCOMES[verdict],
                `Score test${band}: p ${equals}.` +
                    (changes ? `\nWhat changes: ${changes}.` : "") +
                    (drift ? " The mean drifts." : ""),
            );
        } catch (error) {
            if (!signal.aborted) {
                this.showVerdict("untested", "Not tested", reason(error));
            }
        }
    }

    /** @param {string} verdict @param {string} outcome @param {string} why */
    showVerdict(verdict, outcome, why) {
        element("verdict").dataset.verdict = verdict;
        write({ outcome, reason: why });
    }

    /** @param {Spectrum} spectrum */
    showSpectrum({ frames, window, frequencies, levels }) {
        const {
                store: {
                    state: { log },
                },
                units,
            } = this.scene,
            holder = element("spectrum");
        const first = log && frequencies[0] === 0 ? 1 : 0,
            grid = { stroke: colour("line"), width: 1 };
        const averaged = frames > 1 ? `the mean of ${frames} frames` : "one frame";
        this.chart?.destroy();
        this.chart = new uPlot(
            {
                width: holder.clientWidth,
                height: HEIGHT,
                padding: [6, 14, 0, 0],
                legend: { show: false },
                cursor: { show: false },
                scales: { x: { time: false, distr: log ? 3 : 1, range: (_, min, max) => [min, max] } },
                series: [{}, { stroke: colour("accent"), width: 1.5, points: { show: false } }],
                axes: [
                    frequencyAxis("x", { size: 20, grid }),
                    axis({ size: 34, space: 18, grid, values: (_, ticks) => ticks.map(tick => number(tick, 5)) }),
                ],
            },
            [frequencies.slice(first), levels.slice(first)],
            holder,
        );
        write({
            averaged:
                frames === 0
                    ? "Every frame holds a missing sample."
                    : `dB by ${units.hertz}: ${averaged} of ${units.duration(window)}`,
        });
    }
}
