import { call, causeOf } from '../../api.js';
import { dotted, number } from '../../format.js';
import { h } from '../../lib.js';
import { ConfirmButton, Field, Notice, toast } from '../../ui.js';
import { words as overview } from './strings.js';

/** @typedef {{draining: boolean, reason?: string, idle: boolean, calls: number, queued: number, mediaPorts: number, chats: number}} Drain */

const words = overview.drain;
const FIGURES = /** @type {const} */ (['calls', 'queued', 'mediaPorts', 'chats']);

/** @param {{drain: Drain, onChange: () => void}} props */
export function DrainButton({ drain, onChange }) {
  const callOff = () => call('DELETE', 'drain').then(onChange, (error) => toast(causeOf(error), 'danger'));
  return drain.draining
    ? h('button', { onClick: callOff }, words.callOff)
    : h(
        ConfirmButton,
        {
          label: words.begin,
          title: words.title,
          hint: words.hint,
          onConfirm: ({ reason }) => call('PUT', 'drain', { reason }).then(onChange),
        },
        h(Field, { name: 'reason', label: words.reason, maxLength: 500 }),
      );
}

/** @param {{drain: Drain}} props */
export const DrainNotice = ({ drain }) =>
  h(
    Notice,
    { tone: drain.idle && drain.chats === 0 ? 'good' : 'warning' },
    h('strong', null, !drain.idle ? words.busy : drain.chats > 0 ? words.chatting : words.idle),
    ' ',
    dotted([drain.reason, ...FIGURES.map((name) => `${words[name]} ${number(drain[name])}`)]),
  );
