// A body's mesh, as shell/workbench/mesh.c writes it, and the three.js objects that draw it.

/**
 * Positions are relative to `centre`, in units of `radius`, so that a model of any size fits in floats.
 * @typedef {object} Mesh
 * @property {THREE.Vector3} centre
 * @property {number} radius
 * @property {THREE.Vector3} half the half sizes of its box
 * @property {boolean} anti whether it is an anti-volume
 * @property {number} edgeColour
 * @property {Float32Array} positions three for each vertex
 * @property {Uint32Array} vertexNumbers
 * @property {Uint32Array} edges two vertices for each edge; those inside smooth surfaces come last
 * @property {number} trueEdges how many come before those
 * @property {Uint32Array} edgeNumbers
 * @property {Uint32Array} triangles three vertices for each triangle
 * @property {Uint32Array} faceNumbers one for each triangle
 * @property {Uint32Array} colours one for each triangle
 * @property {Int8Array} normals three for each corner
 */

/** What a body looks like while it is only a preview. */
const PREVIEW_COLOUR = 0xf0c674;

/**
 * The material's mesh, then the anti-volume's if there is one.
 * @param {ArrayBuffer} buffer
 */
export function decodeMeshes(buffer) {
    let offset = 0;
    /**
     * @template {{byteLength: number}} Items
     * @param {new (buffer: ArrayBuffer, offset: number, count: number) => Items} Kind
     * @param {number} count
     */
    function take(Kind, count) {
        const items = new Kind(buffer, offset, count);
        offset += Math.ceil(items.byteLength / 8) * 8;
        return items;
    }
    /** @type {Mesh[]} */
    const meshes = [];
    while (offset < buffer.byteLength) {
        const [x, y, z, halfX, halfY, halfZ, radius] = take(Float64Array, 7);
        const [vertices, edges, trueEdges, triangles, edgeColour, anti] = take(Uint32Array, 6);
        meshes.push({
            centre: new THREE.Vector3(x, y, z),
            half: new THREE.Vector3(halfX, halfY, halfZ),
            radius,
            anti: anti === 1,
            edgeColour,
            trueEdges,
            positions: take(Float32Array, 3 * vertices),
            vertexNumbers: take(Uint32Array, vertices),
            edges: take(Uint32Array, 2 * edges),
            edgeNumbers: take(Uint32Array, edges),
            triangles: take(Uint32Array, 3 * triangles),
            faceNumbers: take(Uint32Array, triangles),
            colours: take(Uint32Array, triangles),
            normals: take(Int8Array, 9 * triangles),
        });
    }
    return meshes;
}

/** @param {Mesh} mesh @param {boolean} tinted */
function faceGeometry(mesh, tinted) {
    const corners = mesh.triangles.length;
    const positions = new Float32Array(3 * corners);
    const colours = new Uint8Array(3 * corners);
    for (let corner = 0; corner < corners; corner++) {
        const colour = tinted ? PREVIEW_COLOUR : mesh.colours[Math.floor(corner / 3)];
        for (let k = 0; k < 3; k++) {
            positions[3 * corner + k] = mesh.positions[3 * mesh.triangles[corner] + k];
            colours[3 * corner + k] = colour >>> (16 - 8 * k);
        }
    }
    return new THREE.BufferGeometry()
        .setAttribute('position', new THREE.BufferAttribute(positions, 3))
        .setAttribute('normal', new THREE.BufferAttribute(mesh.normals, 3, true))
        .setAttribute('color', new THREE.BufferAttribute(colours, 3, true));
}

/** The vertices that end fewer than two edges: a lone vertex, or the tip of a strut. @param {Mesh} mesh */
function looseVertices(mesh) {
    const degrees = new Uint32Array(mesh.vertexNumbers.length);
    for (const vertex of mesh.edges) degrees[vertex]++;
    return degrees.map((_, vertex) => vertex).filter((vertex) => degrees[vertex] < 2);
}

/** @param {Mesh} mesh @param {Uint32Array} vertices */
function indexedGeometry(mesh, vertices) {
    const geometry = new THREE.BufferGeometry();
    geometry.setIndex(new THREE.BufferAttribute(vertices, 1));
    return geometry.setAttribute('position', new THREE.BufferAttribute(mesh.positions, 3));
}

/** Faces are pushed back a little, so that the edges on them always show. */
const FACES = { vertexColors: THREE.VertexColors, polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 1 };
const SOLID = new THREE.MeshPhongMaterial({ ...FACES, specular: 0x1c1c1c, shininess: 40, side: THREE.DoubleSide });
const GHOST = new THREE.MeshPhongMaterial({ ...FACES, transparent: true, opacity: 0.35, depthWrite: false });
const DOTS = new THREE.PointsMaterial({ color: 0x1b2533, size: 6, sizeAttenuation: false });
/** @type {Map<number, THREE.LineBasicMaterial>} */
const pens = new Map();

/** @param {number} color */
function pen(color) {
    if (!pens.has(color)) pens.set(color, new THREE.LineBasicMaterial({ color }));
    return pens.get(color);
}

/** One mesh in the scene. */
export class Figure extends THREE.Group {
    /** @param {Mesh} mesh @param {boolean} tinted whether it is only a preview */
    constructor(mesh, tinted) {
        super();
        this.mesh = mesh;
        this.lines = new THREE.LineSegments(indexedGeometry(mesh, mesh.edges), pen(mesh.edgeColour & 0xffffff));
        this.parts = [
            new THREE.Mesh(faceGeometry(mesh, tinted && !mesh.anti), mesh.anti ? GHOST : SOLID),
            this.lines,
            new THREE.Points(indexedGeometry(mesh, looseVertices(mesh)), DOTS),
        ];
        for (const part of this.parts) {
            part.frustumCulled = false;
            this.add(part);
        }
        this.position.copy(mesh.centre);
        this.scale.setScalar(mesh.radius || 1);
    }

    /** @param {boolean} shown */
    showFacets(shown) {
        const geometry = /** @type {THREE.BufferGeometry} */ (this.lines.geometry);
        geometry.setDrawRange(0, shown ? Infinity : 2 * this.mesh.trueEdges);
    }

    dispose() {
        for (const part of this.parts) part.geometry.dispose();
    }
}
