/** @import { Json, Place } from './document.js' */
import { h, useState } from '../../lib.js';
import { Field, Form } from '../../ui.js';
import { words as routing } from '../routing/strings.js';
import { Findings, useCheck } from './check.js';
import { listOf, rulesOf, withMember, withRule } from './document.js';
import { words } from './strings.js';
import { split, When } from './when.js';

/** What each action begins as. @type {Record<string, Json>} */
const ACTIONS = {
  route: { route: '' },
  normal: { route: 'normalNextHop' },
  lostServiceUrn: { lostServiceUrn: 'requested' },
  busy: { busy: true },
  notifyOnly: {},
};

/** @param {Json} then */
export const actionOf = (then) =>
  then.route === 'normalNextHop'
    ? 'normal'
    : (['route', 'lostServiceUrn', 'busy'].find((name) => name in then) ?? 'notifyOnly');

/** @type {Record<string, string>} */
const ACTION_NAMES = words.actions;

/** @param {{then: Json, stage: string, onChange: (then: Json) => void}} props */
function Then({ then, stage, onChange }) {
  const [action, setAction] = useState(actionOf(then));
  const offered = Object.keys(ACTIONS).filter(
    (name) => name !== 'lostServiceUrn' || stage === 'origination' || name === action,
  );
  /** @param {string} name */
  function choose(name) {
    setAction(name);
    onChange(withMember(withMember(ACTIONS[name] ?? {}, 'reason', then.reason), 'notify', then.notify));
  }
  /** @type {(name: string, label: string, more?: object) => import('preact').ComponentChildren} */
  const field = (name, label, more) =>
    h(Field, {
      key: name,
      name,
      label,
      initial: then[name],
      onValue: (value) => onChange(withMember(then, name, value)),
      ...more,
    });
  return h(
    'div',
    { class: 'then' },
    h(Field, {
      name: 'action',
      label: words.actions.action,
      options: offered.map((name) => [name, ACTION_NAMES[name] ?? name]),
      value: action,
      onValue: choose,
    }),
    action === 'route' && [
      field('route', words.actions.destination, { list: 'policy-queues', required: true }),
      field('cause', words.actions.cause, { type: 'number', min: 300, max: 699, placeholder: '302' }),
    ],
    action === 'lostServiceUrn' &&
      field('lostServiceUrn', routing.service, { list: 'policy-services', required: true }),
    h(
      'div',
      { class: 'pair' },
      field('reason', words.actions.reason, { maxLength: 200 }),
      field('notify', words.actions.notify, {
        initial: listOf(then.notify).join(' '),
        placeholder: 'https://…',
        required: action === 'notifyOnly',
        onValue: (/** @type {string} */ text) => onChange(withMember(then, 'notify', split(text, ' '))),
      }),
    ),
  );
}

/** @type {(rules: Json[]) => Json} */
const newRule = (rules) => ({
  priority: Math.max(0, ...rules.map(({ priority }) => priority)) + 10,
  then: ACTIONS.route,
});

/**
 * One rule, checked within the whole policy as it is typed.
 * @param {{policy: Json, at: Place, onApply: (policy: Json) => void}} props
 */
export function RuleForm({ policy, at, onApply }) {
  const [place, setPlace] = useState(at);
  const [rule, setRule] = useState(() => rulesOf(policy, at)[at.index ?? -1] ?? newRule(rulesOf(policy, at)));
  const next = withRule(policy, place, rule);
  const complete = place.name && rule.then.route !== '';
  const check = useCheck(complete ? next : undefined);
  /** @type {(name: string, label: string, more?: object) => import('preact').ComponentChildren} */
  const field = (name, label, more) =>
    h(Field, { name, label, initial: rule[name], onValue: (value) => setRule(withMember(rule, name, value)), ...more });

  return h(
    Form,
    { submit: words.rules.apply, inDialog: true, onSubmit: () => onApply(next) },
    h(
      'div',
      { class: 'head' },
      !at.name && [
        h(Field, {
          name: 'stage',
          label: words.rules.stage,
          options: [
            ['termination', words.rules.termination],
            ['origination', words.rules.origination],
          ],
          value: place.stage,
          onValue: (stage) => setPlace({ ...place, stage }),
        }),
        h(Field, {
          name: 'set',
          label: words.rules.queue,
          list: 'policy-queues',
          required: true,
          onValue: (name) => setPlace({ ...place, name: name.trim() }),
        }),
      ],
      field('id', words.rules.name, { maxLength: 200 }),
      field('priority', words.rules.priority, { type: 'number', required: true, min: 0, max: 1_000_000 }),
      at.name && field('description', words.rules.description, { maxLength: 200 }),
    ),
    h('div', null, h('h3', null, words.rules.when), h('p', { class: 'minor' }, words.when.hint)),
    h(When, {
      when: rule.when ?? {},
      policy,
      onChange: (when) => setRule(withMember(rule, 'when', Object.keys(when).length ? when : undefined)),
    }),
    h('h3', null, words.rules.then),
    h(Then, { then: rule.then, stage: place.stage, onChange: (then) => setRule({ ...rule, then }) }),
    complete && h(Findings, { check }),
  );
}
