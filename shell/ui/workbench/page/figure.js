// The three.js objects that draw a mesh.

import { GLASS, LIGHT_WASH, SOLID, STRONG_WASH, TWO_SIDED, WIRE, pen } from './materials.js';

/** @import {Mesh} from './mesh.js' */

/** What a body looks like while it is only a preview. */
const PREVIEW_COLOUR = 0xf0c674;
/** That of edges which were given none. */
const EDGE_COLOUR = 0xff1b2533;

/**
 * Corners that look alike share a vertex of the geometry, so a smooth surface needs a sixth as many.
 * @param {Mesh} mesh
 * @returns {{index: Uint32Array, corners: Uint32Array}} each corner's vertex, and a corner for each vertex
 */
function shareCorners({ triangles, normals, colours, vertexNumbers }) {
    const index = new Uint32Array(triangles.length);
    const corners = new Uint32Array(triangles.length);
    const latest = new Int32Array(vertexNumbers.length).fill(-1);
    let count = 0;
    for (let corner = 0; corner < triangles.length; corner++) {
        const other = latest[triangles[corner]];
        let alike = other >= 0 && colours[Math.floor(other / 3)] === colours[Math.floor(corner / 3)];
        for (let k = 0; alike && k < 3; k++) alike = normals[3 * other + k] === normals[3 * corner + k];
        if (!alike) corners[count++] = latest[triangles[corner]] = corner;
        index[corner] = alike ? index[other] : count - 1;
    }
    return { index, corners: corners.subarray(0, count) };
}

/** Colours and normals take four bytes each, which graphics cards read as they are. */
function faceGeometry(/** @type {Mesh} */ mesh, /** @type {boolean} */ tinted) {
    const { index, corners } = shareCorners(mesh);
    const positions = new Float32Array(3 * corners.length);
    const normals = new Int8Array(4 * corners.length);
    const colours = new Uint8Array(4 * corners.length);
    for (let vertex = 0; vertex < corners.length; vertex++) {
        const corner = corners[vertex];
        const colour = tinted ? PREVIEW_COLOUR : mesh.colours[Math.floor(corner / 3)];
        for (let k = 0; k < 3; k++) {
            positions[3 * vertex + k] = mesh.positions[3 * mesh.triangles[corner] + k];
            normals[4 * vertex + k] = mesh.normals[3 * corner + k];
            colours[4 * vertex + k] = colour >>> (16 - 8 * k);
        }
    }
    return indexedGeometry(positions, index)
        .setAttribute('normal', new THREE.BufferAttribute(normals, 4, true))
        .setAttribute('colour', new THREE.BufferAttribute(colours, 4, true));
}

/** The vertices that end fewer than two edges: a lone vertex, or the tip of a strut. @param {Mesh} mesh */
function looseVertices({ edges, vertexNumbers }) {
    const degrees = new Uint32Array(vertexNumbers.length);
    for (let end = 0; end < edges.length; end++) degrees[edges[end]]++;
    const loose = [];
    for (let vertex = 0; vertex < degrees.length; vertex++) if (degrees[vertex] < 2) loose.push(vertex);
    return Uint32Array.from(loose);
}

/** @param {Float32Array} positions @param {Uint32Array} index */
function indexedGeometry(positions, index) {
    const geometry = new THREE.BufferGeometry();
    geometry.setIndex(new THREE.BufferAttribute(index, 1));
    // Three.js would measure every vertex, to sort objects by depth. All lie within the unit cube.
    geometry.boundingSphere = new THREE.Sphere(new THREE.Vector3(), Math.sqrt(3));
    return geometry.setAttribute('position', new THREE.BufferAttribute(positions, 3));
}

/** One mesh in the scene. A part with nothing to draw is hidden, so that it costs no shader and no upload. */
export class Figure extends THREE.Group {
    /** @param {Mesh} mesh @param {boolean} tinted whether it is only a preview */
    constructor(mesh, tinted) {
        super();
        this.mesh = mesh;
        const material = mesh.anti ? GLASS : mesh.closed ? SOLID : TWO_SIDED;
        const faces = new THREE.Mesh(faceGeometry(mesh, tinted && !mesh.anti), material);
        const loose = looseVertices(mesh);
        const isWiry = loose.length > 0 || mesh.triangles.length === 0;
        const ink = isWiry && mesh.edgeColour === EDGE_COLOUR ? WIRE : pen(mesh.edgeColour);
        this.lines = new THREE.LineSegments(indexedGeometry(mesh.positions, mesh.edges), ink);
        const dots = new THREE.Points(indexedGeometry(mesh.positions, loose), WIRE);
        dots.visible = loose.length > 0;
        this.parts = [faces, this.lines, dots];
        for (const part of this.parts) {
            part.frustumCulled = false;
            this.add(part);
        }
        this.position.copy(mesh.centre);
        this.scale.setScalar(mesh.radius || 1);
        this.updateMatrix();
    }

    /** @param {boolean} shown */
    showFacets(shown) {
        const count = shown ? this.mesh.edgeNumbers.length : this.mesh.trueEdges;
        /** @type {THREE.BufferGeometry} */ (this.lines.geometry).setDrawRange(0, 2 * count);
        this.lines.visible = count > 0;
    }

    dispose() {
        for (const part of this.parts) part.geometry.dispose();
    }
}

/** The tint on a picked surface. */
export class Wash extends THREE.Mesh {
    /** @param {Mesh} mesh @param {number[]} triangles */
    constructor(mesh, triangles) {
        const index = new Uint32Array(3 * triangles.length).map(
            (_, i) => mesh.triangles[3 * triangles[Math.floor(i / 3)] + (i % 3)],
        );
        super(indexedGeometry(mesh.positions, index));
        this.frustumCulled = false;
        this.position.copy(mesh.centre);
        this.scale.setScalar(mesh.radius || 1);
    }

    /** @param {boolean} strong */
    painted(strong) {
        this.material = strong ? STRONG_WASH : LIGHT_WASH;
        return this;
    }

    dispose() {
        this.parent?.remove(this);
        this.geometry.dispose();
    }
}
