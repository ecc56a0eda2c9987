// Runs what the forms and the tools write, and adds it to the script that made the model. A slider runs that
// script afresh, so whatever is not in it would be lost.

import { openText, setSource, sourceTab, tabToWriteIn } from './editor.js';
import { freeName, updateTree } from './model.js';
import { differsInValuesAlone, importingScript, isProgram } from './openscad.js';
import { ask, attempt, events, run, upload } from './server.js';
import { currentBody, frames, setVisible, update, visibleBodies } from './stage.js';

/** @import {Tab} from './editor.js' */
/** @import {Frame} from './types.js' */

/** Lines at a script's end that report on the part, and so must come after a change to it. */
const REPORT = /^(?:EXPORT|SAVE|DRAWING|UNFOLD|DISPLAY|PRINT)\s(?!=)/i;
const BLANK = /^\s*(?:#.*)?$/;

/**
 * What was added since the script last ran, so that UNDO and REDO can take it out and put it back.
 * @type {{doc: CodeMirror.Doc, statement: string, depth: number, mark?: CodeMirror.TextMarker<CodeMirror.MarkerRange>}[]}
 */
let added = [];
/** @type {Frame | undefined} */
let latest;

/** A change to a body goes before the closing reports. @param {CodeMirror.Doc} doc @param {string} statement */
export function addToScript(doc, statement) {
    const lines = doc.getValue().split('\n');
    let line = lines.length;
    for (let i = line - 1; !/^\S+ = /.test(statement) && i >= 0 && (REPORT.test(lines[i]) || BLANK.test(lines[i])); i--)
        if (REPORT.test(lines[i])) line = i;
    if (line === lines.length && lines[line - 1]) doc.replaceRange('\n', { line, ch: 0 });
    line = Math.min(line, doc.lastLine());
    doc.replaceRange(`${statement}\n`, { line, ch: 0 });
    const end = { line: line + statement.split('\n').length, ch: 0 };
    doc.getEditor()?.scrollIntoView(end);
    return doc.markText({ line, ch: 0 }, end, { className: 'added' });
}

/** Whether there is a script to add to: the model's own, or a blank one while the model is empty too. */
export function isRecording() {
    return Boolean(sourceTab() ?? (!latest?.bodies.length && tabToWriteIn()));
}

/** The program as an import can read it: in its file, unless that differs in more than the values that are passed. */
async function programFile(/** @type {Tab} */ { path, doc, saved, stamp }) {
    const text = doc.getValue();
    if (stamp) return { path, source: differsInValuesAlone(text, saved) ? undefined : text };
    return { path: await upload(new File([text], path)), source: undefined };
}

/** A .scad cannot hold wedge's statements, so a script that imports it takes its place. */
export async function recordingTab() {
    const program = sourceTab();
    if (!program || !isProgram(program.path)) return program ?? (isRecording() ? tabToWriteIn() : undefined);
    const { path, source } = await programFile(program);
    const { parameters, statement } = importingScript(path, program.doc.getValue(), source, latest?.bodies[0]?.name);
    const tab = openText(path.replace(/\.scad$/i, '.wedge'), `${parameters}${statement}\n`, '');
    setSource(tab);
    // The model has the body already, but what is added will speak of the parameters.
    if (parameters) await run(parameters);
    return tab;
}

/** A name for a new body. @param {string} stem */
export function unusedName(stem) {
    return freeName(stem, sourceTab()?.doc.getValue() ?? '');
}

/** @param {string} statement */
async function runAndRecord(statement) {
    const blank = sourceTab() ? undefined : await recordingTab();
    const depth = async () => /** @type {Frame} */ (await ask('frame')).depth;
    const before = await depth();
    const outcome = await run(statement);
    const after = await depth();
    const changed = outcome.ok && after > before && !/^REDO\b/.test(statement);
    const tab = changed ? (blank ?? (await recordingTab())) : undefined;
    if (tab) {
        setSource(tab);
        added = added.filter(({ mark }) => mark);
        added.push({ doc: tab.doc, statement, depth: after, mark: addToScript(tab.doc, statement) });
    }
    await Promise.all([update(), updateTree()]);
    // RESULT would hide a new body.
    const made = currentBody();
    if (changed && made && !visibleBodies().includes(made)) await setVisible(made.name, true);
    return { ...outcome, recorded: tab?.path ?? '' };
}

/** `recorded` names the script that it was added to. @param {string} statement */
export async function perform(statement) {
    return (await attempt(() => runAndRecord(statement))) ?? { ok: false, diagnostics: [], recorded: '' };
}

/** @param {Frame} frame */
function followUndo(frame) {
    if (frame.step < frame.last) return;
    // A NEW that no script follows leaves a model that is no script's.
    if (frame.statement === 'NEW' && latest && frame.last > latest.last) setSource(undefined);
    const { depth, statement } = (latest = frame);
    for (const entry of added) {
        const range = entry.mark?.find();
        if (entry.depth > depth) {
            if (range) entry.doc.replaceRange('', range.from, range.to);
            entry.mark = undefined;
        } else if (!entry.mark && statement.startsWith('REDO')) entry.mark = addToScript(entry.doc, entry.statement);
    }
    added = added.filter((entry) => entry.mark || entry.depth > depth);
}

export function startRecorder() {
    frames.listen(followUndo);
    events.listen((event) => {
        if (event.type !== 'started' || !event.fresh) return;
        for (const { mark } of added) mark?.clear();
        added = [];
    });
}
