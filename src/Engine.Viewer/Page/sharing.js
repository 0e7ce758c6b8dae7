// The view as a picture, and as the command that draws it.
import { say, write } from "./elements.js";
import { number } from "./format.js";
import { colour, font } from "./paint.js";

/** @typedef {import("./panel.js").Panel} Panel */

/** @param {Panel[]} panels */
export function savePicture(panels) {
    const {
            store: { record },
            units,
        } = panels[0].scene,
        { picture } = panels[0],
        unit = uPlot.pxRatio;
    const parts = panels.flatMap(panel => [panel.upper.ctx.canvas, panel.lower.ctx.canvas]);
    const canvas = document.createElement("canvas"),
        ctx = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    let y = 30 * unit;
    [canvas.width, canvas.height] = [parts[0].width, parts.reduce((sum, part) => sum + part.height, y)];
    ctx.fillStyle = colour("back");
    ctx.fillRect(0, 0, canvas.width, canvas.height);
    [ctx.fillStyle, ctx.font] = [colour("text"), font(13 * unit)];
    const settings = picture
        ? `: window ${units.duration(picture.window)}, bandwidth ${number(picture.bandwidth)} ${units.hertz}`
        : "";
    ctx.fillText(record.name + settings, 62 * unit, 22 * unit, canvas.width - 70 * unit);
    for (const part of parts) {
        ctx.drawImage(part, 0, y);
        y += part.height;
    }
    const download = `${record.name.replace(/\.\w+$/, "")}.png`;
    Object.assign(document.createElement("a"), { href: canvas.toDataURL(), download }).click();
}

/** A line for each channel, since lengths in samples follow its rate. @param {Panel[]} panels */
export async function copyCommand(panels) {
    const { state } = panels[0].scene.store;
    const text = panels
        .flatMap(({ picture, range }, i) =>
            !picture
                ? []
                : [
                      picture.command +
                          (state.log ? " --log-frequency" : "") +
                          ` --colormap ${state.colormap} --db-range=${range.map(level => level.toFixed(2))}` +
                          ` --plot view${panels.length > 1 ? `-${i + 1}` : ""}.png`,
                  ],
        )
        .join("\n");
    try {
        await navigator.clipboard.writeText(text);
        write({ copying: "Copied" });
        setTimeout(() => write({ copying: "Copy" }), 1500);
    } catch {
        say(text);
    }
}
