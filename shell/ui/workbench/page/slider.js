// A named value with a field, and a slider where it has a range: for parameters, axes and the sizes of blends.

import { make, numeral } from './dom.js';

/**
 * @typedef {object} Setting
 * @property {string} name
 * @property {string} value as the language reads it
 * @property {{min: number, max: number, step: number, guessed?: boolean}} [range]
 * @property {string[][]} [choices] each a value and its label
 * @property {string} [section]
 * @property {string} [help]
 * @property {(value: string) => void} tried called while the slider is dragged
 * @property {(value: string) => void} chosen always follows it
 */

/** A power of ten that cuts a span into at least a hundred steps. @param {number} span */
export function stepFor(span) {
    return Number(`1e${Math.floor(Math.log10(span || 1)) - 2}`);
}

/** Settings with the same key can share a row. @param {Setting} setting */
function keyOf({ name, value, choices, section }) {
    return JSON.stringify([name, /^(true|false)$/i.test(value), choices, section]);
}

/** A row lasts as its setting changes, since a control that is replaced in use loses its release and its focus. */
export class Row {
    #slider = make('input', { type: 'range' });
    /** @type {HTMLInputElement | HTMLSelectElement} */
    #field = make('input', { type: 'text', autocomplete: 'off' });
    /** The user has begun a change, which nothing may overwrite. */
    #inUse = false;
    #setting;

    /** @param {Setting} setting */
    constructor(setting) {
        const { name, value, choices } = (this.#setting = setting);
        if (choices) this.#field = make('select', {}, ...choices.map(([each, label]) => new Option(label, each)));
        else if (/^(true|false)$/i.test(value)) this.#field = make('input', { type: 'checkbox' });
        this.key = keyOf(setting);
        this.element = make('div', { className: 'slider' }, make('span', {}, name), this.#field, this.#slider);
        this.element.dataset.name = this.#field.ariaLabel = name;
        this.#slider.ariaLabel = `${name} slider`;
        this.#field.oninput = () => (this.#inUse = true);
        this.#slider.oninput = () => {
            this.#inUse = true;
            this.#setting.tried((this.#field.value = numeral(this.#slider.valueAsNumber)));
        };
        // A change that ends where it began sends no `change`.
        for (const control of [this.#field, this.#slider]) control.onchange = control.onblur = () => this.#choose();
        this.#slider.onpointerup = this.#slider.onpointercancel = () => this.#choose();
        this.update(setting);
    }

    #choose() {
        const field = this.#field;
        const value = 'checked' in field && field.type === 'checkbox' ? String(field.checked) : field.value.trim();
        if (!this.#inUse) return;
        this.#inUse = false;
        if (value) this.#setting.chosen(value);
        else this.update(this.#setting);
    }

    /** @param {Setting} setting */
    update(setting) {
        const { name, value, range, choices, help } = (this.#setting = setting);
        const [field, slider] = [this.#field, this.#slider];
        if (this.#inUse) return;
        this.element.title = help || name;
        if ('options' in field && !choices?.some(([each]) => each === value)) field.add(new Option(value));
        Object.assign(field, { value, checked: value.toLowerCase() === 'true' });
        slider.hidden = !range || Boolean(choices);
        if (!range) return;
        // A range that was guessed from the value stays while the slider moves that value within it.
        const holds = slider.max && slider.value === value && value !== slider.max && value !== slider.min;
        if (!range.guessed || !holds) Object.assign(slider, { min: range.min, max: range.max, step: range.step });
        slider.value = value;
    }
}

/** The rows in a section of the inspector. */
export class Settings {
    /** @type {Row[]} */
    #rows = [];

    /** @param {HTMLElement} section */
    constructor(section) {
        this.section = section;
    }

    /** @param {Setting[]} settings */
    show(settings) {
        this.section.hidden = settings.length === 0;
        if (settings.map(keyOf).join() === this.#rows.map(({ key }) => key).join())
            return this.#rows.forEach((row, index) => row.update(settings[index]));
        this.#rows = settings.map((setting) => new Row(setting));
        const nodes = settings.flatMap(({ section }, index) => [
            ...(section && section !== settings[index - 1]?.section ? [make('h3', {}, section)] : []),
            this.#rows[index].element,
        ]);
        this.section.querySelector('.rows')?.replaceChildren(...nodes);
    }
}
