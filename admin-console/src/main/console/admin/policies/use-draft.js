/** @import { Json } from './document.js' */
import { useState } from '../../lib.js';

/**
 * @typedef {object} Draft
 * @property {Json} policy
 * @property {number} base the version that was live when it was begun
 * @property {number} [version] where it is a stored version, unchanged
 */

/**
 * The policy that is being worked on. It outlasts a reload, a look at another page and a new sign-in.
 * @param {string} user
 * @param {Json} live what equals it is no draft
 * @returns {[Draft | undefined, (draft?: Draft) => void]}
 */
export function useDraft(user, live) {
  const key = `policy-draft:${user}`;
  const [draft, setDraft] = useState(() => JSON.parse(sessionStorage.getItem(key) ?? 'null') ?? undefined);
  const isLive = (/** @type {Draft | undefined} */ one) => JSON.stringify(one?.policy) === JSON.stringify(live);
  /** @param {Draft} [changed] */
  function keep(changed) {
    const next = isLive(changed) ? undefined : changed;
    setDraft(next);
    sessionStorage.removeItem(key);
    if (next) sessionStorage.setItem(key, JSON.stringify(next));
  }
  return [isLive(draft) ? undefined : draft, keep];
}
