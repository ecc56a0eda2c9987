// Starts the page's parts, and joins them to each other.

import { keep, openAutosave, recall } from './autosave.js';
import { isTypingStatement, startConsole, typeWord } from './console.js';
import { drag, find, findAll } from './dom.js';
import { editor, startEditor } from './editor.js';
import { startExamples } from './examples.js';
import { startExport } from './export.js';
import { markClicks, offerToForm } from './filling.js';
import { startForms } from './forms.js';
import { picks, startGestures } from './gestures.js';
import { startGrammar } from './grammar.js';
import { startHistory } from './history.js';
import { startImport } from './import.js';
import { startInspector } from './inspector.js';
import { startKeys } from './keys.js';
import { startMenus } from './menus.js';
import { startModel } from './model.js';
import { startNet } from './net.js';
import { notify } from './notice.js';
import { startParameters } from './parameters.js';
import { startRecorder } from './recorder.js';
import { startRunning } from './running.js';
import { startSection } from './section.js';
import { activity, ask, attempt, complaints, follow, request, run } from './server.js';
import { startSketch } from './sketch.js';
import { bodyOf, currentBody, looksBack, showPreview, startStage } from './stage.js';
import { dropTool, isShaping, offerToTool, startTools } from './tools.js';
import { startView } from './view.js';
import { startViewButtons } from './view_buttons.js';

/** @param {Record<string, () => void>} panels what each does when it is shown */
function connectPanels(panels) {
    const show = (/** @type {string} */ name) => {
        for (const tab of findAll('#panel-tabs button')) tab.ariaSelected = String(tab.dataset.panel === name);
        for (const panel of findAll('.panel')) panel.hidden = panel.id !== name;
        keep('panel', name);
        if (isShaping()) dropTool();
        showPreview(undefined);
        markClicks();
        panels[name]();
    };
    for (const tab of findAll('#panel-tabs button')) tab.onclick = () => show(String(tab.dataset.panel));
    show(recall('panel', 'script'));
}

/** @param {string} selector @param {string} property @param {(event: PointerEvent) => number} size */
function connectDivider(selector, property, size) {
    const resize = (/** @type {string} */ length) => document.documentElement.style.setProperty(property, length);
    resize(recall(property, ''));
    find(selector).onpointerdown = (press) => {
        press.preventDefault();
        drag(
            press,
            (event) => {
                resize(`${size(event)}px`);
                keep(property, `${size(event)}px`);
            },
            () => editor.refresh(),
        );
    };
}

function connectHeader() {
    find('#stop').onclick = () => attempt(() => request('stop', {}));
    find('#undo').onclick = () => run('UNDO');
    find('#redo').onclick = () => run('REDO');
    activity.listen(({ state, text }) => {
        document.body.dataset.state = state;
        find('#status').textContent = text;
    });
    complaints.listen((message) => notify(message, 'error'));
}

/** A pick goes to the tool in hand, the open form or the statement that is being typed, and else is measured. */
function connectPicks() {
    picks.listen((pick) => {
        const body = pick && !isShaping() && !looksBack() && bodyOf(pick.figure);
        if (body && offerToForm(pick, body.name)) return;
        if (!body || !isTypingStatement()) return offerToTool(pick);
        // A typed element belongs to the current body.
        if (body !== currentBody()) run(`USE ${body.name}`);
        typeWord(pick.name);
    });
}

const { folder, file } = await ask('about');
find('#folder').textContent = find('#folder').title = folder;
const firstVisit = await openAutosave();
connectHeader();
startConsole();
startView();
startViewButtons();
startGestures();
startModel();
startInspector(startStage());
startHistory();
startGrammar();
await Promise.all([startEditor(firstVisit, file), startExamples()]);
startRunning(firstVisit);
startRecorder();
startParameters();
startSection();
startTools();
startExport();
startImport();
startMenus();
startKeys();
connectPicks();
connectDivider('#down', '--left', (event) => event.clientX);
connectDivider('#across', '--console', (event) => innerHeight - event.clientY);
connectPanels({ script: () => editor.refresh(), forms: startForms(), sketch: startSketch(), net: startNet() });
follow();
