// The foot of a form, the sketch pad or the net: the statement that it will write, and the button that runs it.

import { make } from './dom.js';
import { editor, editsProgram } from './editor.js';
import { isTaken } from './model.js';
import { remarksOf } from './notice.js';
import { addToScript, isRecording, perform } from './recorder.js';
import { attempt } from './server.js';
import { showPreview } from './stage.js';

/** @typedef {{refine?: (statement: string) => Promise<string>, done?: () => void}} Hooks before and after it is run */

export class Offer {
    #code = make('code');
    #remark = make('span', { role: 'status' });
    #copy = make('button', { title: 'Add the statement to the script in the editor, and do not run it' }, 'To script');
    #apply = make('button', { className: 'primary' });
    #ready = false;
    #hooks;

    /** @param {HTMLElement} foot @param {string} verb @param {Hooks} hooks */
    constructor(foot, verb, hooks = {}) {
        this.#hooks = hooks;
        this.#apply.textContent = verb;
        this.#apply.onclick = () => this.apply();
        this.#copy.onclick = () => {
            if (editsProgram()) return this.say('The editor holds an OpenSCAD program, which cannot take it.', 'error');
            addToScript(editor.getDoc(), String(this.#code.textContent));
            this.say('Added to the script.');
        };
        foot.append(this.#code, this.#remark, this.#copy, this.#apply);
    }

    /** @param {string} text */
    say(text, className = 'faint') {
        Object.assign(this.#remark, { textContent: text, title: text, className });
    }

    /**
     * @param {string} statement
     * @param {string} lack what it still needs, if anything
     */
    set(statement, lack = '') {
        const [, name] = /^(\S+) = /.exec(statement) ?? [];
        this.#code.textContent = statement;
        this.#ready = !lack;
        this.#apply.disabled = this.#copy.disabled = !this.#ready;
        if (!lack && name && isTaken(name)) this.say(`This replaces ${name}.`, 'warning');
        else this.say(lack);
    }

    preview() {
        const text = String(this.#code.textContent);
        const judged = (/** @type {string} */ fault) => {
            // What is only refused as a preview may still be run.
            if (fault && text === this.#code.textContent && !/not done in a preview/.test(fault))
                this.say(fault, /\bpreview\b/.test(fault) ? 'faint' : 'error');
        };
        showPreview(this.#ready ? { text, tinted: true, judged } : undefined);
    }

    async apply() {
        if (!this.#ready) return;
        const statement = String(this.#code.textContent);
        await attempt(async () => {
            const refined = isRecording() ? await this.#hooks.refine?.(statement) : undefined;
            const { ok, diagnostics, recorded } = await perform(refined ?? statement);
            if (!ok) return this.say(remarksOf(diagnostics), 'error');
            this.#hooks.done?.();
            this.say(remarksOf(diagnostics) || (recorded ? `Done, and added to ${recorded}` : 'Done.'));
        });
    }
}
