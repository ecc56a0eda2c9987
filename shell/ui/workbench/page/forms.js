// The form of the chosen command.

import { keep, recall } from './autosave.js';
import { commandChoices, markCommand, startCatalogue } from './catalogue.js';
import { find, make } from './dom.js';
import { choice, field, sequence, simplified } from './fields.js';
import {
    dropClicks,
    fill,
    inputs,
    lastingStatement,
    markClicks,
    startFilling,
    suggestBody,
    suggestStart,
} from './filling.js';
import { grammar, grammarChanges } from './grammar.js';
import { trees } from './model.js';
import { Offer } from './offer.js';
import { frames, scenes } from './stage.js';

/** @import {Command} from './types.js' */
/** @import {Control} from './fields.js' */

const panel = find('#forms');
const form = find('#form');
const offer = new Offer(find('#form-offer'), 'Run', { refine, done });
const bodyNames = make('datalist', { id: 'body-names' });

/** @type {{command: Command, control: Control, result: HTMLInputElement} | undefined} */
let shown;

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
    markClicks();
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
        placeholder: 'a name, if wanted',
        title: 'Keep the result under this name, and change nothing else',
    });
    const writesFile = JSON.stringify(command.forms).includes('"kind":"output"');
    const more = make('button', { className: 'quiet more', ariaExpanded: 'false' }, 'More options');
    more.onclick = () => (more.ariaExpanded = String(more.ariaExpanded !== 'true'));
    shown = { command, control, result };
    dropClicks();
    form.replaceChildren(
        make('h3', {}, command.name),
        make('p', {}, summary),
        ...control.nodes,
        more,
        make('div', { className: 'result', hidden: !command.forms.length || writesFile }, field('keep as', result)),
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
    if (!values) suggestStart(command);
    suggestBody();
    markCommand(command.name);
    changed();
}

function followCommands() {
    const { name, values } = recall('form', { name: 'BOX', values: [] });
    const command = grammar.commands.find((other) => other.name === name) ?? grammar.commands[0];
    open(command, command.name === name ? values : undefined);
}

/** Euler operators count on element numbers, so theirs stay. @param {string} statement */
async function refine(statement) {
    return shown?.command.title === 'Euler operators' ? statement : lastingStatement(statement);
}

function done() {
    dropClicks();
    suggestBody();
    propose();
    markClicks();
}

/** @returns {() => void} what to do each time that the panel is shown */
export function startForms() {
    startCatalogue();
    startFilling();
    grammarChanges.listen(followCommands);
    commandChoices.listen((command) => {
        open(command);
        inputs()
            .find((input) => input.required && !input.value)
            ?.focus();
    });
    frames.listen(({ bodies }) => bodyNames.replaceChildren(...bodies.map(({ name }) => new Option(name))));
    scenes.listen(markClicks);
    form.oninput = ({ target }) => {
        if (target instanceof HTMLSelectElement) suggestBody();
        changed();
    };
    trees.listen(() => suggestBody() && propose());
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
