/** @import { Finding, Json, Place } from './document.js' */
import { dotted, serviceName, worded } from '../../format.js';
import { Fragment, h, useState } from '../../lib.js';
import { strings } from '../../strings.js';
import { Dialog, Panel, Placeholder, Table } from '../../ui.js';
import { Severity } from './check.js';
import { describe } from './conditions.js';
import { concerns, listOf, ruleName, rulesOf, STAGES, withRule } from './document.js';
import { actionOf, RuleForm } from './rule-form.js';
import { words as policies } from './strings.js';

const words = policies.rules;

/** @param {Place} place */
function titleOf({ stage, name }) {
  if (stage === 'origination') return name === '*' ? words.arrivingAny : words.arriving(name);
  return name === '*' ? words.boundAny : words.bound(name);
}

/** @param {Json} then */
function outcome(then) {
  const action = actionOf(then);
  const target = action === 'route' ? then.route : then.lostServiceUrn && serviceName(then.lostServiceUrn);
  const notified = listOf(then.notify);
  return [
    h('p', null, worded(policies.actions, action), target && [' ', h('strong', null, target)]),
    h(
      'p',
      { class: 'minor' },
      dotted([then.reason, notified.length && `${policies.actions.notify}: ${notified.join(' ')}`]),
    ),
  ];
}

/** @param {{policy: Json, findings: Finding[], onChange?: (policy: Json) => void}} props without `onChange` it only shows */
export function Rules({ policy, findings, onChange }) {
  const [editing, edit] = useState(/** @type {Place | undefined} */ (undefined));
  const sets = STAGES.flatMap((stage) => Object.keys(policy[stage] ?? {}).map((name) => ({ stage, name })));
  /** @type {(place: Place, look: string) => import('preact').ComponentChildren} */
  const adding = (place, look) =>
    onChange &&
    h('button', { class: `add-rule ${look}`, 'aria-haspopup': 'dialog', onClick: () => edit(place) }, words.add);
  const addAnywhere = adding({ stage: 'termination', name: '' }, '');

  /** @param {Place} set */
  function table(set) {
    const rows = rulesOf(policy, set)
      .map((rule, index) => ({ rule, place: { ...set, index }, id: ruleName(rule, index) }))
      .sort((a, b) => b.rule.priority - a.rule.priority);
    /** @param {(typeof rows)[number]} row */
    const named = ({ id, rule, place }) => {
      const finding = findings.find((one) => concerns(one, place, rule));
      return [
        h('p', null, h('strong', null, id), ' ', finding && h(Severity, finding)),
        h('p', { class: 'minor' }, rule.description),
      ];
    };
    /** @param {(typeof rows)[number]} row */
    const actions = ({ id, place }) =>
      onChange && [
        h('button', { class: 'small edit', 'aria-label': words.editOne(id), onClick: () => edit(place) }, strings.edit),
        h(
          'button',
          {
            class: 'small remove',
            'aria-label': words.removeOne(id),
            onClick: () => onChange(withRule(policy, place)),
          },
          strings.remove,
        ),
      ];
    return h(Table, {
      label: titleOf(set),
      rows,
      columns: [
        { title: words.priority, kind: 'numeric', cell: ({ rule }) => rule.priority },
        { title: words.name, cell: named },
        {
          title: words.when,
          cell: ({ rule }) => (rule.when ? describe(rule.when) : [words.always]).map((text) => h('p', null, text)),
        },
        { title: words.then, cell: ({ rule }) => outcome(rule.then ?? {}) },
        { title: strings.actions, kind: 'actions', cell: actions },
      ],
    });
  }

  return h(
    Fragment,
    null,
    sets.length
      ? h('div', { class: 'panel-header' }, h('p', { class: 'minor' }, words.order), addAnywhere)
      : h(Panel, null, h(Placeholder, { title: words.none, hint: words.noneHint }, addAnywhere)),
    sets.map((set) =>
      h(
        Panel,
        { key: `${set.stage} ${set.name}`, title: titleOf(set), class: 'rule-set', actions: adding(set, 'small') },
        table(set),
      ),
    ),
    editing &&
      onChange &&
      h(
        Dialog,
        { title: editing.name ? titleOf(editing) : words.add, wide: true, onClose: () => edit(undefined) },
        h(RuleForm, {
          policy,
          at: editing,
          onApply: (next) => {
            edit(undefined);
            onChange(next);
          },
        }),
      ),
  );
}
