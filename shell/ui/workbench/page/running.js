// Running what the editor holds.

import { find, quoted } from './dom.js';
import { activeTab, editor, editsProgram, isChanged, saveFile, setSource, sourceTab, tabOf } from './editor.js';
import { clearMarks, markIn } from './marks.js';
import { programStatement } from './openscad.js';
import { events, run } from './server.js';
import { clearStage, showPreview } from './stage.js';

/** @import {Diagnostic, Script} from './types.js' */

let starter = '';

/** @param {string} script shown in an empty editor, and taken up if that is run */
export function setStarter(script) {
    starter = script;
    editor.setOption('placeholder', `# Type a script, or Run this one.\n\n${script}`);
}

/** Marks it in its file's tab, if there is one. @param {Diagnostic} diagnostic */
function mark(diagnostic) {
    const tab = tabOf(diagnostic.file.replace(/^\.\//, ''));
    if (tab) markIn(tab.doc, diagnostic);
}

export function currentScript() {
    if (editsProgram()) return { text: programStatement(activeTab().path, editor.getValue()), fresh: true };
    return { text: editor.getValue(), name: activeTab().path, fresh: true };
}

/** @param {Script} script */
async function runMarked({ text, ...script }) {
    clearMarks();
    const { ok, diagnostics } = await run(text, script);
    if (!ok) showPreview(undefined);
    diagnostics.forEach(mark);
}

/** @param {boolean} withhold whether the files that it writes are left as they are */
function runAfresh(withhold) {
    if (!editor.getValue() && !editsProgram()) editor.replaceRange(starter, { line: 0, ch: 0 });
    if (sourceTab() !== activeTab()) clearStage();
    setSource(activeTab());
    return runMarked({ ...currentScript(), withhold });
}

/** A grammar file is added to the shell, a C file is saved for its grammar file, and anything else is run. */
export async function runScript(withhold = false) {
    if (!/\.(cmd|c)$/i.test(activeTab().path)) return runAfresh(withhold);
    await saveFile();
    if (!isChanged(activeTab()))
        await runMarked({ text: `EXTEND ${quoted(activeTab().path.replace(/\.c$/i, '.cmd'))}` });
}

function runSelection() {
    if (editsProgram()) return void runScript();
    const from = editor.somethingSelected() ? editor.getCursor('from') : { line: editor.getCursor().line, ch: 0 };
    const text = editor.getSelection() || editor.getLine(from.line);
    if (!editor.somethingSelected()) editor.setCursor(from.line + 1, 0);
    // The padding keeps lines and columns as the editor has them.
    runMarked({ text: '\n'.repeat(from.line) + ' '.repeat(from.ch) + text, name: activeTab().path, fresh: false });
}

/** @param {boolean} firstVisit */
export function startRunning(firstVisit) {
    editor.addKeyMap({ 'Shift-Enter': runSelection });
    find('#run').onclick = () => runScript();
    // Run 0 is the shell's own, which has already run the script that it was started with.
    if (firstVisit) events.listen((event) => event.type === 'diagnostic' && event.run === 0 && mark(event));
}
