// The model's tree and names, as the shell last gave them.

import { Signal, ask, changes, coalesced } from './server.js';

/** @import {Tree, TreeAxis, TreeBody, TreeNode} from './types.js' */

/** @type {Signal<Tree>} */
export const trees = new Signal();

/** @type {Tree | undefined} */
let tree;

/** @param {TreeNode[]} nodes @returns {(TreeBody | TreeAxis)[]} */
export function leaves(nodes) {
    return nodes.flatMap((node) => (node.kind === 'group' ? leaves(node.members) : [node]));
}

/** @param {string} name */
export function bodyNamed(name) {
    return leaves(tree?.members ?? [])
        .filter((leaf) => leaf.kind === 'body')
        .find((body) => body.name === name);
}

/** Whether it is a lamina, or something else with faces and no volume. @param {string} name */
export function isFlat(name) {
    const body = bodyNamed(name);
    return body?.volume === 0 && Number(body.counts?.[2]) > 1;
}

/** @param {string} name */
export function isTaken(name) {
    return Boolean(tree?.names.includes(name));
}

/** A name of the language, from a file's. @param {string} path */
export function nameFromPath(path) {
    const word = path.replace(/^.*\/|\.[^.]*$/g, '').replace(/[^\p{L}\p{N}_]+/gu, '_');
    const reserved =
        /^(?:if|else|while|repeat|for|to|step|in|break|continue|return|function|define|param|true|false|pi|.)$/i;
    return /^\p{L}/u.test(word) && !reserved.test(word) ? word : `part_${word}`.replace(/_+$/, '');
}

/** One that neither the model nor this script has. @param {string} stem @param {string} script */
export function freeName(stem, script) {
    const words = new Set(script.replace(/#.*|"(?:[^"\\]|\\.)*"/g, '').match(/[\p{L}_][\p{L}\p{N}_]*/gu));
    let name = stem;
    for (let number = 2; isTaken(name) || words.has(name); number++) name = `${stem}${number}`;
    return name;
}

export const updateTree = coalesced(async () => trees.send((tree = /** @type {Tree} */ (await ask('tree')))));

export function startModel() {
    changes.listen(updateTree);
}
