// What the server sends. docs/workbench.md describes the routes.

/**
 * @typedef {object} Diagnostic
 * @property {'error' | 'warning'} severity
 * @property {string} message
 * @property {string} hint
 * @property {string} file
 * @property {number[]} from a line and a column, in characters from 1; zeros if it has no place
 * @property {number[]} to
 * @property {string} text as the console would show it
 */

/**
 * @typedef {{type: 'started', run: number, name: string, text: string, fresh: boolean}
 *     | {type: 'output', text: string}
 *     | {type: 'diagnostic', run: number} & Diagnostic
 *     | {type: 'finished', run: number, ok: boolean, withheld: string[]}} FeedEvent
 * @typedef {{version: number, steps: number, running: boolean, activity: string, fraction: number}} Status
 */

/**
 * Statements to run or to try. `fresh` runs NEW first, and `withhold` passes over the commands that write files.
 * @typedef {{text: string, name?: string, fresh?: boolean, withhold?: boolean}} Script
 */

/**
 * What a pick measures. `size` is its length or area, and `point` its centre if it is round, or else its centroid.
 * `direction` is a line's, a plane's normal or an axis. `angle` is that between a line's faces, or at a cone's tip.
 * @typedef {object} Measured
 * @property {'point' | 'line' | 'arc' | 'curve' | 'plane' | 'cylinder' | 'cone' | 'sphere' | 'torus' | 'surface'} shape
 * @property {number} size
 * @property {number[]} point
 * @property {number[]} [direction]
 * @property {number} [radius]
 * @property {number} [angle]
 */

/**
 * The model's bodies at one moment.
 * @typedef {object} Frame
 * @property {FrameBody[]} bodies
 * @property {number} current the current body's number, or 0
 * @property {number[]} result the numbers of the bodies that RESULT named
 * @property {number} step
 * @property {number} first the earliest step that is still kept
 * @property {number} last
 * @property {number} begun the step of the latest NEW
 * @property {number} depth the steps of UNDO that lead back to step 0
 * @property {string} statement the one that led here
 * @property {string} rewind a statement that takes the model here, or nothing
 * @typedef {{number: number, name: string, mesh: number}} FrameBody
 */

/**
 * @typedef {{counts?: number[], volume?: number | null, bytes: number}} Measures
 * @typedef {{kind: 'body', name: string, number: number} & Measures} TreeBody
 * @typedef {{kind: 'axis', name: string, turns: boolean, value: number, limits: number[] | null}} TreeAxis
 * @typedef {{kind: 'group', name: string, members: TreeNode[]}} TreeGroup
 * @typedef {TreeBody | TreeAxis | TreeGroup} TreeNode
 * @typedef {{members: TreeNode[], names: string[], current: number, undo: number, redo: number, journal: number}} Tree
 */

/**
 * An item of a command's form, as cpg describes it.
 * @typedef {object} Item
 * @property {'parameter' | 'keyword' | 'optional' | 'repeat' | 'choice' | 'any' | 'again'} type
 * @property {string} [word]
 * @property {string} [name]
 * @property {string} [label] the page's own, for a field that takes several kinds
 * @property {string} [kind]
 * @property {string} [wanted]
 * @property {string} [default]
 * @property {Item[]} [items]
 * @property {Item[][]} [branches]
 * @typedef {{name: string, title: string, help: string[], usages: string[], examples: string[], forms: Item[][]}} Command
 */

/**
 * A net, in millimetres of paper. A piece's shapes are in its own frame.
 * @typedef {{page: number, at: number[], degrees: number}} Place
 * @typedef {{number: number, at: number[], size: number, degrees: number}} EdgeLabel
 * @typedef {Record<'faces' | 'tabs' | 'cut' | 'mountain' | 'valley', number[][][]>} Paths
 * @typedef {{place: Place, labels: EdgeLabel[]} & Paths} Piece
 * @typedef {{paper: number[], scale: number, pages: number, pieces: Piece[]}} Net
 */

export {};
