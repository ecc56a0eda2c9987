// The parameters of the script in the editor. Setting one rewrites its default, so the script stays the one truth.

import { forTrial, parametersOf } from './declarations.js';
import { find } from './dom.js';
import { activeTab, editor, edits, editsProgram, sourceTab } from './editor.js';
import { customizerVariables } from './openscad.js';
import { currentScript, runScript } from './running.js';
import { coalesced, events } from './server.js';
import { Settings, stepFor } from './slider.js';
import { showPreview } from './stage.js';

const NUMBER = String.raw`-?(?:\d+(?:\.\d+)?|\.\d+)(?:e[-+]?\d+)?`;
const RANGE = new RegExp(String.raw`(${NUMBER})\s*\.\.\s*(${NUMBER})(?:\s+step\s+(${NUMBER}))?`, 'i');

const settings = new Settings(find('#parameters'));
const rerun = coalesced(() => runScript(true));

/** The script that made the model, and its values then. @type {{tab: unknown, values: string}} */
let ran = { tab: undefined, values: '' };

function declarations() {
    return (editsProgram() ? customizerVariables : parametersOf)(editor.getValue());
}

/** A comment such as `# 3..40 step 0.5` gives the range; otherwise the value does. */
function rangeOf(/** @type {string} */ value, /** @type {string} */ comment) {
    const number = Number(value);
    if (!Number.isFinite(number)) return undefined;
    const size = Math.abs(number) || 5;
    const [, low, high, step] = RANGE.exec(comment) ?? [];
    const [min, max] = low ? [Number(low), Number(high)] : [number > 0 ? 0 : -2 * size, number < 0 ? 0 : 2 * size];
    const whole = [number, min, max].every(Number.isInteger) && !value.includes('.') && max - min > 2;
    return { min, max, step: step ? Number(step) : whole ? 1 : stepFor(max - min), guessed: !low };
}

/** @param {number} index @param {string} newValue */
function rewrite(index, newValue) {
    const { line, before, value } = declarations()[index];
    editor.replaceRange(
        newValue,
        { line, ch: before.length },
        { line, ch: before.length + value.length },
        '*parameter',
    );
    // The view tells of a slider's preview, and a run follows it.
    ran.values = values();
}

function values() {
    return JSON.stringify(declarations().map(({ name, value }) => [name, value]));
}

/** Values that were typed in the editor, or those of another tab, are shown but are not the model's. */
function markUnrun() {
    if (sourceTab() !== ran.tab && sourceTab() === activeTab()) ran = { tab: sourceTab(), values: values() };
    find('#unrun').hidden = sourceTab() === activeTab() && ran.values === values();
}

function show() {
    markUnrun();
    settings.show(
        declarations().map((declaration, index) => ({
            ...declaration,
            range: rangeOf(declaration.value, declaration.comment),
            tried(/** @type {string} */ value) {
                rewrite(index, value);
                showPreview(forTrial(currentScript()));
            },
            chosen(/** @type {string} */ value) {
                rewrite(index, value);
                rerun();
            },
        })),
    );
}

export function startParameters() {
    edits.listen(show);
    events.listen((event) => {
        const note = find('#withheld');
        if (event.type === 'started' && event.fresh) {
            note.textContent = '';
            if (sourceTab() === activeTab()) ran.values = values();
            markUnrun();
        }
        if (event.type === 'finished' && event.withheld.length)
            note.textContent = `Not rewritten until you press Run: ${event.withheld.join(', ')}`;
    });
    show();
}
