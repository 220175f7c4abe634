/** @import { Summary } from '../types.js' */
import { grouped, lastClosedFirst } from './groups.js';

/** More are remembered than shown, so that a late answer cannot bring a closed chat back. */
const CLOSED_KEPT = 200;

/** @param {Summary} summary */
export const idOf = (summary) => String(summary.id);

/** The conversations that the desk knows. Events, lists and answers overtake each other, so the highest version wins. */
export class Register {
  #user;
  /** @type {Map<string, Summary>} */
  #summaries = new Map();
  /** @type {Map<string, number>} how many of the caller's texts have been on screen */
  #seen = new Map();
  /** @type {ReturnType<typeof grouped> | undefined} */
  #queue;

  /** @param {string} user */
  constructor(user) {
    this.#user = user;
  }

  get queue() {
    return (this.#queue ??= grouped([...this.#summaries.values()], this.#user));
  }

  /** @param {string} id */
  get(id) {
    return this.#summaries.get(id);
  }

  /** @param {Summary} summary */
  unread(summary) {
    return summary.received - (this.#seen.get(idOf(summary)) ?? summary.received);
  }

  /** @param {Summary} summary */
  markSeen(summary) {
    this.#seen.set(idOf(summary), summary.received);
  }

  /**
   * @param {Summary} summary
   * @returns {boolean} whether it is news
   */
  merge(summary) {
    const id = idOf(summary);
    if (summary.version <= (this.get(id)?.version ?? -1)) return false;
    this.#summaries.set(id, summary);
    this.#queue = undefined;
    if (!this.#seen.has(id)) this.markSeen(summary);
    return true;
  }

  /**
   * Call before asking for the lists. The result drops the open conversations that were neither listed nor heard of
   * meanwhile: they ended, or moved elsewhere, while the desk was away.
   * @returns {(listed: Set<string>) => void}
   */
  takeStock() {
    const before = [...this.#summaries].filter(([, { state }]) => state !== 'closed');
    return (listed) => {
      for (const [id, summary] of before) if (!listed.has(id) && this.get(id) === summary) this.#forget(id);
    };
  }

  /**
   * @param {string} spared
   * @returns {string[]} the ids of those forgotten
   */
  forgetOldClosed(spared) {
    const closed = [...this.#summaries.values()].filter(({ state }) => state === 'closed');
    if (closed.length <= CLOSED_KEPT) return [];
    const kept = [spared, ...this.queue.missed.map(idOf)];
    const old = closed
      .sort(lastClosedFirst)
      .slice(CLOSED_KEPT)
      .map(idOf)
      .filter((id) => !kept.includes(id));
    for (const id of old) this.#forget(id);
    return old;
  }

  /** @param {string} id */
  #forget(id) {
    this.#summaries.delete(id);
    this.#seen.delete(id);
    this.#queue = undefined;
  }
}
