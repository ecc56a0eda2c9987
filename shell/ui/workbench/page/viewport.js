// An SVG element as a viewport that can be panned and zoomed, with y upwards: for the sketch pad and nets.

import { shape } from './dom.js';

/** @typedef {[x: number, y: number]} Point */

/** @param {number[][]} points @param {boolean} closed */
export function pathData(points, closed) {
    return points.length ? `M${points.join('L')}${closed ? 'Z' : ''}` : '';
}

export class Viewport {
    content = shape('g');
    /** @type {Point} */
    centre = [0, 0];
    /** Pixels to a unit. */
    scale = 20;
    /** On the screen. @type {Point | undefined} */
    #middle;

    /** @param {SVGSVGElement} element @param {() => void} moved called when the view changes */
    constructor(element, moved) {
        this.element = element;
        this.moved = moved;
        element.append(this.content);
        element.addEventListener('wheel', (event) => this.#zoom(event), { passive: false });
        element.oncontextmenu = (event) => event.preventDefault();
        new ResizeObserver(() => this.#resized()).observe(element);
    }

    /** What is drawn stays where it is on the screen, so that the next click lands where it was aimed. */
    #resized() {
        const { x, y, width, height } = this.element.getBoundingClientRect();
        if (!width) return;
        const [before, now] = [this.#middle, (this.#middle = [x + width / 2, y + height / 2])];
        if (before) this.pan(before[0] - now[0], before[1] - now[1]);
        else this.#place();
    }

    #place() {
        const { width, height } = this.element.getBoundingClientRect();
        if (!width) return;
        const [x, y] = this.centre;
        const toScreen = `translate(${width / 2} ${height / 2}) scale(${this.scale} ${-this.scale})`;
        this.content.setAttribute('transform', `${toScreen} translate(${-x} ${-y})`);
        this.moved();
    }

    /** @param {{clientX: number, clientY: number}} pointer @returns {Point} */
    at({ clientX, clientY }) {
        const { x, y, width, height } = this.element.getBoundingClientRect();
        return [
            this.centre[0] + (clientX - x - width / 2) / this.scale,
            this.centre[1] - (clientY - y - height / 2) / this.scale,
        ];
    }

    /** The lower left and upper right corners of what is in sight. */
    corners() {
        const { left, right, top, bottom } = this.element.getBoundingClientRect();
        return [this.at({ clientX: left, clientY: bottom }), this.at({ clientX: right, clientY: top })];
    }

    /** @param {number} dx @param {number} dy in pixels */
    pan(dx, dy) {
        this.centre = [this.centre[0] - dx / this.scale, this.centre[1] + dy / this.scale];
        this.#place();
    }

    /** @param {WheelEvent} event */
    #zoom(event) {
        event.preventDefault();
        const before = this.at(event);
        this.scale *= Math.exp(-event.deltaY * (event.deltaMode ? 0.04 : 0.0015));
        const after = this.at(event);
        this.pan((after[0] - before[0]) * this.scale, (before[1] - after[1]) * this.scale);
    }

    /** Shows a rectangle whole. @param {Point} lowerLeft @param {Point} upperRight */
    fit([left, bottom], [right, top]) {
        const { x, y, width, height } = this.element.getBoundingClientRect();
        this.#middle = [x + width / 2, y + height / 2];
        this.centre = [(left + right) / 2, (bottom + top) / 2];
        this.scale = 0.94 * Math.min(width / (right - left), height / (top - bottom));
        this.#place();
    }
}
