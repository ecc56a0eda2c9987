// The tool in hand, and the picks that it works on.

import { find, findAll } from './dom.js';
import { limitPicks } from './gestures.js';
import { showMeasures, startMeasuring } from './measure.js';
import { SHAPERS, applyShaper, kindsFor, showShaper, startShaping } from './shaping.js';
import { attempt } from './server.js';
import { looksBack, scenes, showStep } from './stage.js';
import { overlay, redraw, view } from './view.js';

/** @import {Pick} from './pick.js' */

const card = find('#tool');
let tool = 'measure';

export function isShaping() {
    return tool in SHAPERS;
}

/** @param {Pick[]} picks */
function select(picks) {
    view.selection = picks;
    card.hidden = !isShaping() && !picks.length;
    showMeasures(!isShaping());
    showShaper(SHAPERS[tool]);
    redraw();
}

/** The picks that a tool can use are kept. @param {string} name */
function takeTool(name) {
    tool = name;
    for (const button of findAll('[data-tool]')) button.ariaPressed = String(button.dataset.tool === name);
    find('#tool h2 span').textContent = name;
    const [first] = view.selection;
    const suits = (/** @type {Pick} */ { kind, figure }) =>
        kindsFor(SHAPERS[name]).includes(kind) && figure === first.figure;
    if (isShaping() && looksBack()) showStep(undefined);
    select(isShaping() ? view.selection.filter(suits).slice(SHAPERS[name].whole ? 0 : -1) : []);
    card.scrollIntoView({ block: 'nearest' });
}

export function dropTool() {
    if (card.contains(document.activeElement)) overlay.focus();
    takeTool('measure');
}

/** Measuring takes two picks and then starts again. The other tools gather theirs from one body. */
export function offerToTool(/** @type {Pick | undefined} */ pick) {
    const { selection } = view;
    if (!pick) return isShaping() || select([]);
    const others = selection.filter((other) => !other.covers(pick));
    if (others.length < selection.length) return select(others);
    const joins = isShaping() ? SHAPERS[tool].whole && selection[0]?.figure === pick.figure : selection.length < 2;
    select(joins ? [...selection, pick] : [pick]);
}

function apply() {
    return attempt(async () => (await applyShaper()) && dropTool());
}

export function startTools() {
    startMeasuring();
    startShaping(() => select([]));
    limitPicks(() => (isShaping() ? kindsFor(SHAPERS[tool]) : 'VEF'));
    for (const button of findAll('[data-tool]'))
        button.onclick = () => {
            takeTool(button.dataset.tool === tool ? 'measure' : String(button.dataset.tool));
            overlay.focus();
        };
    find('#tool-close').onclick = find('#shape-cancel').onclick = dropTool;
    find('#shape-apply').onclick = apply;
    find('#show-model').addEventListener('click', () => isShaping() && dropTool());
    // A field gives up its value only after the key has gone down.
    for (const element of [card, overlay])
        element.addEventListener('keydown', ({ key, ctrlKey, metaKey, target }) => {
            if (key === 'Enter' && !ctrlKey && !metaKey && !(target instanceof HTMLButtonElement)) setTimeout(apply);
        });
    scenes.listen(() => {
        const kept = view.selection.filter(({ figure }) => view.pickable.includes(figure));
        if (kept.length < view.selection.length) select(kept);
    });
    takeTool(tool);
}
