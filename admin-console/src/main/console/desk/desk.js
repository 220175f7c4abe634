/** @import { DeskProps } from './use-desk.js' */
import { api } from '../api.js';
import { h, useEffect, useMemo } from '../lib.js';
import { MapView } from '../map/map-view.js';
import { useLoaded } from '../use-loaded.js';
import { Guarded } from '../widgets.js';
import { CallerDetails } from './caller.js';
import { Chat } from './chat.js';
import { onShortcut } from './keys.js';
import { Queue } from './queue.js';
import { Signals } from './signals.js';
import { sourcesOf } from './sources.js';
import { strings } from './strings.js';
import { useStore } from './use-store.js';

/** @param {DeskProps & {hidden: boolean}} props */
export function Desk({ session, store, hidden }) {
  const signals = useMemo(() => new Signals(api, session.user), [session.user]);
  const phrases = useLoaded(api.phrases, [store.connection === 'live', hidden]).value;
  const selection = `selected:${session.user}`;
  useStore(store, 'change');

  useEffect(() => store.select(sessionStorage.getItem(selection) ?? ''), [store]);
  useEffect(() => sessionStorage.setItem(selection, store.selectedId), [store.selectedId]);
  useEffect(() => {
    const onKey = (/** @type {KeyboardEvent} */ event) => hidden || onShortcut(store, event);
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, [store, hidden]);

  const { queue, selected, detail } = store;
  useEffect(() => {
    const report = () => detail && !hidden && !document.hidden && signals.seen(detail);
    report();
    document.addEventListener('visibilitychange', report);
    return () => document.removeEventListener('visibilitychange', report);
  }, [detail, hidden]);

  const sources = sourcesOf(detail ?? selected);
  return h(
    'div',
    { class: 'desk', hidden },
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
