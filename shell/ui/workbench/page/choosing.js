// Expressions that choose picked elements. Numbers such as E/12 change with the parameters, so a script gets
// better: the faces on one side of the body's box, or the element nearest a point that moves with the parameters.
// How it moves is found by finite differences: the script is tried with each parameter a little larger.

import { forTrial, parametersOf, withValue } from './declarations.js';
import { numeral } from './dom.js';
import { numbersOf, vertexAt } from './mesh.js';
import { NOUNS } from './pick.js';
import { recordingTab } from './recorder.js';
import { Refusal, ask } from './server.js';

/** @import {Mesh} from './mesh.js' */
/** @import {Pick} from './pick.js' */
/** @typedef {{name: string, value: number, slopes: number[][]}} Influence slopes for each pick, in x, y and z */

const PLURALS = { V: 'vertices', E: 'edges', F: 'faces' };
const STEEPEST_TANGENT = 2;
const LARGEST_DENOMINATOR = 24;
/** After this long, the remaining parameters are taken to have no influence. */
const MOST_MILLISECONDS = 20_000;

/** Exact for the body as it is, whether or not it is the current one. @param {Pick} pick @param {string} body */
export function presentChoice({ figure, kind, number }, body) {
    const earlier = new Set(numbersOf(figure.mesh, kind).filter((other) => other < number));
    return `${PLURALS[kind]}(${body})[${earlier.size}]`;
}

/** What the expression prints, after the script or on the model as it is; nothing if it fails. */
async function evaluate(/** @type {string} */ expression, script = { text: '' }) {
    try {
        return String((await ask('evaluate', { ...script, text: `${script.text}\nPRINT ${expression}` })).line);
    } catch (error) {
        if (!(error instanceof Refusal) || error.message === 'interrupted' || !error.status) throw error;
        return '';
    }
}

/** @param {Mesh} mesh @param {number} triangle */
function cornersOf(mesh, triangle) {
    return [...mesh.triangles.subarray(3 * triangle, 3 * triangle + 3)];
}

/** Vertices whose mean lies well inside the element. @param {Pick} pick */
function anchorsOf({ figure: { mesh }, kind, index, number }) {
    if (kind !== 'F') return kind === 'V' ? [index] : [mesh.edges[2 * index], mesh.edges[2 * index + 1]];
    const triangles = [...mesh.faceNumbers.keys()].filter((triangle) => mesh.faceNumbers[triangle] === number);
    const corners = triangles.map((triangle) => cornersOf(mesh, triangle));
    // The diagonal of a quadrilateral.
    if (corners.length === 2) return corners[0].filter((vertex) => corners[1].includes(vertex));
    const areas = corners.map((each) => new THREE.Triangle(...each.map((vertex) => vertexAt(mesh, vertex))).getArea());
    return corners[areas.reduce((best, area, i) => (area > areas[best] ? i : best), 0)];
}

/** An expression for the list of those means, each found from the nearest vertices. */
function probeFor(/** @type {Pick[]} */ picks, /** @type {string} */ body) {
    const means = picks.map((pick) => {
        const places = anchorsOf(pick).map((vertex) => vertexAt(pick.figure.mesh, vertex).toArray());
        return `(${places.map((place) => `position(vertex(${body}, (${place})))`).join(' + ')}) / ${places.length}`;
    });
    return `[${means.join(', ')}]`;
}

/** @param {string} printed */
function pointsIn(printed) {
    return [...printed.matchAll(/\(([^)]*)\)/g)].map(([, inner]) => inner.split(',').map(Number));
}

/** @param {string} probe @param {number[][]} points where it is now @param {number} size of the body */
async function findInfluences(probe, points, size) {
    const tab = await recordingTab();
    const text = tab?.doc.getValue() ?? '';
    const deadline = performance.now() + MOST_MILLISECONDS;
    /** @type {Influence[]} */
    const influences = [];
    for (const declaration of parametersOf(text)) {
        const value = Number(declaration.value);
        if (!Number.isFinite(value) || performance.now() > deadline) continue;
        const nudge = 10 ** (Math.floor(Math.log10(Math.abs(value) || 1)) - 5);
        const script = { text: withValue(text, declaration, numeral(value + nudge, 15)), name: tab?.path, fresh: true };
        // The script fails if it needs a whole number there.
        const moved = pointsIn(await evaluate(probe, forTrial(script)));
        if (moved.length !== points.length) continue;
        const slopes = points.map((point, i) => {
            const steps = point.map((coordinate, k) => moved[i][k] - coordinate);
            const jumped = Math.hypot(...steps) > 1e-3 * size;
            const slope = steps.map((step) => step / nudge);
            // A steep and irrational slope is that of a count round a circle, whose tangent leads far off the body.
            const wild = Math.hypot(...slope) > STEEPEST_TANGENT && !slope.every(fractionOf);
            return jumped || wild ? [0, 0, 0] : slope;
        });
        influences.push({ name: declaration.name, value, slopes });
    }
    return influences;
}

/** A simple one, if it is that. @param {number} value */
function fractionOf(value) {
    for (let below = 1; below <= LARGEST_DENOMINATOR; below++) {
        const above = Math.round(value * below);
        if (Math.abs(value - above / below) < 1e-6) return { above, below };
    }
}

/** As a person would write it: `width/2`, `2*leg/3` or `0.4952*bore`. @param {number} factor @param {string} name */
function multiple(factor, name) {
    const { above, below } = fractionOf(factor) ?? {};
    if (!above) return `${Number(factor.toFixed(4)) || numeral(factor, 3)}*${name}`;
    return `${above === 1 ? '' : `${above}*`}${name}${below === 1 ? '' : `/${below}`}`;
}

/** @param {number} coordinate @param {{name: string, value: number, slope: number}[]} terms @param {number} size */
function formula(coordinate, terms, size) {
    const felt = terms.filter(({ value, slope }) => Math.abs(slope * (value || 1)) > 1e-5 * size);
    const rest = felt.reduce((sum, { value, slope }) => sum - slope * value, coordinate);
    const grain = 10 ** (Math.floor(Math.log10(size)) - 4);
    const constant = Number(numeral(Math.round(rest / grain) * grain));
    const parts = felt.map(({ name, slope }) => ({ sign: Math.sign(slope), text: multiple(Math.abs(slope), name) }));
    if (constant || !parts.length) parts.push({ sign: Math.sign(constant) || 1, text: String(Math.abs(constant)) });
    parts.sort((a, b) => b.sign - a.sign);
    return parts.map(({ sign, text }, i) => (sign > 0 ? (i ? ' + ' : '') : i ? ' - ' : '-') + text).join('');
}

/**
 * An expression for each pick. The shell checks that it gives that element; if not, the next best is taken.
 * @param {Pick[]} picks all of one body
 * @param {string} body
 */
export async function lastingChoices(picks, body) {
    const size = picks[0].figure.mesh.radius || 1;
    const probe = probeFor(picks, body);
    const points = pointsIn(await evaluate(probe));
    const influences = points.length ? await findInfluences(probe, points, size) : [];
    const choices = picks.map((pick) => presentChoice(pick, body));
    for (const [i, point] of points.entries())
        for (const known of [influences, []]) {
            const termsFor = (/** @type {number} */ k) => known.map((each) => ({ ...each, slope: each.slopes[i][k] }));
            const place = point.map((coordinate, k) => formula(coordinate, termsFor(k), size));
            const choice = `${NOUNS[picks[i].kind]}(${body}, (${place.join(', ')}))`;
            if ((await evaluate(choice)) !== picks[i].name) continue;
            choices[i] = choice;
            break;
        }
    return choices;
}

/** The picks as the faces that lie in one side of the body's box, if they are just those. */
async function sideChoice(/** @type {Pick[]} */ picks, /** @type {string} */ body) {
    if (picks.some(({ kind }) => kind !== 'F')) return undefined;
    const { mesh } = picks[0].figure;
    const corners = picks.flatMap(({ index }) => cornersOf(mesh, index)).map((v) => vertexAt(mesh, v).sub(mesh.centre));
    const numbers = picks.flatMap((pick) => pick.numbers()).sort((a, b) => a - b);
    for (const axis of /** @type {const} */ (['z', 'y', 'x']))
        for (const sign of [1, -1]) {
            if (corners.some((corner) => Math.abs(corner[axis] - sign * mesh.half[axis]) > 1e-6 * mesh.radius))
                continue;
            const [own, whole] = sign > 0 ? ['lo', 'hi'] : ['hi', 'lo'];
            const choice = `[f FOR f IN faces(${body}) IF ${own}(f).${axis} == ${whole}(${body}).${axis}]`;
            if ((await evaluate(choice)) === `[${numbers.map((number) => `F/${number}`).join(', ')}]`) return choice;
        }
}

/** @param {string[]} choices */
export function asList(choices) {
    return choices.length === 1 ? choices[0] : `[${choices.join(choices.length > 2 ? ',\n    ' : ', ')}]`;
}

/** One expression for all of the picks. A blend takes lists within a list. @param {Pick[]} picks @param {string} body */
export async function lastingList(picks, body) {
    const together = picks.length > 1 && (await sideChoice(picks, body));
    if (together) return together;
    const [sides, others] = [/** @type {string[]} */ ([]), /** @type {Pick[]} */ ([])];
    for (const pick of picks) {
        const side = await sideChoice([pick], body);
        if (side) sides.push(side);
        else others.push(pick);
    }
    return asList([...sides, ...(others.length ? await lastingChoices(others, body) : [])]);
}
