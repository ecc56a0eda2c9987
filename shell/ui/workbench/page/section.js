// The section plane. It only changes the view. Nothing is left in front of it, so its caps are drawn on the overlay.

import { capOf } from './caps.js';
import { drag, find, findAll, numeral, rounded } from './dom.js';
import { area } from './projection.js';
import { unit } from './sight.js';
import { stepFor } from './slider.js';
import { scenes } from './stage.js';
import { ink } from './theme.js';
import { orbit, redraw, view } from './view.js';

/** @import {Cap} from './caps.js' */
/** @import {Sight} from './sight.js' */

const HATCH_PIXELS = 8;
/** @type {Record<string, number>} */
const KEY_STEPS = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1, PageDown: -10, PageUp: 10 };

const toggle = find('#section');
const handle = find('#section-handle');
const field = find('#section-at', HTMLInputElement);

let shown = false;
let axis = 1;
/** The way along the axis in which the model is cut away. */
let side = -1;
let at = NaN;
/** @type {Cap[] | undefined} */
let caps;
/** The figures that those are of. @type {unknown} */
let capped;
/** The pixels that the handle moves for each unit. */
let stride = new THREE.Vector2();

function range() {
    const [min, max] = [view.box.min.getComponent(axis), view.box.max.getComponent(axis)];
    return { min, max, step: stepFor(max - min) };
}

/** @param {number} place */
function moveTo(place) {
    const cuts = shown && !view.box.isEmpty();
    if (cuts) {
        const { min, max, step } = range();
        const middle = Math.round((min + max) / 2 / step) * step;
        at = Number(numeral(Number.isNaN(place) ? middle : Math.max(min, Math.min(max, place))));
        if (!field.matches(':focus')) field.value = String(at);
        field.step = String(step);
        Object.assign(handle, { ariaValueNow: at, ariaValueMin: min, ariaValueMax: max });
    }
    view.cut = cuts ? new THREE.Plane(unit(axis, side), -side * at) : undefined;
    [caps, capped] = [undefined, view.figures];
    handle.hidden = !cuts;
    find('#section-bar').hidden = !shown;
    toggle.ariaPressed = String(shown);
    for (const button of findAll('#section-axes button'))
        button.ariaPressed = String(button.dataset.axis === String(axis));
    redraw();
}

/** Cuts through the middle, and opens the cut towards the eye. @param {number} across */
function cutAcross(across) {
    axis = across;
    side = unit(2).applyQuaternion(orbit.rotation()).getComponent(axis) > 0 ? 1 : -1;
    moveTo(NaN);
}

/** The plane's corners, counter-clockwise from the side that is cut away. */
function corners() {
    const box = view.box.clone().expandByScalar(0.04 * view.box.min.distanceTo(view.box.max));
    const [u, v] = side > 0 ? [(axis + 1) % 3, (axis + 2) % 3] : [(axis + 2) % 3, (axis + 1) % 3];
    return [
        [box.min, box.min],
        [box.max, box.min],
        [box.max, box.max],
        [box.min, box.max],
    ].map(([a, b]) => unit(axis, at).setComponent(u, a.getComponent(u)).setComponent(v, b.getComponent(v)));
}

/** @param {CanvasRenderingContext2D} pen @param {Sight} sight @param {Cap} cap @param {number} slant */
function drawCap(pen, sight, { loops, colour }, slant) {
    const path = new Path2D();
    for (const loop of loops) sight.trace(path, [...loop, loop[0]]);
    const paint = new THREE.Color(colour & 0xffffff);
    pen.fillStyle = paint.clone().lerp(new THREE.Color('white'), 0.45).getStyle();
    pen.fill(path);
    pen.save();
    pen.clip(path);
    pen.beginPath();
    for (let x = -sight.height; x < sight.width + sight.height; x += HATCH_PIXELS) {
        pen.moveTo(x, 0);
        pen.lineTo(x + slant * sight.height, sight.height);
    }
    Object.assign(pen, { strokeStyle: paint.multiplyScalar(0.5).getStyle(), lineWidth: 1 });
    pen.stroke();
    pen.restore();
    Object.assign(pen, { strokeStyle: '#1b2533', lineWidth: 1.5, lineJoin: 'round' });
    pen.stroke(path);
}

/** It sits on the plane's highest side, and points the way that it moves. */
function placeHandle(/** @type {Sight} */ sight, /** @type {THREE.Vector3[]} */ frame) {
    const middles = frame.map((corner, index) => corner.clone().lerp(frame[(index + 1) % 4], 0.5));
    const [top] = middles.sort((a, b) => sight.at(a)[1] - sight.at(b)[1]);
    const [x, y] = sight.at(top);
    stride = sight.stride(top, unit(axis, 1 / sight.pixelsPerUnit));
    // Seen square on, the plane does not move on the screen, so up stands for nearer.
    if (!(stride.length() > 0.2)) stride.set(0, -Math.sign(sight.facing.getComponent(axis)));
    const within = (/** @type {number} */ value, /** @type {number} */ size) =>
        Math.max(16, Math.min(size - 16, value || 0));
    handle.style.translate = `${within(x, sight.width)}px ${within(y, sight.height)}px`;
    handle.style.rotate = `${stride.angle()}rad`;
    stride.multiplyScalar(sight.pixelsPerUnit);
}

/** @type {import('./view.js').Painter} */
function paint(pen, sight) {
    const { cut } = view;
    if (!cut || view.box.isEmpty()) return;
    caps ??= view.figures.filter(({ mesh }) => !mesh.anti).map(({ mesh }) => capOf(mesh, cut));
    find('#section-area').textContent = `${rounded(
        caps.reduce((sum, cap) => sum + cap.area, 0),
        1,
    )} mm²`;
    const frame = corners();
    const [a, b, c] = frame.map((corner) => sight.at(corner));
    const facesEye = area(a, b, ...c) < 0;
    if (facesEye) caps.forEach((cap, index) => drawCap(pen, sight, cap, index % 2 ? 1 : -1));
    Object.assign(pen, { strokeStyle: ink('accent'), lineWidth: 1 });
    pen.setLineDash([5, 4]);
    pen.beginPath();
    sight.trace(pen, [...frame, frame[0]]);
    pen.stroke();
    pen.setLineDash([]);
    placeHandle(sight, frame);
}

/** @param {PointerEvent} press */
function dragHandle(press) {
    const [from, way, { step }] = [at, stride.clone(), range()];
    drag(press, ({ clientX, clientY }) => {
        const moved = new THREE.Vector2(clientX - press.clientX, clientY - press.clientY).dot(way) / way.lengthSq();
        moveTo(Math.round((from + moved) / step) * step);
    });
}

export function startSection() {
    view.painters.push(paint);
    toggle.onclick = () => {
        shown = !shown;
        const facing = unit(2).applyQuaternion(orbit.rotation());
        cutAcross([0, 2].find((other) => Math.abs(facing.getComponent(other)) > 0.8) ?? 1);
    };
    for (const button of findAll('#section-axes button')) button.onclick = () => cutAcross(Number(button.dataset.axis));
    find('#section-flip').onclick = () => {
        side = -side;
        moveTo(at);
    };
    field.oninput = () => Number.isFinite(field.valueAsNumber) && moveTo(field.valueAsNumber);
    field.onblur = () => moveTo(at);
    handle.onpointerdown = dragHandle;
    handle.addEventListener('keydown', ({ key }) => key in KEY_STEPS && moveTo(at + KEY_STEPS[key] * range().step));
    scenes.listen(() => {
        const { min, max } = range();
        if (shown && view.figures !== capped) moveTo(at >= min && at <= max ? at : NaN);
    });
}
