// The connection to the shell. The token is part of the page's address, so relative requests carry it.

/** @import {Diagnostic, FeedEvent, Script, Status} from './types.js' */

/** A request that the shell refused, or that did not reach it (status 0). */
export class Refusal extends Error {
    /** @param {string} message @param {number} status */
    constructor(message, status) {
        super(message);
        this.status = status;
    }
}

/**
 * @template Value
 */
export class Signal {
    /** @type {((value: Value) => void)[]} */
    #listeners = [];

    /** @param {(value: Value) => void} listener */
    listen(listener) {
        this.#listeners.push(listener);
    }

    /** @param {Value} value */
    send(value) {
        for (const listener of this.#listeners) listener(value);
    }
}

/** @type {Signal<FeedEvent>} */
export const events = new Signal();
/** The log has grown, from the page or from the console. @type {Signal<void>} */
export const changes = new Signal();
/** @type {Signal<{state: 'idle' | 'busy' | 'lost', text: string}>} */
export const activity = new Signal();
/** Something to tell the user that has no place of its own. @type {Signal<string>} */
export const complaints = new Signal();

/** @type {Status} */
let status = { version: 0, steps: -1, running: false, activity: '', fraction: 0 };
let connected = true;
let tasks = 0;

/** @param {number} change */
function countTasks(change) {
    tasks += change;
    const progress = status.activity ? `${status.activity} ${Math.round(100 * status.fraction)}%` : 'Working…';
    if (!connected) activity.send({ state: 'lost', text: 'The shell does not answer. Your scripts are kept.' });
    else if (tasks || status.running) activity.send({ state: 'busy', text: progress });
    else activity.send({ state: 'idle', text: '' });
}

/**
 * @param {string} route
 * @param {object} [body] sent with POST
 */
async function send(route, body) {
    const options = body && {
        method: 'POST',
        headers: { 'Content-Type': body instanceof ArrayBuffer ? 'application/octet-stream' : 'application/json' },
        body: body instanceof ArrayBuffer ? body : JSON.stringify(body),
    };
    const response = await fetch(route, options).catch(() => {
        throw new Refusal('the shell does not answer', 0);
    });
    if (!response.ok) throw new Refusal((await response.text()).trim(), response.status);
    return response;
}

/** These, and the page's own files, are answered even while a statement runs. */
const URGENT = /^(events|run|stop|about)\b|^\w+\.\w+$/;
/** @type {Promise<unknown>} */
let queue = Promise.resolve();

/**
 * The shell does one thing at a time, so requests wait here, and not on the few connections that Stop needs.
 * @param {string} route
 * @param {object} [body]
 */
export function request(route, body) {
    if (URGENT.test(route)) return send(route, body);
    const response = queue.then(() => send(route, body));
    queue = response.catch(() => {});
    return response;
}

/**
 * @param {string} route
 * @param {object} [body]
 */
export async function ask(route, body) {
    return (await request(route, body)).json();
}

const PIECE_BYTES = 8 << 20;

/** Copies a file into the working folder. @param {File} file @returns {Promise<string>} the name that it has there */
export async function upload(file) {
    for (let offset = 0; ; offset += PIECE_BYTES) {
        const piece = await file
            .slice(offset, offset + PIECE_BYTES)
            .arrayBuffer()
            .catch(() => {
                throw new Refusal(`the browser cannot read "${file.name}"`, 0);
            });
        const query = `name=${encodeURIComponent(file.name)}&size=${file.size}&offset=${offset}`;
        const { path } = await ask(`upload?${query}`, piece);
        if (path) return path;
    }
}

/**
 * Shows the page as busy until the work is done, and tells the user if the shell refuses it.
 * @template Result
 * @param {() => Promise<Result>} work
 */
export async function attempt(work) {
    countTasks(+1);
    try {
        return await work();
    } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        complaints.send(error.message);
    } finally {
        countTasks(-1);
    }
}

/**
 * Makes a function that runs `work` once at a time, and once more if it was called meanwhile. This keeps
 * a dragged slider from piling up requests. Its promise is kept when the last of that work is done.
 * @param {() => Promise<unknown>} work
 */
export function coalesced(work) {
    let wanted = false;
    /** @type {Promise<void> | undefined} */
    let working;
    const drain = async () => {
        try {
            // The first call has returned by the time that its work begins.
            await attempt(async () => {
                await undefined;
                while (wanted) {
                    wanted = false;
                    await attempt(work);
                }
            });
        } finally {
            working = undefined;
        }
        if (wanted) await (working = drain());
    };
    return () => {
        wanted = true;
        return (working ??= drain());
    };
}

/** @typedef {{ok: boolean, diagnostics: Diagnostic[]}} Outcome */
/** @type {Map<number, Outcome & {finish: (outcome: Outcome) => void}>} */
const awaited = new Map();
/** @type {Promise<unknown>} */
let lastRun = Promise.resolve();

/**
 * Runs statements on the model, and into the log.
 * @param {string} text
 * @param {Omit<Script, 'text'>} [script]
 * @returns {Promise<Outcome>}
 */
export async function run(text, script = {}) {
    // The page numbers the run, because the feed may tell of its end before the request is answered.
    const number = crypto.getRandomValues(new Uint32Array(1))[0];
    /** @type {Promise<Outcome>} */
    const finished = new Promise((finish) => awaited.set(number, { ok: false, diagnostics: [], finish }));
    const ended = attempt(() => request('run', { text, run: number, ...script }).then(() => finished));
    lastRun = ended;
    const outcome = await ended;
    awaited.delete(number);
    return outcome ?? { ok: false, diagnostics: [] };
}

/** Waits for the page's statements, and for any that their end sets off. */
export async function runsEnded() {
    while (awaited.size) await lastRun.then(() => pause(0));
}

/** @param {FeedEvent} event */
function settle(event) {
    const waiting = 'run' in event && awaited.get(event.run);
    if (waiting && event.type === 'diagnostic') waiting.diagnostics.push(event);
    if (waiting && event.type === 'finished') waiting.finish({ ...waiting, ok: event.ok });
}

/** @param {number} milliseconds */
export function pause(milliseconds) {
    return new Promise((resume) => setTimeout(resume, milliseconds));
}

/** Follows the shell's feed for as long as the page is open, through lost connections too. */
export async function follow() {
    for (;;) {
        /** @type {Status & {events: FeedEvent[]} | undefined} */
        const news = await ask(`events?after=${status.version}&wait=${Number(connected)}`).catch(() => undefined);
        const changed = news && (news.steps !== status.steps || !connected);
        connected = news !== undefined;
        status = news ?? status;
        if (changed) changes.send();
        for (const event of news?.events ?? []) {
            events.send(event);
            settle(event);
        }
        countTasks(0);
        await pause(connected ? 20 : 1000);
    }
}
