/** @import { Session } from '../types.js' */
import { api, causeOf } from '../api.js';
import { h, useEffect, useMemo, useState } from '../lib.js';
import { MapView } from '../map/map-view.js';
import { strings } from '../strings.js';
import { Brand, Guarded, Notice } from '../widgets.js';
import { useLoaded } from '../use-loaded.js';
import { BlockedCallersButton } from './bad-actor.js';
import { CallerDetails } from './caller.js';
import { Chat } from './chat.js';
import { Drafts } from './drafts.js';
import { followEvents } from './feed.js';
import { onShortcut } from './keys.js';
import { Queue } from './queue.js';
import { Signals } from './signals.js';
import { sourcesOf } from './sources.js';
import { DeskStore } from './store.js';
import { Offers } from './transfer.js';
import { useStore } from './use-store.js';

/** @param {{session: Session, signOut: () => Promise<void>, onExpired: () => void}} props */
export function Desk({ session, signOut, onExpired }) {
  const store = useMemo(() => new DeskStore(api, new Drafts(sessionStorage, session.user)), [session.user]);
  const signals = useMemo(() => new Signals(api, session.user), [session.user]);
  const phrases = useLoaded(api.phrases, [store.connection === 'live']).value;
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

  useEffect(() => {
    const report = () => detail && !document.hidden && signals.seen(detail);
    report();
    document.addEventListener('visibilitychange', report);
    return () => document.removeEventListener('visibilitychange', report);
  }, [detail]);

  const onSignOut = () =>
    signOut().then(
      () => sessionStorage.clear(),
      (error) => setSignOutError(strings.session.signOutFailed(causeOf(error))),
    );
  const sources = sourcesOf(detail ?? selected);

  return h(
    'div',
    { class: 'desk' },
    h(
      'header',
      { class: 'top' },
      h(Brand, null),
      h('h1', null, session.psap?.name ?? strings.session.allPsaps),
      h('span', { class: `connection ${connection}`, role: 'status' }, strings.connection[connection]),
      session.role === 'admin' && h(BlockedCallersButton, null),
      h('span', { class: 'user' }, session.user),
      h('button', { class: 'sign-out', onClick: onSignOut }, strings.session.signOut),
    ),
    h(
      'div',
      { class: 'banners' },
      connection === 'lost' && h(Notice, { tone: 'danger' }, strings.connection.lostHint),
      signOutError && h(Notice, { tone: 'danger' }, signOutError),
      h(Offers, { store, showPsap: !session.psap }),
      h('span', { class: 'unseen', role: 'status' }, waiting),
    ),
    h(Queue, { store, queue, session }),
    h(Chat, { store, queue, user: session.user, signals, phrases }),
    h(
      'aside',
      { class: 'whereabouts', 'aria-label': strings.caller.label },
      h(MapView, { subject: store.selectedId, sources }),
      selected && h(Guarded, { key: store.selectedId }, h(CallerDetails, { summary: selected, detail, sources })),
    ),
  );
}
