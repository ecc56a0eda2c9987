// The parameters that a script's text declares: a wedge script's PARAMs, or a .scad's customizer variables.

/**
 * @typedef {object} Declaration
 * @property {number} line from 0
 * @property {string} before the text on that line before the value
 * @property {string} name
 * @property {string} value
 * @property {string} comment which may give a range, as a PARAM's does
 * @property {string} [section] the heading that it stands under
 * @property {string} [help]
 * @property {string[][]} [choices] each a value and its label
 */

const DECLARATION =
    /^(\s*PARAM\s+([\p{L}_][\p{L}\p{N}_]*)\s*=\s*)((?:"(?:[^"\\]|\\.)*"|[^#;"])*?)\s*(?:;[^#]*)?(#.*)?$/iu;
/** Lines that a trial would refuse or waste time on, and that leave the model as it is. */
const SETTINGS = /^[ \t]*(?:DISPLAY|DSSET|ECHO|EXTEND)\b(?:[^=;{}()\n]|\([^=;()\n]*\))*$/gm;

/** @param {string} script @returns {Declaration[]} */
export function parametersOf(script) {
    return script.split('\n').flatMap((text, line) => {
        const [, before, name, value, comment = ''] = DECLARATION.exec(text) ?? [];
        // One that runs on over several lines cannot be rewritten from a field.
        if (!value || value.split(/[([]/).length !== value.split(/[)\]]/).length) return [];
        return [{ line, before, name, value, comment, help: comment.slice(1).trim() }];
    });
}

/** @param {string} script @param {Declaration} declaration @param {string} newValue */
export function withValue(script, { line, before, value }, newValue) {
    const lines = script.split('\n');
    return lines.with(line, before + newValue + lines[line].slice(before.length + value.length)).join('\n');
}

/** The script as a trial can run it. @param {import('./types.js').Script} script */
export function forTrial(script) {
    return { ...script, text: script.text.replace(SETTINGS, ''), withhold: true };
}
