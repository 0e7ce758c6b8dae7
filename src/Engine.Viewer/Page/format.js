// Numbers and times as a person writes them.

const DAY = 86400;
const CLOCK_STEPS = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10800, 21600, 43200, DAY];

/** @type {(value: number, low: number, high: number) => number} */
export const clamp = (value, low, high) => Math.max(low, Math.min(high, value));

/** @param {number} value @param {number} [digits] Significant ones. */
export function number(value, digits = 3) {
    const rounded = Number(value.toPrecision(digits));
    const extreme = rounded !== 0 && (Math.abs(rounded) < 1e-4 || Math.abs(rounded) >= 1e7);
    return (extreme ? rounded.toExponential() : String(rounded)).replace(/^-/, "−");
}

/** The least of 1, 2 and 5 times a power of ten that is not below a number. @param {number} least */
export function roundUp(least) {
    const power = 10 ** Math.floor(Math.log10(least));
    return Number((power * ([1, 2, 5].find(factor => factor * power >= least) ?? 10)).toPrecision(1));
}

/**
 * The starts of months or years between two times, at least so far apart. All are in seconds, the times from 1970.
 * @type {(from: number, to: number, least: number) => number[]}
 */
function firstsOfMonths(from, to, least) {
    const months = least / (30.44 * DAY),
        step = [1, 2, 3, 6].find(each => each >= months) ?? 12 * roundUp(Math.max(1, months / 12));
    const start = new Date(1000 * from),
        first = Math.floor((12 * start.getUTCFullYear() + start.getUTCMonth()) / step) * step;
    return Array.from(
        { length: Math.ceil((to - from) / (28 * DAY * step)) + 2 },
        (_, i) => Date.UTC(1970, first + i * step - 12 * 1970) / 1000,
    ).filter(time => time >= from && time <= to);
}

/** The words for a record's times and frequencies, which are bare numbers where it has no rate. */
export class Units {
    /** @param {Recording} record @param {State} state */
    constructor(record, state) {
        this.hasRate = record.channels[0].hasRate;
        this.hertz = this.hasRate ? "Hz" : "cycles/sample";
        this.end = Math.max(...record.channels.map(channel => channel.to));
        this.hasDate = record.hasDate;
        this.clock = () => (state.clock ? record.clock : null);
    }

    /** @param {number} seconds */
    duration(seconds) {
        /** @type {[number, number, string][]} */
        const units = [
            [1e-3, 1e-6, "µs"],
            [1, 1e-3, "ms"],
            [180, 1, "s"],
            [10800, 60, "min"],
            [7 * DAY, 3600, "h"],
        ];
        const [, size, name] = units.find(([below]) => seconds < below) ?? [0, DAY, "d"];
        return this.hasRate ? `${number(seconds / size)} ${name}` : `${number(Math.round(seconds), 9)} samples`;
    }

    /** @param {number} seconds @param {number} precision The least difference that must show. */
    time(seconds, precision) {
        const decimals = clamp(Math.ceil(-Math.log10(precision) - 1e-9), 0, 9);
        const clock = this.clock();
        if (!this.hasRate || (clock === null && this.end < 60)) {
            return seconds.toFixed(decimals);
        }
        const scale = 10 ** decimals,
            ticks = Math.round((Math.max(0, seconds) + ((clock ?? 0) % DAY) + DAY) * scale);
        const total = Math.floor(ticks / scale) - DAY;
        const fraction = decimals ? `.${String(ticks % scale).padStart(decimals, "0")}` : "";
        if (clock === null) {
            const two = (/** @type {number} */ value) => String(Math.floor(value)).padStart(2, "0");
            const lead =
                this.end >= 3600 ? `${Math.floor(total / 3600)}:${two((total / 60) % 60)}` : Math.floor(total / 60);
            return `${lead}:${two(total % 60)}${fraction}`;
        }
        const [date, time] = new Date(1000 * (clock - (clock % DAY) + total)).toISOString().split("T");
        const day = this.end <= DAY ? "" : this.hasDate ? `${date} ` : `day ${Math.floor(total / DAY) + 1} `;
        return precision >= DAY ? day.trim() : day + (precision < 60 ? time.slice(0, 8) + fraction : time.slice(0, 5));
    }

    /**
     * Round times, as many as their labels leave room for.
     * @type {(from: number, to: number, width: number) => number[]}
     */
    ticks(from, to, width) {
        const room = 26 + 7 * this.time(to, (to - from) / 10).length,
            least = ((to - from) * room) / Math.max(width, room);
        const clock = this.clock();
        if (this.hasDate && clock !== null && least > 10 * DAY) {
            return firstsOfMonths(clock + from, clock + to, least).map(time => time - clock);
        }
        const step =
            !this.hasRate || least <= 1
                ? roundUp(least)
                : (CLOCK_STEPS.find(each => each >= least) ?? DAY * roundUp(least / DAY));
        const shift = clock ?? 0,
            first = Math.ceil((from + shift) / step);
        return Array.from(
            { length: Math.floor((to + shift) / step) - first + 1 },
            (_, i) => (first + i) * step - shift,
        );
    }
}
