/** @import { DeskStore } from './store.js' */
import { CallPanel } from '../call/panel.js';
import { h } from '../lib.js';
import { Guarded } from '../widgets.js';
import { idOf } from './store.js';

/**
 * The panels of the call on screen and of the user's other calls. Those are hidden, not removed, so their sound goes on.
 * @param {{store: DeskStore, queue: DeskStore['queue'], user: string}} props
 */
export function CallPanels({ store, queue, user }) {
  const { selected, detail } = store;
  const own = queue.active.filter(({ taker }) => taker === user);
  const calls = [...new Set([...own, ...(selected ? [selected] : [])])].filter(({ channel }) => channel === 'call');
  return h(
    'div',
    { class: 'call-panels' },
    calls.map((summary) => {
      const shown = summary === selected;
      return h(
        'div',
        { key: idOf(summary), hidden: !shown },
        h(Guarded, null, h(CallPanel, { summary, detail: shown ? detail : undefined, user, shown })),
      );
    }),
  );
}
