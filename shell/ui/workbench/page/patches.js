// What a person takes for one thing: the facets of a smooth surface, and the chain of edges along a curve.

import { vertexAt } from './mesh.js';

/** @import {Mesh} from './mesh.js' */

/** A chain ends where it turns more sharply than this cosine. */
const SHARPEST_TURN = 0.8;
/** In lengths of its neighbour. */
const LONGEST_CHORD = 3;

class UnionFind {
    /** @param {number} count */
    constructor(count) {
        this.parents = Uint32Array.from({ length: count }, (_, index) => index);
    }

    /** @param {number} item */
    root(item) {
        const { parents } = this;
        while (parents[item] !== item) item = parents[item] = parents[parents[item]];
        return item;
    }

    /** @param {number} a @param {number} b */
    join(a, b) {
        this.parents[this.root(a)] = this.root(b);
    }

    /** @param {number} item */
    setOf(item) {
        const root = this.root(item);
        return [...this.parents.keys()].filter((other) => this.root(other) === root);
    }
}

/**
 * Edges are chained through each vertex where just two meet, and gently. One that is far longer than those on
 * both sides of it is a straight stretch between curves, and stands alone. Ends that are not chained are corners.
 */
function findChains(/** @type {Mesh} */ mesh) {
    const { edges, trueEdges, vertexNumbers } = mesh;
    const leaving = (/** @type {number} */ end) => vertexAt(mesh, edges[end ^ 1]).sub(vertexAt(mesh, edges[end]));
    /** The ends of edges at each vertex. @type {number[][]} */
    const ends = [];
    for (let end = 0; end < 2 * trueEdges; end++) (ends[edges[end]] ??= []).push(end);
    const joints = ends.filter(
        ([a, b, third]) =>
            b !== undefined &&
            third === undefined &&
            leaving(a).normalize().dot(leaving(b).normalize()) < -SHARPEST_TURN,
    );
    const isChord = new Uint8Array(trueEdges);
    for (const [a, b] of joints) {
        const ratio = leaving(a).length() / leaving(b).length();
        if (ratio < LONGEST_CHORD) isChord[a >> 1] = 1;
        if (1 / ratio < LONGEST_CHORD) isChord[b >> 1] = 1;
    }
    const chains = new UnionFind(edges.length / 2);
    const corners = new Uint8Array(vertexNumbers.length).fill(1);
    for (const vertex of edges) if (!ends[vertex]) corners[vertex] = 0;
    for (const [a, b] of joints.filter((pair) => pair.every((end) => isChord[end >> 1]))) {
        chains.join(a >> 1, b >> 1);
        corners[edges[a]] = 0;
    }
    return { chains, corners };
}

/** Triangles are joined within a face, and across the edges inside smooth surfaces. */
function findSurfaces(/** @type {Mesh} */ { edges, trueEdges, triangles, faceNumbers, vertexNumbers }) {
    const surfaces = new UnionFind(faceNumbers.length);
    const key = (/** @type {number} */ a, /** @type {number} */ b) =>
        Math.min(a, b) * vertexNumbers.length + Math.max(a, b);
    /** The first triangle at each such edge, or -1. @type {Map<number, number>} */
    const firsts = new Map();
    for (let end = 2 * trueEdges; end < edges.length; end += 2) firsts.set(key(edges[end], edges[end + 1]), -1);
    faceNumbers.forEach((face, triangle) => {
        if (face === faceNumbers[triangle - 1]) surfaces.join(triangle, triangle - 1);
        for (let k = 0; k < 3; k++) {
            const side = key(triangles[3 * triangle + k], triangles[3 * triangle + ((k + 1) % 3)]);
            const first = firsts.get(side);
            if (first === -1) firsts.set(side, triangle);
            else if (first !== undefined) surfaces.join(triangle, first);
        }
    });
    return surfaces;
}

/**
 * @template Found
 * @param {(mesh: Mesh) => Found} work
 * @returns {(mesh: Mesh) => Found}
 */
function oncePerMesh(work) {
    const found = new WeakMap();
    return (mesh) => found.get(mesh) ?? found.set(mesh, work(mesh)).get(mesh);
}

const chainsOf = oncePerMesh(findChains);
const surfacesOf = oncePerMesh(findSurfaces);

/** @param {Mesh} mesh @param {number} vertex */
export function isCorner(mesh, vertex) {
    return chainsOf(mesh).corners[vertex] === 1;
}

/**
 * The vertex, the edges or the triangles that go with one of them.
 * @param {Mesh} mesh @param {string} kind @param {number} index @param {boolean} facets whether each stands alone
 */
export function patchOf(mesh, kind, index, facets) {
    if (kind !== 'F') return kind === 'V' || facets ? [index] : chainsOf(mesh).chains.setOf(index);
    if (!facets) return surfacesOf(mesh).setOf(index);
    return [...mesh.faceNumbers.keys()].filter((other) => mesh.faceNumbers[other] === mesh.faceNumbers[index]);
}
