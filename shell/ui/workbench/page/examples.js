// The examples, from docs/examples. tools/make/25-workbench.mk embeds them.

import { find, make } from './dom.js';
import { openText } from './editor.js';
import { runScript, setStarter } from './running.js';
import { attempt, request } from './server.js';

/** A file, a title and what it shows. The first is what Run makes in an empty editor. */
const EXAMPLES = [
    ['plate.wedge', 'Plate', 'a box and a hole'],
    ['enclosure.wedge', 'Box and lid', 'offsets, and RESULT'],
    ['bracket.wedge', 'Bracket', 'a command of your own'],
    ['gears.wedge', 'Gears', 'involute teeth'],
    ['knob.scad', 'Knob', 'an OpenSCAD program'],
    ['bolt.wedge', 'Bolt', 'a real thread'],
    ['vase.wedge', 'Vase', 'a formula, revolved'],
    ['spring.wedge', 'Spring', 'a spiral, ground flat'],
    ['nut_operators.wedge', 'Nut', 'by Euler operators'],
];
const ON_FIRST_SCREEN = 6;

/** @param {string} file */
async function textOf(file) {
    return (await request(file)).text();
}

/** @param {string[]} example */
function exampleButton([file, title, shows]) {
    const open = async () => {
        openText(file, await textOf(file));
        await runScript();
    };
    const button = make('button', { onclick: () => attempt(open) }, title, make('span', { className: 'faint' }, shows));
    button.dataset.example = file;
    return button;
}

export async function startExamples() {
    const items = EXAMPLES.map((example) => Object.assign(exampleButton(example), { role: 'menuitem' }));
    find('#examples-menu').replaceChildren(...items);
    find('#welcome-examples').replaceChildren(...EXAMPLES.slice(0, ON_FIRST_SCREEN).map(exampleButton));
    setStarter(await textOf(EXAMPLES[0][0]));
}
