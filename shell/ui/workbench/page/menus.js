// Menus are popovers. This puts each under its button, and lets the arrow keys walk through it.

import { find, findAll } from './dom.js';

/** @param {HTMLElement} menu */
function itemsOf(menu) {
    return /** @type {HTMLElement[]} */ ([...menu.querySelectorAll('button, select')]);
}

/** @param {HTMLElement} menu */
function place(menu) {
    const { left, right, bottom } = find(`[popovertarget=${menu.id}]`).getBoundingClientRect();
    const onLeft = left < innerWidth / 2;
    Object.assign(menu.style, {
        top: `${bottom + 4}px`,
        left: onLeft ? `${left}px` : 'auto',
        right: onLeft ? 'auto' : `${innerWidth - right}px`,
        maxHeight: `${innerHeight - bottom - 12}px`,
    });
}

export function startMenus() {
    for (const menu of findAll('.menu')) {
        menu.addEventListener('beforetoggle', () => place(menu));
        menu.addEventListener('toggle', ({ newState }) => newState === 'open' && itemsOf(menu)[0].focus());
        menu.addEventListener('click', ({ target }) => {
            if (/** @type {Element} */ (target).closest('[role=menuitem]')) menu.hidePopover();
        });
        menu.addEventListener('keydown', (event) => {
            const change = { ArrowDown: 1, ArrowUp: -1 }[event.key];
            if (!change) return;
            const items = itemsOf(menu);
            event.preventDefault();
            items.at((items.indexOf(/** @type {HTMLElement} */ (event.target)) + change) % items.length)?.focus();
        });
    }
}
