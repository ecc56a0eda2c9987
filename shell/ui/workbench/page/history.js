// The history slider. Looking back changes nothing; "Continue from here" does, with UNDO or REDO.

import { find } from './dom.js';
import { pause, run } from './server.js';
import { frames, looksBack, showStep } from './stage.js';

/** @import {Frame} from './types.js' */

const MILLISECONDS_PER_STEP = 600;

const slider = find('#history-slider', HTMLInputElement);
const playButton = find('#play');
const rewindButton = find('#rewind');
/** @type {AbortController | undefined} */
let playing;

/** @param {number} step */
function goTo(step) {
    slider.valueAsNumber = step;
    return showStep(atEnd() ? undefined : slider.valueAsNumber);
}

function atEnd() {
    return slider.value === slider.max;
}

function stopPlaying() {
    playing?.abort();
    playing = undefined;
    playButton.textContent = 'Play';
}

async function play() {
    const { signal } = (playing = new AbortController());
    playButton.textContent = 'Pause';
    for (let step = atEnd() ? Number(slider.min) : slider.valueAsNumber + 1; !signal.aborted; step++) {
        await goTo(step);
        if (atEnd()) stopPlaying();
        await pause(MILLISECONDS_PER_STEP);
    }
}

/** @param {Frame} frame */
function describe({ step, first, last, begun, statement, rewind }) {
    const grown = slider.max !== String(last);
    // Each run of a script begins with NEW, and only the latest is stepped through.
    const min = Math.max(first, begun);
    Object.assign(slider, { min, max: last, disabled: min === last });
    // The slider may already be further on than the frame that has just come.
    if (grown || (step === last && !looksBack()) || !slider.matches(':active, :focus')) slider.valueAsNumber = step;
    find('#history-count').textContent = `${step - begun} / ${last - begun}`;
    find('#history-statement').textContent = find('#history-statement').title = statement;
    Object.assign(rewindButton, { title: rewind, onclick: () => run(rewind) });
}

export function startHistory() {
    const stepBy = (/** @type {number} */ change) => () => {
        stopPlaying();
        goTo(slider.valueAsNumber + change);
    };
    frames.listen(describe);
    slider.oninput = stepBy(0);
    find('#step-back').onclick = stepBy(-1);
    find('#step-on').onclick = stepBy(+1);
    playButton.onclick = () => (playing ? stopPlaying() : play());
}
