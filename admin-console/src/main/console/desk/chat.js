/** @import { Phrases, Summary } from '../types.js' */
/** @import { Signals } from './signals.js' */
/** @import { DeskStore } from './store.js' */
import { Fragment, h } from '../lib.js';
import { RecordingPlayer } from '../recording/player.js';
import { Loading } from '../ui/states.js';
import { Guarded, Notice, Placeholder } from '../widgets.js';
import { CallPanels } from './call-panels.js';
import { Composer } from './composer.js';
import { AnswerButton, Heading } from './heading.js';
import { KeyHelp } from './keys.js';
import { marksOf } from './marks.js';
import { RoomBar } from './room.js';
import { NotificationsButton } from './status.js';
import { idOf } from './store.js';
import { strings } from './strings.js';
import { Transcript } from './transcript.js';

const words = strings.chat;

/** @typedef {{store: DeskStore, signals: Signals, phrases?: Phrases}} Tools */

/** @param {Tools & {onDemo?: () => void}} props */
export function Chat({ onDemo, ...tools }) {
  const { store } = tools;
  const summary = store.selected;
  return h(
    'main',
    { class: 'chat', 'aria-label': words.label },
    summary && h(Heading, { key: `heading ${summary.id}`, store, summary }),
    !summary && store.detailError && h(Notice, { tone: 'warning' }, `${words.loadFailed}. ${store.detailError}`),
    h(CallPanels, { store }),
    summary ? h(OpenChat, { key: summary.id, summary, ...tools }) : h(NoChat, { store, onDemo }),
  );
}

/** @param {{store: DeskStore, onDemo?: () => void}} props */
function NoChat({ store, onDemo }) {
  const { waiting, active } = store.queue;
  if (waiting.length) {
    return h(
      Placeholder,
      { title: words.someWaiting(waiting.length) },
      h(AnswerButton, { label: words.answerNext, onClick: () => store.answerNext() }),
    );
  }
  if (!store.loaded) return h(Loading, null);
  // "All quiet" would be a guess while offline.
  const quiet = !active.length && store.connection === 'live';
  return h(
    Placeholder,
    quiet ? { title: words.idle, hint: words.idleHint } : { title: words.choose, hint: words.chooseHint },
    h(NotificationsButton, null),
    h(KeyHelp, { only: ['answer', 'step', 'help'] }),
    onDemo &&
      store.team.state?.demo &&
      h(
        'div',
        { class: 'invitation info' },
        h('span', null, strings.demo.invitation),
        h('button', { class: 'primary', onClick: onDemo }, strings.demo.try),
      ),
  );
}

/** @param {Tools & {summary: Summary}} props */
function OpenChat({ store, summary, signals, phrases }) {
  const id = idOf(summary);
  const { detail, detailError } = store;
  // A failed transfer has a notice of its own, which every call taker sees; so has a colleague's being quicker.
  const told = [
    summary.transfer?.fault,
    summary.state === 'active' && summary.taker !== store.user && `by ${summary.taker}.`,
  ];
  const failure = store.errors.get(id);
  const error = told.some((text) => text && failure?.includes(text)) ? undefined : failure;
  const retry = h('button', { onClick: () => store.loadDetail() }, strings.tryAgain);
  const standIn = detailError
    ? h(Placeholder, { title: words.loadFailed, hint: detailError }, retry)
    : h('div', { class: 'transcript' }, h(Loading, null));
  return h(
    Fragment,
    null,
    h(
      'div',
      { class: 'notices' },
      marksOf(summary).map(
        ({ label, tone, hint }) => hint && h(Notice, { key: label, tone }, h('strong', null, label), hint),
      ),
      detail && detailError && h(Notice, { tone: 'warning' }, words.stale(detailError), retry),
    ),
    summary.channel === 'call' && h(Guarded, null, h(RecordingPlayer, { summary })),
    summary.channel === 'pemea' && h(RoomBar, { summary }),
    detail
      ? h(Guarded, null, h(Transcript, { detail, typing: summary.typing, call: store.calls.get(id), phrases }))
      : standIn,
    h('footer', null, error && h(Notice, { tone: 'danger' }, error), h(Composer, { store, summary, signals, phrases })),
  );
}
