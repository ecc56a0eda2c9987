// How faces, edges and dots are painted. These shaders compile and run far faster than three.js's general ones,
// which counts where the graphics are in software.

import { ink } from './theme.js';

/** The section plane in the eye's coordinates. Shaders that can discard are slower, so they do so only under CUT. */
const cut = { value: new THREE.Vector4() };
/** @type {{CUT?: number}} */
const defines = {};
/** @type {THREE.Material[]} */
const all = [];

const PLACING = `
    precision highp float;
    uniform mat4 projectionMatrix, modelViewMatrix;
    attribute vec3 position;
    uniform vec4 cut;
    varying float beyond;
    vec4 placed() {
        vec4 seen = modelViewMatrix * vec4(position, 1.0);
        beyond = dot(cut, seen);
        return projectionMatrix * seen;
    }`;

const CUTTING = `
    precision highp float;
    varying float beyond;
    void applyCut() {
        #ifdef CUT
        if (beyond > 1e-5) discard;
        #endif
    }`;

/** The lamps go with the camera: a key above its left shoulder, and a fill on its right. */
const LIT = {
    vertexShader: `${PLACING}
        attribute vec3 normal, colour;
        varying vec3 outwards, paint;
        void main() {
            outwards = normalize((modelViewMatrix * vec4(normal, 0.0)).xyz);
            paint = colour;
            gl_Position = placed();
        }`,
    fragmentShader: `${CUTTING}
        const vec3 KEY = vec3(-0.49, 0.552, 0.675), FILL = vec3(0.779, 0.078, 0.623);
        const vec3 MIRROR = vec3(-0.268, 0.301, 0.915);
        uniform float opacity;
        varying vec3 outwards, paint;
        void main() {
            applyCut();
            vec3 normal = normalize(gl_FrontFacing ? outwards : -outwards);
            float light = 0.48 + 0.56 * max(0.0, dot(normal, KEY)) + 0.18 * max(0.0, dot(normal, FILL));
            gl_FragColor = vec4(light * paint + 0.28 * pow(max(0.0, dot(normal, MIRROR)), 40.0), opacity);
        }`,
};

const INKED = {
    vertexShader: `${PLACING} void main() { gl_PointSize = ${(6 * devicePixelRatio).toFixed(1)}; gl_Position = placed(); }`,
    fragmentShader: `${CUTTING} uniform vec3 ink; uniform float opacity; void main() { applyCut(); gl_FragColor = vec4(ink, opacity); }`,
};

/** @param {THREE.ShaderMaterialParameters} settings */
function material(settings, opacity = 1, colour = new THREE.Color()) {
    const uniforms = { cut, opacity: { value: opacity }, ink: { value: colour } };
    const blending = { transparent: opacity < 1, depthWrite: opacity === 1 };
    const made = new THREE.RawShaderMaterial({ ...settings, ...blending, uniforms, defines });
    all.push(made);
    return made;
}

/** Faces are pushed back a little, so that the edges on them always show. */
const FACES = { ...LIT, polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 1 };
const [wireInk, pickedInk] = [new THREE.Color(), new THREE.Color()];

export const SOLID = material(FACES);
/** For a body that may show the backs of its faces. */
export const TWO_SIDED = material({ ...FACES, side: THREE.DoubleSide });
export const GLASS = material(FACES, 0.35);
/** For edges that may have no face behind them, and so must show against the background. */
export const WIRE = material(INKED, 1, wireInk);
export const LIGHT_WASH = material(INKED, 0.18, pickedInk);
export const STRONG_WASH = material(INKED, 0.42, pickedInk);

/** @type {Map<number, THREE.Material>} */
const pens = new Map();

/** @param {number} colour */
export function pen(colour) {
    const found = pens.get(colour) ?? material(INKED, 1, new THREE.Color(colour & 0xffffff));
    pens.set(colour, found);
    return found;
}

/** @param {THREE.Plane | undefined} plane in the eye's coordinates */
export function setCut(plane) {
    if (plane) cut.value.set(plane.normal.x, plane.normal.y, plane.normal.z, plane.constant);
    if (Boolean(plane) === 'CUT' in defines) return;
    if (plane) defines.CUT = 1;
    else delete defines.CUT;
    for (const each of all) each.needsUpdate = true;
}

/** @param {'light'} [ground] in place of the page's own @returns {boolean} whether wires have changed colour */
export function followTheme(ground) {
    const before = wireInk.getHex();
    wireInk.set(ink(ground ? 'edge' : 'wire'));
    pickedInk.set(ink('picked'));
    return wireInk.getHex() !== before;
}
