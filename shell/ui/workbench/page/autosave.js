// What the user has typed or drawn but not yet saved. The browser keeps it through a reload or a lost
// connection, and the shell keeps a copy for the next workbench in this folder, which has another address.

import { ask, changes, request } from './server.js';

const KEY = 'autosave';
const DELAY = 400;

/** @type {{address: string, parts: Record<string, any>}} */
let saved = { address: '', parts: {} };
let timer = 0;
let sent = true;
/** Another tab of the browser has written since, and this one must not write its older state over that. */
let stale = false;

function send() {
    clearTimeout(timer);
    if (sent || stale) return;
    sent = true;
    request('autosave', saved.parts).catch(() => (sent = false));
}

/** @returns {Promise<boolean>} whether this is the browser's first visit to this workbench */
export async function openAutosave() {
    saved = JSON.parse(localStorage.getItem(KEY) ?? 'null') ?? saved;
    const firstVisit = saved.address !== location.pathname;
    // A reload does not ask the shell, which may be in a long statement.
    if (firstVisit) saved = { address: location.pathname, parts: await ask('autosave') };
    addEventListener('storage', () => (stale = !document.hasFocus()));
    addEventListener('focus', () => stale && location.reload());
    changes.listen(send);
    document.addEventListener('visibilitychange', send);
    return firstVisit;
}

/**
 * @template Value
 * @param {string} part
 * @param {Value} otherwise
 * @returns {Value}
 */
export function recall(part, otherwise) {
    return saved.parts[part] ?? otherwise;
}

/** @param {string} part @param {unknown} value */
export function keep(part, value) {
    saved.parts[part] = value;
    if (stale) return;
    sent = false;
    clearTimeout(timer);
    timer = setTimeout(send, DELAY);
    try {
        localStorage.setItem(KEY, JSON.stringify(saved));
    } catch {
        // The browser's store is full, so the shell's copy must be the only one.
        localStorage.removeItem(KEY);
        send();
    }
}

/**
 * Restores a form's controls, keeps them as they change, and gives a function that reads them.
 * @param {HTMLFormElement} form
 * @param {() => void} changed
 */
export function keptForm(form, changed) {
    const controls = /** @type {HTMLInputElement[]} */ ([...form.elements]).filter((control) => control.name);
    const valueOf = (/** @type {HTMLInputElement} */ control) =>
        control.type === 'checkbox' && !control.checked ? '' : control.value.trim();
    const read = () => Object.fromEntries(controls.map((control) => [control.name, valueOf(control)]));
    const values = { ...read(), ...recall(form.id, read()) };
    for (const control of controls) {
        if (control.type === 'checkbox') control.checked = Boolean(values[control.name]);
        else control.value = values[control.name];
    }
    form.onsubmit = (event) => event.preventDefault();
    form.oninput = () => {
        keep(form.id, read());
        changed();
    };
    return read;
}
