// Times evospec view against its targets, on Linux: node tests/viewer/benchmark.js EVOSPEC
// Times run from the command or the key to the frame that shows the picture, in a browser that is already open.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { launchBrowser, serve, settled } from "./harness.js";
import { writeNight } from "./night.js";

const tool = resolve(process.argv[2]),
    folder = mkdtempSync(join(tmpdir(), "viewer-")),
    file = join(folder, "night.edf");
const browser = await launchBrowser(),
    page = await browser.newPage({ viewport: { width: 1366, height: 768 } });

/** @type {(what: string, values: number[], unit: string, target?: number) => void} */
function report(what, values, unit, target = undefined) {
    const sorted = values.toSorted((a, b) => a - b),
        worst = sorted[sorted.length - 1];
    const outcome = target === undefined ? "" : `; ${values.filter(value => value <= target).length} within ${target}`;
    console.log(
        `${what}: median ${sorted[sorted.length >> 1].toFixed(0)}, worst ${worst.toFixed(0)} ${unit}` +
            ` of ${values.length}${outcome}`,
    );
}

/**
 * Presses a key, or moves a slider by some steps.
 * @param {string | [string, number]} action
 * @returns {Promise<number[]>} Milliseconds to the first new picture, and to the exact one.
 */
const time = action =>
    page.evaluate(
        action =>
            new Promise(done => {
                const panels = /** @type {HTMLElement} */ (document.getElementById("panels")),
                    start = performance.now();
                const before = panels.dataset.shown;
                if (typeof action === "string") {
                    dispatchEvent(new KeyboardEvent("keydown", { key: action }));
                } else {
                    const slider = /** @type {HTMLInputElement} */ (document.getElementById(action[0]));
                    slider.stepUp(action[1]);
                    slider.dispatchEvent(new Event("input"));
                }

                // A timer that is set before a frame runs after all its drawing.
                let first = 0;
                const look = () => {
                    const shown = panels.dataset.shown !== before;
                    setTimeout(() => {
                        first ||= shown ? performance.now() - start : 0;
                        return panels.ariaBusy === "false"
                            ? done([first, performance.now() - start])
                            : requestAnimationFrame(look);
                    });
                };
                requestAnimationFrame(look);
            }),
        action,
    );

/** @type {(what: string, actions: Parameters<typeof time>[0][], target?: number) => Promise<void>} */
async function series(what, actions, target = undefined) {
    const times = [];
    for (const action of actions) {
        await page.waitForTimeout(100);
        times.push(await time(action));
    }
    report(
        `${what}, first picture`,
        times.map(pair => pair[0]),
        "ms",
        target,
    );
    report(
        `${what}, exact picture`,
        times.map(pair => pair[1]),
        "ms",
        target,
    );
}

async function start() {
    await page.goto("about:blank");
    const begun = performance.now(),
        server = await serve(tool, [file, "--window", "4s"]);
    await page.goto(server.address, { waitUntil: "commit" });
    await page.waitForFunction(() => document.getElementById("tapers")?.textContent);
    const first = performance.now() - begun;
    await settled(page);
    return { ...server, first };
}

/**
 * From a window of 4 s to 20 s, down to 1 s and back; and from NW 3 to 6, down to 2 and back.
 * @type {[string, number][]}
 */
const settings = [
    ["window", 3],
    ["window", 3],
    ["window", -8],
    ["window", -3],
    ["window", 5],
    ["nw", 2],
    ["nw", 4],
    ["nw", -8],
    ["nw", 2],
];
const zoomIn = Array(15).fill("+"),
    zoomOut = Array(15).fill("-");
try {
    console.log(`${cpus().length} cores of ${cpus()[0].model}, Chromium ${browser.version()}`);
    writeNight(file, 8, ["EEG"]);
    const starts = [];
    for (let round = 0; round < 3; round++) {
        const server = await start();
        starts.push(server.first);
        if (round === 2) {
            report("8 h, from the command to the first picture", starts, "ms", 2000);
            await series("8 h, a setting with all in view", settings, 200);
            await series("8 h, a zoom between all and a second", [...zoomIn, ...zoomOut], 200);
            await series("8 h, a setting with 15 min in view", [...zoomIn.slice(10), ...settings], 200);
        }
        await server.stop();
    }

    writeNight(file, 80, ["EEG"]);
    const server = await start();
    report("80 h, from the command to the first picture", [server.first], "ms");
    await series("80 h, settings and zooms", [...settings.slice(0, 5), ...zoomIn.slice(8)]);
    await page.check("#changes");
    await page.keyboard.press("s");
    await page.waitForSelector("#verdict:not([data-verdict=''])", { timeout: 60_000 });
    await page.waitForSelector("#changes:not(:indeterminate)", { timeout: 60_000 });
    const peak = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${server.pid}/status`, "utf8"));
    report(
        "80 h, the server's peak memory, with a verdict and change points too",
        [(Number(peak?.[1]) * 1024) / 1e6],
        "MB",
        300,
    );
    await server.stop();
} finally {
    await browser.close();
    rmSync(folder, { recursive: true });
}
