// OpenSCAD programs in the editor: their highlighting, the statement that runs one, and their customizer variables.

import { withValue } from './declarations.js';
import { quoted } from './dom.js';
import { nameFromPath } from './model.js';

/** @import {Declaration} from './declarations.js' */

const KEYWORDS = /^(?:module|function|if|else|for|let|each|assert|echo|intersection_for)\b/;
const NUMBER = String.raw`-?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?`;
const CONSTANT = String.raw`${NUMBER}|true|false|"(?:[^"\\]|\\.)*"|\[(?:\s*${NUMBER}\s*,?)*\]`;
const VARIABLE = new RegExp(String.raw`^(\s*(\$?\w+)\s*=\s*)(${CONSTANT})\s*;\s*(//.*)?$`);
const RANGE = new RegExp(String.raw`^//\s*\[\s*(${NUMBER})\s*(?::\s*(${NUMBER})\s*)?(?::\s*(${NUMBER})\s*)?\]`);

/** @param {string} path */
export function isProgram(path) {
    return /\.scad$/i.test(path);
}

/** @param {string} text */
function sourceOption(text) {
    return `SOURCE(${quoted(text).replaceAll('\n', '\\n')})`;
}

/** @param {string} path @param {string} text which need not have been saved */
export function programStatement(path, text) {
    return `${nameFromPath(path)} = IMPORT ${quoted(path)} ${sourceOption(text)}`;
}

/** The variables that can be PARAMs as they stand: numbers and truths. @param {string} text */
function passable(text) {
    const plain = new RegExp(`^(?:${NUMBER}|true|false)$`);
    return customizerVariables(text).filter(({ name, value }) => /^[a-z]\w*$/i.test(name) && plain.test(value));
}

/** @param {string} text @param {string} other */
export function differsInValuesAlone(text, other) {
    const blanked = (/** @type {string} */ program) =>
        passable(program).reduce((rest, each) => withValue(rest, each, ''), program);
    return blanked(text) === blanked(other);
}

/**
 * A script, to stand beside the program, that imports it and passes it PARAMs.
 * @param {string} path @param {string} text
 * @param {string | undefined} source in place of the file's text
 * @param {string} body the name that it has in the model
 */
export function importingScript(path, text, source, body = '') {
    const variables = passable(text).map((each) => {
        const own = each.name.length > 1 ? nameFromPath(each.name) : each.name;
        return { ...each, own: own === body ? `${own}_value` : own };
    });
    const parameters = variables.map(
        ({ own, value, comment }) => `PARAM ${own} = ${Number(value) || value}${comment && `    # ${comment}`}\n`,
    );
    const options = variables
        .map(({ name, own }) => `SET(${quoted(name)}, ${own})`)
        .concat(source ? sourceOption(source) : []);
    const assignment = /^B\/|^$/.test(body) ? '' : `${body} = `;
    const statement = assignment + ['IMPORT', quoted(path.replace(/.*\//, '')), ...options].join(' ');
    return { parameters: parameters.join(''), statement };
}

/** A list such as [4, 6], [S, M] or [10:Small, 20:Large]. @param {string} comment @param {string} value */
function choicesOf(comment, value) {
    const [, list = ''] = /^\/\/\s*\[(.*)\]/.exec(comment) ?? [];
    if (!list.includes(',') || /^[[tf]/.test(value)) return undefined;
    return list.split(',').map((choice) => {
        const [word, label = word] = choice.split(':').map((part) => part.trim().replace(/^"(.*)"$/, '$1'));
        return [value.startsWith('"') ? quoted(word) : word, label];
    });
}

/** The customizer writes a slider's range as [max], [min:max] or [min:step:max]. A PARAM's is min..max step s. */
function asParameterComment(/** @type {string} */ comment) {
    const [, first, second, third] = RANGE.exec(comment) ?? [];
    if (third) return `${first}..${third} step ${second}`;
    return second ? `${first}..${second}` : first ? `0..${first}` : '';
}

/** As in the customizer: constants assigned before the first brace, and not in a section called Hidden. */
export function customizerVariables(/** @type {string} */ text) {
    /** @type {Declaration[]} */
    const found = [];
    let section = '';
    const lines = text.split('\n');
    const code = text.replace(/"(?:[^"\\]|\\.)*"|\/\/.*|\/\*[^]*?\*\//g, (part) => part.replace(/./g, ' ')).split('\n');
    for (const [line, words] of lines.entries()) {
        if (code[line].includes('{')) break;
        section = /^\s*\/\*\s*\[(.*)\]\s*\*\//.exec(words)?.[1].trim() ?? section;
        const [, before, name, value, comment = ''] = VARIABLE.exec(words) ?? [];
        if (!value || section === 'Hidden' || !code[line].includes('=')) continue;
        const help = /^\/\/(.*)/.exec(lines[line - 1] ?? '')?.[1].trim();
        const choices = choicesOf(comment, value);
        found.push({ line, before, name, value, comment: asParameterComment(comment), section, help, choices });
    }
    return found;
}

/** @param {CodeMirror.StringStream} stream @param {{depth: number, inComment: boolean}} state */
function token(stream, state) {
    if (state.inComment || stream.match('/*')) {
        state.inComment = !stream.match(/^.*?\*\//);
        if (state.inComment) stream.skipToEnd();
        return 'comment';
    }
    if (stream.match(/^\/\/.*/)) return 'comment';
    if (stream.match(/^"(?:[^"\\]|\\.)*"?/)) return 'string';
    if (stream.match(/^(?:include|use)\s*<[^>]*>/) || stream.match(KEYWORDS)) return 'keyword';
    if (stream.match(/^(?:true|false|undef)\b|^\$\w+/)) return 'atom';
    if (stream.match(/^(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?/i)) return 'number';
    if (stream.match(/^\w+/)) return stream.peek() === '(' ? 'builtin' : null;
    const mark = String(stream.next());
    state.depth = Math.max(0, state.depth + Number('([{'.includes(mark)) - Number(')]}'.includes(mark)));
    return null;
}

CodeMirror.defineMode('openscad', (options) => ({
    name: 'openscad',
    startState: () => ({ depth: 0, inComment: false }),
    token,
    indent: (state, line) => (state.depth - Number(/^[)\]}]/.test(line))) * (options.indentUnit ?? 4),
    electricInput: /^\s*[)\]}]$/,
    lineComment: '//',
}));
