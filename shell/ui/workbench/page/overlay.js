// What is drawn flat over the solids: element labels, picked edges and vertices, and the axes.

import { numbersOf, vertexAt } from './mesh.js';
import { between } from './projection.js';
import { FONT, ink } from './theme.js';

/** @import {Pick} from './pick.js' */
/** @import {Projection, Spot} from './projection.js' */
/** @import {Pixel, Sight} from './sight.js' */

const INKS = { V: '#b3261e', E: '#1c55b3', F: '#1b6b2a' };
const MOST_LABELS = 600;
const LABEL_HEIGHT = 14;
/** Where a label may stand beside its element, in halves of its own size. */
const PLACES = {
    V: [
        [1.3, -1.3],
        [-1.3, -1.3],
        [1.3, 1.3],
        [-1.3, 1.3],
    ],
    E: [[0, 0]],
    F: [
        [0, 0],
        [0, 2],
        [0, -2],
    ],
};

/** @param {CanvasRenderingContext2D} pen @param {Spot[]} ends */
function drawArrow(pen, [a, b]) {
    if (Math.hypot(b[0] - a[0], b[1] - a[1]) < 40) return;
    const [x, y] = between(a, b, 0.8);
    const angle = Math.atan2(b[1] - a[1], b[0] - a[0]);
    pen.beginPath();
    pen.moveTo(x, y);
    for (const side of [-0.4, 0.4]) pen.lineTo(x - 9 * Math.cos(angle + side), y - 9 * Math.sin(angle + side));
    pen.fill();
}

/**
 * Labels the elements in sight, leaving out any label that would cover another.
 * @param {CanvasRenderingContext2D} pen
 * @param {Projection} projection
 * @returns {boolean} false if there are too many to read
 */
export function drawLabels(pen, projection) {
    const labels = [];
    for (const label of projection.sightings()) if (labels.push(label) > MOST_LABELS) return false;
    Object.assign(pen, { font: FONT, textAlign: 'center', textBaseline: 'middle' });
    /** @type {{x: number, y: number, width: number}[]} */
    const taken = [];
    for (const { figure, kind, index, spot, ends } of labels) {
        pen.fillStyle = INKS[kind];
        if (ends) drawArrow(pen, ends);
        if (kind === 'V') pen.fillRect(spot[0] - 2, spot[1] - 2, 4, 4);
        const text = `${kind}/${numbersOf(figure.mesh, kind)[index]}`;
        const width = pen.measureText(text).width + 6;
        const box = PLACES[kind]
            .map(([dx, dy]) => ({ x: spot[0] + (dx * width) / 2, y: spot[1] + (dy * LABEL_HEIGHT) / 2, width }))
            .find(({ x, y }) =>
                taken.every(
                    (other) =>
                        2 * Math.abs(other.x - x) >= other.width + width || Math.abs(other.y - y) >= LABEL_HEIGHT,
                ),
            );
        if (!box) continue;
        taken.push(box);
        pen.fillStyle = '#ffffffd8';
        pen.fillRect(box.x - width / 2, box.y - LABEL_HEIGHT / 2, width, LABEL_HEIGHT);
        pen.fillStyle = INKS[kind];
        pen.fillText(text, box.x, box.y + 1);
    }
    return true;
}

/** A face is tinted among the solids instead, where others can hide it. */
export function drawPick(
    /** @type {CanvasRenderingContext2D} */ pen,
    /** @type {Sight} */ sight,
    /** @type {Pick} */ pick,
) {
    const { mesh } = pick.figure;
    if (pick.kind === 'F') return;
    pen.beginPath();
    if (pick.kind === 'V') pen.arc(...sight.at(vertexAt(mesh, pick.index)), 3, 0, 2 * Math.PI);
    else
        for (const edge of pick.patch)
            sight.trace(
                pen,
                [0, 1].map((end) => vertexAt(mesh, mesh.edges[2 * edge + end])),
            );
    for (const [strokeStyle, lineWidth] of [
        ['#fffc', 6],
        [ink('picked'), 3.5],
    ]) {
        Object.assign(pen, { strokeStyle, lineWidth, lineCap: 'round' });
        pen.stroke();
    }
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Pixel} middle
 * @param {string} text
 * @param {string} colour
 * @param {string} ground
 */
export function drawTag(pen, [x, y], text, colour, ground) {
    Object.assign(pen, { font: FONT, textAlign: 'center', textBaseline: 'middle', fillStyle: ground });
    const width = pen.measureText(text).width + 10;
    pen.beginPath();
    pen.roundRect(x - width / 2, y - 8.5, width, 17, 5);
    pen.fill();
    pen.fillStyle = colour;
    pen.fillText(text, x, y + 0.5);
}

/** @param {CanvasRenderingContext2D} pen @param {THREE.Quaternion} eye @param {number} x @param {number} y */
export function drawAxes(pen, eye, x, y) {
    Object.assign(pen, { font: FONT, textAlign: 'center', textBaseline: 'middle', lineWidth: 2 });
    ['x', 'y', 'z'].forEach((name, axis) => {
        const way = new THREE.Vector3().setComponent(axis, 1).applyQuaternion(eye.clone().inverse());
        if (Math.abs(way.z) > 0.999) return;
        pen.strokeStyle = pen.fillStyle = ink(name);
        pen.beginPath();
        pen.moveTo(x, y);
        pen.lineTo(x + 26 * way.x, y - 26 * way.y);
        pen.stroke();
        pen.fillText(name, x + 35 * way.x, y - 35 * way.y);
    });
}
