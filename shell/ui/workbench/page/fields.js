// The controls for a command's items, and the words that they write.

import { make, quoted } from './dom.js';

/** @import {Item} from './types.js' */
/**
 * What a control writes. `lacks` names required fields that are empty; `given` says that the user touched it.
 * @typedef {{words: string[], lacks: string[], given: boolean}} Writing
 * @typedef {{nodes: HTMLElement[], write: () => Writing}} Control
 * @typedef {{keywords: string[], optional: boolean}} Setting the keywords around it, and whether it may be left out
 */

/** @type {Writing} */
const NOTHING = { words: [], lacks: [], given: false };
const TEXT_KINDS = ['text', 'input', 'output'];
/** Options for command memory, and those after the first few of a long list, are folded away. */
const RARE_WORDS = ['RETURN', 'BASE'];
const MOST_OPTIONS_SHOWN = 2;
/** @type {Record<string, string>} */
const SAMPLES = {
    point: 'x, y, z',
    points: '(0,0), (4,0), (0,3)',
    face: 'click a face',
    loop: 'L/1',
    edge: 'click an edge',
    vertex: 'click a vertex',
    element: 'click the model',
    output: 'a file name',
};

/** @param {Writing[]} writings @returns {Writing} */
function joined(writings) {
    return {
        words: writings.flatMap(({ words }) => words),
        lacks: writings.flatMap(({ lacks }) => lacks),
        given: writings.some(({ given }) => given),
    };
}

/** @param {string} label @param {HTMLElement} input */
export function field(label, input) {
    return make('label', { className: 'field' }, make('span', { title: label }, label), input);
}

/** @param {Item} item @returns {boolean} */
function isRare({ type, word = '', items = [] }) {
    return type === 'optional' ? items.every(isRare) : RARE_WORDS.includes(word);
}

/** A short usage line, without the rare options. @param {Item[]} items @returns {string} */
export function usage(items) {
    return items
        .filter((item) => !isRare(item))
        .map(({ type, word, name, kind, items: inner, branches = [] }) => {
            if (type === 'optional') return `[${usage(inner ?? [])}]`;
            if (type === 'repeat') return `${usage(inner ?? [])}…`;
            if (branches.length) return branches.map(usage).filter(Boolean).join(' | ');
            return (word ?? name ?? kind ?? '…') + (inner ? `(${usage(inner)})` : '');
        })
        .join(' ')
        .trim();
}

/** Lets a field leave out the brackets and quotes that a statement needs. @param {string} text @param {string[]} kinds */
function asParameter(text, kinds) {
    const [kind] = kinds;
    if (TEXT_KINDS.includes(kind)) return /^["(]/.test(text) ? text : quoted(text);
    if (kind === 'block') return `{ ${text} }`;
    if (kinds.includes('points') && text.startsWith('(') && /\)\s*,/.test(text)) return `[${text}]`;
    if (kinds.includes('point') && /^[-\d.]+( +[-\d.]+)+$/.test(text)) return `(${text.split(/ +/).join(', ')})`;
    let outermost = text.replace(/"(?:[^"\\]|\\.)*"/g, '""');
    for (let before = ''; before !== outermost;)
        [before, outermost] = [outermost, outermost.replace(/\([^()]*\)|\[[^[\]]*\]/g, '_')];
    return kind && /[\s,]/.test(outermost) ? `(${text})` : text;
}

/** @param {Item} item @param {Setting} setting @returns {Control} */
function parameter({ name, label: own, kind = '', wanted = '', default: preset, items }, { keywords, optional }) {
    const label = keywords.length ? keywords.join(' ') : (own ?? name ?? kind).replaceAll('_', ' ');
    const input = make('input', {
        name: name ?? kind,
        title: wanted,
        required: !optional && !preset,
        autocomplete: 'off',
    });
    const kinds = kind.split(' ');
    input.placeholder =
        preset ?? (kinds.includes('edge') && kinds.includes('face') ? SAMPLES.element : SAMPLES[kind]) ?? wanted;
    input.dataset.kind = kind;
    if (kinds.some((each) => ['body', 'bodies', 'object'].includes(each))) input.setAttribute('list', 'body-names');
    const tag = items && sequence(items, { keywords: [], optional });
    const write = () => {
        const text = input.value.trim();
        if (!text) return { ...NOTHING, lacks: preset ? [] : [label] };
        const tagged = tag?.write() ?? NOTHING;
        return {
            words: [asParameter(text, kinds) + (tag ? `(${tagged.words.join(' ')})` : '')],
            lacks: tagged.lacks,
            given: true,
        };
    };
    return { nodes: [field(label, input), ...(tag?.nodes ?? [])], write };
}

/** @param {Item} item @param {Setting} setting @returns {Control} */
function keyword({ word = '', items }, setting) {
    if (!items) return { nodes: [], write: () => ({ ...NOTHING, words: [word] }) };
    // A lone parameter goes by its keyword's name; several keep their own, under a heading.
    const alone = items.length === 1 && ['parameter', 'keyword'].includes(items[0].type);
    const inner = sequence(items, { ...setting, keywords: alone ? [...setting.keywords, word] : [] });
    const write = () => {
        const writing = inner.write();
        return { ...writing, words: [`${word}(${writing.words.join(', ')})`] };
    };
    const headed = () => [
        make('div', { className: 'switch' }, word),
        make('div', { className: 'nested' }, ...inner.nodes),
    ];
    return { nodes: alone ? inner.nodes : headed(), write };
}

/** @param {Item[]} items @returns {Item[]} */
function parametersIn(items) {
    return items.flatMap((item) => [
        ...(item.type === 'parameter' ? [item] : []),
        ...parametersIn([...(item.items ?? []), ...(item.branches ?? []).flat()]),
    ]);
}

/** A choice between kinds of value is one field that takes them all, with a body first. @param {Item} item @returns {Item} */
function merged(item) {
    const { type, name, branches = [] } = item;
    const repeats = branches.some(([first]) => first?.type === 'repeat');
    const each = branches.map((items) =>
        items.length === 1 && items[0].type === 'repeat' ? (items[0].items ?? []) : items,
    );
    const isPlain = (/** @type {Item[]} */ [first, other]) =>
        first?.type === 'parameter' && !other && !first.items && !TEXT_KINDS.includes(String(first.kind));
    if (type !== 'choice' || name || !each.every(isPlain)) return item;
    const all = each.flat().sort((a, b) => Number(b.kind?.startsWith('bod')) - Number(a.kind?.startsWith('bod')));
    const listed = (/** @type {keyof Item} */ key) => [...new Set(all.map((one) => one[key] ?? one.kind))];
    /** @type {Item} */
    const one = {
        type: 'parameter',
        name: listed('name')[0]?.toString(),
        kind: listed('kind').join(' '),
        wanted: listed('wanted').join(', or '),
        label: listed('name').slice(0, 2).join(' or '),
        default: all.find((other) => other.default)?.default,
    };
    return repeats ? { type: 'repeat', items: [one] } : one;
}

/** The items with their choices merged, at every depth. @param {Item[]} items @returns {Item[]} */
export function simplified(items) {
    return items.map((item) =>
        merged({ ...item, items: item.items && simplified(item.items), branches: item.branches?.map(simplified) }),
    );
}

/** Each option tells the names and the kinds of its fields. @param {Item[]} items @param {number} index */
function option(items, index) {
    const made = new Option(usage(items) || '(nothing)', String(index));
    made.dataset.kind = parametersIn(items)
        .map(({ kind }) => kind)
        .join(' ');
    made.dataset.names = parametersIn(items)
        .map(({ name }) => name)
        .join(' ');
    return made;
}

/** @param {Partial<Item>} item @param {boolean} optional @returns {Control} */
export function choice({ name, branches = [] }, optional) {
    const select = make('select', { ariaLabel: name ?? 'choice' }, ...branches.map(option));
    const nested = make('div', { className: 'nested' });
    const controls = branches.map((items) => sequence(items, { keywords: [], optional: false }));
    if (optional) select.add(new Option(name ? '–' : `[${branches.map(usage).join(' | ')}]`, '', true, true), 0);
    const chosen = () => (select.value ? controls[Number(select.value)] : undefined);
    const show = () => nested.replaceChildren(...(chosen()?.nodes ?? []));
    select.oninput = show;
    show();
    const write = () => {
        const writing = chosen()?.write();
        return writing ? { ...writing, given: writing.given || optional || select.selectedIndex > 0 } : NOTHING;
    };
    return { nodes: [name ? field(name, select) : make('div', { className: 'field' }, select), nested], write };
}

/** Whether the user must type something for it, which then also says that it is wanted. @returns {boolean} */
function needsTyping(/** @type {Item[]} */ items) {
    return items.some(
        ({ type, items: inner = [] }) => type === 'parameter' || (type !== 'optional' && needsTyping(inner)),
    );
}

/** @param {Item[]} items @returns {Control} */
function optionalPart(items) {
    const [{ type }] = items;
    if (items.length === 1 && type === 'choice') return choice(items[0], true);
    const inner = sequence(items, { keywords: [], optional: true });
    if (needsTyping(items) || type === 'any' || type === 'repeat' || type === 'again') {
        const write = () => (inner.write().given ? inner.write() : NOTHING);
        return { nodes: inner.nodes, write };
    }
    const box = make('input', { type: 'checkbox', name: usage(items) });
    const nested = make('div', { className: 'nested', hidden: true }, ...inner.nodes);
    box.addEventListener('input', () => (nested.hidden = !box.checked));
    const write = () => (box.checked ? { ...inner.write(), given: true } : NOTHING);
    return { nodes: [make('label', { className: 'switch' }, box, usage(items)), nested], write };
}

/** There is always one empty row at the end. @param {Item[]} items @param {Setting} setting @returns {Control} */
function repeat(items, setting) {
    const rows = [setting.optional ? optionalPart(items) : sequence(items, setting)];
    const list = make('div', { className: 'repeat' }, ...rows[0].nodes);
    const grow = () => {
        const last = rows[rows.length - 1].write();
        if (last.lacks.length || !last.words.length) return;
        rows.push(optionalPart(items));
        list.append(...rows[rows.length - 1].nodes);
    };
    list.oninput = grow;
    grow();
    return { nodes: [list], write: () => joined(rows.map((row) => row.write())) };
}

/** Options in any order. A file to write is never rare. @param {Item[][]} branches @returns {Control} */
function options(branches) {
    const controls = branches.map(optionalPart);
    const usual = branches.filter((items) => !items.every(isRare));
    const shown = usual.length > 2 * MOST_OPTIONS_SHOWN ? usual.slice(0, MOST_OPTIONS_SHOWN) : usual;
    const nodes = branches.map((items, index) => {
        const isUsual = shown.includes(items) || parametersIn(items).some(({ kind }) => kind === 'output');
        return make('div', { className: isUsual ? '' : 'rare' }, ...controls[index].nodes);
    });
    return { nodes, write: () => joined(controls.map((each) => each.write())) };
}

/** @param {Item} item @param {Setting} setting @returns {Control} */
function control(item, setting) {
    const { type, items = [], branches = [] } = item;
    if (type === 'parameter') return parameter(item, setting);
    if (type === 'keyword') return keyword(item, setting);
    if (type === 'optional') return isRare(item) ? options([items]) : optionalPart(items);
    if (type === 'repeat') return repeat(items, setting);
    if (type === 'choice') return choice(item, false);
    if (type === 'any') return options(branches);
    return parameter({ type: 'parameter', name: 'the rest', default: 'as in a statement' }, setting);
}

/** The default of an item that is just a parameter which may be left out. @param {Item} item */
function defaultOf(item) {
    const [only, other] = item.type === 'optional' ? (item.items ?? []) : [item];
    return only.type === 'parameter' && !other && only.default !== 'current' ? only.default : undefined;
}

/** @param {Item[]} items @param {Setting} setting @returns {Control} */
export function sequence(items, setting) {
    const controls = items.map((item) => control(item, setting));
    const write = () => {
        const writings = controls.map((each) => each.write());
        // A default is written out where the next value would otherwise take its place.
        for (let i = items.length - 2; i >= 0; i--) {
            const preset = defaultOf(items[i]);
            if (preset && !writings[i].given && defaultOf(items[i + 1]) && writings[i + 1].words.length)
                writings[i] = { ...NOTHING, words: [preset] };
        }
        return joined(writings);
    };
    return { nodes: controls.flatMap(({ nodes }) => nodes), write };
}
