// A body's mesh, as shell/ui/workbench/mesh.c writes it.

/**
 * Positions are relative to `centre`, in units of `radius`, so that a model of any size fits in floats.
 * @typedef {object} Mesh
 * @property {THREE.Vector3} centre
 * @property {number} radius
 * @property {THREE.Vector3} half the half sizes of its box
 * @property {boolean} anti whether it is an anti-volume
 * @property {boolean} closed whether it is known to be a bounded solid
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
        const [vertices, edges, trueEdges, triangles, edgeColour, anti, closed] = take(Uint32Array, 7);
        meshes.push({
            centre: new THREE.Vector3(x, y, z),
            half: new THREE.Vector3(halfX, halfY, halfZ),
            radius,
            anti: anti === 1,
            closed: closed === 1,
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

/** In the model's coordinates. @param {Mesh} mesh @param {number} vertex */
export function vertexAt({ positions, centre, radius }, vertex) {
    return new THREE.Vector3()
        .fromArray(positions, 3 * vertex)
        .multiplyScalar(radius)
        .add(centre);
}

/** The element number of each vertex, edge or triangle. @param {Mesh} mesh @param {string} kind V, E or F */
export function numbersOf(mesh, kind) {
    return kind === 'V' ? mesh.vertexNumbers : kind === 'E' ? mesh.edgeNumbers : mesh.faceNumbers;
}
