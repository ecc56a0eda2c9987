// The tree of groups, bodies and axes, and the axes' sliders.

import { find, findAll, make, numeral } from './dom.js';
import { leaves, trees, updateTree } from './model.js';
import { attempt, run } from './server.js';
import { Settings, stepFor } from './slider.js';
import { frames, setVisible, showAll, showPreview, visibility } from './stage.js';

/** @import {Tree, TreeAxis, TreeBody, TreeNode} from './types.js' */

const axes = new Settings(find('#axes'));
let isVisible = visibility();
/** @type {Tree | undefined} */
let tree;
/** @type {Set<string>} */
const folded = new Set();

/** @param {number} bytes */
function memory(bytes) {
    return bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${numeral(bytes / 1e6, 3)} MB`;
}

/** @param {TreeNode[]} nodes */
function totals(nodes) {
    const bodies = leaves(nodes).filter((leaf) => leaf.kind === 'body');
    const bytes = bodies.reduce((sum, body) => sum + body.bytes, 0);
    return `${bodies.length} ${bodies.length === 1 ? 'body' : 'bodies'} · ${memory(bytes)}`;
}

/** @param {TreeNode} node */
function shortName({ name }) {
    return name.slice(name.lastIndexOf('.') + 1);
}

/** @param {TreeBody} body */
function bodyRow(body) {
    const { name, number, counts = [], volume, bytes } = body;
    const box = make('input', { type: 'checkbox', checked: isVisible(body), ariaLabel: `Show ${name}` });
    box.onchange = () => setVisible(name, box.checked);
    const use = make(
        'button',
        { className: 'quiet', title: `USE ${name}`, onclick: () => run(`USE ${name}`) },
        shortName(body),
    );
    const size = volume === undefined ? 'not measured' : volume === null ? 'unbounded' : `volume ${numeral(volume, 7)}`;
    const elements = counts.flatMap((count, kind) => (count || kind < 3 ? [`${'VEFRSH'[kind]}\u00a0${count}`] : []));
    return make(
        'div',
        { className: number === tree?.current ? 'body current' : 'body' },
        make('div', {}, box, use, make('span', { className: 'faint' }, name.startsWith('B/') ? '' : `B/${number}`)),
        make('div', { title: 'Vertices, edges, faces, rings, shells, through holes' }, elements.join('\u2002')),
        make('div', {}, `${size} · ${memory(bytes)}`),
    );
}

/** @param {TreeNode} node @returns {HTMLElement} */
function branch(node) {
    if (node.kind === 'body') return bodyRow(node);
    if (node.kind === 'axis') {
        const state = node.turns ? ` turned ${numeral(node.value, 6)}°` : ` slid ${numeral(node.value, 6)}`;
        return make(
            'div',
            { className: 'axis' },
            node.turns ? '↻ ' : '↔ ',
            shortName(node),
            make('span', { className: 'faint' }, state),
        );
    }
    const summary = make(
        'summary',
        {},
        shortName(node),
        make('span', { className: 'faint' }, ` ${totals(node.members)}`),
    );
    const group = make('details', { open: !folded.has(node.name) }, summary, ...node.members.map(branch));
    group.ontoggle = () => (group.open ? folded.delete(node.name) : folded.add(node.name));
    return group;
}

/** A refused value leaves the model as it was, so the row and the view go back to that. */
async function setPose(/** @type {string} */ name, /** @type {string} */ pose) {
    if ((await run(`POSE ${name} ${pose}`)).ok) return;
    showPreview(undefined);
    await updateTree();
}

/** @param {TreeAxis} axis */
function axisSetting({ name, turns, value, limits }) {
    const reach = Math.max(turns ? 180 : 10, Math.ceil(Math.abs(value)));
    const [min, max] = limits ?? [-reach, reach];
    return {
        name,
        value: numeral(value),
        range: { min, max, step: stepFor(max - min) },
        tried: (/** @type {string} */ pose) => showPreview({ text: `POSE ${name} ${pose}` }),
        chosen: (/** @type {string} */ pose) => attempt(() => setPose(name, pose)),
    };
}

function showTree() {
    const controls = () => findAll('#tree :is(input, button, summary)');
    const focused = controls().findIndex((control) => control === document.activeElement);
    isVisible = visibility();
    find('#tree').replaceChildren(...(tree?.members.map(branch) ?? []));
    controls()[focused]?.focus();
}

/** @param {Tree} latest */
function refresh(latest) {
    const { members, undo, redo, journal } = (tree = latest);
    showTree();
    axes.show(
        leaves(members)
            .filter((leaf) => leaf.kind === 'axis')
            .map(axisSetting),
    );
    find('#memory').textContent = members.length ? `${totals(members)}; undo ${memory(journal)}` : 'No bodies yet.';
    find('#undo', HTMLButtonElement).disabled = undo === 0;
    find('#redo', HTMLButtonElement).disabled = redo === 0;
}

/** @param {boolean} showingAll */
export function startInspector(showingAll) {
    const all = find('#show-all', HTMLInputElement);
    all.checked = showingAll;
    all.onchange = () => showAll(all.checked);
    trees.listen(refresh);
    frames.listen(showTree);
}
