// Uses the page in Chromium as a person would, and compares what it shows with what the other commands compute.
import assert from "node:assert/strict";
import { execFileSync, execSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after, afterEach, test } from "node:test";
import { launchBrowser, serve, settled } from "./harness.js";
import { noise, RATE, writeNight } from "./night.js";

const MARKUP = "<img src=x>",
    NAME = "<b>'$HOME'</b>";
const tool = resolve(process.env.EVOSPEC ?? "artifacts/bin/Engine.Cli/debug/evospec");
const folder = mkdtempSync(join(tmpdir(), "viewer-")),
    night = join(folder, "a night.edf");
writeNight(night, 2, ["EEG", NAME], MARKUP);
const [browser, server] = await Promise.all([
    launchBrowser(),
    serve(tool, [night, "--channel", "all", "--window", "4s"]),
]);
const context = await browser.newContext({
    viewport: { width: 1366, height: 768 },
    permissions: ["clipboard-read", "clipboard-write"],
});
const page = await context.newPage();

/** Errors of the page's, and requests for anything but the test's own servers. @type {string[]} */
const faults = [];
page.on("pageerror", error => faults.push(String(error.stack)));
page.on("console", message => message.text().includes("Content Security") && faults.push(message.text()));
page.on("request", request => /^(http:\/\/127\.0\.0\.1:|data:)/.test(request.url()) || faults.push(request.url()));
afterEach(() => assert.deepEqual(faults.splice(0), []));
after(async () => {
    await browser.close();
    await server.stop();
    rmSync(folder, { recursive: true });
});

const run = (/** @type {string[]} */ ...words) => execFileSync(tool, words, { encoding: "utf8", stdio: "pipe" });
const text = (/** @type {string} */ id) => page.locator(`#${id}`).innerText();
const shows = (/** @type {string} */ id, /** @type {string | RegExp} */ hasText) =>
    page.locator(`#${id}`, { hasText }).waitFor();

/** @param {string} view The address's part after the #. */
async function open(view, address = server.address) {
    await page.goto("about:blank");
    await page.goto(`${address}#${view}`);
    await settled(page);
}

/** A value in the address, once that has caught up. @param {string} key */
async function kept(key) {
    await page.waitForTimeout(250);
    return (
        new URLSearchParams(await page.evaluate(() => location.hash.slice(1))).get(key)?.split(",").map(Number) ?? []
    );
}

/**
 * Moves the mouse to shares of a chart's width and height.
 * @type {(kind: string, x: number, y: number) => Promise<void>}
 */
async function point(kind, x, y) {
    const box = await page.locator(`.${kind} .u-over`).first().boundingBox();
    assert.ok(box);
    await page.mouse.move(box.x + x * box.width, box.y + y * box.height);
}

/** @type {(kind: string, from: number, to: number) => Promise<void>} */
async function drag(kind, from, to) {
    await point(kind, from, 0.5);
    await page.mouse.down();
    await point(kind, to, 0.5);
    await page.mouse.up();
}

/** @type {(actual: number, expected: number, within: number) => void} */
const near = (actual, expected, within) =>
    assert.ok(Math.abs(actual - expected) <= within, `${actual} is not within ${within} of ${expected}`);

async function readout() {
    const [time, frequency, power] = await Promise.all(["at-time", "at-frequency", "at-power"].map(text));
    return {
        time: time.split(":").reduce((sum, part) => 60 * sum + Number(part), 0),
        frequency: parseFloat(frequency),
        power: parseFloat(power.replace("−", "-")),
    };
}

/**
 * Compares the readout at some places with the table that a command wrote.
 * @param {string} table
 * @param {(share: number) => number} frequencyOnAxis At a share of the picture's height, from its top.
 */
async function compareReadout(table, frequencyOnAxis) {
    const [header, ...rows] = readFileSync(table, "utf8")
        .trim()
        .split("\n")
        .map(line => line.split(",").map(Number));
    for (const [x, y] of [
        [0.1, 0.2],
        [0.5, 0.9],
        [0.83, 0.55],
    ]) {
        await point("picture", x, y);
        const { time, frequency, power } = await readout();
        const row = rows.find(([at]) => Math.abs(at - time) < 0.45 * (rows[1][0] - rows[0][0]));
        const column = header.findIndex(at => Math.abs(at - frequency) < 1e-3);
        assert.ok(row && column > 0, `The table has no cell at ${time} s and ${frequency} Hz`);
        near(power, 10 * Math.log10(row[column]), 0.006);
        near(frequencyOnAxis(y), frequency, header[2] - header[1]);
    }
}

test("the wheel, a drag and the keys zoom and pan", async () => {
    await open("channels=0");
    assert.equal(await text("stretch"), "120 min in view");
    await point("picture", 0.25, 0.5);
    await page.mouse.wheel(0, -300);
    await shows("stretch", "48.8 min");
    const [[from], [to]] = [await kept("from"), await kept("to")];
    near(from + 0.25 * (to - from), 1800, 10);
    await drag("picture", 0.6, 0.5);
    near((await kept("from"))[0], from + 0.1 * (to - from), 10);
    await page.keyboard.press("ArrowLeft");
    near((await kept("from"))[0], from - 0.1 * (to - from), 10);
    await page.keyboard.press("+");
    await shows("stretch", "24.4 min");
    await page.keyboard.press("ArrowDown");
    assert.deepEqual(await kept("fmax"), [80]);
    await page.keyboard.press("0");
    await shows("stretch", "120 min");
});

test("after a zoom and new settings, the readout is the library's number", async () => {
    await open("channels=0&clock=false&from=300&to=1260");
    await page.click("#in");
    await page.locator("#window").press("ArrowRight");
    await page.locator("#nw").fill("4");
    await page.fill("#fmax", "30");
    await page.keyboard.press("Enter");
    await settled(page);
    assert.deepEqual(await Promise.all(["window-text", "bandwidth", "tapers"].map(text)), [
        "5 s",
        "1.6 Hz",
        "NW 4, 7 tapers",
    ]);
    const table = join(folder, "power.csv");
    run(
        "spectrogram",
        night,
        "--channel",
        "EEG",
        "--to",
        "1100s",
        "--window",
        "5s",
        "--step",
        "125",
        "--nw",
        "4",
        "--fmax",
        "30",
        "--out",
        table,
    );
    await compareReadout(table, share => 30 * (1 - share));
});

test("the copied command computes the view, whatever the names hold", async () => {
    await open("channels=1&clock=false&from=400&to=430&window=auto&fmin=2&fmax=20&log=true");
    await page.click("#copy");
    await shows("copy", "Copied");
    const command = await page.evaluate(() => navigator.clipboard.readText());
    execSync(`"$EVOSPEC" ${command.replace(/^evospec /, "")} --out copied.csv`, {
        cwd: folder,
        env: { ...process.env, EVOSPEC: tool },
        stdio: "pipe",
    });
    assert.equal(readFileSync(join(folder, "view.png"), "latin1").slice(1, 4), "PNG");
    await compareReadout(join(folder, "copied.csv"), share => 20 / 10 ** share);
});

test("a selection gets its spectrum, and the verdict of evospec test", async () => {
    await open("channels=0&from=300&to=400");
    for (const [left, right, expected] of /** @type {const} */ ([
        [0.05, 0.25, "stationary"],
        [0.4, 0.8, "non-stationary"],
    ])) {
        await drag("signal", left, right);
        await page.waitForSelector(`#verdict[data-verdict=${expected}]`);
        const [, from, to] = (await kept("selection")).map(time => String(Math.round(time * RATE)));
        const { verdict, score } = JSON.parse(
            run("test", night, "--channel", "EEG", "--from", from, "--to", to, "--tests", "score", "--json"),
        );
        assert.equal(verdict, expected);
        const shown = Number(/p [=<] ([\d.e-]+)\./.exec((await text("reason")).replace("−", "-"))?.[1]);
        near(shown, score.pValue, 0.05 * score.pValue + 1e-300);
        assert.match(await text("averaged"), /the mean of \d+ frames of 4 s/);
        assert.ok(await page.locator("#spectrum canvas").isVisible());
    }
    await page.keyboard.press("Escape");
    assert.ok(await page.locator("#selection").isHidden());
});

test("a long view is drawn coarsely first, and out-of-date work is cancelled", async () => {
    await open("channels=0&from=0&to=60");

    // The exact picture is held back, as on a slow machine.
    const isExact = (/** @type {URL} */ url) => url.searchParams.get("coarse") === "0";
    await page.route(isExact, () => {}, { times: 1 });
    const held = page.waitForRequest(request => isExact(new URL(request.url())));
    await page.keyboard.press("0");
    const request = await held;
    await point("picture", 0.7, 0.5);
    await shows("at-power", "dB");
    const cancelled = page.waitForEvent("requestfailed", failed => failed === request);
    await page.keyboard.press("+");
    await cancelled;
    await settled(page);
    await shows("at-note", /the peak of \d+ frames/);
});

test("the alpha rhythm is drawn where the frequency axis says, linear or logarithmic", async () => {
    await open("channels=0&from=0&to=300&fmin=2&fmax=50&colormap=gray");
    for (const expected of [(50 - 10) / 48, Math.log(50 / 10) / Math.log(25)]) {
        const brightest = await page.locator(".picture").evaluate(chart => {
            const canvas = /** @type {HTMLCanvasElement} */ (chart.querySelector("canvas"));
            const { offsetTop, offsetHeight } = /** @type {HTMLElement} */ (chart.querySelector(".u-over"));
            const rows = Array.from(
                { length: offsetHeight },
                (_, y) =>
                    canvas
                        .getContext("2d")
                        ?.getImageData(500, offsetTop + y, 400, 1)
                        .data.reduce((a, b) => a + b) ?? 0,
            );
            return rows.indexOf(Math.max(...rows)) / offsetHeight;
        });
        near(brightest, expected, 0.025);
        await page.click("#log");
        await settled(page);
    }
});

test("names and annotations stay text, and times are the clock's", async () => {
    await open("from=50&to=150");
    assert.deepEqual(await page.locator("#channels button").allInnerTexts(), ["EEG", NAME]);
    await point("picture", 0.5, 0.5);
    assert.ok((await text("at-note")).endsWith(`Wake · ${MARKUP}`));
    assert.equal(await page.locator("main img, main b").count(), 0);
    near((await readout()).time, 22.5 * 3600 + 100, 0.3);
});

test("a table's dates are shown, and a gap reads as missing", async t => {
    const record = join(folder, "dated.csv"),
        draw = noise(),
        start = Date.UTC(1969, 11, 30, 6);
    const rows = Array.from({ length: 200 }, (_, hour) =>
        [new Date(start + hour * 3600e3).toISOString().slice(0, 19), hour >= 150 && hour < 170 ? NaN : draw()].join(),
    );
    writeFileSync(record, ["time,level", ...rows].join("\n"));
    const other = await serve(tool, [record, "--window", "16"]);
    t.after(other.stop);
    await open("", other.address);
    await point("signal", 0.5, 0.5);
    assert.equal(await text("at-time"), "1970-01-03 10:00");
    await point("picture", 0.8, 0.5);
    assert.equal(await text("at-power"), "missing");
});

test("the address keeps the view, and nonsense in it is passed over", async () => {
    await open("");
    await page.click("#in");
    await page.check("#log");
    await page.selectOption("#colormap", "magma");
    await page.locator("#channels button").first().click();
    await page.locator("#low").fill("-5");
    await kept("range");
    await settled(page);
    const pixels = () =>
        page.locator(".picture canvas").evaluate(canvas => /** @type {HTMLCanvasElement} */ (canvas).toDataURL());
    const before = await pixels();
    await page.reload();
    await settled(page);
    assert.ok(before === (await pixels()), "The picture changed");
    await open("channels=7,x&from=-4&to=1e999&colormap=constructor&range=3&selection=9,1,2");
    assert.equal(await text("stretch"), "120 min in view");
});

test("an impossible setting is explained, and the page recovers", async () => {
    await open("channels=0&from=0&to=60&fmin=150");
    await shows("message", "No frequency lies from 150 Hz up");
    await page.fill("#fmin", "5");
    await page.keyboard.press("Enter");
    await page.waitForSelector("#message", { state: "hidden" });
});

test("change points are drawn where evospec changes finds them", async t => {
    const record = join(folder, "break.csv"),
        draw = noise();
    writeFileSync(record, Array.from({ length: 4000 }, (_, i) => draw() * (i < 1000 ? 1 : 5)).join("\n"));
    const other = await serve(tool, [record]);
    t.after(other.stop);
    await open("changes=true&shortest=200", other.address);
    await page.waitForSelector("#changes:not(:indeterminate)");
    const lines = await page.locator(".signal").evaluate(chart => {
        const canvas = /** @type {HTMLCanvasElement} */ (chart.querySelector("canvas"));
        const { offsetLeft, offsetWidth } = /** @type {HTMLElement} */ (chart.querySelector(".u-over"));
        const row = canvas.getContext("2d")?.getImageData(offsetLeft, 20, offsetWidth, 1).data ?? [];
        return [...Array(offsetWidth).keys()].filter(x => row[4 * x] === 255).map(x => (4000 * x) / offsetWidth);
    });
    const { breaks } = JSON.parse(run("changes", record, "--min-length", "200", "--json"));
    assert.deepEqual([lines.length, breaks.length], [1, 1]);
    near(lines[0], breaks[0], 5);
});

test("the picture is saved, and a narrow window needs no sideways scrolling", async () => {
    await page.setViewportSize({ width: 375, height: 700 });
    await open("selection=0,100,130");
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 375);
    const [download] = await Promise.all([page.waitForEvent("download"), page.click("#save")]);
    const png = readFileSync(await download.path());
    assert.deepEqual([download.suggestedFilename(), png.readUInt32BE(16)], ["a night.png", 375]);
    assert.ok(png.length > 20_000, "The picture is nearly empty");
});
