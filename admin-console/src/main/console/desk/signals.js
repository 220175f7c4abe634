/** @import { Conversation, Summary } from '../types.js' */

/** RFC 3994, 3.2: typing is repeated while it lasts, and ends after a pause. */
const REFRESH_MS = 30_000;
const IDLE_MS = 15_000;

/** Tells the caller what the call taker has read, and that they are typing. No failure here is worth a notice. */
export class Signals {
  #api;
  #user;
  #lastRead = '';
  /** @type {{id: string, toldAt: number} | undefined} */
  #typing;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #idle;

  /**
   * @param {Pick<typeof import('../api.js').api, 'read' | 'typing'>} api
   * @param {string} user
   */
  constructor(api, user) {
    this.#api = api;
    this.#user = user;
  }

  /**
   * A colleague's look at a chat is not what its caller understands by "read".
   * @param {Conversation} conversation on screen
   */
  seen({ id, channel, state, taker, messages }) {
    if (channel !== 'chat' || state !== 'active' || taker !== this.#user) return;
    const unread = messages.filter(({ direction, receipt }) => direction === 'in' && receipt !== 'read');
    const seq = unread.reduce((highest, message) => Math.max(highest, message.seq), 0);
    if (!seq || this.#lastRead === `${id} ${seq}`) return;
    this.#lastRead = `${id} ${seq}`;
    this.#api.read(String(id), seq).catch(() => (this.#lastRead = ''));
  }

  /**
   * @param {Summary} summary
   * @param {boolean} hasText
   */
  typed(summary, hasText) {
    const id = String(summary.id);
    if (!hasText || this.#typing?.id !== id) this.#stop();
    if (!hasText || (summary.channel !== 'chat' && summary.channel !== 'page')) return;
    if (!this.#typing || Date.now() - this.#typing.toldAt >= REFRESH_MS) {
      this.#typing = { id, toldAt: Date.now() };
      this.#tell(id, true);
    }
    clearTimeout(this.#idle);
    this.#idle = setTimeout(() => this.#stop(), IDLE_MS);
  }

  /**
   * A message ends the typing by itself.
   * @param {string} id
   */
  sent(id) {
    if (this.#typing?.id === id) this.#typing = undefined;
  }

  #stop() {
    clearTimeout(this.#idle);
    if (this.#typing) this.#tell(this.#typing.id, false);
    this.#typing = undefined;
  }

  /** @type {(id: string, active: boolean) => void} */
  #tell(id, active) {
    this.#api.typing(id, active).catch(() => undefined);
  }
}
