/** @import { Call, Party, Stream } from '../types.js' */
/** @import { Control } from './api.js' */
import { dotted } from '../format.js';
import { h } from '../lib.js';
import { ConfirmButton } from '../ui/dialog.js';
import { Field } from '../ui/form.js';
import { Badge } from '../ui/layout.js';
import { report } from './api.js';
import { nameOfLanguage } from './language.js';
import { words } from './strings.js';

/** @param {Party} party */
export const hasVideo = ({ state, media }) => state === 'connected' && media.some(({ kind }) => kind === 'video');

/** @type {(party: Party, user: string) => boolean} */
const isUser = ({ role, name }, user) => role === 'taker' && name === user;

/** @type {(party: Party) => string} */
const nameOf = ({ role, name, uri }) => (role !== 'caller' && (name || uri)) || words.roles[role];

/**
 * Everyone in the call but the user. Without a control it only shows.
 * @param {{call: Call, user: string, control?: Control}} props
 */
export function Parties({ call, user, control }) {
  const others = call.parties.filter((party) => !isUser(party, user));
  const cameras = call.parties.filter(hasVideo);
  return h(
    'div',
    { class: 'call-parties' },
    h(
      'ul',
      { 'aria-label': words.parties.label, 'aria-live': 'polite' },
      others.map((party) => h(Row, { key: party.id, party, control })),
    ),
    control &&
      cameras.length > 2 &&
      h(Field, {
        name: 'video',
        label: words.video.shown,
        value: call.video ?? '',
        options: [
          ['', words.video.speaker],
          ...cameras.map((party) => [party.id, isUser(party, user) ? words.parties.you : nameOf(party)]),
        ],
        onValue: (party) => report(control.show(party)),
      }),
  );
}

/** @param {{party: Party, control?: Control}} props */
function Row({ party, control }) {
  const { role, state, media, muted, fault } = party;
  const name = nameOf(party);
  // A call taker's camera is off in most calls, and that is no loss.
  const lost = media.filter((stream) => stream.lost && (role !== 'taker' || stream.kind === 'audio'));
  return h(
    'li',
    { 'data-role': role },
    h(
      'div',
      null,
      h(
        'p',
        null,
        h('strong', null, h('bdi', null, name)),
        state !== 'connected' && h(Badge, { tone: state === 'failed' ? 'danger' : 'info' }, words.states[state]),
        muted && h(Badge, { tone: 'warning' }, words.parties.muted),
        lost.map(({ kind }) => h(Badge, { tone: 'danger' }, words.parties.lost(words.media[kind]))),
      ),
      h(
        'p',
        { class: 'minor' },
        dotted([
          name !== words.roles[role] && words.roles[role],
          ...media.map(describe),
          media.length > 0 && media.every(({ secure }) => secure) && words.parties.encrypted,
          fault,
        ]),
      ),
    ),
    control && h(Actions, { party, name, control }),
  );
}

/** @param {Stream} stream */
function describe({ kind, direction, language }) {
  const medium = language ? `${words.media[kind]} (${nameOfLanguage(language)})` : words.media[kind];
  return direction === 'inactive' ? words.parties.paused(medium) : medium;
}

/** @param {{party: Party, name: string, control: Control}} props */
function Actions({ party: { id, role, state, muted }, name, control }) {
  /** @type {(label: string, act: () => Promise<unknown>) => import('preact').ComponentChild} */
  const button = (label, act) =>
    h(
      'button',
      { type: 'button', class: 'small', 'aria-label': `${label}: ${name}`, onClick: () => report(act()) },
      label,
    );
  if (state === 'failed') return role !== 'caller' && button(words.parties.dismiss, () => control.drop(id));
  return [
    state === 'connected' && button(muted ? words.unmute : words.mute, () => control.mute(id, !muted)),
    role !== 'caller' &&
      h(ConfirmButton, {
        class: 'small drop',
        label: words.parties.drop,
        name: `${words.parties.drop}: ${name}`,
        title: words.parties.dropTitle(name),
        hint: words.parties.dropHint,
        onConfirm: () => control.drop(id),
      }),
  ];
}
