/** @import { Summary } from '../types.js' */
/** @import { DeskStore } from './store.js' */

/** A burst of arrivals rings once. */
const LEAST_GAP_MS = 1500;
/** While someone waits. One who is talking is reminded less often. */
const REMINDER_MS = { free: 5000, busy: 30_000 };

/**
 * @typedef {object} Output
 * @property {(tune: 'arrival' | 'text' | 'lost') => void} play
 * @property {(summary: Summary) => void} notify
 * @property {(summary: Summary) => boolean} isInView
 */

/**
 * Decides when the desk rings.
 * @param {DeskStore} store
 * @param {Output} output
 * @returns {() => void} stops it
 */
export function soundAlerts(store, output) {
  const running = new AbortController();
  let rangAt = -Infinity;
  let { connection } = store;

  /** @param {number} gap */
  function ring(gap) {
    if (store.team.away || Date.now() - rangAt < gap) return false;
    rangAt = Date.now();
    output.play('arrival');
    return true;
  }

  /** @type {(name: string, listener: (summary: Summary) => unknown) => void} */
  const on = (name, listener) =>
    store.addEventListener(name, (event) => listener(/** @type {CustomEvent} */ (event).detail), {
      signal: running.signal,
    });

  on('arrival', (summary) => {
    ring(LEAST_GAP_MS);
    if (!store.team.away) output.notify(summary);
  });
  on('text', (summary) => output.isInView(summary) || output.play('text'));
  on('change', () => {
    if (connection === 'live' && store.connection === 'lost') output.play('lost');
    ({ connection } = store);
  });

  const reminding = setInterval(() => {
    const { waiting, active } = store.queue;
    if (connection !== 'live' || !(waiting.length || store.offers.length)) return;
    ring(active.some(({ taker }) => taker === store.user) ? REMINDER_MS.busy : REMINDER_MS.free);
  }, 1000);
  return () => {
    running.abort();
    clearInterval(reminding);
  };
}
