/** @import { Summary } from '../types.js' */
/** @import { DeskStore } from './store.js' */
import { api } from '../api.js';
import { callerName, timeOfDay, worded } from '../format.js';
import { h } from '../lib.js';
import { DialogButton } from '../ui/dialog.js';
import { Field, Form } from '../ui/form.js';
import { toast } from '../ui/toast.js';
import { Elapsed, Notice } from '../widgets.js';
import { KEYS } from './keys.js';
import { kindOf } from './marks.js';
import { DISPOSITIONS } from './notes.js';
import { idOf } from './store.js';
import { strings } from './strings.js';
import { canMove, TransferButton } from './transfer.js';

const words = strings.chat;

/** @typedef {{store: DeskStore, summary: Summary}} Props */

/**
 * Who the conversation is with, and what can be done with it.
 * @param {Props} props
 */
export function Heading({ store, summary }) {
  const id = idOf(summary);
  const { state, channel } = summary;
  const name = callerName(summary.caller);
  return h(
    'header',
    null,
    h(
      'div',
      null,
      h('h2', { title: name }, h('bdi', null, name)),
      h('p', { class: 'status' }, kindOf(summary), ' · ', status(summary, store.user)),
    ),
    state === 'waiting' && h(AnswerButton, { label: words.answer, onClick: () => store.answer(id) }),
    canMove(store, summary) && h(TransferButton, { store, summary }),
    state !== 'closed' && h(CloseButton, { store, summary }),
    state === 'closed' &&
      channel === 'call' &&
      h(
        'button',
        {
          class: summary.answeredAt ? 'call-back' : 'call-back primary',
          'aria-keyshortcuts': KEYS.callBack,
          'aria-disabled': store.busy.has(id),
          onClick: () => store.callBack(id),
        },
        words.callBack,
      ),
  );
}

/** @type {(summary: Summary, user: string) => import('preact').ComponentChildren} */
function status({ state, channel, outcome, taker, startedAt, answeredAt, closedAt, closedBy }, user) {
  /** @type {(label: string, since: string) => import('preact').ComponentChildren} */
  const running = (label, since) => h('span', null, label, ' ', h(Elapsed, { since }));
  switch (state) {
    case 'waiting':
      return running(channel === 'call' ? words.ringingFor : words.waitingFor, startedAt);
    case 'active':
      return running(taker === user ? words.withYou : words.withTaker(taker ?? ''), answeredAt ?? startedAt);
    case 'closed':
      return [
        outcome ? worded(words.outcomes, outcome) : words.closedBy[closedBy ?? 'system'],
        closedAt && `, ${timeOfDay(closedAt)}`,
      ];
  }
}

/** @param {{label: string, onClick: () => unknown}} props */
export const AnswerButton = ({ label, onClick }) =>
  h(
    'button',
    { class: 'primary answer', 'aria-keyshortcuts': KEYS.answer, onClick },
    label,
    h('kbd', { 'aria-hidden': true }, KEYS.answer),
  );

/** @param {Props} props */
function CloseButton({ store, summary }) {
  const id = idOf(summary);
  const { label, title, hint } =
    summary.channel === 'call' ? words.endCall : summary.channel === 'alert' ? words.closeAlert : words.closeChat;

  /** @param {{disposition?: string}} values */
  function close({ disposition }) {
    // Side by side: the paperwork must not keep a line open.
    if (disposition)
      api.dispose(id, disposition).catch(({ message }) => toast(strings.notes.failed(message), 'danger'));
    void store.close(id);
  }

  return h(
    DialogButton,
    { class: 'close', label, title, shortcut: KEYS.close },
    h(
      Form,
      { submit: label, cancel: words.keepOpen, destructive: true, inDialog: true, onSubmit: close },
      h('p', null, hint),
      summary.undelivered > 0 && h(Notice, { tone: 'warning' }, words.closeUndelivered),
      h(Field, { name: 'disposition', label: strings.notes.outcome, options: [['', '—'], ...DISPOSITIONS] }),
    ),
  );
}
