/** @import { Conversation, Summary } from '../types.js' */
/** @import { Source } from './sources.js' */
import { personEntries, technicalEntries } from '../data/caller-data.js';
import { languageName, worded } from '../format.js';
import { h } from '../lib.js';
import { strings } from './strings.js';
import { entry, Notice } from '../widgets.js';
import { BadActorEntry } from './bad-actor.js';
import { SourceCards } from './source-cards.js';
import { idOf } from './store.js';

const words = strings.caller;

/** @param {{summary: Summary, detail?: Conversation, sources: Source[]}} props */
export function CallerDetails({ summary, detail, sources }) {
  const { caller, routing, language } = summary;
  const data = detail?.callerData;
  return h(
    'div',
    { class: 'caller', tabIndex: 0 },
    sources.length ? h(SourceCards, { sources }) : h(Notice, { tone: 'warning' }, words.noPosition),
    detail?.faults?.map((fault) => h(Notice, { tone: 'warning' }, fault)),
    h(
      'dl',
      null,
      data && personEntries(data),
      entry(words.language, language && languageName(language)),
      entry(words.contact, caller.uri),
      entry(words.identity, caller.identity !== caller.uri && caller.identity),
      entry(words.verification, caller.verstat && worded(words.verstats, caller.verstat)),
      entry(words.routing, [
        h('p', { class: 'step' }, worded(words.steps, routing.step)),
        h('p', { class: 'minor' }, routing.explanation),
      ]),
      data && technicalEntries(data),
      entry(words.callId, h('span', { class: 'minor' }, summary.callId)),
      h(BadActorEntry, { id: idOf(summary) }),
    ),
  );
}
