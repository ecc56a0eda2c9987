// The dialog that chooses a file of the working folder.

import { find, make } from './dom.js';
import { ask, attempt } from './server.js';

const dialog = find('#file-dialog', HTMLDialogElement);
const nameField = find('#file-name', HTMLInputElement);

/** @param {string} folder empty, or ending in a slash */
async function list(folder) {
    /** A folder's name ends in a slash. @type {string[]} */
    const names = (await attempt(() => ask(`files?path=${encodeURIComponent(folder)}`))) ?? [];
    const entries = names.map((name) => [name, folder + name]);
    if (folder) entries.unshift(['../', folder.replace(/[^/]*\/$/, '')]);
    const buttons = entries.map(([name, path]) => {
        const isFolder = name.endsWith('/');
        const onclick = () => {
            nameField.value = path;
            if (isFolder) list(path);
        };
        return make('button', { type: 'button', onclick, ondblclick: () => isFolder || dialog.close('chosen') }, name);
    });
    find('#file-list').replaceChildren(...buttons);
}

/**
 * @param {string} title
 * @param {string} suggestion
 * @param {boolean} opens whether a file from elsewhere will do
 * @returns {Promise<string | undefined>} the path, unless the user cancels
 */
export function chooseFile(title, suggestion, opens) {
    find('#file-elsewhere').hidden = !opens;
    find('#file-dialog h2').textContent = title;
    find('#file-cancel').onclick = () => dialog.close();
    nameField.value = suggestion;
    dialog.returnValue = '';
    dialog.showModal();
    nameField.select();
    list(suggestion.replace(/[^/]*$/, ''));
    return new Promise((resolve) => {
        dialog.onclose = () => resolve(dialog.returnValue ? nameField.value.trim() : undefined);
    });
}
