/** @import { Conversation, Offer, Summary, Wording } from '../types.js' */
/** @import { Drafts } from './drafts.js' */
import { causeOf, statusOf } from '../api.js';
import { grouped, lastClosedFirst, SHOWN } from './groups.js';
import { strings } from './strings.js';

const OPEN_LIMIT = 2000;
const MAX_FILE_BYTES = 512 * 1024;
/** More are remembered than shown, so that a late answer cannot bring a closed chat back. */
const CLOSED_KEPT = 200;
/** Events this close together are drawn at once. */
const BURST_MS = 100;

/** @param {Summary} summary */
export const idOf = (summary) => String(summary.id);

/**
 * What the desk knows and does. Events, lists and answers overtake each other, so the highest version of a
 * conversation always wins. Dispatches `change`, `draft` for typing, and `expired` when the session has ended.
 */
export class DeskStore extends EventTarget {
  /** @type {'connecting' | 'live' | 'lost'} */
  connection = 'connecting';
  loaded = false;
  truncated = false;
  selectedId = '';
  /** @type {Conversation | undefined} */
  detail;
  detailError = '';
  /** @type {Map<string, string>} why the last action on a conversation failed */
  errors = new Map();
  /** @type {Set<string>} conversations with an action under way */
  busy = new Set();
  /** @type {Offer[]} transfers that wait for a call taker's choice */
  offers = [];

  #api;
  /** @type {Map<string, Summary>} */
  #summaries = new Map();
  /** @type {Map<string, number>} how many of the caller's texts have been on screen */
  #seen = new Map();
  /** @type {Set<string>} */
  #loading = new Set();
  #losses = 0;
  #offersAsked = 0;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #redraw;

  /**
   * @param {typeof import('../api.js').api} api
   * @param {Drafts} drafts
   */
  constructor(api, drafts) {
    super();
    this.#api = api;
    this.drafts = drafts;
  }

  get selected() {
    return this.#summaries.get(this.selectedId);
  }

  get queue() {
    return grouped([...this.#summaries.values()]);
  }

  /** @param {Summary} summary */
  unread(summary) {
    return summary.received - (this.#seen.get(idOf(summary)) ?? summary.received);
  }

  async onOpen() {
    const losses = this.#losses;
    await this.#catchUp();
    if (losses === this.#losses) this.connection = 'live';
    this.#changed();
  }

  /** @param {Summary} summary */
  onChange(summary) {
    this.#merge(summary);
    if (summary.state === 'closed') this.#forgetOldClosed();
    this.#redraw ??= setTimeout(() => this.#changed(), BURST_MS);
    if (idOf(summary) === this.selectedId) void this.loadDetail();
  }

  /** Only the answer to the latest question counts. A failure is made good by the next event or reconnection. */
  async onOffers() {
    const asked = ++this.#offersAsked;
    const offers = await this.#api.offers().catch(() => this.offers);
    if (asked === this.#offersAsked) this.offers = offers;
    this.#changed();
  }

  /** Asking anyway finds an ended session, and keeps the desk usable where only WebSocket is blocked. */
  onLost() {
    this.#losses++;
    this.connection = 'lost';
    this.#changed();
    this.#catchUp().catch(() => undefined);
  }

  /** @param {string} id */
  select(id) {
    if (id === this.selectedId) return;
    this.selectedId = id;
    this.detail = undefined;
    this.detailError = '';
    this.#changed();
    void this.loadDetail();
  }

  /** @param {string} id */
  answer(id) {
    this.select(id);
    return this.#act(id, strings.chat.answerFailed, () => this.#api.answer(id));
  }

  /** @param {string} id */
  close(id) {
    return this.#act(id, strings.chat.closeFailed, () => this.#api.close(id));
  }

  /**
   * @param {string} id
   * @param {string} text
   */
  write(id, text) {
    this.drafts.write(id, text);
    this.dispatchEvent(new Event('draft'));
  }

  /**
   * @param {string} id
   * @param {'transfer' | 'redirect'} kind
   * @param {string} to
   * @param {string} [reason]
   */
  move(id, kind, to, reason) {
    // A lock of its own: the talk goes on while the other PSAP makes up its mind.
    return this.#act(id, strings.transfer.failed, () => this.#api.move(id, kind, to, reason), `move ${id}`);
  }

  /**
   * @param {string} id
   * @param {File} file
   */
  sendFile(id, file) {
    return this.#act(id, strings.composer.fileFailed, async () => {
      if (file.size > MAX_FILE_BYTES) throw new Error(strings.composer.fileTooLarge);
      return this.#api.sendFile(id, file);
    });
  }

  /**
   * @param {string} id
   * @param {Wording} [wording]
   */
  async send(id, wording) {
    if (!this.drafts.text(id).trim()) return;
    await this.#act(id, strings.chat.sendFailed, async () => {
      const { text, key } = this.drafts.attempt(id);
      const summary = await this.#api.send(id, text.trim(), key, wording);
      this.drafts.confirm(id, text);
      return summary;
    });
  }

  /** Brings the transcript up to the selected summary, with one request at a time for each conversation. */
  async loadDetail() {
    const id = this.selectedId;
    const wanted = this.selected?.version ?? Infinity;
    if (!id || this.#loading.has(id) || (this.detail && this.detail.version >= wanted)) return;
    this.#loading.add(id);
    try {
      const detail = await this.#api.conversation(id);
      if (id !== this.selectedId) return;
      this.#merge(detail);
      this.#seen.set(id, detail.received);
      this.detail = detail;
      this.detailError = '';
    } catch (error) {
      if (id === this.selectedId) this.detailError = this.#explain(error);
    } finally {
      this.#loading.delete(id);
      this.#changed();
    }
    if ((this.selected?.version ?? 0) > wanted || (wanted === Infinity && this.detail)) await this.loadDetail();
  }

  async #catchUp() {
    const before = new Map(this.#summaries);
    void this.onOffers();
    const lists = [this.#api.open(OPEN_LIMIT), this.#api.closed(SHOWN), this.#api.missed(SHOWN)];
    const [open = [], ...ended] = await Promise.all(lists).catch((error) => {
      throw new Error(this.#explain(error));
    });
    const closed = ended.flat();
    this.truncated = open.length >= OPEN_LIMIT;
    const listed = new Set([...open, ...closed].map(idOf));
    for (const [id, summary] of before) {
      // Neither listed nor heard of meanwhile: it ended, or moved elsewhere, while the desk was away.
      const gone = summary.state !== 'closed' && !listed.has(id) && this.#summaries.get(id) === summary;
      if (gone && !this.truncated) this.#summaries.delete(id);
    }
    for (const summary of [...open, ...closed]) this.#merge(summary);
    this.loaded = true;
    this.#changed();
    await this.loadDetail();
  }

  /** @type {(id: string, describe: (cause: string) => string, action: () => Promise<Summary>, lock?: string) => Promise<void>} */
  async #act(id, describe, action, lock = id) {
    if (this.busy.has(lock)) return;
    this.busy.add(lock);
    this.errors.delete(id);
    this.#changed();
    try {
      this.onChange(await action());
    } catch (error) {
      this.errors.set(id, describe(this.#explain(error)));
    } finally {
      this.busy.delete(lock);
      this.#changed();
    }
  }

  /** @param {Summary} summary */
  #merge(summary) {
    const id = idOf(summary);
    if (summary.version > (this.#summaries.get(id)?.version ?? -1)) this.#summaries.set(id, summary);
    if (!this.#seen.has(id)) this.#seen.set(id, summary.received);
  }

  #forgetOldClosed() {
    const closed = [...this.#summaries.values()].filter((summary) => summary.state === 'closed');
    if (closed.length <= CLOSED_KEPT) return;
    const missed = this.queue.missed.map(idOf);
    for (const id of closed.sort(lastClosedFirst).slice(CLOSED_KEPT).map(idOf)) {
      if (id === this.selectedId || missed.includes(id)) continue;
      for (const table of [this.#summaries, this.#seen, this.errors]) table.delete(id);
      this.drafts.write(id, '');
    }
  }

  /** @param {unknown} error */
  #explain(error) {
    if (statusOf(error) === 401) this.dispatchEvent(new Event('expired'));
    return causeOf(error);
  }

  #changed() {
    clearTimeout(this.#redraw);
    this.#redraw = undefined;
    this.dispatchEvent(new Event('change'));
  }
}
