// The sketch pad: an outline on a grid, with holes, to sweep or to revolve.

import { keep, keptForm, recall } from './autosave.js';
import { ARROWS, drag, find, findAll, numeral, shape } from './dom.js';
import { trees } from './model.js';
import { Offer } from './offer.js';
import { unusedName } from './recorder.js';
import { Viewport, pathData } from './viewport.js';

/** @import {Point} from './viewport.js' */

const GRAB_PIXELS = 7;

const pad = find('#sketch-pad', SVGSVGElement);
const gridField = find('#sketch-grid', HTMLInputElement);
const nameField = find('#sketch-settings [name=name]', HTMLInputElement);
const offer = new Offer(find('#sketch-offer'), 'Make', { done: made });
const viewport = new Viewport(pad, draw);

/** The first closed loop is the outline and the others are holes. The last loop is open, and may be empty. */
let loops = /** @type {Point[][]} */ ([[]]);
/** @type {Point | undefined} */
let pointer;
/** @type {() => Record<string, string>} */
let settings;

function gridStep() {
    return gridField.valueAsNumber > 0 ? gridField.valueAsNumber : 1;
}

/** @param {PointerEvent} event @returns {Point} */
function snapped(event) {
    const [x, y] = viewport.at(event).map((value) => Number(numeral(Math.round(value / gridStep()) * gridStep())));
    return [x, y];
}

function openLoop() {
    return loops[loops.length - 1];
}

/** @param {number} step */
function gridLines(step) {
    const [[left, bottom], [right, top]] = viewport.corners();
    let data = '';
    for (let i = Math.ceil(left / step); i * step < right; i++) data += `M${i * step},${bottom}V${top}`;
    for (let i = Math.ceil(bottom / step); i * step < top; i++) data += `M${left},${i * step}H${right}`;
    return data;
}

/** @param {number} step */
function axisNumbers(step) {
    const [low, high] = viewport.corners();
    return [0, 1].flatMap((axis) => {
        const first = Math.ceil(low[axis] / step);
        return Array.from({ length: Math.ceil(high[axis] / step) - first }, (_, i) => {
            const value = (first + i) * step;
            const transform = `translate(${axis ? [0, value] : [value, 0]}) scale(${1 / viewport.scale} ${-1 / viewport.scale})`;
            return shape('text', { transform, x: -4, y: 12 }, value || !axis ? numeral(value) : '');
        });
    });
}

function draw() {
    const [[left, bottom], [right, top]] = viewport.corners();
    let step = gridStep();
    while (step * viewport.scale < 6) step *= 5;
    const last = openLoop().at(-1);
    viewport.content.replaceChildren(
        shape('path', { class: 'grid', d: gridLines(step) }),
        shape('path', { class: 'grid major', d: gridLines(5 * step) }),
        shape('path', { class: 'axes', d: `M${left},0H${right}M0,${bottom}V${top}` }),
        shape('path', {
            class: 'outline',
            d: loops
                .slice(0, -1)
                .map((loop) => pathData(loop, true))
                .join(''),
        }),
        shape('path', { class: 'outline open', d: pathData(openLoop(), false) }),
        shape('path', { class: 'next', d: last && pointer ? pathData([last, pointer], false) : '' }),
        ...axisNumbers(5 * step),
        ...loops.flat().map(([cx, cy]) => shape('circle', { cx, cy, r: 4 / viewport.scale })),
        ...(pointer
            ? [shape('circle', { class: 'cursor', cx: pointer[0], cy: pointer[1], r: 2.5 / viewport.scale })]
            : []),
    );
    const advice = last
        ? 'Click the first point to close'
        : loops.length > 1
          ? 'Drag points, or draw a hole'
          : 'Click to add points';
    find('#sketch-hint').textContent = pointer ? `(${pointer.join(', ')})  ${advice}` : advice;
}

/** @param {string[]} outlines */
function statementFor([outline, ...holes]) {
    const { name, method, height, angle, sides } = settings();
    const named = `${name || nameField.placeholder} = `;
    if (method === 'sweep') {
        const base = holes.length ? `(LAMINA ${outline} ${holes.map((hole) => `HOLE(${hole})`).join(' ')})` : outline;
        return `${named}SWEEP ${base} (0, 0, ${height})`;
    }
    const turn = angle && angle !== '360' ? ` ANGLE(${angle})` : '';
    const revolved = (/** @type {string} */ profile) => `REVOLVE ${sides} ${profile}${turn}`;
    if (!holes.length) return named + revolved(outline);
    return `${named}SUBTRACT ${[outline, ...holes].map((profile) => `(${revolved(profile)})`).join(' ')}`;
}

function propose() {
    nameField.placeholder = unusedName('sketch');
    for (const label of findAll('#sketch-settings [data-method]'))
        label.hidden = label.dataset.method !== settings().method;
    const outlines = loops
        .filter((loop) => loop.length >= 3)
        .map((loop) => `[${loop.map((point) => `(${point})`).join(', ')}]`);
    if (outlines.length) offer.set(statementFor(outlines));
    else
        offer.set(
            '',
            settings().method === 'sweep' ? 'Draw an outline.' : 'Draw a profile to the right of the upright axis.',
        );
}

function changed() {
    keep('sketch', { loops, grid: gridField.value });
    propose();
    offer.preview();
    draw();
}

/** The outline stays, to be used again. Its name does not, since the next body would replace this one. */
function made() {
    nameField.value = '';
    keep('sketch-settings', settings());
    propose();
}

/** @param {Point[]} loop @param {Point} point */
function removePoint(loop, point) {
    loop.splice(loop.indexOf(point), 1);
    if (loop !== openLoop() && loop.length < 3) loops.splice(loops.indexOf(loop), 1);
}

function back() {
    if (openLoop().length) openLoop().pop();
    else if (loops.length > 1) loops.pop();
    changed();
}

/** The arrows move a cursor over the grid, and Space is a click there. @param {KeyboardEvent} event */
function pressKey(event) {
    const arrow = ARROWS[event.key];
    const [x, y] = pointer ?? openLoop().at(-1) ?? [0, 0];
    const stride = gridStep() * (event.shiftKey ? 5 : 1);
    if (arrow) {
        pointer = [Number(numeral(x + stride * arrow[0])), Number(numeral(y + stride * arrow[1]))];
        draw();
    } else if (event.key === ' ') {
        if (String(openLoop()[0]) === String([x, y]) && openLoop().length >= 3) loops.push([]);
        else if (!loops.flat().some((point) => String(point) === String([x, y]))) openLoop().push([x, y]);
        changed();
    } else if (event.key === 'Backspace') back();
    else if (event.key === 'Enter' && !event.ctrlKey && !event.metaKey) offer.apply();
    else return;
    event.preventDefault();
}

/** @param {PointerEvent} press */
function pressed(press) {
    const [[x, y], snap] = [viewport.at(press), snapped(press)];
    const isNear = (/** @type {Point} */ point) =>
        Math.hypot(point[0] - x, point[1] - y) * viewport.scale < GRAB_PIXELS || String(point) === String(snap);
    const loop = loops.find((points) => points.some(isNear));
    const point = loop?.find(isNear);
    const moved = (/** @type {PointerEvent} */ event, /** @type {number} */ dx, /** @type {number} */ dy) => {
        if (!point || press.button !== 0) return viewport.pan(dx, dy);
        if (String(point) === String(snapped(event))) return;
        Object.assign(point, snapped(event));
        changed();
    };
    drag(press, moved, (dragged) => {
        if (dragged) return;
        if (press.button === 2 && loop && point) removePoint(loop, point);
        else if (press.button === 0 && !point) openLoop().push(snap);
        else if (point === openLoop()[0] && openLoop().length >= 3) loops.push([]);
        changed();
    });
}

/** @returns {() => void} what to do each time that the panel is shown */
export function startSketch() {
    ({ loops, grid: gridField.value } = recall('sketch', { loops, grid: '1' }));
    settings = keptForm(find('#sketch-settings', HTMLFormElement), changed);
    trees.listen(propose);
    pad.addEventListener('keydown', pressKey);
    viewport.centre = [8, 5];
    // A small window still shows both axes.
    if (innerWidth < 1060 || innerHeight < 660) viewport.scale = 13;
    gridField.oninput = changed;
    find('#sketch-back').onclick = back;
    find('#sketch-clear').onclick = () => {
        loops = [[]];
        changed();
    };
    pad.onpointerdown = pressed;
    pad.onpointermove = pad.onpointerleave = (event) => {
        pointer = event.type === 'pointermove' ? snapped(event) : undefined;
        draw();
    };
    return changed;
}
