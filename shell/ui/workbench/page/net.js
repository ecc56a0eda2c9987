// The current body's net: its pieces on their pages, to be moved, turned and saved.

import { keep, keptForm, recall } from './autosave.js';
import { ARROWS, drag, find, numeral, quoted, shape } from './dom.js';
import { Offer } from './offer.js';
import { Refusal, ask, coalesced } from './server.js';
import { Viewport, pathData } from './viewport.js';
import { frames } from './stage.js';

/** @import {FrameBody, Net, Piece, Place} from './types.js' */

const PAGE_GAP = 12;
const TURN_DEGREES = 15;

const panel = find('#net');
const pages = find('#net-pages', SVGSVGElement);
const fileField = find('#net-file', HTMLInputElement);
const offer = new Offer(find('#net-offer'), 'Save pages');
const viewport = new Viewport(pages, () => {});

/** @type {() => Record<string, string>} */
let settings;
/** @type {FrameBody | undefined} */
let body;
/** @type {Net | undefined} */
let net;
/** The pieces that the user has moved, by index. They belong to the net whose packing is `of`. */
let moved = { of: '', places: /** @type {Record<number, Place>} */ ({}) };
let chosen = -1;

/** @param {number} index */
function placeOf(index) {
    return moved.places[index] ?? net?.pieces[index].place;
}

/** Pages lie in rows, with a spare one at the end. */
function layout() {
    const [width, height] = net?.paper ?? [1, 1];
    const count = Math.max(net?.pages ?? 0, ...Object.values(moved.places).map(({ page }) => page)) + 1;
    const columns = Math.max(2, Math.ceil(Math.sqrt((net?.pages ?? 0) + 1)));
    const corners = Array.from({ length: count }, (_, page) => [
        (page % columns) * (width + PAGE_GAP),
        -Math.floor(page / columns) * (height + PAGE_GAP),
    ]);
    return { width, height, corners };
}

/** @param {Place} place */
function inViewport({ page, at }) {
    const corner = layout().corners[page - 1];
    return [corner[0] + at[0], corner[1] + at[1]];
}

/** The place of a point of the viewport, on the nearest page. @param {number[]} point */
function onPage([x, y]) {
    const { width, height, corners } = layout();
    const distances = corners.map(([left, bottom]) =>
        Math.max(Math.abs(x - left - width / 2) - width / 2, Math.abs(y - bottom - height / 2) - height / 2),
    );
    const index = distances.indexOf(Math.min(...distances));
    return {
        page: index + 1,
        at: [x - corners[index][0], y - corners[index][1]].map((value) => Math.round(10 * value) / 10),
    };
}

function propose() {
    if (!net || !body) return;
    const { method, paper, scale, tabs } = settings();
    const places = Object.entries(moved.places).map(
        ([index, { page, at, degrees }]) =>
            `PLACE(${[Number(index) + 1, page, ...at, degrees].map((value) => numeral(value, 8)).join(', ')})`,
    );
    const options = [
        method,
        `PAPER(${quoted(paper)})`,
        Number(scale) > 0 && `SCALE(${scale})`,
        !tabs && 'NOTABS',
        ...places,
    ];
    offer.set(`UNFOLD ${body.name} TO(${quoted(fileField.value.trim())}) ${options.filter(Boolean).join(' ')}`);
    const count = net.pieces.length;
    find('#net-hint').textContent =
        `${count} ${count === 1 ? 'piece' : 'pieces'}, ${numeral(net.scale, 4)} mm to a unit`;
}

/** @param {number} index */
function showPlace(index) {
    const place = placeOf(index);
    const element = pages.querySelectorAll('.piece')[index];
    element.setAttribute('transform', `translate(${inViewport(place)}) rotate(${place.degrees})`);
}

/** @param {Partial<Place>} change */
function moveChosen(change) {
    if (chosen < 0) return;
    moved.places[chosen] = { ...placeOf(chosen), ...change };
    keep('net', moved);
    showPlace(chosen);
    propose();
}

/** @param {Piece} piece @param {number} index */
function pieceShape(piece, index) {
    const paths = /** @type {const} */ (['tabs', 'faces', 'cut', 'mountain', 'valley']).map((kind) =>
        shape('path', { class: kind, d: piece[kind].map((points) => pathData(points, points.length > 2)).join('') }),
    );
    const labels = piece.labels.map(({ number, at, size, degrees }) =>
        shape(
            'text',
            { 'font-size': size, transform: `translate(${at}) rotate(${degrees}) scale(1 -1)` },
            String(number),
        ),
    );
    const element = shape('g', { class: index === chosen ? 'piece chosen' : 'piece' }, ...paths, ...labels);
    const reach = piece.faces.flat().reduce((most, [, y]) => Math.max(most, y), 0) + 10;
    element.append(shape('circle', { class: 'handle', cy: reach, r: 4 }, shape('title', {}, 'Drag to turn')));
    return element;
}

function draw() {
    const { width, height, corners } = layout();
    const papers = corners.map(([x, y], page) =>
        shape('rect', { class: page + 1 < corners.length ? 'page' : 'page spare', x, y, width, height }),
    );
    viewport.content.replaceChildren(...(net ? [...papers, ...net.pieces.map(pieceShape)] : []));
    net?.pieces.forEach((_, index) => showPlace(index));
}

/** @param {number} piece or -1 for none */
function choose(piece) {
    chosen = piece;
    pages.querySelectorAll('.piece').forEach((each, index) => each.classList.toggle('chosen', index === chosen));
}

/** N goes to the next piece, and the arrows move it. @param {KeyboardEvent} event */
function pressKey(event) {
    const [arrow, count] = [ARROWS[event.key], net?.pieces.length];
    if (count && event.key.toLowerCase() === 'n')
        choose((Math.max(chosen, -Number(!event.shiftKey)) + (event.shiftKey ? count - 1 : 1)) % count);
    else if (arrow && chosen >= 0) {
        const [x, y] = inViewport(placeOf(chosen));
        const stride = event.shiftKey ? 10 : 1;
        moveChosen(onPage([x + stride * arrow[0], y + stride * arrow[1]]));
        draw();
    } else return;
    event.preventDefault();
}

/** @param {PointerEvent} press */
function pressed(press) {
    const target = /** @type {Element} */ (press.target);
    choose([...pages.querySelectorAll('.piece')].findIndex((piece) => piece.contains(target)));
    if (chosen < 0) return drag(press, (_, dx, dy) => viewport.pan(dx, dy));
    const [[x, y], [pressX, pressY]] = [inViewport(placeOf(chosen)), viewport.at(press)];
    const follow = (/** @type {PointerEvent} */ event) => {
        const [nowX, nowY] = viewport.at(event);
        if (target.matches('.handle'))
            moveChosen({ degrees: Math.round((Math.atan2(x - nowX, nowY - y) * 180) / Math.PI) });
        else moveChosen(onPage([x + nowX - pressX, y + nowY - pressY]));
    };
    drag(press, follow, (dragged) => dragged && draw());
}

async function unfold() {
    if (panel.hidden) return;
    const { method, paper, scale, tabs } = settings();
    try {
        net = /** @type {Net} */ (await ask('net', { method, paper, scale: Number(scale), tabs: Boolean(tabs) }));
        const packing = JSON.stringify(net.pieces.map(({ place }) => place));
        if (packing !== moved.of) [moved, chosen] = [{ of: packing, places: {} }, -1];
        const { height, width, corners } = layout();
        viewport.fit([0, corners[corners.length - 1][1]], [Math.max(...corners.map(([x]) => x)) + width, height]);
        propose();
    } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        [net, chosen] = [undefined, -1];
        offer.set('', error.message);
        find('#net-hint').textContent = '';
    }
    draw();
}

/** @returns {() => void} what to do each time that the panel is shown */
export function startNet() {
    const update = coalesced(unfold);
    const turn = (/** @type {number} */ degrees) => () =>
        chosen >= 0 && moveChosen({ degrees: (placeOf(chosen).degrees + degrees) % 360 });
    moved = recall('net', moved);
    settings = keptForm(find('#net-settings', HTMLFormElement), update);
    frames.listen(({ bodies, current, step, last }) => {
        const latest = bodies.find(({ number }) => number === current);
        if (step < last || latest?.mesh === body?.mesh) return;
        body = latest;
        update();
    });
    pages.addEventListener('pointerdown', pressed);
    pages.addEventListener('keydown', pressKey);
    fileField.oninput = propose;
    find('#net-left').onclick = turn(TURN_DEGREES);
    find('#net-right').onclick = turn(-TURN_DEGREES);
    find('#net-repack').onclick = () => {
        keep('net', (moved = { of: '', places: {} }));
        update();
    };
    return update;
}
