// Opening files: those of the working folder, and those that are dropped on the page, which are copied there first.

import { find, quoted } from './dom.js';
import { openScript } from './editor.js';
import { chooseFile } from './files.js';
import { nameFromPath } from './model.js';
import { notify, remarksOf } from './notice.js';
import { isProgram } from './openscad.js';
import { perform, unusedName } from './recorder.js';
import { runScript } from './running.js';
import { attempt, upload } from './server.js';
import { fitNext } from './view.js';

const MODEL = /\.(csg|stl|3mf|obj|off|ply|svg|dxf)$/i;
const SCRIPT = /\.(wedge|log|scad|cmd|c)$/i;
const SAVED_MODEL = /\.wdb$/i;
/** What a model or a program may name, and so may come along with it. */
const COMPANION = /\.(mtl|json|dat|png|h|rules|ttf|otf)$/i;

/** @param {string} path */
async function importModel(path) {
    const file = quoted(path);
    fitNext();
    const statement = SAVED_MODEL.test(path) ? `LOAD ${file}` : `${unusedName(nameFromPath(path))} = IMPORT ${file}`;
    const { ok, diagnostics } = await perform(statement);
    if (diagnostics.length) notify(remarksOf(diagnostics), ok ? 'warning' : 'error');
    else if (ok) notify(`Imported ${path}`);
}

/** @param {string} path */
function open(path) {
    return MODEL.test(path) || SAVED_MODEL.test(path) ? importModel(path) : openScript(path);
}

export async function openFile() {
    const path = await chooseFile('Open a script or a model', '', true);
    if (path) attempt(() => open(path));
}

/** A .scad is run at once. A wedge script can do more than make a model, so it waits for Run. @param {File[]} files */
async function takeFiles(files) {
    const opens = (/** @type {string} */ name) => [MODEL, SCRIPT, SAVED_MODEL].some((kind) => kind.test(name));
    if (!files.some(({ name }) => opens(name)))
        return notify(
            'wedge imports STL, 3MF, OBJ, OFF, PLY, SVG, DXF, .scad and .csg, and opens .wedge and .wdb.',
            'error',
        );
    const paths = [];
    for (const file of files) if (opens(file.name) || COMPANION.test(file.name)) paths.push(await upload(file));
    // A library is named by the script that uses it, which goes first.
    const texts = (await Promise.all(files.filter(({ name }) => SCRIPT.test(name)).map((file) => file.text()))).join();
    const isNamed = (/** @type {string} */ path) => Number(texts.includes(`<${path}>`) || texts.includes(`"${path}"`));
    const scripts = paths.filter((path) => SCRIPT.test(path)).sort((a, b) => isNamed(a) - isNamed(b));
    // Models that come with a script are its inputs.
    for (const path of scripts.length ? scripts.toReversed() : paths.filter(opens)) await open(path);
    if (scripts.length && isProgram(scripts[0])) await runScript();
}

export function startImport() {
    const chooser = find('#file-upload', HTMLInputElement);
    const cover = find('#drop-cover');
    const holdsFiles = (/** @type {DragEvent} */ event) => event.dataTransfer?.types.includes('Files');
    find('#open').onclick = openFile;
    find('#file-elsewhere').onclick = find('#welcome-import').onclick = () => chooser.click();
    chooser.onchange = () => {
        const files = [...(chooser.files ?? [])];
        chooser.value = '';
        find('#file-dialog', HTMLDialogElement).close();
        if (files.length) attempt(() => takeFiles(files));
    };
    // These come before the editor's own handlers, which would paste the file.
    for (const type of /** @type {const} */ (['dragenter', 'dragover', 'drop']))
        addEventListener(
            type,
            (event) => {
                if (!holdsFiles(event)) return;
                event.preventDefault();
                event.stopPropagation();
                cover.hidden = type === 'drop';
                const files = type === 'drop' && [...(event.dataTransfer?.files ?? [])];
                if (files) attempt(() => takeFiles(files));
            },
            true,
        );
    cover.ondragleave = () => (cover.hidden = true);
}
