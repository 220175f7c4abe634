/** @import { Decision } from './types.js' */
import { dotted, worded } from '../../format.js';
import { h } from '../../lib.js';
import { strings } from '../../strings.js';
import { Badge, stylesheet } from '../../ui.js';
import { words } from './strings.js';

await stylesheet('routing.css', import.meta.url);

/** The steps that say nothing of where the caller is. */
const BLIND = ['defaultRoute', 'lastResort', 'providerDefault'];

/** For a select. */
export const SERVICES = Object.entries(strings.services);

/** @param {{step: string}} props */
export const StepBadge = ({ step }) =>
  h(Badge, { tone: BLIND.includes(step) ? 'warning' : undefined }, worded(words.steps, step));

/**
 * Where a call goes, and why.
 * @param {{decision: Decision, past?: boolean}} props
 */
export function Explanation({ decision: { destination, step, boundary, policy, explanation }, past }) {
  const steps = policy?.steps ?? [{ stage: 'result', text: explanation }];
  const grounds = dotted([
    boundary && words.boundary(boundary),
    policy?.version && words.policyVersion(policy.version),
  ]);
  return h(
    'div',
    { class: 'explanation' },
    h(
      'p',
      { class: 'verdict' },
      policy?.busy
        ? h('strong', null, words.busy)
        : h('span', null, `${past ? words.sentTo : words.goesTo} `, h('strong', null, destination)),
      h(StepBadge, { step }),
    ),
    h(
      'ol',
      null,
      steps.map(({ stage, text }) =>
        h('li', null, h('span', { class: 'minor' }, worded(words.stages, stage)), h('p', null, text)),
      ),
    ),
    grounds && h('p', { class: 'minor' }, grounds),
  );
}
