// Requests to the server, whose address is this page's.

/**
 * @param {string} name
 * @param {Record<string, number | boolean | null>} [query]
 * @param {AbortSignal} [signal]
 */
async function get(name, query = {}, signal = undefined) {
    const given = Object.entries(query).filter(([, value]) => value !== null);
    const search = new URLSearchParams(given.map(([key, value]) => [key, String(Number(value))]));
    const response = await fetch(given.length ? `${name}?${search}` : name, { signal }).catch(error => {
        throw signal?.aborted ? error : new Error("The server does not answer. Start evospec view again.");
    });
    if (!response.ok) {
        throw new Error(await response.text());
    }
    return response;
}

/** @type {(...request: Parameters<typeof get>) => Promise<any>} */
export const getJson = async (...request) => (await get(...request)).json();

/**
 * @param {Record<string, number | boolean | null>} query
 * @param {AbortSignal} [signal]
 * @returns {Promise<Picture>}
 */
export async function getPicture(query, signal) {
    const bytes = await (await get("picture", query, signal)).arrayBuffer();
    const end = 4 + new DataView(bytes).getInt32(0, true);
    const header = JSON.parse(new TextDecoder().decode(bytes.slice(4, end)));
    return { ...header, levels: new Float32Array(bytes.slice(end)) };
}

/** The words of whatever was thrown. @param {unknown} error */
export const reason = error => (error instanceof Error ? error.message : String(error));
