// Starts the tool and the browser.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { chromium } from "playwright-core";

/** The browser that CHROMIUM names, or else the one on the path. */
export function launchBrowser() {
    const executablePath =
        process.env.CHROMIUM ??
        process.env.PATH?.split(delimiter)
            .map(folder => join(folder, "chromium"))
            .find(existsSync);
    return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

/** @param {string} tool @param {string[]} flags Those after `view`. */
export async function serve(tool, flags) {
    const child = spawn(tool, ["view", ...flags, "--no-open"], { stdio: ["ignore", "pipe", "pipe"] });
    const ended = once(child, "close");
    let errors = "";
    child.stderr.on("data", text => (errors += text));
    for await (const address of createInterface(child.stdout)) {
        child.stdout.resume();
        return { address, pid: child.pid, stop: () => (child.kill("SIGINT"), ended) };
    }
    await ended;
    throw new Error(`evospec view printed no address: ${errors}`);
}

/** Waits until the exact pictures of the present view are drawn. @param {import("playwright-core").Page} page */
export const settled = page => page.waitForSelector("#panels[aria-busy=false]");
