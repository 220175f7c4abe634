/** @typedef {{text: string, attempt?: {text: string, key: string}}} Draft */

/** @param {string} id */
export const noteKey = (id) => `note ${id}`;

/** Unsent replies and notes by conversation. They last as long as the tab: through a reload or a new sign-in. */
export class Drafts {
  #storage;
  #name;
  /** @type {Map<string, Draft>} */
  #drafts;

  /**
   * @param {Pick<Storage, 'getItem' | 'setItem'>} storage
   * @param {string} user
   */
  constructor(storage, user) {
    this.#storage = storage;
    this.#name = `drafts:${user}`;
    this.#drafts = new Map(JSON.parse(storage.getItem(this.#name) ?? '[]'));
  }

  /** @param {string} id */
  text(id) {
    return this.#drafts.get(id)?.text ?? '';
  }

  /**
   * @param {string} id
   * @param {string} text
   */
  write(id, text) {
    this.#put(id, { ...this.#drafts.get(id), text });
  }

  /**
   * What to send. The same text keeps its key until it is confirmed, so the server stores a second try once.
   * @param {string} id
   */
  attempt(id) {
    const text = this.text(id);
    const earlier = this.#drafts.get(id)?.attempt;
    const attempt = earlier?.text.trim() === text.trim() ? { text, key: earlier.key } : { text, key: newKey() };
    this.#put(id, { text, attempt });
    return attempt;
  }

  /**
   * Removes what was sent, and keeps what has been typed since.
   * @param {string} id
   * @param {string} sent
   */
  confirm(id, sent) {
    const text = this.text(id);
    this.#put(id, { text: text.startsWith(sent) ? text.slice(sent.length) : text });
  }

  /** @param {string} id */
  forget(id) {
    for (const key of [id, noteKey(id)]) if (this.#drafts.has(key)) this.write(key, '');
  }

  /** @type {(id: string, draft: Draft) => void} */
  #put(id, draft) {
    if (draft.text) this.#drafts.set(id, draft);
    else this.#drafts.delete(id);
    try {
      this.#storage.setItem(this.#name, JSON.stringify([...this.#drafts]));
    } catch (error) {
      // A full store must not stop the typing.
      console.warn(error);
    }
  }
}

/** Not randomUUID, which a page served over plain HTTP lacks. */
const newKey = () => crypto.getRandomValues(new Uint32Array(4)).reduce((key, word) => key + word.toString(36), '');
