// The list of commands, and the form of the chosen one.

import { keep, recall } from './autosave.js';
import { lastingChoices } from './choosing.js';
import { find, findAll, make, numeral } from './dom.js';
import { choice, field, sequence, simplified } from './fields.js';
import { grammar, grammarChanges } from './grammar.js';
import { vertexAt } from './mesh.js';
import { isFlat, trees } from './model.js';
import { Offer } from './offer.js';
import { NOUNS } from './pick.js';
import { perform } from './recorder.js';
import { attempt } from './server.js';
import { currentBody, frames } from './stage.js';

/** @import {Command, Frame} from './types.js' */
/** @import {Control} from './fields.js' */
/** @import {Pick} from './pick.js' */

const FIRST_TITLES = [
    'Shapes',
    'Set operations',
    'Transforms',
    'Blends',
    'Compound operations',
    'Files',
    'Euler operators',
];

const panel = find('#forms');
const form = find('#form');
const search = find('#command-search', HTMLInputElement);
const offer = new Offer(find('#form-offer'), 'Run', { refine, done });
const bodyNames = make('datalist', { id: 'body-names' });

/** @type {{command: Command, control: Control, result: HTMLInputElement} | undefined} */
let shown;
/** The name that the form was given as the current body's. */
let suggested = '';
/** The body that was current until the current one was made, if it is still there. */
let earlier = '';
/** The elements that were clicked into it. @type {{pick: Pick, body: string, input: HTMLInputElement}[]} */
let clicked = [];

function inputs() {
    return /** @type {HTMLInputElement[]} */ (findAll('#form input, #form select'));
}

/** @param {HTMLInputElement} input @param {string | boolean} value */
function fill(input, value) {
    Object.assign(input, typeof value === 'boolean' ? { checked: value } : { value });
    input.dispatchEvent(new Event('input', { bubbles: true }));
}

/** @param {HTMLElement} element a field, or an option for its fields @param {string[]} kinds */
function takes(element, ...kinds) {
    return kinds.some((kind) => element.dataset.kind?.split(' ').includes(kind));
}

function bodyField() {
    return inputs().find((input) => input.required && takes(input, 'body', 'bodies'));
}

/** The first body field follows the current body, until the user has put something else there. */
function suggestBody() {
    const [input, name] = [bodyField(), currentBody()?.name ?? ''];
    const fitting = input?.name === 'lamina' && !isFlat(name) ? '' : name;
    if (input && [suggested, ''].includes(input.value) && input.value !== fitting) {
        input.value = fitting;
        // A list of fields grows, but nothing is previewed until the user does something.
        input.closest('.repeat')?.dispatchEvent(new Event('input'));
        propose();
    }
    suggested = fitting;
}

/** Turns the first choice that has such a branch to it. @param {(option: HTMLOptionElement) => boolean} wanted */
function chooseBranch(wanted) {
    for (const select of form.querySelectorAll('select')) {
        const option = [...select.options].find(wanted);
        if (!option || wanted(select.selectedOptions[0])) continue;
        select.value = option.value;
        return select.dispatchEvent(new Event('input', { bubbles: true }));
    }
}

function propose() {
    if (!shown) return;
    const { command, control, result } = shown;
    const { words, lacks } = control.write();
    const assignment = result.value.trim() && `${result.value.trim()} = `;
    offer.set(assignment + [command.name, ...words].join(' '), lacks.length ? `Needs ${lacks.join(', ')}.` : '');
}

function changed() {
    if (!shown || panel.hidden) return;
    propose();
    offer.preview();
    const values = inputs().map((input) => (input.type === 'checkbox' ? input.checked : input.value));
    keep('form', { name: shown.command.name, values });
}

/** A statement that the language reads itself has no items, so its form is one line. @param {Command} command */
function controlOf(command) {
    const forms = command.forms.map(simplified);
    if (forms.length > 1) return choice({ name: 'form', branches: forms }, false);
    return sequence(forms[0] ?? [{ type: 'again' }], { keywords: [], optional: false });
}

/** @param {Command} command @param {(string | boolean)[]} [values] of its controls, in order */
function open(command, values) {
    const [summary = '', ...details] = command.help;
    const control = controlOf(command);
    const result = make('input', {
        name: 'result',
        placeholder: 'optional',
        title: 'Keep the result under this name, and change nothing else',
    });
    const more = make('button', { className: 'quiet more', ariaExpanded: 'false' }, 'More options');
    more.onclick = () => (more.ariaExpanded = String(more.ariaExpanded !== 'true'));
    [shown, clicked] = [{ command, control, result }, []];
    form.replaceChildren(
        make('h3', {}, command.name),
        make('p', {}, summary),
        ...control.nodes,
        more,
        make('div', { className: 'result', hidden: !command.forms.length }, field('name the result', result)),
        make(
            'details',
            { open: !command.forms.length },
            make('summary', {}, 'Help'),
            make('pre', {}, command.usages.join('\n')),
            ...details.map((text) => make('p', {}, text)),
            make('pre', {}, command.examples.join('\n')),
        ),
        bodyNames,
    );
    // Filling one control may add those that follow it.
    values?.forEach((value, index) => inputs()[index] && fill(inputs()[index], value));
    if (!values && isFlat(currentBody()?.name ?? ''))
        chooseBranch(({ dataset }) => /\blamina\b/.test(String(dataset.names)));
    // A body that was made after another is most likely a tool for it.
    if (!values && earlier && command.title === 'Set operations' && bodyField()?.dataset.kind === 'bodies') {
        fill(inputs()[0], earlier);
        fill(inputs()[1], currentBody()?.name ?? '');
    }
    suggestBody();
    for (const button of findAll('#command-list button'))
        button.ariaPressed = String(button.textContent === command.name);
    changed();
}

/** @param {Command} command */
function commandButton(command) {
    const button = make('button', { title: command.help[0] ?? '' }, command.name);
    button.ariaPressed = String(command.name === shown?.command.name);
    button.onclick = () => {
        open(command);
        inputs()
            .find((input) => input.required && !input.value)
            ?.focus();
    };
    return button;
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
}

function followCommands() {
    listCommands();
    const { name, values } = recall('form', { name: 'BOX', values: [] });
    const command = grammar.commands.find((other) => other.name === name) ?? grammar.commands[0];
    open(command, command.name === name ? values : undefined);
}

/** Element numbers change with a script's parameters, but Euler operators count on them. @param {string} statement */
async function refine(statement) {
    const used = clicked.filter(({ pick, body }) => body === currentBody()?.name && statement.includes(pick.name));
    if (!used.length || shown?.command.title === 'Euler operators') return statement;
    const choices = await lastingChoices(
        used.map(({ pick }) => pick),
        used[0].body,
    );
    return statement.replace(
        /"(?:[^"\\]|\\.)*"|\b[VEF]\/\d+/g,
        (word) => choices[used.findIndex(({ pick }) => pick.name === word)] ?? word,
    );
}

/** The clicked elements were those of the body as it was. */
function done() {
    for (const { input } of clicked.splice(0)) input.value = '';
    suggestBody();
    propose();
}

/** The field for one of these kinds: an empty one, a list, or else the last, whose value is then replaced. */
function fieldFor(/** @type {string[]} */ kinds) {
    const all = inputs().filter((input) => input.offsetParent && takes(input, ...kinds));
    const empty = all.filter(({ value }) => !value || value === suggested);
    return empty.find(({ required }) => required) ?? empty[0] ?? all.at(-1);
}

/** @param {Pick} pick @param {string} body @param {HTMLInputElement} input */
async function putElement(pick, body, input) {
    // A typed element belongs to the current body.
    if (body !== currentBody()?.name) {
        for (const other of clicked.splice(0)) other.input.value = '';
        await perform(`USE ${body}`);
    }
    const listed = takes(input, 'list') ? (input.value.match(/[VEF]\/\d+/g) ?? []) : [];
    const names = new Set(listed);
    if (!names.delete(pick.name)) names.add(pick.name);
    clicked.push({ pick, body, input });
    fill(input, names.size > 1 ? `[${[...names].join(', ')}]` : [...names].join());
}

/**
 * Gives a click to the open form: as an element, turning a choice to a branch that takes one; a vertex as a point;
 * or as its body.
 * @param {Pick} pick
 * @param {string} body
 * @returns {boolean} whether the form had a use for it
 */
export function offerToForm(pick, body) {
    if (panel.hidden) return false;
    const kinds = [NOUNS[pick.kind], 'element'];
    if (!fieldFor(kinds)) chooseBranch((option) => takes(option, ...kinds));
    const element = fieldFor(kinds);
    const point = pick.kind === 'V' && fieldFor(['point']);
    const whole = inputs().some(({ value }) => value === body) ? undefined : fieldFor(['body', 'bodies']);
    const { mesh } = pick.figure;
    const grain = 10 ** (Math.floor(Math.log10(mesh.radius || 1)) - 5);
    if (element) attempt(() => putElement(pick, body, element));
    else if (point)
        fill(
            point,
            vertexAt(mesh, pick.index)
                .toArray()
                .map((part) => numeral(Math.round(part / grain) * grain))
                .join(', '),
        );
    else if (whole) fill(whole, body);
    return Boolean(element || point || whole);
}

/** @returns {() => void} what to do each time that the panel is shown */
export function startForms() {
    grammarChanges.listen(followCommands);
    /** @type {Frame | undefined} */
    let before;
    frames.listen((frame) => {
        const { bodies, current, begun } = frame;
        const left = before?.begun === begun ? bodies.find(({ number }) => number === before?.current) : undefined;
        if (current !== left?.number) earlier = left && left.number < current ? left.name : '';
        before = frame;
        bodyNames.replaceChildren(...bodies.map(({ name }) => new Option(name)));
    });
    search.oninput = listCommands;
    search.addEventListener('keydown', (event) => event.key === 'Enter' && findAll('#command-list button')[0]?.click());
    form.oninput = changed;
    form.addEventListener('input', ({ target }) => target instanceof HTMLSelectElement && suggestBody());
    trees.listen(suggestBody);
    form.addEventListener(
        'keydown',
        (event) =>
            event.key === 'Enter' &&
            !event.ctrlKey &&
            !event.metaKey &&
            event.target instanceof HTMLInputElement &&
            offer.apply(),
    );
    return () => {
        suggestBody();
        changed();
    };
}
