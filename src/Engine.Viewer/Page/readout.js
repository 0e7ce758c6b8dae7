// What lies under the pointer.
import { write } from "./elements.js";
import { clamp, number } from "./format.js";

/**
 * @param {import("./panel.js").Panel} panel
 * @param {Chart} chart One of its two.
 * @param {{clientX: number, clientY: number}} pointer
 */
export function readOut({ picture, channel, scene: { units, overlays }, upper }, chart, { clientX, clientY }) {
    const { left, top } = chart.over.getBoundingClientRect(),
        time = chart.posToVal(clientX - left, "x");
    const slack = 4 * (chart.posToVal(1, "x") - chart.posToVal(0, "x"));
    if (!(slack > 0 && slack < Infinity)) {
        return;
    }
    const notes = overlays
        .notes()
        .filter(({ onset, duration }) =>
            duration ? time >= onset && time < onset + duration : Math.abs(time - onset) < slack,
        )
        .slice(0, 3)
        .map(note => note.text);
    const found =
        picture && (chart === upper ? cell(picture, time, chart.posToVal(clientY - top, "y")) : sample(picture, time));
    const unit = chart === upper ? "dB" : (channel.unit ?? "");
    write({
        "at-time": units.time(found?.time ?? time, Math.min(found?.precision ?? slack, slack / 4)),
        "at-frequency": found?.frequency ? `${found.frequency}${units.hasRate ? " Hz" : ""}` : "–",
        "at-what": chart === upper ? "Power" : "Signal",
        "at-power": !found ? "–" : found.value ? `${found.value} ${unit}` : "missing",
        "at-note": [found?.remark && found.value ? found.remark(channel) : "", ...notes].filter(Boolean).join("  ·  "),
    });
}

/**
 * @typedef {object} Reading
 * @property {number} time
 * @property {number} precision
 * @property {string | null} value Null where it is missing.
 * @property {string} [frequency]
 * @property {(channel: Channel) => string} [remark]
 */

/** @type {(picture: Picture, time: number, frequency: number) => Reading | null} */
function cell(picture, time, frequency) {
    const { step, framesPerColumn, lowest, highest, bottom, top } = picture,
        rows = lowest.length;
    const column = Math.floor(((time - picture.time) / step + 0.5) / framesPerColumn);
    if (column < 0 || column >= picture.columns) {
        return null;
    }
    const share = picture.log
        ? Math.log(frequency / bottom) / Math.log(top / bottom)
        : (frequency - bottom) / (top - bottom);
    const row = clamp(Math.floor(share * rows), 0, rows - 1),
        level = picture.levels[column * rows + row];
    const frames = Math.min(framesPerColumn, picture.frames - column * framesPerColumn);
    const pooled = lowest[row] < highest[row];
    const peak = frames > 1 ? `, the peak of ${frames} frames` : pooled ? ", the band's peak" : "";
    return {
        time: picture.time + (column * framesPerColumn + (frames - 1) / 2) * step,
        precision: (step * frames) / 10,
        frequency: pooled ? `${number(lowest[row], 4)}–${number(highest[row], 4)}` : number(lowest[row], 5),
        value: Number.isNaN(level) ? null : level.toFixed(2).replace("-", "−").replace("Infinity", "∞"),
        remark: channel => `${number(10 ** (level / 10), 4)} ${channel.powerUnit}${peak}`,
    };
}

/** @type {(picture: Picture, time: number) => Reading | null} */
function sample({ trace }, time) {
    const column = Math.round((time - trace.time) / trace.step),
        [low, high] = [trace.low[column], trace.high[column]];
    return low === undefined
        ? null
        : {
              time: trace.time + column * trace.step,
              precision: trace.step,
              value:
                  low === null || high === null
                      ? null
                      : low < high
                        ? `${number(low, 4)} to ${number(high, 4)}`
                        : number(low, 6),
          };
}
