// What is drawn on the charts' canvases besides their axes. Lengths are in the canvas's own pixels.
import { clamp, number, roundUp } from "./format.js";

const style = getComputedStyle(document.documentElement);
export const colour = (/** @type {string} */ name) => style.getPropertyValue(`--${name}`);
export const font = (/** @type {number} */ size, weight = 400) => `${weight} ${size}px ${style.fontFamily}`;
export const LANE = 20;

const MISSING = 0xff807a76;
const HUES = [200, 40, 150, 330, 265, 15, 95, 180];

/** @param {ChartAxis} options @returns {ChartAxis} */
export const axis = options => ({
    stroke: colour("muted"),
    font: font(11),
    labelFont: font(11),
    labelSize: 16,
    gap: 3,
    ticks: { stroke: colour("muted"), width: 1, size: 4 },
    grid: { show: false },
    ...options,
});

/**
 * Round frequencies, whether the scale is linear or logarithmic.
 * @type {(scale: string, more: ChartAxis) => ChartAxis}
 */
export const frequencyAxis = (scale, more) =>
    axis({
        ...more,
        space: 1,
        filter: (_, ticks) => ticks,
        values: (_, ticks) => ticks.map(tick => number(tick, 6)),
        splits: ({ scales, bbox }, _, min, max) => {
            const most = Math.max(2, (scale === "x" ? bbox.width / 36 : bbox.height / 26) / uPlot.pxRatio);
            if (scales[scale].distr === 3 && max > 10 * min) {
                const decades = Math.log10(max / min),
                    factors = 3 * decades < most ? [1, 2, 5] : [1];
                return Array.from({ length: Math.ceil(decades) + 1 }, (_, i) => 10 ** (Math.floor(Math.log10(min)) + i))
                    .flatMap(power => factors.map(factor => factor * power))
                    .filter(tick => tick >= min && tick <= max);
            }
            const step = roundUp((max - min) / most),
                first = Math.ceil(min / step);
            return Array.from({ length: Math.floor(max / step) - first + 1 }, (_, i) => (first + i) * step);
        },
    });

/** @param {number} width @param {number} height @param {(pixels: Uint32Array) => void} fill */
function bitmap(width, height, fill) {
    const image = new ImageData(width, height),
        canvas = new OffscreenCanvas(width, height);
    fill(new Uint32Array(image.data.buffer));
    canvas.getContext("2d")?.putImageData(image, 0, 0);
    return canvas;
}

/** A canvas keeps red in the lowest byte. @param {number[]} shades */
const canvasOrder = shades =>
    Uint32Array.from(shades, argb => (argb & 0xff00ff00) | ((argb >> 16) & 0xff) | ((argb & 0xff) << 16));

/**
 * A picture in colour, at most so many pixels in size. A pixel takes its cells' peak, so that none is dropped. A gap
 * too short to fill its column is a grey notch at the top.
 * @type {(picture: Picture, shades: number[], range: number[], room: Chart["bbox"]) => OffscreenCanvas}
 */
export function heatMap({ levels, columns, lowest, gaps }, shades, [low, high], room) {
    const rows = lowest.length,
        colours = canvasOrder(shades),
        scale = colours.length / (high - low);
    const width = clamp(Math.floor(room.width), 1, columns);
    const height = clamp(Math.floor(room.height), 1, rows * Math.ceil(100 / rows));
    const edges = Int32Array.from({ length: height + 1 }, (_, y) => (y * rows) / height);
    return bitmap(width, height, pixels => {
        for (let x = 0; x < width; x++) {
            const first = Math.floor((x * columns) / width),
                end = Math.floor(((x + 1) * columns) / width);
            const top = gaps.slice(first, end).includes(true) ? height * 0.97 : height;
            for (let y = 0; y < height; y++) {
                let peak = NaN;
                for (let at = first * rows; at < end * rows; at += rows) {
                    let row = edges[y];
                    do {
                        const level = levels[at + row];
                        peak = level > peak || peak !== peak ? level : peak;
                    } while (++row < edges[y + 1]);
                }
                const shade = (peak - low) * scale;
                pixels[(height - 1 - y) * width + x] =
                    peak !== peak || y >= top ? MISSING : colours[shade < 0 ? 0 : shade > 255 ? 255 : shade | 0];
            }
        }
    });
}

/**
 * Draws within a chart's area, and so many pixels above.
 * @type {(chart: Chart, above: number, draw: () => void) => void}
 */
export function inside({ ctx, bbox }, above, draw) {
    ctx.save();
    ctx.beginPath();
    ctx.rect(bbox.left, bbox.top - above, bbox.width, bbox.height + above);
    ctx.clip();
    [ctx.textAlign, ctx.textBaseline] = ["left", "middle"];
    draw();
    ctx.restore();
}

/** @type {(chart: Chart, image: OffscreenCanvas, picture: Picture) => void} */
export function drawHeatMap(chart, image, { time, step, columns, framesPerColumn, bottom, top }) {
    const [left, right] = [0, columns * framesPerColumn].map(at => chart.valToPos(time + (at - 0.5) * step, "x", true));
    const [upper, lower] = [top, bottom].map(frequency => chart.valToPos(frequency, "y", true));
    inside(chart, 0, () => {
        chart.ctx.imageSmoothingEnabled = false;
        chart.ctx.drawImage(image, left, upper, right - left, lower - upper);
    });
}

/**
 * Single samples as a line. Columns of several are bars that touch, which look the same and are far quicker to draw.
 * @type {(chart: Chart, trace: Picture["trace"], single: boolean) => void}
 */
export function drawTrace(chart, { time, step, low, high }, single) {
    const { ctx } = chart,
        unit = uPlot.pxRatio;
    const x = (/** @type {number} */ column) => chart.valToPos(time + column * step, "x", true);
    const y = (/** @type {number} */ value) => chart.valToPos(value, "y", true);
    inside(chart, 0, () => {
        [ctx.fillStyle, ctx.strokeStyle, ctx.lineWidth] = [colour("accent"), colour("accent"), unit];
        ctx.beginPath();
        low.forEach((least, i) => {
            const greatest = high[i];
            if (least === null || greatest === null) {
                return;
            }
            if (single) {
                ctx[low[i - 1] === null ? "moveTo" : "lineTo"](x(i), y(least));
                return;
            }
            const left = Math.round(x(i - 0.5)),
                top = Math.round(y(Math.max(greatest, low[i - 1] ?? least)));
            const bottom = Math.round(y(Math.min(least, high[i - 1] ?? least)));
            ctx.fillRect(left, top, Math.max(unit, Math.round(x(i + 0.5)) - left), Math.max(unit, bottom - top));
        });
        ctx.stroke();
    });
}

/** @type {(chart: Chart, shades: number[]) => void} */
export function drawColourBar({ ctx, bbox }, shades) {
    const bar = bitmap(1, shades.length, pixels => pixels.set(canvasOrder(shades).reverse()));
    ctx.drawImage(bar, bbox.left + bbox.width + 8 * uPlot.pxRatio, bbox.top, 10 * uPlot.pxRatio, bbox.height);
}

/** @type {(chart: Chart, title: string) => void} */
export function drawTitle(chart, title) {
    const { ctx, bbox } = chart,
        unit = uPlot.pxRatio;
    inside(chart, 0, () => {
        ctx.font = font(12 * unit, 600);
        ctx.fillStyle = "#11141ac0";
        ctx.fillRect(bbox.left, bbox.top, ctx.measureText(title).width + 14 * unit, 20 * unit);
        ctx.fillStyle = colour("text");
        ctx.fillText(title, bbox.left + 7 * unit, bbox.top + 11 * unit);
    });
}

/** @type {(chart: Chart, times: number[], stroke: string, dashes: number[]) => void} */
export function drawLines(chart, times, stroke, dashes) {
    const { ctx, bbox } = chart,
        unit = uPlot.pxRatio;
    inside(chart, 0, () => {
        ctx.beginPath();
        for (const x of new Set(times.map(time => Math.round(chart.valToPos(time, "x", true))))) {
            ctx.moveTo(x + unit / 2, bbox.top);
            ctx.lineTo(x + unit / 2, bbox.top + bbox.height);
        }
        [ctx.strokeStyle, ctx.lineWidth] = [stroke, unit];
        ctx.setLineDash(dashes.map(length => length * unit));
        ctx.stroke();
    });
}

/**
 * Annotations in a lane above a chart, each with its text where there is room before the next.
 * @type {(chart: Chart, notes: Annotation[], kinds: Map<string, number>) => void}
 */
export function drawLane(chart, notes, kinds) {
    const { ctx, bbox } = chart,
        unit = uPlot.pxRatio,
        top = bbox.top - LANE * unit,
        height = (LANE - 3) * unit;
    const x = (/** @type {number} */ time) => Math.max(bbox.left, chart.valToPos(time, "x", true));
    inside(chart, LANE * unit, () => {
        ctx.font = font(11 * unit);
        for (const { onset, duration, text } of notes) {
            ctx.fillStyle = `hsl(${HUES[(kinds.get(text) ?? 0) % HUES.length]} ${duration ? "42% 32%" : "80% 70%"})`;
            const right = Math.min(x(onset + duration), bbox.left + bbox.width);
            ctx.fillRect(x(onset), top, Math.max(2 * unit, right - x(onset) - unit), height);
        }
        ctx.fillStyle = colour("text");
        notes.forEach(({ onset, text }, i) => {
            const room = (i + 1 < notes.length ? x(notes[i + 1].onset) : bbox.left + bbox.width) - x(onset) - 8 * unit;
            if (room > 6 * unit && ctx.measureText(text).width <= room) {
                ctx.fillText(text, x(onset) + 5 * unit, top + height / 2 + unit);
            }
        });
    });
}
