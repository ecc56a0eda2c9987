// The keys that work all over the page. A button names its own in `aria-keyshortcuts`.

import { focusCommandLine } from './console.js';
import { find, findAll } from './dom.js';
import { editor, saveFile } from './editor.js';
import { dropNotice } from './notice.js';
import { showStep, standIn } from './stage.js';
import { dropTool } from './tools.js';

/** While the user types, these are the text's. */
const EDITING = /^(?:Control\+(?:Shift\+)?[ZY]|(?:Shift\+)?.)$/;
const REGIONS = ['.panel:not([hidden])', '#stage', 'aside', '#console'];

/** As `aria-keyshortcuts` writes it. Command counts as Control. @param {KeyboardEvent} event */
function nameOf({ key, code, ctrlKey, metaKey, altKey, shiftKey }) {
    // With Alt, a Mac's digits give other characters.
    const plain = altKey && code.startsWith('Digit') ? code.slice(-1) : key.length === 1 ? key.toUpperCase() : key;
    const shifted = shiftKey && /^(?:[A-Z]|..+)$/.test(plain);
    return `${ctrlKey || metaKey ? 'Control+' : ''}${altKey ? 'Alt+' : ''}${shifted ? 'Shift+' : ''}${plain}`;
}

/** @param {number} change */
function focusNextRegion(change) {
    const regions = REGIONS.map((selector) => find(selector)).filter((region) => region.offsetParent);
    const index = regions.findIndex((region) => region.contains(document.activeElement));
    const region = /** @type {HTMLElement} */ (regions.at((index + change) % regions.length));
    const controls = /** @type {HTMLElement[]} */ ([...region.querySelectorAll('input, select, [tabindex]')]);
    const first = controls.find((control) => control.offsetParent);
    if (region.id === 'script') editor.focus();
    else if (region.id === 'console') focusCommandLine();
    else first?.focus();
    if (first instanceof HTMLInputElement) first.select();
}

function cancel() {
    dropNotice();
    dropTool();
    if (standIn()) showStep(undefined);
}

/** @type {Record<string, () => void>} */
const ACTIONS = {
    F6: () => focusNextRegion(+1),
    'Shift+F6': () => focusNextRegion(-1),
    'Control+Shift+S': () => saveFile(true),
    'Control+K'() {
        find('[data-panel=forms]').click();
        find('#command-search', HTMLInputElement).select();
    },
    Escape: cancel,
};

/** @param {KeyboardEvent} event */
function pressed(event) {
    const name = nameOf(event);
    const typing = /** @type {Element} */ (event.target).matches?.(
        'textarea, select, input:not([type=range], [type=checkbox])',
    );
    if (event.defaultPrevented || (typing && EDITING.test(name)) || document.querySelector('dialog[open]')) return;
    if (name === 'Escape' && document.querySelector(':popover-open')) return;
    const button = findAll('[aria-keyshortcuts]').find((each) => each.ariaKeyShortcuts?.split(' ').includes(name));
    if (!button && !(name in ACTIONS)) return;
    event.preventDefault();
    if (button) button.click();
    else ACTIONS[name]();
}

export function startKeys() {
    addEventListener('keydown', pressed);
    for (const button of findAll('[aria-keyshortcuts]')) {
        const key = button.ariaKeyShortcuts?.split(' ')[0].replace('Control', 'Ctrl');
        button.title = `${button.title || button.ariaLabel || button.textContent?.trim()} (${key})`;
    }
    find('#help').onclick = () => find('#keys', HTMLDialogElement).showModal();
}
