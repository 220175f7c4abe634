/** @import { Message } from '../types.js' */
import { timeOfDay } from '../format.js';
import { h, useLayoutEffect, useRef, useState } from '../lib.js';
import { strings } from '../strings.js';

const words = strings.transcript;
const NEAR_END_PX = 40;

/**
 * Follows the newest message, unless the call taker has scrolled up to read.
 * @param {{messages: Message[]}} props
 */
export function Transcript({ messages }) {
  const log = useRef(/** @type {HTMLDivElement | null} */ (null));
  const following = useRef(true);
  const [missed, setMissed] = useState(false);
  const toEnd = () => log.current?.scrollTo(0, log.current.scrollHeight);

  useLayoutEffect(() => {
    if (following.current) toEnd();
    else setMissed(true);
  }, [messages.length]);

  // A notice or a growing reply takes room from the transcript, and must not hide its end.
  useLayoutEffect(() => {
    const observer = new ResizeObserver(() => following.current && toEnd());
    if (log.current) observer.observe(log.current);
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
    h('div', { ref: log, role: 'log', 'aria-label': words.label, tabIndex: 0, onScroll }, messages.map(bubble)),
    missed && h('button', { class: 'primary newer', onClick: toEnd }, words.newer),
  );
}

/** @param {Message} message */
function bubble({ seq, direction, kind, text, at, attachments, author, delivery }) {
  const automatic = direction === 'out' && !author;
  return h(
    'div',
    { key: seq, class: `message ${direction} ${automatic ? 'automatic' : ''} ${delivery ?? ''}` },
    (text || !attachments) && h('p', { class: text ? 'text' : 'text absent', dir: 'auto' }, text || words.noText[kind]),
    attachments && h('p', { class: 'text absent' }, words.attachments(attachments)),
    h(
      'p',
      { class: 'meta' },
      direction === 'in' ? words.caller : (author ?? words.automatic),
      ' · ',
      h('time', { dateTime: at }, timeOfDay(at)),
      delivery && [' · ', h('span', { class: 'delivery' }, words.delivery[delivery])],
    ),
  );
}
