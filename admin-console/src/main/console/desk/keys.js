/** @import { DeskStore } from './store.js' */
import { h } from '../lib.js';
import { navigate } from '../route.js';
import { DialogButton } from '../ui/dialog.js';
import { idOf } from './store.js';
import { strings } from './strings.js';

const words = strings.keys;

/**
 * None types a character on any layout, so all work while writing. Each but `answer` and `step` goes to the visible
 * control that names it in `aria-keyshortcuts`.
 */
export const KEYS = {
  answer: 'F2',
  step: 'Alt+↑ ↓',
  reply: 'F3',
  note: 'F4',
  phrases: 'F8',
  transfer: 'F9',
  close: 'Shift+F9',
  copy: 'Shift+F4',
  callBack: 'Shift+F3',
  mute: 'F6',
  hold: 'F7',
  party: 'F10',
  availability: 'Shift+F2',
  help: 'F1',
};

/** @type {Record<string, number>} */
const ARROW_STEPS = { ArrowUp: -1, ArrowDown: 1 };

export const isAtDesk = () => Boolean(document.querySelector('.desk:not([hidden])'));

/**
 * Lets the arrow keys move the focus among some elements within the one that listens.
 * @param {KeyboardEvent} event
 * @param {string} selector
 */
export function stepFocus(event, selector) {
  const step = ARROW_STEPS[event.key];
  const within = /** @type {HTMLElement} */ (event.currentTarget);
  const stops = /** @type {HTMLElement[]} */ ([...within.querySelectorAll(selector)]);
  const at = stops.findIndex((stop) => stop === event.target);
  if (!step || event.altKey || at < 0) return;
  event.preventDefault();
  stops[at + step]?.focus();
}

/** @type {(store: DeskStore, event: KeyboardEvent) => void} */
export function onShortcut(store, event) {
  if (event.ctrlKey || event.metaKey || document.querySelector('dialog[open]')) return;
  const step = ARROW_STEPS[event.key];
  if (event.altKey) {
    if (!step || !isAtDesk() || event.target instanceof HTMLSelectElement) return;
    event.preventDefault();
    const ids = Object.values(store.queue).flat().map(idOf);
    const next = ids[Math.max(0, ids.indexOf(store.selectedId) + step)];
    if (next) store.select(next);
    return;
  }
  const key = event.shiftKey ? `Shift+${event.key}` : event.key;
  if (!Object.values(KEYS).includes(key)) return;
  const controls = /** @type {HTMLElement[]} */ ([...document.querySelectorAll(`[aria-keyshortcuts='${key}']`)]);
  const control = controls.find((one) => one.checkVisibility());
  // What the desk has no use for just now stays the browser's: F6 leads to its own controls.
  if (!control && key !== KEYS.answer) return;
  event.preventDefault();
  if (event.repeat) return;
  if (key === KEYS.answer) {
    if (!isAtDesk()) navigate(['desk']);
    void (store.selected?.state === 'waiting' ? store.answer(store.selectedId) : store.answerNext());
  } else if (control instanceof HTMLTextAreaElement) {
    control.focus();
  } else {
    control?.click();
  }
}

/** @param {{only?: (keyof typeof KEYS)[]}} props */
export const KeyHelp = ({ only = /** @type {(keyof typeof KEYS)[]} */ (Object.keys(KEYS)) }) =>
  h(
    'dl',
    { class: 'keys' },
    only.flatMap((name) => [
      h('dt', null, h('kbd', null, KEYS[name].replace('Shift', words.shift).replace('+', ' + '))),
      h('dd', null, words[name]),
    ]),
  );

export const HelpButton = () =>
  h(
    DialogButton,
    { class: 'help', label: words.open, title: words.title, shortcut: KEYS.help },
    h('p', { class: 'minor' }, words.hint),
    h(KeyHelp, null),
    h('form', { method: 'dialog' }, h('button', null, strings.close)),
  );
