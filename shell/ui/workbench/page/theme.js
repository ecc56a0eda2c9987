// The style sheet's colours, for canvases. The sheet follows the system's choice of light or dark.

import { Signal } from './server.js';

export const FONT = '600 11px system-ui, "Liberation Sans", sans-serif';
/** @type {Signal<void>} */
export const themeChanges = new Signal();

/** @param {string} name of a custom property, without its dashes */
export function ink(name) {
    return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}

matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => themeChanges.send());
