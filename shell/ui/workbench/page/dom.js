// Building elements. Strings become text nodes, so nothing that a user wrote is ever read as markup.

/** The way of each arrow key, with y upwards. @type {Record<string, number[]>} */
export const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 */
export function make(tag, properties = {}, ...children) {
    const element = document.createElement(tag);
    Object.assign(element, properties);
    element.append(...children);
    return element;
}

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
export function shape(tag, attributes = {}, ...children) {
    const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
    element.append(...children);
    return element;
}

/**
 * @template {Element} [Kind=HTMLElement]
 * @param {string} selector
 * @param {new () => Kind} [kind]
 * @returns {Kind}
 */
export function find(selector, kind) {
    const element = document.querySelector(selector);
    if (!(element instanceof (kind ?? HTMLElement))) throw new Error(`the page lacks ${selector}`);
    return /** @type {Kind} */ (element);
}

/** @param {string} selector */
export function findAll(selector) {
    return /** @type {HTMLElement[]} */ ([...document.querySelectorAll(selector)]);
}

/**
 * Follows the pointer from a press until its release.
 * @param {PointerEvent} press
 * @param {(event: PointerEvent, dx: number, dy: number) => void} moved
 * @param {(dragged: boolean) => void} [released] false for a click
 */
export function drag(press, moved, released) {
    const listening = new AbortController();
    let last = press;
    const move = (/** @type {PointerEvent} */ event) => {
        const [dx, dy] = [event.clientX - last.clientX, event.clientY - last.clientY];
        if (last === press && Math.hypot(dx, dy) < 4) return;
        last = event;
        moved(event, dx, dy);
    };
    const end = (/** @type {PointerEvent} */ event) => {
        listening.abort();
        released?.(last !== press || event.type === 'pointercancel');
    };
    addEventListener('pointermove', move, listening);
    addEventListener('pointerup', end, listening);
    addEventListener('pointercancel', end, listening);
}

/**
 * A number as the language reads it, without the noise of binary fractions.
 * @param {number} value
 */
export function numeral(value, digits = 12) {
    return String(Number(value.toPrecision(digits)));
}

/**
 * Text as the language reads it.
 * @param {string} text
 */
export function quoted(text) {
    return `"${text.replace(/[\\"]/g, '\\$&')}"`;
}

/** A measure for people: so many decimals, or as many digits if it is small. @param {number} value */
export function rounded(value, decimals = 3) {
    const size = Math.abs(value);
    return size >= 1 && size < 1e9 ? String(Number(value.toFixed(decimals))) : numeral(value, Math.max(decimals, 3));
}

/** The nearest of 1, 2, 5, 10, 20... in one direction. @param {number} value @param {(x: number) => number} way */
export function roundStep(value, way) {
    const power = Math.floor(Math.log10(value));
    const steps = [1, 2, 5, 10].map((digit) => Number(`${digit}e${power}`));
    return (way === Math.ceil ? steps.find((step) => step >= value) : steps.findLast((step) => step <= value)) ?? value;
}

/** Has the browser download it. @param {Blob} blob @param {string} name */
export function saveBlob(blob, name) {
    const href = URL.createObjectURL(blob);
    make('a', { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
