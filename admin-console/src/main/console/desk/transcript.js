/** @import { Call, Conversation, Party, Phrases } from '../types.js' */
import { AlertCard } from '../data/alert.js';
import { EcallCard } from '../data/ecall.js';
import { h, useLayoutEffect, useRef, useState } from '../lib.js';
import { strings } from './strings.js';
import { bubbles } from './message.js';

const words = strings.transcript;
const NEAR_END_PX = 40;

/**
 * Follows the newest message, unless the call taker has scrolled up to read.
 * @param {{detail: Conversation, typing?: boolean, call?: Call, phrases?: Phrases}} props
 */
export function Transcript({ detail, typing, call, phrases }) {
  const { messages, ecall, alert } = detail;
  const log = useRef(/** @type {HTMLDivElement | null} */ (null));
  const following = useRef(true);
  const [missed, setMissed] = useState(false);
  const toEnd = () => log.current?.scrollTo(0, log.current.scrollHeight);

  useLayoutEffect(() => {
    if (following.current) toEnd();
    else setMissed(true);
  }, [messages.length]);

  // A notice, a growing reply, a picture or a translation takes room, and must not hide the end.
  useLayoutEffect(() => {
    const observer = new ResizeObserver(() => following.current && toEnd());
    if (log.current) for (const box of [log.current, ...log.current.children]) observer.observe(box);
    return () => observer.disconnect();
  }, []);

  function onScroll() {
    if (!log.current) return;
    const { scrollHeight, scrollTop, clientHeight } = log.current;
    following.current = scrollHeight - scrollTop - clientHeight < NEAR_END_PX;
    if (following.current) setMissed(false);
  }

  return h(
    'div',
    { class: 'transcript' },
    h(
      'div',
      { ref: log, role: 'log', 'aria-label': words.label, tabIndex: 0, onScroll },
      h(
        'div',
        { class: 'entries' },
        h('p', { class: 'no-text' }, words.empty),
        ecall && h(EcallCard, { msd: ecall }),
        alert && !messages.some((message) => message.alert) && h(AlertCard, { alert }),
        bubbles(messages, phrases),
        call?.parties.filter((party) => party.typing && party.role !== 'taker').map(unfinished),
        typing && h('p', { class: 'typing' }, words.typing),
      ),
    ),
    missed && h('button', { class: 'primary newer', onClick: toEnd }, words.newer),
  );
}

/**
 * Real-time text, letter by letter. A screen reader gets the line once it is finished.
 * @param {Party} party
 */
const unfinished = ({ id, role, name, uri, typing }) =>
  h(
    'div',
    { key: id, class: 'message in live', 'aria-live': 'off' },
    h('p', { class: 'text', dir: 'auto' }, typing),
    h('p', { class: 'meta' }, h('bdi', null, role === 'caller' ? words.caller : (name ?? uri)), ` · ${words.live}`),
  );
