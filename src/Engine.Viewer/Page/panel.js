// One channel: its spectrogram above its signal.
import { number } from "./format.js";
import * as paint from "./paint.js";

const TIME_AXIS = 26,
    TOP = 8;

/** @type {(chart: Chart, min: number, max: number) => [number, number]} */
const asGiven = (_, min, max) => [min, max];

/**
 * @typedef {object} Scene What all panels share.
 * @property {import("./state.js").Store} store
 * @property {import("./format.js").Units} units
 * @property {import("./overlays.js").Overlays} overlays
 */

export class Panel {
    /**
     * @param {HTMLElement} parent
     * @param {Scene} scene
     * @param {number} index The channel's.
     * @param {{first: boolean, last: boolean}} place The first has the annotations, and the last the time axis.
     */
    constructor(parent, scene, index, { first, last }) {
        this.scene = scene;
        this.index = index;
        this.channel = scene.store.record.channels[index];
        /** @type {Picture | null} */
        this.picture = null;
        /** @type {{key: string, image: OffscreenCanvas} | null} */
        this.painted = null;
        this.log = scene.store.state.log;
        this.hasLane = first && scene.store.record.annotations.length > 0;
        this.above = TOP + (this.hasLane ? paint.LANE : 0);
        this.below = last ? TIME_AXIS : 0;
        this.upper = new uPlot(this.pictureOptions(), [[], []], parent);
        this.lower = new uPlot(this.signalOptions(), [[], []], parent);
    }

    /** The levels at the ends of the colours. */
    get range() {
        return this.scene.store.state.range ?? this.picture?.range ?? [0, 1];
    }

    /** @param {number} width @param {number} height Without what is above and below. */
    resize(width, height) {
        const signal = Math.round(Math.min(130, height * 0.26));
        this.upper.setSize({ width, height: Math.floor(height) - signal + this.above });
        this.lower.setSize({ width, height: signal + this.below });
    }

    /** @param {Picture | null} picture */
    show(picture) {
        [this.picture, this.painted] = [picture, null];
        const { time = 0, step = 1, low = [], high = [] } = picture?.trace ?? {};
        this.lower.setData([low.map((_, i) => time + i * step), low, high], false);
    }

    /** Draws what it has for the present state, until the server sends better. */
    update() {
        const { from, to, selection } = this.scene.store.state,
            [low, high] = this.range;
        const { bottom = this.log ? this.channel.rate / 2000 : 0, top = this.channel.rate / 2 } = this.picture ?? {};
        for (const chart of [this.upper, this.lower]) {
            chart.batch(() => {
                chart.setScale("x", { min: from, max: to });
                if (chart === this.upper) {
                    chart.setScale("y", { min: Math.max(0, bottom), max: top });
                    chart.setScale("level", { min: low, max: high });
                }
                chart.redraw(false, true);
            });
            const { width, height } = chart.over.getBoundingClientRect();
            const [left, right] = (selection?.[0] === this.index ? selection.slice(1) : [from, from]).map(
                time => Math.max(0, Math.min(1, (time - from) / (to - from))) * width,
            );
            chart.setSelect({ left, width: right - left, top: 0, height: right > left ? height : 0 }, false);
        }
    }

    destroy() {
        this.upper.destroy();
        this.lower.destroy();
    }

    /** @param {string} kind @param {(chart: Chart) => void} draw */
    common(kind, draw) {
        return {
            class: kind,
            width: 600,
            height: 200,
            legend: { show: false },
            hooks: { draw: [draw] },
            cursor: {
                y: kind === "picture",
                points: { show: false },
                drag: { x: false, y: false },
                sync: { key: "time" },
                bind: { mousedown: () => null, dblclick: () => null },
            },
        };
    }

    /** @returns {ChartOptions} */
    pictureOptions() {
        const given = { auto: false, range: asGiven };
        return {
            ...this.common("picture", chart => this.drawPicture(chart)),
            padding: [this.above, 8, 6, 0],
            series: [{}, {}],
            scales: { x: { time: false, ...given }, y: { ...given, distr: this.log ? 3 : 1 }, level: given },
            axes: [
                { show: false },
                paint.frequencyAxis("y", { size: 46, label: this.scene.units.hertz }),
                paint.axis({
                    scale: "level",
                    side: 1,
                    size: 50,
                    space: 32,
                    gap: 22,
                    ticks: { show: false },
                    label: `dB re 1 ${this.channel.powerUnit}`,
                    values: (_, ticks) => ticks.map(tick => number(tick, 5)),
                }),
            ],
        };
    }

    /** @returns {ChartOptions} */
    signalOptions() {
        const {
                units,
                store: { state },
            } = this.scene,
            grid = { stroke: paint.colour("raised"), width: 1 };
        return {
            ...this.common("signal", chart => this.drawSignal(chart)),
            padding: [4, 74, this.below ? 0 : 4, 0],
            series: [
                {},
                { paths: () => null, points: { show: false } },
                { paths: () => null, points: { show: false } },
            ],
            scales: { x: { time: false, auto: false, range: asGiven } },
            axes: [
                paint.axis({
                    size: this.below,
                    grid,
                    ticks: { show: this.below > 0, stroke: paint.colour("muted"), size: 4, width: 1 },
                    splits: chart => units.ticks(state.from, state.to, chart.bbox.width / uPlot.pxRatio),
                    values: (_, ticks) =>
                        ticks.map(tick =>
                            this.below ? units.time(tick, ticks[1] - ticks[0] || (state.to - state.from) / 10) : "",
                        ),
                }),
                paint.axis({
                    size: 46,
                    space: 14,
                    grid,
                    label: this.channel.unit ?? "",
                    values: (_, ticks) => ticks.map(tick => number(tick, 6)),
                }),
            ],
        };
    }

    /** @param {Chart} chart */
    drawPicture(chart) {
        const {
                store: { record, state },
                overlays,
            } = this.scene,
            shades = record.colormaps[state.colormap];
        if (this.picture) {
            const key = [state.colormap, this.range, chart.bbox.width, chart.bbox.height].join();
            if (this.painted?.key !== key) {
                this.painted = { key, image: paint.heatMap(this.picture, shades, this.range, chart.bbox) };
            }
            paint.drawHeatMap(chart, this.painted.image, this.picture);
        }
        paint.drawColourBar(chart, shades);
        this.drawMarks(chart);
        paint.drawTitle(chart, this.channel.name);
        if (this.hasLane) {
            paint.drawLane(chart, overlays.notes(), overlays.kinds);
        }
    }

    /** @param {Chart} chart */
    drawSignal(chart) {
        if (this.picture) {
            paint.drawTrace(chart, this.picture.trace, this.picture.trace.step * this.channel.rate < 1.5);
        }
        this.drawMarks(chart);
    }

    /** @param {Chart} chart */
    drawMarks(chart) {
        const { overlays } = this.scene,
            instants = overlays.notes().filter(note => !note.duration);

        // More lines would hide the picture, and the lane still shows them.
        paint.drawLines(chart, instants.length > 50 ? [] : instants.map(note => note.onset), "#ffffffa0", [2, 4]);
        paint.drawLines(chart, overlays.breaks(this.index), "#ff6e9c", []);
    }
}
