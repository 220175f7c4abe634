/** @import { Session } from '../types.js' */
import { api, causeOf } from '../api.js';
import { h, useEffect, useMemo, useState } from '../lib.js';
import { MapView } from '../map/map-view.js';
import { strings } from '../strings.js';
import { Brand, Notice } from '../widgets.js';
import { CallerDetails } from './caller.js';
import { Chat } from './chat.js';
import { Drafts } from './drafts.js';
import { followEvents } from './feed.js';
import { onShortcut } from './keys.js';
import { Queue } from './queue.js';
import { DeskStore } from './store.js';
import { useStore } from './use-store.js';

/** @param {{session: Session, signOut: () => Promise<void>, onExpired: () => void}} props */
export function Desk({ session, signOut, onExpired }) {
  const store = useMemo(() => new DeskStore(api, new Drafts(sessionStorage, session.user)), [session.user]);
  const [signOutError, setSignOutError] = useState('');
  const selection = `selected:${session.user}`;
  useStore(store, 'change');

  useEffect(() => {
    const mounted = new AbortController();
    store.addEventListener('expired', onExpired, { signal: mounted.signal });
    addEventListener('keydown', (event) => onShortcut(store, event), { signal: mounted.signal });
    store.select(sessionStorage.getItem(selection) ?? '');
    const stop = followEvents(api.events, store);
    return () => {
      stop();
      mounted.abort();
      document.title = strings.product;
    };
  }, [store]);
  useEffect(() => sessionStorage.setItem(selection, store.selectedId), [store.selectedId]);

  const { queue, selected, detail, connection } = store;
  const waiting = queue.waiting.length ? strings.queue.waitingCount(queue.waiting.length) : '';
  useEffect(() => {
    document.title = waiting ? `${waiting} · ${strings.product}` : strings.product;
  }, [waiting]);

  const onSignOut = () =>
    signOut().then(
      () => sessionStorage.clear(),
      (error) => setSignOutError(strings.session.signOutFailed(causeOf(error))),
    );
  const places = detail?.locations ?? (selected?.location ? [selected.location] : []);

  return h(
    'div',
    { class: 'desk' },
    h(
      'header',
      { class: 'top' },
      h(Brand, null),
      h('h1', null, session.psap?.name ?? strings.session.allPsaps),
      h('span', { class: `connection ${connection}`, role: 'status' }, strings.connection[connection]),
      h('span', { class: 'user' }, session.user),
      h('button', { class: 'sign-out', onClick: onSignOut }, strings.session.signOut),
    ),
    h(
      'div',
      { class: 'banners' },
      connection === 'lost' && h(Notice, { tone: 'danger' }, strings.connection.lostHint),
      signOutError && h(Notice, { tone: 'danger' }, signOutError),
      h('span', { class: 'unseen', role: 'status' }, waiting),
    ),
    h(Queue, { store, queue, session }),
    h(Chat, { store, queue, user: session.user }),
    h(
      'aside',
      { class: 'whereabouts', 'aria-label': strings.caller.label },
      h(MapView, { subject: store.selectedId, places }),
      selected && h(CallerDetails, { key: store.selectedId, summary: selected, places }),
    ),
  );
}
