/** @import { Conversation, Summary } from '../types.js' */
import { personEntries, technicalEntries } from '../data/caller-data.js';
import { languageName, worded } from '../format.js';
import { h } from '../lib.js';
import { strings } from './strings.js';
import { entry } from '../widgets.js';
import { BadActorEntry } from './bad-actor.js';
import { idOf } from './store.js';

const words = strings.caller;

/** @param {{summary: Summary, detail?: Conversation}} props */
export function CallerDetails({ summary, detail }) {
  const { caller, routing, language } = summary;
  const data = detail?.callerData;
  return h(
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
  );
}
