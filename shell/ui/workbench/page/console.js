// The command line, and the transcript above it.

import { keep, recall } from './autosave.js';
import { find, make } from './dom.js';
import { complaints, events, run } from './server.js';
import { completeAt, followGrammar } from './syntax.js';

/** @import {FeedEvent} from './types.js' */

const MOST_ENTRIES = 500;
const MOST_REMEMBERED = 200;

const transcript = find('#transcript');
/** @type {CodeMirror.Editor} */
const line = CodeMirror(find('#command-line'), {
    mode: 'wedge',
    screenReaderLabel: 'Command line',
    matchBrackets: true,
    viewportMargin: Infinity,
    placeholder: 'Type a statement',
    extraKeys: {
        Enter: enter,
        Tab: completeAt,
        'Ctrl-Space': completeAt,
        'Shift-Tab': false,
        Up: () => (line.getCursor().line === 0 ? browse(-1) : CodeMirror.Pass),
        Down: () => (line.getCursor().line === line.lastLine() ? browse(+1) : CodeMirror.Pass),
    },
});

/** @type {string[]} */
let remembered = [];
let position = 0;
let draft = '';

/** @param {string} className @param {string} text */
function write(className, text) {
    transcript.append(make('div', { className }, text));
    while (transcript.childElementCount > MOST_ENTRIES) transcript.firstElementChild?.remove();
    requestAnimationFrame(() => (transcript.scrollTop = transcript.scrollHeight));
}

/** @param {FeedEvent} event */
function record(event) {
    // What an earlier run said was about a model that has gone.
    if (event.type === 'started' && event.fresh) transcript.replaceChildren();
    if (event.type === 'started')
        write('statement', event.text.trim() || (event.name.startsWith('<') ? 'run' : `run ${event.name}`));
    if (event.type === 'output') write('output', event.text);
    if (event.type === 'diagnostic') write(event.severity, event.text);
}

/** @param {string} text */
function setLine(text) {
    line.setValue(text);
    line.execCommand('goDocEnd');
}

/** @param {number} change */
function browse(change) {
    if (position === remembered.length) draft = line.getValue();
    position = Math.max(0, Math.min(remembered.length, position + change));
    setLine(remembered[position] ?? draft);
}

function enter() {
    const text = line.getValue().trim();
    if (line.getStateAfter(line.lastLine()).depth > 0) return CodeMirror.Pass;
    if (!text) return;
    remembered = [...remembered.filter((other) => other !== text), text].slice(-MOST_REMEMBERED);
    position = remembered.length;
    keep('statements', remembered);
    setLine('');
    run(text);
}

export function isTypingStatement() {
    return Boolean(line.getValue().trim());
}

export function focusCommandLine() {
    line.focus();
}

/** Types a word at the cursor. @param {string} word */
export function typeWord(word) {
    const cursor = line.getCursor('from');
    const spaced = /[^\s([]$/.test(line.getLine(cursor.line).slice(0, cursor.ch));
    line.replaceSelection(spaced ? ` ${word}` : word);
    line.focus();
}

export function startConsole() {
    remembered = recall('statements', []);
    position = remembered.length;
    setLine(recall('command line', ''));
    line.on('changes', () => keep('command line', line.getValue()));
    followGrammar(line);
    events.listen(record);
    complaints.listen((message) => write('error', message));
}
