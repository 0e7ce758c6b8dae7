// Writes a synthetic night as EDF+, for the tests, the benchmark and the docs' picture.
import { closeSync, openSync, writeSync } from "node:fs";

export const RATE = 200;
const EPOCH = 30,
    NOTE_BYTES = 160;

/** A cycle's stages: name, minutes, and the sizes in µV of its slow waves, theta, alpha, spindles and muscle noise. */
const CYCLE = /** @type {const} */ ([
    ["Wake", 6, [3, 2, 14, 0, 4]],
    ["N1", 7, [7, 8, 3, 0, 2]],
    ["N2", 22, [16, 6, 0, 9, 1.2]],
    ["N3", 27, [48, 8, 0, 4, 1]],
    ["N2", 12, [18, 6, 0, 10, 1.2]],
    ["REM", 20, [6, 9, 3, 0, 0.7]],
]);

/** Seeded noise of unit variance. */
export function noise() {
    let word = 1;
    return () => {
        word ^= word << 13;
        word ^= word >>> 17;
        word ^= word << 5;
        return ((word & 1023) + ((word >>> 10) & 1023) + ((word >>> 20) & 1023) - 1534.5) / 512;
    };
}

/** Noise of unit variance in a band. @type {(hertz: number, width: number, draw: () => number) => () => number} */
function rhythm(hertz, width, draw) {
    const radius = Math.exp((-Math.PI * width) / RATE),
        b = -radius * radius;
    const a = 2 * radius * Math.cos((2 * Math.PI * hertz) / RATE),
        gain = Math.sqrt(((1 + b) * ((1 - b) ** 2 - a * a)) / (1 - b));
    let last = 0,
        before = 0;
    return () => {
        const next = a * last + b * before + gain * draw();
        before = last;
        return (last = next);
    };
}

/**
 * It starts at 22:30:00, and has an annotation at the start of each stage.
 * @param {string} path @param {number} hours @param {string[]} labels @param {string} [event] Is marked at 100 s.
 */
export function writeNight(path, hours, labels, event = "Lights off") {
    const records = Math.round((hours * 3600) / EPOCH),
        signals = [...labels, "EDF Annotations"],
        file = openSync(path, "w");
    /** @type {(width: number, value: string | number, ofNotes?: string | number) => string} */
    const each = (width, value, ofNotes = value) =>
        labels.map(() => `${value}`.padEnd(width)).join("") + `${ofNotes}`.padEnd(width);
    writeSync(
        file,
        "0".padEnd(8) +
            "X X X X".padEnd(80) +
            "Startdate X X X synthetic".padEnd(80) +
            "01.01.8522.30.00" +
            `${256 * (signals.length + 1)}`.padEnd(8) +
            "EDF+C".padEnd(44) +
            `${records}`.padEnd(8) +
            `${EPOCH}`.padEnd(8) +
            `${signals.length}`.padEnd(4) +
            signals.map(label => label.padEnd(16)).join("") +
            each(80, "") +
            each(8, "uV", "") +
            each(8, -3276.8) +
            each(8, 3276.7) +
            each(8, -32768) +
            each(8, 32767) +
            each(80, "") +
            each(8, EPOCH * RATE, NOTE_BYTES / 2) +
            each(32, ""),
    );

    const draw = noise(),
        sizes = [0, 0, 0, 0, 0],
        samples = new Int16Array(EPOCH * RATE);
    const voices = labels.map(() =>
        [
            [0.8, 1.6],
            [6, 3],
            [10, 0.8],
            [13.5, 0.7],
        ].map(([at, wide]) => rhythm(at, wide, draw)),
    );
    for (let record = 0, stage = -1, left = 0; record < records; record++, left--) {
        let notes = `+${record * EPOCH}\x14\x14\0` + (record === 3 ? `+100\x14${event}\x14\0` : "");
        if (left === 0) {
            const [name, minutes] = CYCLE[++stage % CYCLE.length];
            left = Math.round(2 * minutes * (stage ? 1 + (0.3 * draw()) / 3 : 1));
            notes += `+${record * EPOCH}\x15${left * EPOCH}\x14${name}\x14\0`;
        }
        CYCLE[stage % CYCLE.length][2].forEach((size, i) => (sizes[i] = size * (1 + 0.12 * draw())));
        voices.forEach(([slow, theta, alpha, spindle], channel) => {
            const back = channel % 2 ? 1.6 : 1;
            for (let t = 0; t < samples.length; t++) {
                samples[t] =
                    10 *
                    ((sizes[0] * slow()) / back +
                        sizes[1] * theta() +
                        sizes[2] * alpha() * back +
                        (sizes[3] * spindle()) / back +
                        sizes[4] * draw());
            }
            writeSync(file, samples);
        });
        writeSync(file, notes.padEnd(NOTE_BYTES, "\0"));
    }
    closeSync(file);
}
