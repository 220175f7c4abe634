/** @import { Tone } from '../widgets.js' */
import { h, useLayoutEffect, useState } from '../lib.js';
import { strings } from '../strings.js';

const SHOWN_MS = 6000;
const MAX_SHOWN = 4;

/** @typedef {{text: string, tone: Tone}} Toast */

/** @type {((toast: Toast) => void) | undefined} */
let add;

/**
 * Says that something has happened. Bad news stays until it is dismissed.
 * @param {string} text
 * @param {Tone} [tone]
 */
export const toast = (text, tone = 'good') => add?.({ text, tone });

export function Toasts() {
  const [toasts, setToasts] = useState(/** @type {Toast[]} */ ([]));
  const dismiss = (/** @type {Toast} */ gone) => setToasts((shown) => shown.filter((one) => one !== gone));
  useLayoutEffect(() => {
    add = (fresh) => {
      setToasts((shown) => [...shown.filter(({ text }) => text !== fresh.text), fresh].slice(-MAX_SHOWN));
      if (fresh.tone !== 'danger') setTimeout(() => dismiss(fresh), SHOWN_MS);
    };
    return () => (add = undefined);
  }, []);
  return h(
    'div',
    { class: 'toasts', role: 'status', 'aria-atomic': false },
    toasts.map((one) =>
      h(
        'p',
        { key: one.text, class: `toast ${one.tone}` },
        h('span', null, one.text),
        h('button', { class: 'small', 'aria-label': strings.close, onClick: () => dismiss(one) }, '×'),
      ),
    ),
  );
}
