// The meshes as they lie on the screen: what is under a pixel, and whether a point is hidden.

import { isCorner } from './patches.js';
import { Pick } from './pick.js';

/** @import {Figure} from './figure.js' */
/** @import {Kind} from './pick.js' */
/** @import {Sight} from './sight.js' */
/** @typedef {[x: number, y: number, depth: number]} Spot */
/** @typedef {{figure: Figure, kind: Kind, index: number, spot: Spot, ends?: Spot[]}} Sighting */

const CELL = 16;
const MOST_IN_SIGHT = 2000;
const VERTEX_REACH = 8;
const EDGE_REACH = 5;
/** A point on a surface must not be hidden by that surface. */
const DEPTH_SLACK = 1e-5;

/** @param {Spot} a @param {Spot} b @param {number} t @returns {Spot} */
export function between(a, b, t) {
    return [a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1]), a[2] + t * (b[2] - a[2])];
}

/** @param {number[]} a @param {number[]} b @param {number} x @param {number} y twice the triangle's signed area */
export function area(a, b, x, y) {
    return (b[0] - a[0]) * (y - a[1]) - (b[1] - a[1]) * (x - a[0]);
}

/** One mesh on the screen, with its triangles sorted into square cells. */
class Layer {
    /** @param {Figure} figure @param {Sight} sight */
    constructor(figure, { toScreen, width, height }) {
        this.figure = figure;
        this.mesh = figure.mesh;
        const matrix = toScreen.clone().multiply(figure.matrix);
        const point = new THREE.Vector3();
        /** A vertex behind the eye is NaN, which fails every test. @type {Spot[]} */
        this.spots = Array.from(this.mesh.vertexNumbers, (_, vertex) => {
            point.fromArray(this.mesh.positions, 3 * vertex).applyMatrix4(matrix);
            if (Math.abs(point.z) > 1) return [NaN, NaN, NaN];
            return [((1 + point.x) * width) / 2, ((1 - point.y) * height) / 2, point.z];
        });
        this.columns = Math.ceil(width / CELL);
        this.rows = Math.ceil(height / CELL);
        /** @type {number[][]} */
        this.cells = [];
        for (let triangle = 0; triangle < this.mesh.faceNumbers.length; triangle++) this.#file(triangle);
    }

    /** @param {number} triangle */
    corners(triangle) {
        const { triangles } = this.mesh;
        const first = 3 * triangle;
        return [this.spots[triangles[first]], this.spots[triangles[first + 1]], this.spots[triangles[first + 2]]];
    }

    /** @param {number} edge */
    ends(edge) {
        return [this.spots[this.mesh.edges[2 * edge]], this.spots[this.mesh.edges[2 * edge + 1]]];
    }

    /** @param {number} triangle */
    #file(triangle) {
        const [a, b, c] = this.corners(triangle);
        const first = (/** @type {number} */ k) => Math.max(0, Math.floor(Math.min(a[k], b[k], c[k]) / CELL));
        const right = Math.min(this.columns - 1, Math.max(a[0], b[0], c[0]) / CELL);
        const bottom = Math.min(this.rows - 1, Math.max(a[1], b[1], c[1]) / CELL);
        for (let row = first(1); row <= bottom; row++)
            for (let column = first(0); column <= right; column++)
                (this.cells[row * this.columns + column] ??= []).push(triangle);
    }

    /** The middle of each face's largest triangle that looks at the eye. */
    faceSpots() {
        /** @type {Map<number, {size: number, index: number, spot: Spot}>} */
        const best = new Map();
        this.mesh.faceNumbers.forEach((number, index) => {
            const [a, b, c] = this.corners(index);
            const size = -area(a, b, c[0], c[1]);
            if (size > (best.get(number)?.size ?? 1))
                best.set(number, { size, index, spot: between(between(a, b, 0.5), c, 1 / 3) });
        });
        return best.values();
    }

    /** The triangles over a pixel, each with its depth there. @param {number} x @param {number} y */
    *over(x, y) {
        for (const triangle of this.cells[Math.floor(y / CELL) * this.columns + Math.floor(x / CELL)] ?? []) {
            const [a, b, c] = this.corners(triangle);
            const whole = area(a, b, c[0], c[1]);
            const [u, v, w] = [area(b, c, x, y) / whole, area(c, a, x, y) / whole, area(a, b, x, y) / whole];
            if (Math.abs(whole) < 1e-3 || !(u >= 0 && v >= 0 && w >= 0)) continue;
            // Of a lamina's two faces, the one that looks at the eye is in front.
            const behind = whole > 0 ? DEPTH_SLACK / 2 : 0;
            yield { layer: this, triangle, depth: u * a[2] + v * b[2] + w * c[2] + behind, behind };
        }
    }
}

export class Projection {
    #toModel;
    #cut;

    /** @param {Figure[]} figures @param {Sight} sight @param {THREE.Plane | undefined} cut */
    constructor(figures, sight, cut) {
        this.width = sight.width;
        this.height = sight.height;
        this.layers = figures.filter(({ mesh }) => !mesh.anti).map((figure) => new Layer(figure, sight));
        this.#toModel = cut && new THREE.Matrix4().getInverse(sight.toScreen);
        this.#cut = cut?.clone().translate(cut.normal.clone().divideScalar(100 * sight.pixelsPerUnit));
    }

    /** @param {Spot} spot */
    #isCutAway([x, y, depth]) {
        if (!this.#cut || !this.#toModel) return false;
        const point = new THREE.Vector3((2 * x) / this.width - 1, 1 - (2 * y) / this.height, depth);
        return this.#cut.distanceToPoint(point.applyMatrix4(this.#toModel)) > 0;
    }

    /** Where a section lets the eye see the back of a solid's face, there is a cap in front of it. */
    #front(/** @type {number} */ x, /** @type {number} */ y) {
        let front;
        for (const layer of this.layers)
            for (const hit of layer.over(x, y))
                if ((!front || hit.depth < front.depth) && !this.#isCutAway([x, y, hit.depth])) front = hit;
        return front && { ...front, capped: Boolean(this.#cut && front.behind) };
    }

    /** @param {Spot} spot */
    shows(spot) {
        const [x, y, depth] = spot;
        if (!(x >= 0 && y >= 0 && x < this.width && y < this.height) || this.#isCutAway(spot)) return false;
        const front = this.#front(x, y);
        return !front || (!front.capped && depth <= front.depth + DEPTH_SLACK);
    }

    /** @param {number} x @param {number} y @param {boolean} all or else only corners @param {boolean} facets */
    #vertexAt(x, y, all, facets) {
        let [picked, reach] = [/** @type {Pick | undefined} */ (undefined), VERTEX_REACH];
        for (const { figure, mesh, spots } of this.layers)
            spots.forEach((spot, vertex) => {
                const distance = Math.hypot(spot[0] - x, spot[1] - y);
                if (distance < reach && (all || isCorner(mesh, vertex)) && this.shows(spot))
                    [picked, reach] = [new Pick(figure, 'V', vertex, facets), distance];
            });
        return picked;
    }

    /** @param {number} x @param {number} y @param {boolean} all or else none inside a surface @param {boolean} facets */
    #edgeAt(x, y, all, facets) {
        let [picked, reach] = [/** @type {Pick | undefined} */ (undefined), EDGE_REACH];
        for (const layer of this.layers) {
            const { figure, mesh } = layer;
            for (let edge = 0; edge < (all ? mesh.edgeNumbers.length : mesh.trueEdges); edge++) {
                const [a, b] = layer.ends(edge);
                const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
                const along = ((x - a[0]) * dx + (y - a[1]) * dy) / (dx * dx + dy * dy);
                const nearest = between(a, b, Math.max(0, Math.min(1, along)));
                const distance = Math.hypot(nearest[0] - x, nearest[1] - y);
                if (distance < reach && this.shows(nearest))
                    [picked, reach] = [new Pick(figure, 'E', edge, facets), distance];
            }
        }
        return picked;
    }

    /** @param {number} x @param {number} y @param {boolean} facets */
    #faceAt(x, y, facets) {
        const front = this.#front(x, y);
        return front && !front.capped ? new Pick(front.layer.figure, 'F', front.triangle, facets) : undefined;
    }

    /**
     * The element under the pointer, of the kinds named by their letters.
     * @param {number} x @param {number} y @param {string} kinds @param {boolean} facets whether they are drawn
     */
    pick(x, y, kinds, facets) {
        const all = facets || kinds.length === 1;
        return (
            (kinds.includes('V') ? this.#vertexAt(x, y, all, facets) : undefined) ??
            (kinds.includes('E') ? this.#edgeAt(x, y, all, facets) : undefined) ??
            (kinds.includes('F') ? this.#faceAt(x, y, facets) : undefined)
        );
    }

    /** Each element that shows, at its middle. @returns {Generator<Sighting>} */
    *sightings() {
        for (const layer of this.layers) {
            const { figure, mesh, spots } = layer;
            for (const [index, spot] of spots.entries()) if (this.shows(spot)) yield { figure, kind: 'V', index, spot };
            for (const { index, spot } of layer.faceSpots())
                if (this.shows(spot)) yield { figure, kind: 'F', index, spot };
            for (const index of mesh.edgeNumbers.keys()) {
                const ends = layer.ends(index);
                const spot = between(ends[0], ends[1], 0.5);
                if (this.shows(spot)) yield { figure, kind: 'E', index, spot, ends };
            }
        }
    }

    /** What can be picked, each once: faces, then edges, then vertices. @param {string} kinds @param {boolean} facets */
    inSight(kinds, facets) {
        /** @type {Pick[]} */
        const found = [];
        /** @type {Record<string, Set<number>>} */
        const covered = {};
        for (const { figure, kind, index } of this.sightings()) {
            const { mesh } = figure;
            const stands = facets || (kind === 'V' ? isCorner(mesh, index) : kind === 'F' || index < mesh.trueEdges);
            const seen = (covered[kind + figure.id] ??= new Set());
            if (!kinds.includes(kind) || !stands || seen.has(index)) continue;
            const pick = new Pick(figure, kind, index, facets);
            for (const other of pick.patch) seen.add(other);
            if (found.push(pick) === MOST_IN_SIGHT) break;
        }
        return found.sort((a, b) => 'FEV'.indexOf(a.kind) - 'FEV'.indexOf(b.kind));
    }
}
