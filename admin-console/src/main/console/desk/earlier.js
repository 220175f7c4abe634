/** @import { Earlier } from '../types.js' */
/** @import { DeskStore } from './store.js' */
import { dateTime, dotted, worded } from '../format.js';
import { h } from '../lib.js';
import { Loaded } from '../ui/states.js';
import { kindOf } from './marks.js';
import { idOf } from './store.js';
import { strings } from './strings.js';

/** @param {{store: DeskStore, earlier: {value?: Earlier[], error?: string, reload: () => void}}} props */
export function EarlierList({ store, earlier }) {
  const item = (/** @type {Earlier} */ { conversation, disposition }) =>
    h(
      'li',
      { key: conversation.id },
      h(
        'button',
        { onClick: () => store.select(idOf(conversation)) },
        h('span', { class: 'minor' }, dotted([dateTime(conversation.startedAt), kindOf(conversation)])),
        conversation.preview && h('bdi', null, conversation.preview),
        h(
          'strong',
          null,
          dotted([
            conversation.outcome && worded(strings.chat.outcomes, conversation.outcome),
            disposition && worded(strings.notes.dispositions, disposition),
          ]),
        ),
      ),
    );
  const draw = (/** @type {Earlier[]} */ all) =>
    all.length ? h('ul', { class: 'earlier' }, all.map(item)) : h('p', { class: 'minor' }, strings.earlier.none);
  return h(Loaded, { of: earlier, draw });
}
