/** @import { DeskStore } from './store.js' */
import { CallPanel } from '../call/panel.js';
import { h, useLayoutEffect } from '../lib.js';
import { Guarded } from '../widgets.js';
import { idOf } from './store.js';

/**
 * The panels of the call on screen and of the user's other calls. Those are hidden, not removed, so their sound goes on.
 * @param {{store: DeskStore}} props
 */
export function CallPanels({ store }) {
  const { selected, detail, user } = store;
  const own = store.queue.active.filter(({ taker }) => taker === user);
  const calls = [...new Set([...own, ...(selected ? [selected] : [])])].filter(({ channel }) => channel === 'call');
  const ids = calls.map(idOf);
  useLayoutEffect(() => store.calls.follow(ids), [ids.join()]);
  return h(
    'div',
    { class: 'call-panels' },
    calls.map((summary) => {
      const shown = summary === selected;
      const props = { summary, detail: shown ? detail : undefined, user, shown, call: store.calls.get(idOf(summary)) };
      return h('div', { key: idOf(summary), hidden: !shown }, h(Guarded, null, h(CallPanel, props)));
    }),
  );
}
