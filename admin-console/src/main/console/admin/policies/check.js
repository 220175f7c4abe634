/** @import { Finding, Json } from './document.js' */
import { call, causeOf } from '../../api.js';
import { worded } from '../../format.js';
import { h, useEffect, useState } from '../../lib.js';
import { Badge } from '../../ui.js';
import { words as policies } from './strings.js';

const words = policies.check;
const PAUSE_MS = 300;

/** The check gives up after 10 s. */
export const CHECK_TIMEOUT_MS = 30_000;

/** @typedef {{findings: Finding[], current: boolean, error?: string}} Check the last findings stay while the next are awaited */

/**
 * The server's check, whenever the typing pauses.
 * @param {Json | undefined} policy
 * @returns {Check}
 */
export function useCheck(policy) {
  const text = JSON.stringify(policy);
  const [last, setLast] = useState(
    /** @type {{of?: string, findings: Finding[], error?: string}} */ ({ findings: [] }),
  );
  useEffect(() => {
    if (!policy) return undefined;
    let wanted = true;
    const ask = () =>
      call('POST', 'policy/check', policy, CHECK_TIMEOUT_MS).then(
        ({ findings }) => wanted && setLast({ of: text, findings }),
        (error) => wanted && setLast({ of: text, findings: [], error: causeOf(error) }),
      );
    const timer = setTimeout(ask, PAUSE_MS);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [text]);
  return { findings: policy ? last.findings : [], error: last.error, current: last.of === text };
}

/** @param {{severity: string}} props */
export const Severity = ({ severity }) =>
  h(Badge, { tone: severity === 'error' ? 'danger' : 'warning' }, worded(words.severities, severity));

/** @param {{check: Check}} props */
export function Findings({ check: { findings, current, error } }) {
  const verdict = error ? words.failed(error) : words.passed;
  return h(
    'div',
    { class: 'findings', role: 'status', 'aria-busy': !current },
    findings.length
      ? findings.map(({ severity, message }) =>
          h('p', null, h(Severity, { severity }), h('span', { lang: 'en' }, message)),
        )
      : h('p', { class: current && !error ? 'passed' : 'pending' }, current ? verdict : words.running),
  );
}
