// An element that the user has pointed at.

import { numbersOf } from './mesh.js';
import { patchOf } from './patches.js';

/** @import {Figure} from './figure.js' */
/** @typedef {'V' | 'E' | 'F'} Kind */

export const NOUNS = { V: 'vertex', E: 'edge', F: 'face' };

export class Pick {
    /** @type {number[] | undefined} */
    #patch;

    /**
     * @param {Figure} figure
     * @param {Kind} kind
     * @param {number} index of a vertex, an edge or a triangle of the figure's mesh
     * @param {boolean} facets whether they are drawn, so that it stands alone
     */
    constructor(figure, kind, index, facets) {
        this.figure = figure;
        this.kind = kind;
        this.index = index;
        this.facets = facets;
        this.number = numbersOf(figure.mesh, kind)[index];
        this.name = `${kind}/${this.number}`;
    }

    /** The indices of its whole chain or surface. */
    get patch() {
        return (this.#patch ??= patchOf(this.figure.mesh, this.kind, this.index, this.facets));
    }

    /** The numbers of the elements there. */
    numbers() {
        const all = numbersOf(this.figure.mesh, this.kind);
        return [...new Set(this.patch.map((index) => all[index]))];
    }

    /** @param {Pick | undefined} other */
    covers(other) {
        return other?.figure === this.figure && other.kind === this.kind && this.patch.includes(other.index);
    }
}
