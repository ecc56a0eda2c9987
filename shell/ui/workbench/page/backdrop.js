// What is drawn behind the model: the grid, its scale, and the overall sizes.

import { rounded, roundStep } from './dom.js';
import { drawTag } from './overlay.js';
import { unit } from './sight.js';
import { FONT, ink } from './theme.js';

/** @import {Sight} from './sight.js' */

const LEAST_CELL_PIXELS = 16;
const LEAST_DIMENSION_PIXELS = 14;
const DIMENSION_OFFSET = 20;
const AXIS_INKS = ['x', 'y', 'z'];

/** The floor, or in a view from the side the wall that it faces. @param {Sight} sight @param {THREE.Box3} box */
function gridPlane({ facing }, box) {
    const wall = [0, 1].find((axis) => Math.abs(facing.getComponent(axis)) > 0.999);
    const axis = wall ?? 2;
    const low = box.isEmpty() ? 0 : box.min.getComponent(axis);
    const standsNear = low >= 0 && (box.isEmpty() || low < box.min.distanceTo(box.max) / 2);
    return { axis, level: standsNear ? 0 : low };
}

/** @param {CanvasRenderingContext2D} pen @param {Sight} sight @param {string} colour */
function fading(pen, { width, height }, colour) {
    const gradient = pen.createRadialGradient(
        width / 2,
        height / 2,
        0,
        width / 2,
        height / 2,
        0.6 * Math.max(width, height),
    );
    gradient.addColorStop(0.45, colour);
    gradient.addColorStop(1, `${colour}00`);
    return gradient;
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Sight} sight
 * @param {THREE.Box3} box
 * @returns {{step: number, pixels: number}} the side of a cell
 */
export function drawGrid(pen, sight, box) {
    const { axis, level } = gridPlane(sight, box);
    const step = roundStep(LEAST_CELL_PIXELS / sight.pixelsPerUnit, Math.ceil);
    const major = String(step).includes('5') ? 10 : 5;
    const cells = Math.ceil((1.3 * Math.min(sight.width, sight.height)) / sight.pixelsPerUnit / step);
    const middle = sight.target.clone().divideScalar(step).round();
    /** @type {Record<string, Path2D>} */
    const paths = { grid: new Path2D(), 'grid-major': new Path2D() };
    for (const [across, along] of [
        [(axis + 1) % 3, (axis + 2) % 3],
        [(axis + 2) % 3, (axis + 1) % 3],
    ])
        for (let offset = -cells; offset <= cells; offset++) {
            const line = middle.getComponent(across) + offset;
            const name = line === 0 ? AXIS_INKS[along] : line % major ? 'grid' : 'grid-major';
            const ends = [-cells, cells].map((end) =>
                middle
                    .clone()
                    .setComponent(across, line)
                    .add(unit(along, end))
                    .multiplyScalar(step)
                    .setComponent(axis, level),
            );
            sight.trace((paths[name] ??= new Path2D()), ends);
        }
    pen.lineWidth = 1;
    for (const [name, path] of Object.entries(paths)) {
        pen.globalAlpha = AXIS_INKS.includes(name) ? 0.5 : 1;
        pen.strokeStyle = fading(pen, sight, ink(name));
        pen.stroke(path);
    }
    pen.globalAlpha = 1;
    return { step, pixels: step * sight.pixelsPerUnit };
}

/**
 * Of the box's four edges along an axis, the one on its outline that is lowest on the screen, or else leftmost.
 * A dimension that stands off from there is never behind the model.
 * @param {Sight} sight @param {THREE.Box3} box @param {number} axis
 */
function placeDimension(sight, box, axis) {
    const centre = box.getCenter(new THREE.Vector3());
    const span = unit(axis, box.max.getComponent(axis) - box.min.getComponent(axis));
    const along = sight.stride(centre.clone().addScaledVector(span, -0.5), span);
    if (!(along.length() > LEAST_DIMENSION_PIXELS)) return undefined;
    const outwards = new THREE.Vector2(-along.y, along.x).normalize();
    if (Math.abs(outwards.y) > 0.05 ? outwards.y < 0 : outwards.x > 0) outwards.negate();
    const start = box.min.clone();
    const ways = [(axis + 1) % 3, (axis + 2) % 3].sort().map((other) => {
        const gain = sight.stride(centre, unit(other, 1 / sight.pixelsPerUnit)).dot(outwards);
        if (gain > 0) start.setComponent(other, box.max.getComponent(other));
        return { gain: Math.abs(gain), step: unit(other, DIMENSION_OFFSET / gain / sight.pixelsPerUnit) };
    });
    const { step } = ways[ways[0].gain > 0.45 || ways[0].gain > ways[1].gain ? 0 : 1];
    return { ends: [start, start.clone().add(span)], step, length: span.length() };
}

/** @param {CanvasRenderingContext2D} pen @param {Sight} sight @param {THREE.Box3} box */
export function drawSizes(pen, sight, box) {
    for (const axis of box.isEmpty() ? [] : [0, 1, 2]) {
        const placed = placeDimension(sight, box, axis);
        if (!placed) continue;
        const off = (/** @type {THREE.Vector3} */ end, share = 1) => end.clone().addScaledVector(placed.step, share);
        const [from, to] = placed.ends.map((end) => off(end));
        Object.assign(pen, { font: FONT, strokeStyle: ink('faint'), lineWidth: 1 });
        pen.beginPath();
        for (const end of placed.ends) sight.trace(pen, [off(end, 0.2), off(end, 1.25)]);
        sight.trace(pen, [from, to]);
        pen.stroke();
        drawTag(pen, sight.at(from.lerp(to, 0.5)), rounded(placed.length, 2), ink('ink'), ink('paper'));
    }
}
