/** @import { DeskStore } from './store.js' */
/** @import { DeskProps } from './use-desk.js' */
import { number } from '../format.js';
import { Fragment, h, useEffect } from '../lib.js';
import { Notice } from '../widgets.js';
import { strings } from './strings.js';
import { Offers } from './transfer.js';
import { useStore } from './use-store.js';

// What the desk shows in the frame, and so on every page.

/** @param {{store: DeskStore, onChange: (inWords: string) => void}} props */
export function WaitingCount({ store, onChange }) {
  useStore(store, 'change');
  const count = store.queue.waiting.length;
  const inWords = count ? strings.queue.waitingCount(count) : '';
  useEffect(() => onChange(inWords), [inWords]);
  return h(
    Fragment,
    null,
    count > 0 && h('span', { class: 'waiting-count', 'aria-hidden': true }, number(count)),
    h('span', { class: 'unseen', role: 'status' }, inWords),
  );
}

/** @param {DeskProps} props */
export function DeskStatus({ store }) {
  useStore(store, 'change');
  return h('span', { class: `connection ${store.connection}`, role: 'status' }, strings.connection[store.connection]);
}

/** @param {DeskProps} props */
export function DeskBanners({ store, session }) {
  useStore(store, 'change');
  return h(
    Fragment,
    null,
    store.connection === 'lost' && h(Notice, { tone: 'danger' }, strings.connection.lostHint),
    h(Offers, { store, showPsap: !session.psap }),
  );
}
