/** @import { Phrases, Summary } from '../types.js' */
/** @import { Signals } from './signals.js' */
/** @import { DeskStore } from './store.js' */
import { Fragment, h, useLayoutEffect, useRef, useState } from '../lib.js';
import { strings } from './strings.js';
import { Notice } from '../widgets.js';
import { KEYS } from './keys.js';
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
  const live = store.calls.get(id)?.text === 'rtt';
  const [joined, setJoined] = useState(false);
  const colleague = !joined && summary.state === 'active' && summary.taker !== store.user && summary.taker;
  useLayoutEffect(() => {
    // Words meant for a note must not go to the caller.
    if (!document.activeElement?.matches('textarea, input')) field.current?.focus();
  }, [summary.state, summary.canSend, colleague]);

  if (!summary.canSend) {
    return text.trim() ? h('p', { class: 'unsent' }, h('strong', null, words.unsent), text) : null;
  }

  if (colleague) {
    const join = h('button', { class: 'write-too', onClick: () => setJoined(true) }, strings.chat.writeToo);
    return h(Notice, { tone: 'info' }, strings.chat.taken(colleague), join);
  }

  /** @param {Event} event */
  function send(event) {
    event.preventDefault();
    field.current?.focus();
    if (excess > 0) return;
    signals.sent(id);
    void store.send(id, wordingOf(phrases, store.drafts.text(id)));
  }

  /** @param {string} value real-time text has one unfinished line */
  const write = (value) => store.write(id, live ? value.replaceAll('\n', ' ') : value);

  function onInput() {
    write(field.current?.value ?? '');
    signals.typed(summary, Boolean(field.current?.value));
  }

  /** @param {string} phrase */
  function insert(phrase) {
    write(text.trim() ? `${text.trimEnd()} ${phrase}` : phrase);
    field.current?.focus();
  }

  const trouble = excess > 0 ? words.tooLong(excess) : store.calls.isBehind(id) && words.liveFailed;
  return h(
    'div',
    { class: 'composer' },
    h('textarea', {
      ref: field,
      name: 'reply',
      rows: 2,
      dir: 'auto',
      value: text,
      placeholder: live
        ? words.placeholderLive
        : summary.state === 'waiting'
          ? words.placeholderWaiting
          : words.placeholder,
      'aria-label': words.label,
      'aria-keyshortcuts': KEYS.reply,
      'aria-describedby': 'composer-hint',
      'aria-invalid': excess > 0,
      onInput,
      onKeyDown: (/** @type {KeyboardEvent} */ event) => {
        if (event.key === 'Enter' && (live || !event.shiftKey) && !event.isComposing) send(event);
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
        { id: 'composer-hint', class: trouble ? 'hint over' : 'hint' },
        trouble || (live ? words.hintLive : words.hint),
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
