/** @import { Invitation, Room, Summary } from '../types.js' */
import { api, causeOf } from '../api.js';
import { closeDialog, DialogButton } from '../ui/dialog.js';
import { dotted, languageName, timeOfDay, worded } from '../format.js';
import { h, useRef, useState } from '../lib.js';
import { strings } from './strings.js';
import { useLoaded } from '../use-loaded.js';
import { Notice } from '../widgets.js';
import { idOf } from './store.js';

const words = strings.room;
const PARTY_ROLES = ['POLICE', 'FIREFIGHTER', 'MED', 'PSAP', 'OTHER'];

/**
 * A PEMEA room: whether the caller has been invited, and who is in it.
 * @param {{summary: Summary}} props
 */
export function RoomBar({ summary }) {
  const id = idOf(summary);
  const { value: room, error, take } = useLoaded(() => api.room('GET', id), [id, summary.version]);
  const invite = (/** @type {string} */ label) =>
    h('button', { class: 'small open-room', onClick: () => take(api.room('POST', id)) }, label);
  const open = room?.state === 'open';
  if (!error && (!room || (room.state === 'ended' && !room.users.length))) return null;
  return h(
    'section',
    { class: 'room', 'aria-label': words.label },
    h(
      'div',
      null,
      error && h(Notice, { tone: 'danger' }, error),
      room && progress(room),
      room?.users.length ? h('ul', null, room.users.map(user)) : null,
    ),
    room?.state === 'waiting' && invite(words.open),
    open && room.invocation === 'failed' && invite(words.again),
    open &&
      h(DialogButton, { class: 'small add-party', label: words.add, title: words.addTitle }, h(PartyForm, { id })),
  );
}

/** @param {Room} room */
function progress({ state, invocation, invocationFault, users }) {
  if (state === 'waiting') return h('p', null, words.notOpen);
  if (state === 'ended' || users.some(({ role }) => role === 'CALLER')) return null;
  if (invocation === 'failed') return h(Notice, { tone: 'danger' }, `${words.failed} ${invocationFault ?? ''}`);
  return h('p', { role: 'status' }, invocation === 'accepted' ? words.invited : words.inviting);
}

/** @param {Room['users'][number]} participant */
const user = ({ name, role, languages, status }) =>
  h(
    'li',
    { class: status.toLowerCase() },
    h('strong', null, worded(words.roles, role)),
    ' ',
    h(
      'bdi',
      null,
      dotted([
        name !== words.roles[role] && name,
        languages.map(languageName).join(', '),
        status === 'OFFLINE' && words.offline,
      ]),
    ),
  );

/** @param {{id: string}} props */
function PartyForm({ id }) {
  const role = useRef(/** @type {HTMLSelectElement | null} */ (null));
  const [invitation, setInvitation] = useState(/** @type {Invitation | undefined} */ (undefined));
  const [error, setError] = useState('');

  /** @param {Event} event */
  function onSubmit(event) {
    event.preventDefault();
    api.addParty(id, role.current?.value ?? '').then(setInvitation, (failure) => setError(causeOf(failure)));
  }

  if (invitation) return h(InvitationView, { invitation });
  return h(
    'form',
    { class: 'fields', onSubmit },
    h('p', null, words.addHint),
    h(
      'label',
      null,
      words.role,
      h(
        'select',
        { ref: role },
        PARTY_ROLES.map((value) => h('option', { value }, words.roles[value])),
      ),
    ),
    error && h(Notice, { tone: 'danger' }, error),
    h(
      'div',
      { class: 'buttons' },
      h('button', { type: 'button', onClick: closeDialog }, strings.cancel),
      h('button', { class: 'primary' }, words.invite),
    ),
  );
}

/** @param {{invitation: Invitation}} props */
function InvitationView({ invitation: { uri, token, expiry } }) {
  const onFocus = (/** @type {Event} */ { target }) => /** @type {HTMLInputElement} */ (target).select();
  return h(
    'div',
    { class: 'fields' },
    h('p', { role: 'status' }, words.passOn),
    h('label', null, words.uri, h('input', { name: 'uri', readOnly: true, value: uri, onFocus })),
    h('label', null, words.token, h('input', { name: 'token', readOnly: true, value: token, onFocus })),
    h('p', { class: 'minor' }, `${words.expiry} ${timeOfDay(new Date(expiry * 1000).toISOString())}`),
    h('form', { method: 'dialog' }, h('button', null, strings.done)),
  );
}
