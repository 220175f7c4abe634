/** @import { DeskStore } from './store.js' */
/** @import { DeskProps } from './use-desk.js' */
import { causeOf } from '../api.js';
import { number } from '../format.js';
import { Fragment, h, useEffect, useState } from '../lib.js';
import { Field } from '../ui/form.js';
import { toast } from '../ui/toast.js';
import { Notice } from '../widgets.js';
import { HelpButton, KEYS } from './keys.js';
import { strings } from './strings.js';
import { Offers } from './transfer.js';
import { useStore } from './use-store.js';

// What the desk shows in the frame, and so on every page.

const words = strings.availability;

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

/** @type {(store: DeskStore, available: boolean) => () => void} */
const choose = (store, available) => () =>
  void store.team.choose(available).catch((error) => toast(words.failed(causeOf(error)), 'danger'));

/** @param {DeskProps & {demo: boolean, onDemo: () => void}} props */
export function DeskStatus({ store, ringer, demo, onDemo }) {
  useStore(store, 'change');
  useStore(ringer, 'change');
  const { connection, team } = store;
  const available = team.state?.available;
  return h(
    Fragment,
    null,
    h('span', { class: `connection ${connection}`, role: 'status' }, strings.connection[connection]),
    connection === 'live' &&
      (!ringer.on || ringer.blocked) &&
      h(
        'button',
        {
          class: 'warning unmute',
          title: ringer.on ? strings.alerts.blocked : strings.alerts.sound,
          onClick: () => (ringer.on = true),
        },
        strings.alerts.muted,
      ),
    available !== undefined &&
      h(
        'button',
        {
          class: available ? 'availability on' : 'availability',
          title: strings.keys.availability,
          'aria-keyshortcuts': KEYS.availability,
          onClick: choose(store, !available),
        },
        available ? words.available : words.away,
      ),
    team.state?.demo && h('button', { class: 'open-demo', 'aria-expanded': demo, onClick: onDemo }, strings.demo.open),
    h(HelpButton, null),
  );
}

/** @param {DeskProps} props */
export function DeskBanners({ store, session }) {
  useStore(store, 'change');
  const { connection, team } = store;
  const nobody = team.state?.takesCalls === false;
  const away = team.away && session.role === 'taker';
  return h(
    Fragment,
    null,
    connection === 'lost' && h(Notice, { tone: 'danger' }, strings.connection.lostHint),
    (away || nobody) &&
      h(
        Notice,
        { tone: 'warning' },
        nobody ? words.nobody : words.awayHint,
        h('button', { class: 'back', onClick: choose(store, true) }, words.back),
      ),
    h(Offers, { store, showPsap: !session.psap }),
  );
}

/** @param {DeskProps} props */
export function AlertPreferences({ ringer }) {
  useStore(ringer, 'change');
  return h(
    Fragment,
    null,
    h(Field, {
      name: 'sound',
      type: 'checkbox',
      label: strings.alerts.sound,
      value: ringer.on,
      onValue: (/** @type {boolean} */ on) => (ringer.on = on),
    }),
    h(NotificationsButton, { explain: true }),
  );
}

/** @param {{explain?: boolean}} props whether to say what was decided */
export function NotificationsButton({ explain }) {
  const [, redraw] = useState('');
  const permission = globalThis.Notification?.permission ?? 'denied';
  if (permission !== 'default') return explain ? h('p', { class: 'minor' }, strings.alerts[permission]) : null;
  return h(
    'button',
    { class: 'small', onClick: () => Notification.requestPermission().then(redraw) },
    strings.alerts.allow,
  );
}
