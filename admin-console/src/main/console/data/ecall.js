/** @import { Msd } from './types.js' */
import { h } from '../lib.js';
import { entry } from '../widgets.js';
import { ecallFacts } from './ecall-facts.js';
import { ecallWords as words } from './strings.js';

/** @param {{msd: Msd}} props */
export function EcallCard({ msd }) {
  const doubt = msd.position ? !msd.positionCanBeTrusted && words.untrusted : words.noPosition;
  const warnings = [msd.testCall && words.test, doubt].filter(Boolean);
  return h(
    'section',
    { class: 'card ecall' },
    h('h3', null, msd.automaticActivation ? words.automatic : words.manual),
    h(
      'p',
      { class: 'marks' },
      warnings.map((warning) => h('span', { class: 'mark warning' }, warning)),
    ),
    h(
      'dl',
      null,
      ecallFacts(msd).map(([term, value]) => entry(term, value)),
    ),
  );
}
