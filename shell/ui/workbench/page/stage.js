// Decides what the view shows: the model as it is, an earlier step of the log, or a preview. A banner marks
// whatever is not the finished model.

import { keep, recall } from './autosave.js';
import { find } from './dom.js';
import { Figure } from './figure.js';
import { decodeMeshes } from './mesh.js';
import { Refusal, Signal, ask, changes, coalesced, events, request } from './server.js';
import { fitNext, showFigures } from './view.js';

/** @import {Frame, FrameBody, Script} from './types.js' */
/**
 * Statements to try. `tinted` marks what they make, and `judged` is told why they failed, or nothing.
 * @typedef {Script & {tinted?: boolean, judged?: (fault: string) => void}} Preview
 */

/** Sent for the model and its history, but not for previews. @type {Signal<Frame>} */
export const frames = new Signal();
/** The view has been given its figures. @type {Signal<void>} */
export const scenes = new Signal();

/** @type {number | undefined} */
let wantedStep;
/** @type {Preview | undefined} */
let wantedPreview;
/** The model, at the step that is shown. @type {Frame | undefined} */
let real;
let showingAll = false;
/** The last script stopped short, and nothing has run since. */
let unfinished = false;
/** The bodies that the user has shown or hidden, by name. @type {Map<string, boolean>} */
const choices = new Map();
/** By mesh number. @type {Map<number, Figure[]>} */
let figures = new Map();

export function currentBody(frame = real) {
    return frame?.bodies.find(({ number }) => number === frame.current);
}

/**
 * Operands stay in the model and would bury a result, so it shows RESULT, or else the current body's group.
 * @returns {(body: {name: string, number: number}) => boolean}
 */
export function visibility(frame = real) {
    const group = currentBody(frame)?.name.split('.')[0];
    const result = new Set(frame?.result);
    return ({ name, number }) =>
        choices.get(name) ??
        (showingAll || (result.size ? result.has(number) : !group || name.split('.')[0] === group));
}

export function visibleBodies() {
    return real?.bodies.filter(visibility()) ?? [];
}

/** @param {Preview} preview @returns {Promise<{frame?: Frame, fault: string}>} */
async function tryPreview({ text, name, fresh, withhold }) {
    try {
        return { frame: await ask('preview', { text, name, fresh, withhold }), fault: '' };
    } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        return { fault: error.message };
    }
}

/** What a statement makes is seen among the bodies that were there, but for those that it takes as operands. */
function bodiesInPreview(
    /** @type {Preview} */ { text, tinted },
    /** @type {Frame} */ frame,
    /** @type {Set<number>} */ old,
) {
    const isVisible = visibility(frame);
    const words = new Set(text.match(/B\/\d+|[\p{L}_][\p{L}\p{N}_.]*/gu));
    const around = new Set(visibleBodies().flatMap(({ name }) => (words.has(name) ? [] : [name])));
    const isMade = (/** @type {FrameBody} */ { number, mesh }) => number === frame.current && !old.has(mesh);
    return frame.bodies.filter((body) => isVisible(body) || (tinted && (isMade(body) || around.has(body.name))));
}

/** @param {Frame} frame @param {Preview | undefined} preview @param {string} fault */
function showBanner({ step, last, begun, bodies, rewind }, preview, fault) {
    const [kind, text] =
        preview && !fault
            ? ['preview', 'Preview, not yet in the model']
            : fault && !preview?.judged
              ? ['error', `No preview: ${fault.split('\n')[0]}`]
              : step < last
                ? ['past', `Looking back at step ${step - begun} of ${last - begun}`]
                : ['error', unfinished ? 'The script stopped before its end' : ''];
    Object.assign(find('#banner'), { className: kind, hidden: !text });
    find('#view-note').textContent = text;
    find('#show-model').hidden = kind === 'error' || Boolean(preview && !preview.tinted);
    find('#rewind').hidden = kind !== 'past' || !rewind;
    find('#welcome').hidden = Boolean(text) || bodies.length > 0;
}

async function refresh() {
    const preview = wantedPreview;
    const model = (real = /** @type {Frame} */ (
        await ask(wantedStep === undefined ? 'frame' : `frame?step=${wantedStep}`)
    ));
    const { frame, fault } = preview ? await tryPreview(preview) : { frame: undefined, fault: '' };
    preview?.judged?.(fault);
    frames.send(model);
    const old = new Set(model.bodies.map(({ mesh }) => mesh));
    const own = visibleBodies();
    const shown = preview && frame ? bodiesInPreview(preview, frame, old) : own;
    /** @type {typeof figures} */
    const next = new Map();
    try {
        for (const { mesh } of [...shown, ...own]) {
            const tinted = Boolean(preview?.tinted) && !old.has(mesh);
            const fetched = async () => decodeMeshes(await (await request(`mesh?number=${mesh}`)).arrayBuffer());
            next.set(
                mesh,
                next.get(mesh) ?? figures.get(mesh) ?? (await fetched()).map((part) => new Figure(part, tinted)),
            );
        }
    } finally {
        const figuresOf = (/** @type {FrameBody[]} */ bodies) => bodies.flatMap(({ mesh }) => next.get(mesh) ?? []);
        const drawn = figuresOf(shown);
        showFigures(drawn, shown === own ? drawn : figuresOf(own));
        showBanner(model, preview, fault);
        for (const [mesh, gone] of figures) if (!next.has(mesh)) gone.forEach((figure) => figure.dispose());
        figures = next;
        scenes.send();
    }
}

/** Brings the view up to date. It has done so when its promise is kept. */
export const update = coalesced(refresh);

/** @param {number | undefined} step none for the present */
export function showStep(step) {
    [wantedStep, wantedPreview] = [step, undefined];
    return update();
}

/** @param {Preview | undefined} preview */
export function showPreview(preview) {
    if (!preview && !wantedPreview) return;
    [wantedStep, wantedPreview] = [undefined, preview];
    update();
}

/** What the view shows in place of the model, if anything. */
export function standIn() {
    const { hidden, className } = find('#banner');
    return hidden ? '' : ({ preview: 'a preview', past: 'an earlier step' }[className] ?? '');
}

export function looksBack() {
    return wantedStep !== undefined;
}

/** @param {string} name @param {boolean} visible */
export function setVisible(name, visible) {
    choices.set(name, visible);
    return update();
}

/** @param {boolean} all */
export function showAll(all) {
    keep('show all', (showingAll = all));
    choices.clear();
    update();
}

/** For when another script is about to run. */
export function clearStage() {
    choices.clear();
    fitNext();
}

/** The body of the model that a figure draws. @param {Figure} figure */
export function bodyOf(figure) {
    return real?.bodies.find(({ mesh }) => figures.get(mesh)?.includes(figure));
}

export function startStage() {
    let fresh = false;
    showingAll = recall('show all', false);
    changes.listen(() => showStep(undefined));
    events.listen((event) => {
        const before = unfinished;
        if (event.type === 'started') [fresh, unfinished] = [event.fresh, false];
        if (event.type === 'finished') unfinished = fresh && !event.ok;
        // The shell's own scripts are run 0. Names in angle brackets are of what was typed.
        if (event.type === 'diagnostic' && event.run === 0)
            unfinished ||= event.severity === 'error' && /^[^<]/.test(event.file);
        if (unfinished !== before) update();
    });
    find('#show-model').onclick = () => showStep(undefined);
    return showingAll;
}
