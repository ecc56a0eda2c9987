// The measuring tool: what one pick measures, and how two lie to each other.

import { find, make, rounded } from './dom.js';
import { drawTag } from './overlay.js';
import { Refusal, ask, coalesced } from './server.js';
import { bodyOf } from './stage.js';
import { ink } from './theme.js';
import { redraw, view } from './view.js';

/** @import {Measured} from './types.js' */
/** @typedef {[label: string, value: string][]} Readings */
/** The point, the line or the plane that a pick stands for. @typedef {{rank: number, point: THREE.Vector3, way: THREE.Vector3}} Datum */

const [POINT, LINE, PLANE] = [0, 1, 2];
/** @type {Record<string, number>} */
const RANKS = {
    point: POINT,
    arc: POINT,
    sphere: POINT,
    torus: POINT,
    line: LINE,
    cylinder: LINE,
    cone: LINE,
    plane: PLANE,
};
/** @type {Record<string, string>} */
const TITLES = { point: 'Vertex', line: 'Edge', plane: 'Flat face', surface: 'Curved face' };
const PARALLEL = 1e-7;

const list = find('#readings');
/** @type {{ends: THREE.Vector3[], text: string} | undefined} */
let dimension;

/** The rounding of doubles is not shown. @param {number} value */
function length(value) {
    return rounded(Math.abs(value) < 1e-12 * view.box.min.distanceTo(view.box.max) ? 0 : value);
}

/** @param {Measured} measured */
function isRound({ shape, radius }) {
    return radius !== undefined || shape === 'cone';
}

/** @param {Measured} measured @param {string} kind */
function readingsOf(measured, kind) {
    const { shape, size, point, direction, radius, angle } = measured;
    /** @type {Readings} */
    const readings = [];
    if (radius !== undefined)
        readings.push(['Radius', `${length(radius)} mm`], ['Diameter', `${length(2 * radius)} mm`]);
    if (kind !== 'V') readings.push(kind === 'E' ? ['Length', `${length(size)} mm`] : ['Area', `${rounded(size)} mm²`]);
    if (angle !== undefined) readings.push([shape === 'cone' ? 'Tip angle' : 'Faces meet at', `${rounded(angle)}°`]);
    readings.push([kind === 'V' ? 'Position' : isRound(measured) ? 'Centre' : 'Middle', point.map(length).join(', ')]);
    if (shape === 'plane' && direction)
        readings.push(['Normal', direction.map((part) => Number(part.toFixed(3))).join(', ')]);
    return readings;
}

/** @param {Measured} measured @returns {Datum} */
function datumOf({ shape, point, direction = [] }) {
    return { rank: RANKS[shape], point: new THREE.Vector3(...point), way: new THREE.Vector3(...direction) };
}

/** The shortest line from a to b, where it has one length all along a. @param {Datum} a @param {Datum} b of no lower rank */
function perpendicular(a, b) {
    const lean = a.rank === b.rank ? a.way.clone().cross(b.way).length() : Math.abs(a.way.dot(b.way));
    if (a.rank !== POINT && lean > PARALLEL) return undefined;
    const along = b.way.clone().multiplyScalar(a.point.clone().sub(b.point).dot(b.way));
    return [
        a.point,
        b.rank === POINT ? b.point : b.rank === LINE ? b.point.clone().add(along) : a.point.clone().sub(along),
    ];
}

/** Faces have the angle that is between them; lines have two. @param {Datum} a @param {Datum} b */
function angleBetween(a, b) {
    const turn = THREE.Math.radToDeg(Math.atan2(a.way.clone().cross(b.way).length(), a.way.dot(b.way)));
    const acute = a.rank === b.rank ? Math.min(turn, 180 - turn) : Math.abs(90 - turn);
    if (acute < 1e-5) return '0°, parallel';
    if (a.rank === PLANE) return `${rounded(180 - turn)}°`;
    return a.rank === b.rank && acute < 90 - 1e-5
        ? `${rounded(acute)}° and ${rounded(180 - acute)}°`
        : `${rounded(acute)}°`;
}

/** @param {Measured[]} pair @param {number | null} distance the least between them, if it was found in time */
function relate(pair, distance) {
    /** @type {Readings} */
    const readings = [['Distance', distance === null ? 'too slow to find' : `${length(distance)} mm`]];
    if (!pair.every(({ shape }) => shape in RANKS)) return { readings };
    const [a, b] = pair.map(datumOf).sort((one, other) => one.rank - other.rank);
    const ends = perpendicular(a, b);
    const apart = ends ? length(ends[0].distanceTo(ends[1])) : '';
    const rounds = pair.filter(isRound).length;
    if (ends && (rounds || apart !== length(distance ?? NaN)))
        readings.push([['Square across', 'From the centre', 'Between centres'][rounds], `${apart} mm`]);
    if (b.rank === POINT)
        readings.push(['Along x, y, z', b.point.clone().sub(a.point).toArray().map(length).join(', ')]);
    if (a.rank !== POINT) readings.push(['Angle', angleBetween(a, b)]);
    return { readings, dimension: ends && apart !== '0' ? { ends, text: apart } : undefined };
}

/** @param {(Node | string)[]} title @param {Readings} readings */
function table(title, readings) {
    const cells = readings.flatMap(([label, value]) => [make('dt', {}, label), make('dd', {}, value)]);
    return make('div', {}, make('h3', {}, ...title), make('dl', {}, ...cells));
}

async function refresh() {
    const { selection } = view;
    const picks = selection.map((pick) => ({
        mesh: bodyOf(pick.figure)?.mesh,
        kind: pick.kind,
        numbers: pick.numbers(),
    }));
    if (list.hidden || !picks.length) return;
    try {
        /** @type {{picks: Measured[], distance: number | null}} */
        const answer = await ask('measure', { picks });
        if (selection !== view.selection) return;
        const tables = answer.picks.map((measured, index) => {
            const { figure, kind, name } = selection[index];
            const title = TITLES[measured.shape] ?? measured.shape.replace(/./, (first) => first.toUpperCase());
            const owner = make('span', { className: 'faint' }, `${name} of ${bodyOf(figure)?.name}`);
            return table([title, owner], readingsOf(measured, kind));
        });
        const relation = picks.length === 2 ? relate(answer.picks, answer.distance) : undefined;
        const advice = make('p', { className: 'faint' }, 'Pick another for their distance and angle.');
        list.replaceChildren(
            ...(relation ? [table(['Between the two'], relation.readings), ...tables] : [...tables, advice]),
        );
        dimension = relation?.dimension;
        if (dimension) redraw();
    } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        list.replaceChildren(make('p', { className: 'error' }, error.message));
    }
}

const update = coalesced(refresh);

/** Follows the view's selection. @param {boolean} shown */
export function showMeasures(shown) {
    list.hidden = !shown;
    dimension = undefined;
    if (!view.selection.length) list.replaceChildren();
    else update();
}

export function startMeasuring() {
    view.painters.push((pen, sight) => {
        if (!dimension) return;
        const [from, to] = dimension.ends;
        Object.assign(pen, { strokeStyle: ink('picked'), fillStyle: ink('picked'), lineWidth: 1.5 });
        pen.beginPath();
        sight.trace(pen, [from, to]);
        pen.stroke();
        for (const [x, y] of [sight.at(from), sight.at(to)]) pen.fillRect(x - 2.5, y - 2.5, 5, 5);
        drawTag(pen, sight.at(from.clone().lerp(to, 0.5)), dimension.text, '#fff', ink('picked'));
    });
}
