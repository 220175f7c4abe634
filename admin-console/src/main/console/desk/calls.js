/** @import { Call } from '../types.js' */

/**
 * @typedef {object} Line a call that the desk follows, with the user's real-time text
 * @property {Call} [call]
 * @property {boolean} [failed]
 * @property {Promise<unknown>} [underWay]
 */

/** The live state of the calls that are on screen or the user's own. */
export class Calls {
  #api;
  #draft;
  #changed;
  /** @type {Map<string, Line>} */
  #lines = new Map();

  /**
   * @param {Pick<typeof import('../api.js').api, 'call' | 'type'>} api
   * @param {(id: string) => string} draft what the reply box holds
   * @param {() => void} changed
   */
  constructor(api, draft, changed) {
    this.#api = api;
    this.#draft = draft;
    this.#changed = changed;
  }

  /** @param {string} id */
  get(id) {
    return this.#lines.get(id)?.call;
  }

  /** @param {string} id */
  isBehind(id) {
    return Boolean(this.#lines.get(id)?.failed);
  }

  /** @param {string[]} ids */
  follow(ids) {
    for (const id of this.#lines.keys()) if (!ids.includes(id)) this.#lines.delete(id);
    for (const id of ids.filter((one) => !this.#lines.has(one))) {
      this.#lines.set(id, {});
      this.#load(id);
    }
  }

  /** After a break in the connection. */
  reload() {
    for (const [id, { failed }] of this.#lines) {
      this.#load(id);
      if (failed) void this.type(id);
    }
  }

  /** @param {Call} call */
  onCall(call) {
    const line = this.#lines.get(call.conversation);
    if (!line || (call.state !== 'ended' && call.version <= (line.call?.version ?? -1))) return;
    line.call = call;
    this.#changed();
  }

  /**
   * Sends the reply box's line as it stands, where the call has real-time text. One request is under way at a time, so
   * that letters keep their order.
   * @param {string} id
   */
  async type(id) {
    const line = this.#lines.get(id);
    if (line?.call?.text !== 'rtt' || line.call.state === 'ended' || line.underWay) return;
    const text = this.#draft(id);
    const request = this.#api.type(id, text).then(
      () => false,
      () => true,
    );
    line.underWay = request;
    const failed = await request;
    if (failed !== Boolean(line.failed)) {
      line.failed = failed;
      this.#changed();
    }
    if (line.underWay !== request) return;
    line.underWay = undefined;
    if (this.#draft(id) !== text) await this.type(id);
  }

  /**
   * Sends a finished line. Letters that overtook it, or fell behind it, would appear twice.
   * @template T
   * @param {string} id
   * @param {() => Promise<T>} send
   */
  async endLine(id, send) {
    const line = this.#lines.get(id);
    if (!line) return send();
    const sending = Promise.resolve(line.underWay).then(send);
    line.underWay = sending;
    try {
      const result = await sending;
      line.failed = false;
      return result;
    } finally {
      line.underWay = undefined;
      if (this.#draft(id)) void this.type(id);
    }
  }

  /**
   * A failure is made good by the next event or reconnection.
   * @param {string} id
   */
  #load(id) {
    this.#api.call(id).then(
      (call) => this.onCall(call),
      () => undefined,
    );
  }
}
