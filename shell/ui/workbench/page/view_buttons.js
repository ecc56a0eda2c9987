// The buttons that turn the view, and the menu of its switches.

import { keep, recall } from './autosave.js';
import { find, findAll, saveBlob } from './dom.js';
import { notify } from './notice.js';
import { fit, orbit, picture, redraw, view } from './view.js';

function copyPicture() {
    navigator.clipboard.write([new ClipboardItem({ 'image/png': picture() })]).then(
        () => notify('The picture is copied.'),
        () => notify('The browser did not allow the picture to be copied.', 'error'),
    );
}

export function startViewButtons() {
    find('#fit').onclick = fit;
    for (const button of findAll('[data-view]'))
        button.onclick = () => {
            orbit.lookFrom(String(button.dataset.view));
            fit();
        };
    view.switches = { grid: true, sizes: true, ...recall('view', {}) };
    for (const button of findAll('[data-switch]')) {
        const name = String(button.dataset.switch);
        button.ariaChecked = String(Boolean(view.switches[name]));
        button.onclick = () => {
            button.ariaChecked = String((view.switches[name] = !view.switches[name]));
            keep('view', view.switches);
            redraw();
        };
    }
    find('#save-picture').onclick = async () => saveBlob(await picture(), 'wedge.png');
    find('#copy-picture').onclick = copyPicture;
}
