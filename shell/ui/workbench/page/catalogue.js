// The list of commands beside the form, and its search.

import { find, findAll, make } from './dom.js';
import { grammar, grammarChanges } from './grammar.js';
import { Signal } from './server.js';

/** @import {Command} from './types.js' */

const FIRST_TITLES = [
    'Shapes',
    'Set operations',
    'Transforms',
    'Blends',
    'Compound operations',
    'Files',
    'Euler operators',
];

/** @type {Signal<Command>} */
export const commandChoices = new Signal();

const search = find('#command-search', HTMLInputElement);
let chosen = '';

/** @param {string} name */
export function markCommand(name) {
    chosen = name;
    for (const button of findAll('#command-list button')) button.ariaPressed = String(button.textContent === name);
}

/** @param {Command} command */
function commandButton(command) {
    return make('button', { title: command.help[0] ?? '', onclick: () => commandChoices.send(command) }, command.name);
}

function listCommands() {
    const wanted = search.value.trim().toUpperCase();
    const named = grammar.commands.filter(({ name }) => name.toUpperCase().includes(wanted));
    const exact = named.filter(({ name }) => name.toUpperCase() === wanted);
    const found = named.length
        ? [...new Set([...exact, ...named])]
        : grammar.commands.filter(({ help }) => help.join().toUpperCase().includes(wanted));
    const titles = found.map(({ title }) => title);
    const sections = [
        ...new Set([...FIRST_TITLES.filter((title) => !wanted && titles.includes(title)), ...titles]),
    ].flatMap((title) => [
        make('h2', {}, title),
        ...found.filter((command) => command.title === title).map(commandButton),
    ]);
    find('#command-list').replaceChildren(...sections);
    markCommand(chosen);
}

export function startCatalogue() {
    grammarChanges.listen(listCommands);
    search.oninput = listCommands;
    search.addEventListener('keydown', (event) => event.key === 'Enter' && findAll('#command-list button')[0]?.click());
}
