// Exporting what the view shows: a statement writes the file in the working folder, and the browser downloads it.

import { keep, recall } from './autosave.js';
import { find, make, numeral, quoted, saveBlob } from './dom.js';
import { sourceTab } from './editor.js';
import { isFlat, trees, updateTree } from './model.js';
import { notify, remarksOf } from './notice.js';
import { ask, attempt, request, run, runsEnded } from './server.js';
import { frames, standIn, update, visibleBodies } from './stage.js';
import { view } from './view.js';

/**
 * @typedef {object} Format
 * @property {string} name
 * @property {string} use
 * @property {string} ending of the file's name
 * @property {'solid' | 'flat'} [takes]
 * @property {(bodies: string[], file: string, stem: string) => string} write
 */

/** @returns {Format['write']} */
function exported(options = '') {
    return (bodies, file) => `EXPORT ${bodies.join(' ')} ${file} ${options}`.trim();
}

/** The view's section plane is the sheet's too. @type {Format['write']} */
function drawn(bodies, file, stem) {
    const { cut } = view;
    const points = cut && [cut.coplanarPoint(new THREE.Vector3()), cut.normal];
    const section = points?.map(
        (point) =>
            `(${point
                .toArray()
                .map((part) => numeral(part))
                .join(', ')})`,
    );
    const body = bodies.length > 1 ? `(${bodies.join(' + ')})` : bodies[0];
    return `DRAWING ${body} TO(${file}) TITLE(${quoted(stem)})${section ? ` SECTION(${section.join(', ')})` : ''}`;
}

/** @type {Record<string, Format[]>} */
const FORMATS = {
    Solid: [
        { name: 'STL', use: 'for any slicer', ending: '.stl', takes: 'solid', write: exported() },
        { name: '3MF', use: 'with parts and colours', ending: '.3mf', takes: 'solid', write: exported() },
        { name: 'STEP', use: 'for CAD, with true curves', ending: '.step', takes: 'solid', write: exported('CURVED') },
    ],
    'Outlines to cut': [
        { name: 'SVG', use: 'at true size', ending: '.svg', takes: 'flat', write: exported('CURVED') },
        { name: 'DXF', use: 'with true arcs', ending: '.dxf', takes: 'flat', write: exported('OUTLINE CURVED') },
        { name: 'PDF', use: 'at true size', ending: '.pdf', takes: 'flat', write: exported() },
    ],
    'Dimensioned drawing': ['PDF', 'SVG', 'DXF', 'PNG'].map((name) => ({
        name: `${name} drawing`,
        use: '',
        ending: `-drawing.${name.toLowerCase()}`,
        takes: 'solid',
        write: drawn,
    })),
    'Other meshes': [
        ...['OBJ', 'GLB', 'PLY', 'OFF'].map((name) => ({
            name,
            use: '',
            ending: `.${name.toLowerCase()}`,
            write: exported(),
        })),
        { name: 'VRML', use: '', ending: '.wrl', write: exported() },
        { name: 'DXF faces', use: '', ending: '-faces.dxf', write: exported() },
        { name: 'Text STL', use: '', ending: '-text.stl', takes: 'solid', write: exported('ASCII') },
    ],
    Exact: [
        { name: 'WDB', use: 'for wedge', ending: '.wdb', write: (bodies, file) => `SAVE ${bodies.join(' ')} ${file}` },
        { name: 'Operators', use: 'a script of Euler operators', ending: '-operators.wedge', write: exported() },
    ],
};

const button = find('#export', HTMLButtonElement);

/** @param {Format} format */
function suits({ takes }) {
    const [first] = visibleBodies();
    return !takes || takes === (first && isFlat(first.name) ? 'flat' : 'solid');
}

/** The last that was used for the model itself, if it suits what is shown. */
function usualFormat() {
    const formats = Object.values(FORMATS).flat().filter(suits);
    return formats.find(({ name }) => name === recall('format', '')) ?? formats[0];
}

/** @param {string} path @returns {Promise<string>} empty if there is no such file */
async function stampOf(path) {
    return (await ask(`stamp?path=${encodeURIComponent(path)}`)).stamp;
}

/** Only a file that this button wrote, and that nothing has touched since, is replaced. */
async function freePath(/** @type {string} */ stem, /** @type {string} */ ending) {
    const written = recall('exported', /** @type {Record<string, string>} */ ({}));
    for (let number = 1; ; number++) {
        const path = `${stem}${number > 1 ? `-${number}` : ''}${ending}`;
        if (['', written[path]].includes(await stampOf(path))) return path;
    }
}

/** @param {string} path */
async function download(path) {
    const blob = await (await request(`download?path=${encodeURIComponent(path)}`)).blob();
    saveBlob(blob, path);
    const library = path.endsWith('.obj') && /^mtllib (.*)$/m.exec(await blob.slice(0, 1000).text());
    if (library) await download(library[1]);
}

/** @param {Format} [chosen] */
async function exportShown(chosen) {
    await runsEnded();
    await Promise.all([update(), updateTree()]);
    const bodies = visibleBodies().map(({ name }) => name);
    if (standIn())
        return notify(`The view shows ${standIn()}. Apply it or go back to the model, and then export.`, 'error');
    if (!bodies.length) return notify('The view shows nothing to export.', 'error');
    const format = chosen ?? usualFormat();
    const script = sourceTab()?.path.replace(/^.*\/|\.[^.]*$/g, '');
    const stem = script && !script.startsWith('untitled') ? script : bodies[0].replace(/^B\/.*/, 'part').split('.')[0];
    const path = await freePath(stem, format.ending);
    const { ok, diagnostics } = await run(format.write(bodies, quoted(path), stem));
    if (!ok) return notify(remarksOf(diagnostics) || 'Nothing was exported.', 'error');
    keep('exported', { ...recall('exported', {}), [path]: await stampOf(path) });
    await download(path);
    notify(`Exported ${path}\n${remarksOf(diagnostics)}`.trim(), diagnostics.length ? 'warning' : 'done');
}

function showButton() {
    button.textContent = `Export ${usualFormat().name}`;
    button.disabled = find('#export-more', HTMLButtonElement).disabled = !visibleBodies().length;
}

/** @param {Format} format */
function menuItem(format) {
    const onclick = () => {
        if (format.write !== drawn) keep('format', format.name);
        showButton();
        attempt(() => exportShown(format));
    };
    const item = make(
        'button',
        { role: 'menuitem', onclick },
        format.name,
        make('span', { className: 'faint' }, format.use),
    );
    item.dataset.format = format.name;
    return item;
}

function fillMenu() {
    const sections = Object.entries(FORMATS).flatMap(([title, formats]) => {
        const items = formats.filter(suits).map(menuItem);
        const className = formats.every(({ use }) => !use) ? 'pairs' : '';
        return items.length ? [make('h2', {}, title), make('div', { className }, ...items)] : [];
    });
    find('#export-menu').replaceChildren(...sections);
}

export function startExport() {
    button.onclick = () => attempt(exportShown);
    find('#export-menu').addEventListener('beforetoggle', (event) => event.newState === 'open' && fillMenu());
    frames.listen(showButton);
    trees.listen(showButton);
}
