// The pointer and the keys in the view: orbiting, panning, zooming and picking.

import { ARROWS, drag, find } from './dom.js';
import { Signal } from './server.js';
import { hover, orbit, overlay, pickables, redraw, showsFacets, view } from './view.js';

/** @import {Pick} from './pick.js' */

const KEY_PIXELS = 20;
/** @type {Record<string, number>} */
const ZOOMS = { '+': 0.8, '=': 0.8, '-': 1.25 };

/** Nothing, for a click beside the model. @type {Signal<Pick | undefined>} */
export const picks = new Signal();

const chosenKinds = find('#pick-kind', HTMLSelectElement);
let usefulKinds = () => 'VEF';

/** @param {() => string} kinds gives the letters of those that a click is good for */
export function limitPicks(kinds) {
    usefulKinds = kinds;
}

function kinds() {
    return usefulKinds().includes(chosenKinds.value) ? chosenKinds.value : usefulKinds();
}

/** @param {MouseEvent} event */
function pickAt(event) {
    const { x, y } = overlay.getBoundingClientRect();
    return pickables().pick(event.clientX - x, event.clientY - y, kinds(), showsFacets());
}

function pixelsPerReach() {
    return Math.min(overlay.clientWidth, overlay.clientHeight) / 2;
}

/** @param {number} dx @param {number} dy @param {boolean} pans */
function move(dx, dy, pans) {
    if (pans) orbit.pan(dx / pixelsPerReach(), -dy / pixelsPerReach());
    else orbit.turn(dx, dy);
    redraw();
}

/** @param {PointerEvent} press */
function startDrag(press) {
    const moved = (/** @type {PointerEvent} */ event, /** @type {number} */ dx, /** @type {number} */ dy) => {
        view.dragging = true;
        move(dx, dy, press.button !== 0 || event.shiftKey);
    };
    drag(press, moved, (dragged) => {
        view.dragging = false;
        if (dragged) redraw();
        else if (press.button === 0) picks.send(pickAt(press));
    });
}

/** @param {WheelEvent} event */
function zoom(event) {
    event.preventDefault();
    const right = (event.offsetX - overlay.clientWidth / 2) / pixelsPerReach();
    const up = (overlay.clientHeight / 2 - event.offsetY) / pixelsPerReach();
    orbit.zoom(Math.exp(event.deltaY * (event.deltaMode ? 0.04 : 0.0015)), right, up);
    redraw();
}

/** Goes on from the element that is pointed at, or else from the last that was picked. @param {number} change */
function pointAtNext(change) {
    const all = pickables().inSight(kinds(), showsFacets());
    const from = view.hovered ?? view.selection.at(-1);
    const index = all.findIndex((pick) => from?.covers(pick));
    hover(all.at(index < 0 ? Math.min(change, 0) : (index + change) % all.length));
}

/** @param {KeyboardEvent} event */
function pressKey(event) {
    const { key, shiftKey } = event;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (key in ARROWS) move(KEY_PIXELS * ARROWS[key][0], -KEY_PIXELS * ARROWS[key][1], shiftKey);
    else if (key in ZOOMS) {
        orbit.zoom(ZOOMS[key], 0, 0);
        redraw();
    } else if (key.toLowerCase() === 'n') pointAtNext(shiftKey ? -1 : +1);
    else if (key === ' ' && view.hovered) picks.send(view.hovered);
    else return;
    event.preventDefault();
}

export function startGestures() {
    overlay.onpointerdown = startDrag;
    overlay.onpointermove = (event) => event.buttons || hover(pickAt(event));
    overlay.onpointerleave = () => hover(undefined);
    overlay.oncontextmenu = (event) => event.preventDefault();
    overlay.addEventListener('keydown', pressKey);
    overlay.addEventListener('wheel', zoom, { passive: false });
}
