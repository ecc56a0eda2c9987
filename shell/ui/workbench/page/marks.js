// Errors and warnings, marked at their place in the editor.

import { make } from './dom.js';

/** @import {Diagnostic} from './types.js' */

const MOST_MARKS = 100;

/** @type {{clear: () => void}[]} */
let marks = [];

export function clearMarks() {
    for (const mark of marks) mark.clear();
    marks = [];
}

/** The editor counts UTF-16 units from 0. @param {CodeMirror.Doc} doc @param {number[]} place */
function position(doc, [lineNumber, column]) {
    const line = Math.min(lineNumber, doc.lineCount()) - 1;
    return { line, ch: [...doc.getLine(line)].slice(0, column - 1).join('').length };
}

/** @param {CodeMirror.Doc} doc @param {Diagnostic} diagnostic */
export function markIn(doc, { severity, message, hint, from, to }) {
    if (!from[0] || marks.length > MOST_MARKS) return;
    const start = position(doc, from);
    const remark = make('div', { className: `remark ${severity}` }, hint ? `${message}\n${hint}` : message);
    marks.push(doc.markText(start, position(doc, to), { className: `marked ${severity}` }));
    marks.push(doc.addLineWidget(start.line, remark));
    if (severity === 'error') doc.getEditor()?.scrollIntoView(start, 80);
}
