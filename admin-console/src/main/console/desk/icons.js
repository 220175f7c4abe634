/** @import { Summary } from '../types.js' */
import { h } from '../lib.js';

const BUBBLE = 'M2 3h12v8H7l-3 3v-3H2z';
const PATHS = {
  chat: BUBBLE,
  page: BUBBLE,
  pemea: BUBBLE,
  call: 'M3 2h2.5L7 5.5 5.5 7a8 8 0 0 0 3.5 3.5L10.5 9l3.5 1.5V13l-1 1A11.5 11.5 0 0 1 2 3z',
  ecall: 'M2 12V8l2-4.5h8L14 8v4zM2 8h12M4 12v1.5M12 12v1.5M4.5 10h.5M11 10h.5',
  alert: 'M8 2l6.5 11.5h-13zM8 6.5v3M8 11.5v.1',
};

/**
 * Only a help to the eye: the row says the same in words.
 * @param {{summary: Summary}} props
 */
export const ChannelIcon = ({ summary }) =>
  h(
    'svg',
    { class: 'icon', viewBox: '0 0 16 16', 'aria-hidden': true },
    h('path', { d: PATHS[summary.isEcall ? 'ecall' : summary.channel] }),
  );
