// A few words at the foot of the view, on how something went.

import { find } from './dom.js';

/** @import {Diagnostic} from './types.js' */

const MILLISECONDS = { done: 5000, warning: 15000, error: 15000 };

const notice = find('#notice');
let timer = 0;

export function dropNotice() {
    notice.textContent = '';
}

/** @param {string} text @param {keyof MILLISECONDS} className */
export function notify(text, className = 'done') {
    Object.assign(notice, { textContent: text, className, onclick: dropNotice });
    clearTimeout(timer);
    timer = setTimeout(dropNotice, MILLISECONDS[className]);
}

/** @param {Diagnostic[]} diagnostics */
export function remarksOf(diagnostics) {
    return diagnostics.map(({ message, hint }) => `${message}\n${hint}`.trim()).join('\n');
}
