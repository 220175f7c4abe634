/** @import { DeskState } from '../types.js' */

/** The user's availability, and their colleagues'. */
export class Team {
  /** @type {DeskState | undefined} */
  state;

  #api;
  #changed;
  #asked = 0;
  /** @type {boolean | undefined} the availability when the connection broke */
  #before;

  /**
   * @param {Pick<typeof import('../api.js').api, 'desk' | 'beAvailable'>} api
   * @param {() => void} changed
   */
  constructor(api, changed) {
    this.#api = api;
    this.#changed = changed;
  }

  get away() {
    return this.state?.available === false;
  }

  /** A failure is made good by the next event or reconnection. */
  load() {
    return this.#take(this.#api.desk()).catch(() => undefined);
  }

  /** @param {boolean} available */
  choose(available) {
    this.#before = undefined;
    return this.#take(this.#api.beAvailable(available));
  }

  onLost() {
    this.#before ??= this.state?.available;
  }

  /** The server forgets a choice in a restart or a long break, and an empty chair must not count as available. */
  async rejoin() {
    await this.load();
    const chosen = this.#before;
    this.#before = undefined;
    if (chosen !== undefined && this.state?.available !== chosen) await this.choose(chosen).catch(() => undefined);
  }

  /** @param {Promise<DeskState>} request */
  async #take(request) {
    const asked = ++this.#asked;
    const state = await request;
    if (asked !== this.#asked && this.state) return;
    this.state = state;
    this.#changed();
  }
}
