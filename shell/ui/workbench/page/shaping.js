// The tools that change a body where it is picked, by a size that is dragged: fillet, chamfer, shell and extrude.

import { asList, lastingChoices, lastingList, presentChoice } from './choosing.js';
import { find, numeral, roundStep } from './dom.js';
import { vertexAt } from './mesh.js';
import { isFlat } from './model.js';
import { notify, remarksOf } from './notice.js';
import { perform } from './recorder.js';
import { attempt } from './server.js';
import { Row, stepFor } from './slider.js';
import { bodyOf, currentBody, showPreview, visibleBodies } from './stage.js';
import { view } from './view.js';

/** @import {Pick} from './pick.js' */
/**
 * `kinds` and `advice` are for a solid and then for a lamina. `whole` names the choice to pick nothing.
 * @typedef {object} Shaper
 * @property {string} size its name
 * @property {number} start its first value, as a share of the body's middle dimension
 * @property {number} reach the slider's, likewise
 * @property {string[]} kinds
 * @property {string[]} advice
 * @property {string} [whole]
 * @property {(body: string, size: string, which: string) => string} write
 */

/** @type {Record<string, Shaper>} */
export const SHAPERS = {
    fillet: {
        size: 'radius',
        start: 1 / 20,
        reach: 0.5,
        kinds: ['EF', 'V'],
        advice: ['Pick edges to round, or faces for all their edges.', 'Pick corners to round.'],
        whole: 'All that are sharp',
        write: (body, size, which) => `FILLET ${body} ${size} ${which}`.trim(),
    },
    chamfer: {
        size: 'distance',
        start: 1 / 30,
        reach: 0.5,
        kinds: ['EF', 'V'],
        advice: ['Pick edges to bevel, or faces for all their edges.', 'Pick corners to bevel.'],
        whole: 'All that are sharp',
        write: (body, size, which) => `CHAMFER ${body} ${size} ${which}`.trim(),
    },
    shell: {
        size: 'wall',
        start: 1 / 20,
        reach: 0.25,
        kinds: ['F', 'F'],
        advice: ['Pick the faces to leave open.', 'Only a solid can be hollowed. Extrude this first.'],
        whole: 'With no opening',
        write: (body, size, which) => `SHELL ${body} ${size}${which && ` OPEN(${which})`}`,
    },
    extrude: {
        size: 'distance',
        start: 1 / 6,
        reach: 1,
        kinds: ['F', 'F'],
        advice: ['Pick a flat face to pull out or push in.', ''],
        write: (body, size, which) => `SWEEP ${isFlat(body) ? body : which} ${alongNormal(size, which)}`,
    },
};

const wholeBox = find('#shape-whole input', HTMLInputElement);
const applyButton = find('#shape-apply', HTMLButtonElement);
/** The last size of each tool. @type {Map<Shaper, string>} */
const sizes = new Map();

/** @type {Shaper | undefined} */
let shaper;
/** @type {Row | undefined} */
let row;
let size = '';
let applying = false;

/** The picked face's normal, times a size. @param {string} amount @param {string} face */
function alongNormal(amount, face) {
    const [{ figure, index } = { figure: view.pickable.find((each) => bodyOf(each)?.name === bodyName()), index: 0 }] =
        view.selection;
    if (!figure) return `(0, 0, ${amount})`;
    const corners = [0, 1, 2].map((k) => vertexAt(figure.mesh, figure.mesh.triangles[3 * index + k]));
    const normal = new THREE.Triangle(...corners).getNormal(new THREE.Vector3()).toArray();
    if (normal.filter(Boolean).length !== 1)
        return `(${amount} * normal(${raisesLamina() ? `faces(${bodyName()})[0]` : face}))`;
    // A lamina has a face each way, and rises along the axis.
    if (raisesLamina()) return `(${normal.map((part) => (part ? amount : 0)).join(', ')})`;
    const opposite = Number.isFinite(Number(amount)) ? -amount : `-${amount}`;
    return `(${normal.map((part) => (part > 0 ? amount : part < 0 ? opposite : 0)).join(', ')})`;
}

/** The picks' body, or else the one that is in sight. */
function bodyName() {
    const [shown, current] = [visibleBodies(), currentBody()];
    const body = view.selection.length ? bodyOf(view.selection[0].figure) : shown.find((each) => each === current);
    return (body ?? shown[0])?.name ?? '';
}

/** The letters of what the tool takes. @param {Shaper} tool */
export function kindsFor(tool) {
    return tool.kinds[Number(isFlat(bodyName()))];
}

/** @param {string} which */
function statement(which) {
    return shaper?.write(bodyName(), /^[-\w.]+$/.test(size) ? size : `(${size})`, which) ?? '';
}

/** @param {string} text */
function say(text, className = 'faint') {
    Object.assign(find('#shape-remark'), { textContent: text, className });
}

/** There is then nothing to choose. */
function raisesLamina() {
    return shaper === SHAPERS.extrude && isFlat(bodyName());
}

function isReady() {
    return Boolean(shaper && bodyName() && (view.selection.length || wholeBox.checked || raisesLamina()));
}

function preview() {
    const count = view.selection.length;
    applyButton.disabled = !isReady();
    if (!isReady()) {
        say(bodyName() ? String(shaper?.advice[Number(isFlat(bodyName()))]) : 'There is no body yet.');
        return showPreview(undefined);
    }
    const text = statement(count ? asList(view.selection.map((pick) => presentChoice(pick, bodyName()))) : '');
    const judged = (/** @type {string} */ fault) => {
        // A size that was only the tool's guess gives way.
        const largest = Number(/the largest is ([\d.e+-]*\d)/.exec(fault)?.[1]);
        if (shaper && !sizes.has(shaper) && largest > 0 && largest < Number(size)) {
            row?.update(setting(shaper, numeral(roundStep(largest / 2, Math.floor))));
            return preview();
        }
        const picked = count ? `${count} picked. Click one again to drop it.` : '';
        if (!applying) say(fault || picked, fault && !/\bpreview\b/.test(fault) ? 'error' : 'faint');
    };
    showPreview({ text, tinted: true, judged });
}

/** @param {Shaper} tool @param {string} [wanted] */
function setting(tool, wanted) {
    const half = (view.selection[0]?.figure ?? view.pickable[0])?.mesh.half.toArray() ?? [];
    const span = 2 * half.sort((a, b) => a - b)[1] || 10;
    const max = roundStep(tool.reach * span, Math.ceil);
    const step = stepFor(max * 2);
    const last = sizes.get(tool);
    size =
        wanted ?? (last && !(Math.abs(Number(last)) > max) ? last : numeral(roundStep(span * tool.start, Math.floor)));
    const tried = (/** @type {string} */ value) => {
        sizes.set(tool, (size = value));
        preview();
    };
    const chosen = (/** @type {string} */ value) => {
        if (value !== size) tried(value);
        row?.update(setting(tool, value));
    };
    const range = { min: tool.whole ? step : -max, max, step };
    return { name: tool.size, value: size, range, tried, chosen };
}

/** Follows the tool and the view's selection. @param {Shaper | undefined} tool */
export function showShaper(tool) {
    const wasShown = Boolean(shaper);
    if (tool !== shaper || view.selection.length) wholeBox.checked = false;
    if (tool && tool !== shaper) find('#shape-size').replaceChildren((row = new Row(setting(tool))).element);
    // The first pick tells which body the sizes are for.
    if (tool && view.selection.length === 1) row?.update(setting(tool, sizes.has(tool) ? size : undefined));
    shaper = tool;
    find('#shape').hidden = !tool;
    if (!tool) return wasShown && showPreview(undefined);
    find('#shape-whole').hidden = !tool.whole;
    find('#shape-whole span').textContent = tool.whole ?? '';
    preview();
}

/** @param {Pick[]} picks */
async function lastingStatement(picks) {
    if (!picks.length || raisesLamina()) return statement('');
    return statement(
        shaper?.whole ? await lastingList(picks, bodyName()) : (await lastingChoices(picks, bodyName()))[0],
    );
}

/** @returns {Promise<boolean>} whether the model has changed */
export async function applyShaper() {
    if (!isReady() || applying) return false;
    const { selection } = view;
    applying = applyButton.disabled = true;
    say('Working…');
    const outcome = await attempt(async () => {
        const text = await lastingStatement(selection);
        return selection === view.selection && shaper ? perform(text) : undefined;
    }).finally(() => (applying = applyButton.disabled = false));
    if (!outcome) preview();
    else if (!outcome.ok) say(remarksOf(outcome.diagnostics), 'error');
    else if (outcome.diagnostics.length) notify(remarksOf(outcome.diagnostics), 'warning');
    else if (outcome.recorded) notify(`Added to ${outcome.recorded}`);
    return Boolean(outcome?.ok);
}

/** @param {() => void} wholeChosen drops the picks */
export function startShaping(wholeChosen) {
    wholeBox.onchange = wholeChosen;
}
