// What the server sends (Answers.cs), and the page's state. Times are seconds from the record's first sample, and
// frequencies are in Hz; without a rate, they are samples and cycles a sample.
import type Plot from "uplot";

declare global {
    const uPlot: typeof Plot;
    type Chart = Plot;
    type ChartAxis = Plot.Axis;
    type ChartOptions = Plot.Options;

    interface Channel {
        name: string;
        unit: string | null;
        powerUnit: string;
        rate: number;
        hasRate: boolean;
        from: number;
        to: number;
    }

    interface Annotation {
        onset: number;
        duration: number;
        text: string;
    }

    interface Recording {
        name: string;
        channels: Channel[];
        annotations: Annotation[];
        /** Seconds to the first sample: from 1970 where there are dates, and otherwise from midnight. */
        clock: number | null;
        hasDate: boolean;
        isUtc: boolean;
        window: number | null;
        usualWindow: number;
        nw: number;
        oneTaper: boolean;
        /** In samples. */
        longestWindow: number;
        fmin: number | null;
        fmax: number | null;
        /** 256 shades as ARGB. */
        colormaps: Record<string, number[]>;
    }

    interface Picture {
        /** False where frames were left out, to be quick. */
        exact: boolean;
        /** The first frame's centre, and from one frame to the next. */
        time: number;
        step: number;
        frames: number;
        framesPerColumn: number;
        columns: number;
        /** Whether any of a column's frames is missing. */
        gaps: boolean[];
        /** The rows divide this range equally, on a linear or a logarithmic axis. */
        bottom: number;
        top: number;
        log: boolean;
        /** Each row's first and last frequency. */
        lowest: number[];
        highest: number[];
        /** The peak power in dB, as [column, row]; NaN where it is missing. */
        levels: Float32Array;
        /** The levels that suit the ends of the colours. */
        range: [number, number];
        window: number;
        tapers: number;
        bandwidth: number;
        command: string;
        trace: { time: number; step: number; low: (number | null)[]; high: (number | null)[] };
    }

    interface Spectrum {
        frames: number;
        window: number;
        frequencies: number[];
        levels: (number | null)[];
    }

    interface Verdict {
        verdict: string;
        pValue: string;
        changes: string;
        drift: boolean;
    }

    /** The breaks in one part of a channel, which reaches from one time to another. */
    interface Breaks {
        from: number;
        to: number;
        breaks: number[];
    }

    /** All that the address keeps. Null leaves a choice to the server. */
    interface State {
        channels: number[];
        from: number;
        to: number;
        fmin: number | null;
        fmax: number | null;
        log: boolean;
        window: number | null;
        nw: number;
        colormap: string;
        range: number[] | null;
        changes: boolean;
        shortest: number;
        notes: boolean;
        clock: boolean;
        /** A channel, a start and an end. */
        selection: number[] | null;
    }
}
