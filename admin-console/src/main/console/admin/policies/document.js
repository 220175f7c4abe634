// A policy is edited as the JSON that it is, so that the forms lose nothing of a document written by hand.

/** @typedef {Record<string, any>} Json */
/** @typedef {{stage: string, name: string, index?: number}} Place of a rule; a new one has no index */
/** @typedef {{kind: string, severity: string, message: string}} Finding */

export const STAGES = ['origination', 'termination'];

/** @type {Json} */
const DEFAULT_RULE = { id: 'default', priority: 0, then: { route: 'normalNextHop' } };

/** @type {(value: any) => any[]} */
export const listOf = (value) => (value === undefined ? [] : [value].flat());

/**
 * A copy with that member, or without it where the value is empty.
 * @type {(object: Json, member: string, value: any) => Json}
 */
export function withMember(object, member, value) {
  const copy = { ...object, [member]: value };
  if (value === undefined || value === '' || (Array.isArray(value) && !value.length)) delete copy[member];
  return copy;
}

/**
 * The same for an entry of one of the document's objects, which goes when its last entry does.
 * @type {(policy: Json, member: string, name: string, value: any) => Json}
 */
export function withEntry(policy, member, name, value) {
  const entries = withMember(policy[member] ?? {}, name, value);
  return withMember(policy, member, Object.keys(entries).length ? entries : undefined);
}

/** @type {(policy: Json, place: Place) => Json[]} */
export const rulesOf = (policy, { stage, name }) =>
  Object.hasOwn(policy[stage] ?? {}, name) ? listOf(policy[stage][name]) : [];

/**
 * Adds, replaces or, without a rule, removes. A new set gets the default rule that it needs.
 * @type {(policy: Json, place: Place, rule?: Json) => Json}
 */
export function withRule(policy, place, rule) {
  const rules = rulesOf(policy, place);
  const decidesAll = rule && !rule.when && ['route', 'busy', 'lostServiceUrn'].some((action) => action in rule.then);
  const next =
    place.index === undefined
      ? [...rules, rule, ...(rules.length || decidesAll ? [] : [DEFAULT_RULE])]
      : rules.toSpliced(place.index, 1, ...(rule ? [rule] : []));
  return withEntry(policy, place.stage, place.name, next);
}

/** As the server calls it. @type {(rule: Json, index: number) => string} */
export const ruleName = (rule, index) => rule.id ?? `#${index + 1}`;

/**
 * Whether a finding names that rule, by its name or by its path in the document.
 * @type {(finding: Finding, place: Required<Place>, rule: Json) => boolean}
 */
export function concerns({ message }, { stage, name, index }, rule) {
  const whose = name === '*' ? (stage === 'origination' ? 'the general entry' : 'any queue') : name;
  const beginnings = [
    `Rule "${ruleName(rule, index)}" of the ${stage} policy for ${whose} `,
    `${stage}.${name}[${index}]`,
    `${stage}."${name}"[${index}]`,
  ];
  return beginnings.some((beginning) => message.startsWith(beginning));
}
