// The 3D view: the scene and its drawing. Three canvases lie over each other: the backdrop, the solids, the overlay.

import { drawGrid, drawSizes } from './backdrop.js';
import { find, rounded } from './dom.js';
import { Wash } from './figure.js';
import { followTheme, setCut } from './materials.js';
import { Orbit } from './orbit.js';
import { drawAxes, drawLabels, drawPick } from './overlay.js';
import { Projection } from './projection.js';
import { Sight } from './sight.js';
import { themeChanges } from './theme.js';

/** @import {Figure} from './figure.js' */
/** @import {Pick} from './pick.js' */
/** @typedef {(pen: CanvasRenderingContext2D, sight: Sight) => void} Painter */

export const overlay = find('#overlay', HTMLCanvasElement);
export const orbit = new Orbit();
/** What the view shows, and how. Call `redraw` after a change. */
export const view = {
    /** @type {Figure[]} */
    figures: [],
    /** Under a preview these are still the model's, since statements speak of those. @type {Figure[]} */
    pickable: [],
    box: new THREE.Box3(),
    /** @type {Record<string, boolean>} */
    switches: {},
    /** What lies on its positive side is left out. @type {THREE.Plane | undefined} */
    cut: undefined,
    /** @type {Pick[]} */
    selection: [],
    /** Those that the open form has been given. @type {Pick[]} */
    given: [],
    /** @type {Pick | undefined} */
    hovered: undefined,
    dragging: false,
    /** They draw on the overlay, in this order. @type {Painter[]} */
    painters: [],
};

const solids = find('#solids', HTMLCanvasElement);
const backdrop = find('#backdrop', HTMLCanvasElement);
const world = new THREE.Group();
const scene = new THREE.Scene().add(world);
const bounds = new THREE.Sphere(new THREE.Vector3(), 0);

/** @type {THREE.WebGLRenderer | undefined} */
let renderer;
let sight = new Sight(new THREE.Camera(), world, 1, 1);
/** Made when they are needed, and dropped when anything moves. @type {Map<Figure[], Projection>} */
const projections = new Map();
/** @type {Map<Pick, Wash>} */
const washes = new Map();
let frameRequest = 0;
let fitsNext = false;

export function showsFacets() {
    return Boolean(view.switches.facets || view.switches.labels);
}

/** @param {Figure[]} figures */
function projectionOf(figures) {
    const projection = projections.get(figures) ?? new Projection(figures, sight, view.cut);
    projections.set(figures, projection);
    return projection;
}

/** What can be picked, as it lies on the screen now. */
export function pickables() {
    if (frameRequest) draw();
    return projectionOf(view.pickable);
}

/** @param {HTMLCanvasElement} canvas */
function cleanPen(canvas) {
    const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d'));
    canvas.width = sight.width * devicePixelRatio;
    canvas.height = sight.height * devicePixelRatio;
    pen.scale(devicePixelRatio, devicePixelRatio);
    return pen;
}

function drawBackdrop() {
    const pen = cleanPen(backdrop);
    const cell = view.switches.grid && drawGrid(pen, sight, view.box);
    if (view.switches.sizes) drawSizes(pen, sight, view.box);
    find('#view-scale').hidden = !cell;
    if (!cell) return;
    find('#view-scale i').style.width = `${cell.pixels}px`;
    find('#view-scale span').textContent = `${cell.step} mm`;
}

function marked() {
    const { hovered } = view;
    const selection = [...view.selection, ...view.given];
    return hovered && !selection.some((pick) => pick.covers(hovered)) ? [...selection, hovered] : selection;
}

function drawSolids() {
    // A strong tint would hide a preview.
    const isStrong = (/** @type {Pick} */ pick) =>
        [...view.selection, ...view.given].includes(pick) && view.figures.includes(pick.figure);
    const faces = marked().filter(({ kind }) => kind === 'F');
    for (const [pick, wash] of washes) if (!faces.includes(pick) && washes.delete(pick)) wash.dispose();
    for (const pick of faces) if (!washes.has(pick)) washes.set(pick, new Wash(pick.figure.mesh, pick.patch));
    for (const [pick, wash] of washes) world.add(wash.painted(isStrong(pick)));
    renderer?.render(scene, sight.camera);
}

function drawOverlay() {
    const pen = cleanPen(overlay);
    for (const paint of view.painters) paint(pen, sight);
    for (const pick of marked()) drawPick(pen, sight, pick);
    const crowded = view.switches.labels && !view.dragging && !drawLabels(pen, projectionOf(view.figures));
    drawAxes(pen, sight.camera.quaternion, 46, sight.height - 44);
    find('#view-pick').textContent = view.hovered?.name ?? '';
    find('#view-hint').textContent = !renderer
        ? 'This browser has no WebGL, so the model cannot be shown'
        : crowded
          ? 'Zoom in to read the labels'
          : '';
}

function draw() {
    cancelAnimationFrame(frameRequest);
    frameRequest = 0;
    const { clientWidth: width, clientHeight: height } = overlay;
    if (!width || !height) return;
    const camera = orbit.camera(world, bounds, width / height, view.switches.perspective);
    world.updateMatrixWorld();
    sight = new Sight(camera, world, width, height);
    projections.clear();
    view.hovered = undefined;
    setCut(view.cut?.clone().applyMatrix4(sight.toEye));
    for (const figure of view.figures) figure.showFacets(showsFacets());
    drawBackdrop();
    drawSolids();
    drawOverlay();
}

export function redraw() {
    frameRequest ||= requestAnimationFrame(draw);
}

/** @param {Pick | undefined} pick */
export function hover(pick) {
    const before = view.hovered;
    if (before ? !before.covers(pick) : pick) {
        view.hovered = pick;
        if (pick?.kind === 'F' || before?.kind === 'F') drawSolids();
        drawOverlay();
    }
    find('#view-pick').textContent = pick?.name ?? '';
}

export function fit() {
    orbit.fit(bounds);
    redraw();
}

/** Another model is on its way, which the present zoom has nothing to do with. */
export function fitNext() {
    fitsNext = true;
}

/** @param {Figure[]} figures @param {Figure[]} pickable */
export function showFigures(figures, pickable) {
    const same = (/** @type {Figure[]} */ a, /** @type {Figure[]} */ b) =>
        a.length === b.length && a.every((each, i) => each === b[i]);
    if (same(figures, view.figures) && same(pickable, view.pickable)) return;
    world.remove(...view.figures);
    Object.assign(view, { figures, pickable });
    view.box.makeEmpty();
    for (const figure of figures) {
        const { centre, half, vertexNumbers } = figure.mesh;
        world.add(figure);
        if (vertexNumbers.length)
            view.box.expandByPoint(centre.clone().sub(half)).expandByPoint(centre.clone().add(half));
    }
    const size = view.box.getSize(new THREE.Vector3()).toArray();
    find('#view-size').textContent = view.box.isEmpty() ? '' : `${size.map((side) => rounded(side)).join(' × ')} mm`;
    if (!view.box.isEmpty()) {
        view.box.getBoundingSphere(bounds);
        if (fitsNext) orbit.fit(bounds);
        else orbit.follow(bounds);
        fitsNext = false;
    }
    draw();
}

/** The model and what is drawn over it, on white. @returns {Promise<Blob>} */
export function picture() {
    followTheme('light');
    // WebGL's pixels can be read only straight after they are drawn.
    draw();
    const snapshot = new OffscreenCanvas(overlay.width, overlay.height);
    const brush = /** @type {OffscreenCanvasRenderingContext2D} */ (snapshot.getContext('2d'));
    brush.fillStyle = '#fff';
    brush.fillRect(0, 0, snapshot.width, snapshot.height);
    for (const layer of [solids, overlay]) brush.drawImage(layer, 0, 0, snapshot.width, snapshot.height);
    if (followTheme()) drawSolids();
    return snapshot.convertToBlob();
}

export function startView() {
    const context = solids.getContext('webgl', { antialias: true, alpha: true });
    if (context) renderer = new THREE.WebGLRenderer({ canvas: solids, context });
    new ResizeObserver(() => {
        renderer?.setDrawingBufferSize(overlay.clientWidth, overlay.clientHeight, devicePixelRatio);
        draw();
    }).observe(overlay);
    followTheme();
    themeChanges.listen(() => {
        followTheme();
        redraw();
    });
}
