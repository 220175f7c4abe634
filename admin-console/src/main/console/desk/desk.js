/** @import { DeskProps } from './use-desk.js' */
import { api } from '../api.js';
import { h, useEffect, useMemo } from '../lib.js';
import { useLoaded } from '../use-loaded.js';
import { Chat } from './chat.js';
import { Queue } from './queue.js';
import { Signals } from './signals.js';
import { useStore } from './use-store.js';
import { Whereabouts } from './whereabouts.js';

/** @param {DeskProps & {hidden: boolean, linked?: string, onDemo?: () => void}} props `linked` is the address's conversation */
export function Desk({ session, store, hidden, linked, onDemo }) {
  const signals = useMemo(() => new Signals(api, session.user), [session.user]);
  const phrases = useLoaded(api.phrases, [store.connection === 'lost', hidden]).value;
  const selection = `selected:${session.user}`;
  useStore(store, 'change');

  useEffect(() => store.select(linked ?? sessionStorage.getItem(selection) ?? ''), [store]);
  useEffect(() => {
    if (!linked) return;
    store.select(linked);
    location.replace('#/desk');
  }, [linked]);
  useEffect(() => sessionStorage.setItem(selection, store.selectedId), [store.selectedId]);

  const { detail } = store;
  useEffect(() => {
    const report = () => detail && !hidden && !document.hidden && signals.seen(detail);
    report();
    document.addEventListener('visibilitychange', report);
    return () => document.removeEventListener('visibilitychange', report);
  }, [detail, hidden]);

  return h(
    'div',
    { class: 'desk', hidden },
    h(Queue, { store, session }),
    h(Chat, { store, signals, phrases, onDemo }),
    h(Whereabouts, { store, hidden }),
  );
}
