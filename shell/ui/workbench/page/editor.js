// The editor and its tabs: opening, closing and saving.

import { keep, recall } from './autosave.js';
import { find, make } from './dom.js';
import { chooseFile } from './files.js';
import { clearMarks } from './marks.js';
import { isProgram } from './openscad.js';
import { Refusal, Signal, ask, attempt } from './server.js';
import { completeAt, followGrammar } from './syntax.js';

/**
 * `saved` is the file's text as it was last read or written, and `stamp` tells the shell which that was.
 * A script that has no file yet has no stamp.
 * @typedef {{path: string, doc: CodeMirror.Doc, saved: string, stamp: string}} Tab
 */

const CONFLICT = 409;

/** The text in the editor has changed, or another tab is shown. @type {Signal<void>} */
export const edits = new Signal();

export const editor = CodeMirror(find('#editor'), {
    lineNumbers: true,
    lineWrapping: true,
    matchBrackets: true,
    indentUnit: 4,
    screenReaderLabel: 'Script',
    extraKeys: {
        'Ctrl-Space': completeAt,
        'Ctrl-/': (cm) => cm.toggleComment(),
        'Shift-Tab': 'indentLess',
        Esc: (cm) => cm.getInputField().blur(),
        Tab(cm) {
            const { line, ch } = cm.getCursor();
            if (editsProgram() || cm.somethingSelected() || !cm.getLine(line).slice(0, ch).trim())
                cm.execCommand('indentMore');
            else completeAt(cm);
        },
    },
});

/** @type {Tab[]} */
const tabs = [];
/** @type {Tab} */
let active;
/** @type {Tab | undefined} */
let source;

/** @param {Tab} tab */
export function isChanged(tab) {
    return tab.doc.getValue() !== tab.saved;
}

/** @param {Tab} tab */
function tabButton(tab) {
    const name = tab.path.replace(/.*\//, '') + (isChanged(tab) ? ' •' : '');
    const selected = { role: 'tab', ariaSelected: String(tab === active) };
    return make(
        'div',
        { className: 'file-tab' },
        make('button', { className: 'quiet', title: tab.path, ...selected, onclick: () => select(tab) }, name),
        make('button', { className: 'quiet', ariaLabel: `Close ${tab.path}`, onclick: () => close(tab) }, '×'),
    );
}

function revealTab() {
    find('#file-tabs [aria-selected=true]').parentElement?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
}

function update() {
    find('#file-tabs').replaceChildren(...tabs.map(tabButton));
    revealTab();
    const kept = tabs.map(({ doc, ...tab }) => ({ ...tab, text: doc.getValue() }));
    keep('editor', { tabs: kept, active: tabs.indexOf(active), source: tabs.findIndex((tab) => tab === source) });
    document.title = `${active.path} · wedge`;
    edits.send();
}

/** The editor tells of a change while it is still being made. */
function changed() {
    queueMicrotask(() => {
        clearMarks();
        if (active) update();
    });
}

/** @param {Tab} tab */
function select(tab) {
    active = tab;
    if (editor.getDoc() !== tab.doc) editor.swapDoc(tab.doc);
    update();
}

/** @param {{path: string, text: string, saved?: string, stamp?: string}} file */
function addTab({ path, text, saved, stamp = '' }) {
    const doc = CodeMirror.Doc(text, isProgram(path) ? 'openscad' : 'wedge');
    const tab = { path, doc, saved: saved ?? doc.getValue(), stamp };
    CodeMirror.on(doc, 'change', changed);
    tabs.push(tab);
    return tab;
}

/** @param {string} wanted */
function freePath(wanted) {
    let path = wanted;
    for (let number = 2; tabs.some((tab) => tab.path === path); number++)
        path = wanted.replace(/(?=\.\w+$)/, `-${number}`);
    return path;
}

function newTab() {
    return addTab({ path: freePath('untitled.wedge'), text: '' });
}

/** @param {Tab} tab */
function close(tab) {
    if (isChanged(tab) && !confirm(`Close ${tab.path} and lose its changes?`)) return;
    tabs.splice(tabs.indexOf(tab), 1);
    select(tab === active ? (tabs.at(-1) ?? newTab()) : active);
}

/** Reads a file into its tab, unless that holds changes. @param {string} path */
async function load(path) {
    const file = await ask(`file?path=${encodeURIComponent(path)}`);
    const tab = tabs.find((other) => other.path === path && other.stamp) ?? addTab({ path, ...file });
    if (!isChanged(tab) && tab.stamp !== file.stamp) {
        tab.doc.setValue(file.text);
        Object.assign(tab, { saved: tab.doc.getValue(), stamp: file.stamp });
    }
    return tab;
}

/** Shows a tab, in place of a blank one. @param {Tab} tab */
function bringUp(tab) {
    if (tab !== active && !active.stamp && !active.doc.getValue()) tabs.splice(tabs.indexOf(active), 1);
    select(tab);
    return tab;
}

/** @param {string} path of a file in the working folder */
export async function openScript(path) {
    bringUp(await load(path));
}

/** Shows a text that has no file. @param {string} path @param {string} text @param {string} saved what can be had again */
export function openText(path, text, saved = text) {
    const same = tabs.find((tab) => tab.path === path && tab.doc.getValue() === text);
    return bringUp(same ?? addTab({ path: freePath(path), text, saved }));
}

/** @param {Tab} tab @param {string} path */
async function write(tab, path) {
    const text = tab.doc.getValue();
    const { stamp } = await ask('file', { path, text, stamp: path === tab.path ? tab.stamp : '' }).catch((error) => {
        if (!(error instanceof Refusal && error.status === CONFLICT && confirm(`${error.message}. Replace it?`)))
            throw error;
        return ask('file', { path, text });
    });
    Object.assign(tab, { path, saved: text, stamp });
    if (tab === active) editor.setOption('mode', isProgram(path) ? 'openscad' : 'wedge');
    update();
}

export async function saveFile(renamed = false) {
    const tab = active;
    const path = tab.stamp && !renamed ? tab.path : await chooseFile('Save as', tab.path, false);
    if (path) await attempt(() => write(tab, path));
}

export function activeTab() {
    return active;
}

/** @param {string} path */
export function tabOf(path) {
    return [active, ...tabs].find((tab) => tab.path === path);
}

/** The tab whose script made the model, if it is still open. */
export function sourceTab() {
    return tabs.find((tab) => tab === source);
}

/** @param {Tab | undefined} tab */
export function setSource(tab) {
    source = tab;
    update();
}

/** The tab in sight, if it is a wedge script with no statement yet. */
export function tabToWriteIn() {
    return /\.wedge$/i.test(active.path) && !editor.getValue().replace(/#.*/g, '').trim() ? active : undefined;
}

export function editsProgram() {
    return isProgram(active.path);
}

/** @param {boolean} firstVisit @param {string} file the script that the shell was started with, if any */
export async function startEditor(firstVisit, file) {
    const kept = recall('editor', { tabs: /** @type {Parameters<typeof addTab>[0][]} */ ([]), active: 0, source: -1 });
    kept.tabs.forEach(addTab);
    // A file that has gone stays in its tab, which may be the only copy.
    const reread = () => Promise.allSettled(tabs.filter((tab) => tab.stamp).map((tab) => load(tab.path))).then(update);
    addEventListener('focus', reread);
    const opened = file && firstVisit ? await attempt(() => load(file)) : undefined;
    source = firstVisit ? opened : tabs[kept.source];
    select(opened ?? tabs[kept.active] ?? newTab());
    reread();
    followGrammar(editor);
    new ResizeObserver(revealTab).observe(find('#file-tabs'));
    find('#new-file').onclick = () => {
        select(newTab());
        editor.focus();
    };
    find('#save').onclick = (event) => saveFile(event.shiftKey);
}
