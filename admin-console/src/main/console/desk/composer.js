/** @import { Phrases, Summary } from '../types.js' */
/** @import { Signals } from './signals.js' */
/** @import { DeskStore } from './store.js' */
import { Fragment, h, useLayoutEffect, useRef } from '../lib.js';
import { strings } from './strings.js';
import { wordingOf } from './phrasebook.js';
import { PhrasesButton } from './phrases.js';
import { idOf } from './store.js';
import { useStore } from './use-store.js';

const words = strings.composer;
const MAX_CHARACTERS = 10_000;

/** @param {{store: DeskStore, summary: Summary, signals: Signals, phrases?: Phrases}} props */
export function Composer({ store, summary, signals, phrases }) {
  useStore(store, 'draft');
  const field = useRef(/** @type {HTMLTextAreaElement | null} */ (null));
  const id = idOf(summary);
  const text = store.drafts.text(id);
  // Not maxlength, which would silently cut a pasted text.
  const excess = text.trim().length - MAX_CHARACTERS;
  useLayoutEffect(() => field.current?.focus(), [summary.state, summary.canSend]);

  if (!summary.canSend) {
    return text.trim() ? h('p', { class: 'unsent' }, h('strong', null, words.unsent), text) : null;
  }

  /** @param {Event} event */
  function send(event) {
    event.preventDefault();
    field.current?.focus();
    if (excess > 0) return;
    signals.sent(id);
    void store.send(id, wordingOf(phrases, store.drafts.text(id)));
  }

  function onInput() {
    store.write(id, field.current?.value ?? '');
    signals.typed(summary, Boolean(field.current?.value));
  }

  /** @param {string} phrase */
  function insert(phrase) {
    store.write(id, text.trim() ? `${text.trimEnd()} ${phrase}` : phrase);
    field.current?.focus();
  }

  return h(
    'div',
    { class: 'composer' },
    h('textarea', {
      ref: field,
      name: 'reply',
      rows: 2,
      dir: 'auto',
      value: text,
      placeholder: summary.state === 'waiting' ? words.placeholderWaiting : words.placeholder,
      'aria-label': words.label,
      'aria-describedby': 'composer-hint',
      'aria-invalid': excess > 0,
      onInput,
      onKeyDown: (/** @type {KeyboardEvent} */ event) => {
        if (event.key === 'Enter' && !event.shiftKey && !event.isComposing) send(event);
      },
    }),
    h(
      'button',
      { class: 'primary', onClick: send, 'aria-disabled': !text.trim() || excess > 0 || store.busy.has(id) },
      words.send,
    ),
    h(
      'div',
      { class: 'tools' },
      phrases && h(PhrasesButton, { phrases, detail: store.detail, insert }),
      summary.channel !== 'pemea' && h(AttachButton, { store, id }),
      h(
        'p',
        { id: 'composer-hint', class: excess > 0 ? 'hint over' : 'hint' },
        excess > 0 ? words.tooLong(excess) : words.hint,
      ),
    ),
  );
}

/** @param {{store: DeskStore, id: string}} props */
function AttachButton({ store, id }) {
  const picker = useRef(/** @type {HTMLInputElement | null} */ (null));

  function onChange() {
    const file = picker.current?.files?.[0];
    if (file) void store.sendFile(id, file);
    // Else the same file could not be chosen again after a failure.
    if (picker.current) picker.current.value = '';
  }

  return h(
    Fragment,
    null,
    h('button', { disabled: store.busy.has(id), onClick: () => picker.current?.click() }, words.attach),
    h('input', { ref: picker, type: 'file', hidden: true, onChange }),
  );
}
