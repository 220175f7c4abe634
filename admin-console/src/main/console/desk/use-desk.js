/** @import { Session, Summary } from '../types.js' */
import { api } from '../api.js';
import { useEffect, useMemo } from '../lib.js';
import { navigate } from '../route.js';
import { toast } from '../ui/toast.js';
import { soundAlerts } from './alerts.js';
import { Drafts } from './drafts.js';
import { followEvents } from './feed.js';
import { isAtDesk, onShortcut } from './keys.js';
import { kindOf } from './marks.js';
import { Ringer } from './ringer.js';
import { DeskStore, idOf } from './store.js';
import { strings } from './strings.js';

/** @typedef {{session: Session, store: DeskStore, ringer: Ringer}} DeskProps */

/**
 * Runs a desk for as long as the user is signed in.
 * @type {(session: Session, wanted: boolean) => DeskProps | undefined}
 */
export function useDesk(session, wanted) {
  const { user } = session;
  const desk = useMemo(
    () =>
      wanted
        ? { session, store: new DeskStore(api, new Drafts(sessionStorage, user), user), ringer: new Ringer() }
        : undefined,
    [user],
  );
  useEffect(() => desk && run(desk), [desk]);
  return desk;
}

/** @param {DeskProps} desk */
function run({ store, ringer }) {
  const onKey = (/** @type {KeyboardEvent} */ event) => onShortcut(store, event);
  addEventListener('keydown', onKey);
  const stops = [
    followEvents(api.events, {
      onOpen: () => store.onOpen(),
      onLost: () => store.leaving || store.onLost(),
      onEvent(event) {
        if (store.leaving) return;
        if (event.type === 'conversation') store.onChange(event.conversation);
        if (event.type === 'call') store.calls.onCall(event.call);
        if (event.type === 'notes') store.onNotes(event.id);
        if (event.type === 'transfers') void store.onOffers();
        if (event.type === 'takers') void store.team.load();
      },
    }),
    soundAlerts(store, {
      play: (tune) => ringer.play(tune),
      notify,
      isInView: (summary) => idOf(summary) === store.selectedId && isAtDesk() && document.hasFocus(),
    }),
    () => removeEventListener('keydown', onKey),
    () => ringer.close(),
  ];
  return () => stops.forEach((stop) => stop());
}

/**
 * Says nothing of the caller, since a locked screen shows notifications too.
 * @param {Summary} summary
 */
function notify(summary) {
  const body = kindOf(summary);
  if (!isAtDesk()) toast(`${strings.alerts.arrived}: ${body}`, 'warning');
  if (document.hasFocus() || globalThis.Notification?.permission !== 'granted') return;
  // One tag, so that a surge leaves one notification.
  const options = { body, icon: 'logo.svg', tag: 'arrival', renotify: true };
  const notification = new Notification(strings.alerts.arrived, options);
  notification.onclick = () => {
    focus();
    navigate(['desk', idOf(summary)]);
    notification.close();
  };
}
