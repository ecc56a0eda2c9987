// Filling in the open form for the user: with the likeliest choice and body, and with what is clicked in the view.

import { lastingChoices } from './choosing.js';
import { find, findAll, numeral } from './dom.js';
import { vertexAt } from './mesh.js';
import { isFlat } from './model.js';
import { NOUNS } from './pick.js';
import { perform } from './recorder.js';
import { attempt } from './server.js';
import { currentBody, frames } from './stage.js';
import { redraw, view } from './view.js';

/** @import {Command, Frame} from './types.js' */
/** @import {Pick} from './pick.js' */

const panel = find('#forms');
const form = find('#form');

/** The name that the form was given as the current body's. */
let suggested = '';
/** The body that was current until the current one was made, if it is still there. */
let earlier = '';
/** The elements that were clicked into it. @type {{pick: Pick, body: string, input: HTMLInputElement}[]} */
const clicked = [];

export function inputs() {
    return /** @type {HTMLInputElement[]} */ (findAll('#form input, #form select'));
}

/** @param {HTMLInputElement} input @param {string | boolean} value */
export function fill(input, value) {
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

/** The first body field follows the current body, until the user has put something else there. @returns {boolean} if it changed */
export function suggestBody() {
    const [input, name] = [bodyField(), currentBody()?.name ?? ''];
    const fitting = input?.name === 'lamina' && !isFlat(name) ? '' : name;
    const follows = input && [suggested, ''].includes(input.value) && input.value !== fitting;
    if (follows) {
        input.value = fitting;
        // A list of fields grows, but nothing is previewed until the user does something.
        input.closest('.repeat')?.dispatchEvent(new Event('input'));
    }
    suggested = fitting;
    return Boolean(follows);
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

/** For a form that has just been opened. @param {Command} command */
export function suggestStart(command) {
    if (isFlat(currentBody()?.name ?? '')) chooseBranch(({ dataset }) => /\blamina\b/.test(String(dataset.names)));
    // A body that was made after another is most likely a tool for it.
    if (earlier && command.title === 'Set operations' && bodyField()?.dataset.kind === 'bodies') {
        fill(inputs()[0], earlier);
        fill(inputs()[1], currentBody()?.name ?? '');
    }
}

/** With its clicked elements chosen in a way that outlasts a change of parameters. @param {string} statement */
export async function lastingStatement(statement) {
    const used = stillGiven();
    if (!used.length) return statement;
    const choices = await lastingChoices(
        used.map(({ pick }) => pick),
        used[0].body,
    );
    return statement.replace(
        /"(?:[^"\\]|\\.)*"|\b[VEF]\/\d+/g,
        (word) => choices[used.findIndex(({ pick }) => pick.name === word)] ?? word,
    );
}

/** Empties the fields that clicks have filled, for when the body is no longer as it was. */
export function dropClicks() {
    for (const { input } of clicked.splice(0)) input.value = '';
}

function stillGiven() {
    return clicked.filter(
        ({ pick, body, input }) =>
            body === currentBody()?.name &&
            view.pickable.includes(pick.figure) &&
            input.isConnected &&
            input.value.split(/[^\w/]/).includes(pick.name),
    );
}

/** Marks in the view what the form has been given. */
export function markClicks() {
    const given = panel.hidden ? [] : stillGiven().map(({ pick }) => pick);
    if (given.length || view.given.length) redraw();
    view.given = given;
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
        dropClicks();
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

export function startFilling() {
    /** @type {Frame | undefined} */
    let before;
    frames.listen((frame) => {
        const { bodies, current, begun } = frame;
        const left = before?.begun === begun ? bodies.find(({ number }) => number === before?.current) : undefined;
        if (current !== left?.number) earlier = left && left.number < current ? left.name : '';
        before = frame;
    });
}
