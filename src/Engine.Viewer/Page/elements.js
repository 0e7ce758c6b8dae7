// The page's elements. Whatever comes from the record is put in as text, never as markup.

export const element = (/** @type {string} */ id) => /** @type {HTMLElement} */ (document.getElementById(id));
export const input = (/** @type {string} */ id) => /** @type {HTMLInputElement} */ (element(id));

/** @param {Record<string, string>} texts By their elements' ids. */
export function write(texts) {
    for (const [id, text] of Object.entries(texts)) {
        element(id).textContent = text;
    }
}

/** Shows a message over the pictures, or with none takes it away. @param {string} text */
export function say(text) {
    write({ message: text });
    element("message").hidden = !text;
}
