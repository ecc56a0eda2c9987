// The faces that a section plane cuts through a mesh.

import { vertexAt } from './mesh.js';

/** @import {Mesh} from './mesh.js' */
/** @typedef {{loops: THREE.Vector3[][], area: number, colour: number}} Cap */

/** In units of the mesh's radius. A vertex that is meant to lie in the plane stays, with its faces. */
const SLACK = 1e-6;

/**
 * A triangle's side that leaves the kept half is joined to the side that comes back, which is the next triangle's
 * leaving side, reversed. So the loops close by the mesh's own links, whatever the rounding.
 * @param {Mesh} mesh
 * @param {THREE.Plane} plane
 * @returns {Cap}
 */
export function capOf(mesh, plane) {
    const { triangles, positions, vertexNumbers } = mesh;
    const count = vertexNumbers.length;
    const offset = plane.distanceToPoint(mesh.centre) / mesh.radius - SLACK;
    const point = new THREE.Vector3();
    const heights = Float64Array.from(
        vertexNumbers,
        (_, v) => plane.normal.dot(point.fromArray(positions, 3 * v)) + offset,
    );
    /** Sides are known by their kept vertex and then their other. @type {Map<number, number>} */
    const next = new Map();
    let colour = 0;
    for (let first = 0; first < triangles.length; first += 3) {
        let [leaving, returning] = [-1, -1];
        for (let k = 0; k < 3; k++) {
            const [a, b] = [triangles[first + k], triangles[first + ((k + 1) % 3)]];
            if (heights[a] <= 0 && heights[b] > 0) leaving = a * count + b;
            if (heights[a] > 0 && heights[b] <= 0) returning = b * count + a;
        }
        if (leaving < 0) continue;
        next.set(leaving, returning);
        colour ||= mesh.colours[first / 3];
    }
    const loops = [];
    for (const start of next.keys()) {
        const loop = [];
        for (let side = start; next.has(side);) {
            const [a, b, following] = [Math.floor(side / count), side % count, Number(next.get(side))];
            loop.push(vertexAt(mesh, a).lerp(vertexAt(mesh, b), heights[a] / (heights[a] - heights[b])));
            next.delete(side);
            side = following;
        }
        loops.push(loop);
    }
    let area = 0;
    for (const loop of loops)
        for (let i = 2; i < loop.length; i++)
            area += loop[i - 1].clone().sub(loop[0]).cross(loop[i].clone().sub(loop[0])).dot(plane.normal) / 2;
    return { loops, area: Math.abs(area), colour };
}
