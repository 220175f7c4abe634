/** @import { Conversation, Offer, Summary, Wording } from '../types.js' */
/** @import { Drafts } from './drafts.js' */
import { causeOf, MISSED, statusOf } from '../api.js';
import { Calls } from './calls.js';
import { SHOWN } from './groups.js';
import { idOf, Register } from './register.js';
import { strings } from './strings.js';
import { Team } from './team.js';

export { idOf };

const PAGE_SIZE = 250;
const MAX_PAGES = 40;
const MAX_FILE_BYTES = 512 * 1024;
/** How many of the waiting are tried when colleagues are quicker. */
const MAX_TRIES = 5;
/** Events this close together are drawn at once. */
const BURST_MS = 100;

/**
 * What the desk knows and does. Dispatches `change`; `draft` for typing; `arrival` and `text`, with the summary as their
 * detail, for a new emergency and a new text in one of the user's own; and `notes`, with an id or none, when they are old.
 */
export class DeskStore extends EventTarget {
  /** @type {'connecting' | 'live' | 'lost'} */
  connection = 'connecting';
  /** While signing out, which ends the socket on purpose. */
  leaving = false;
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
  #register;
  /** @type {Set<string>} */
  #loading = new Set();
  #losses = 0;
  #offersAsked = 0;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #redraw;

  /**
   * @param {typeof import('../api.js').api} api
   * @param {Drafts} drafts
   * @param {string} user
   */
  constructor(api, drafts, user) {
    super();
    this.#api = api;
    this.#register = new Register(user);
    this.drafts = drafts;
    this.user = user;
    this.calls = new Calls(
      api,
      (id) => drafts.text(id),
      () => this.#changed(),
    );
    this.team = new Team(api, () => this.#changed());
  }

  get selected() {
    return this.#register.get(this.selectedId);
  }

  get queue() {
    return this.#register.queue;
  }

  /** @param {Summary} summary */
  unread(summary) {
    return this.#register.unread(summary);
  }

  async onOpen() {
    const losses = this.#losses;
    await Promise.all([this.#catchUp(), this.team.rejoin()]);
    if (losses === this.#losses) this.connection = 'live';
    this.calls.reload();
    if (losses) this.onNotes();
    this.#changed();
  }

  /** @param {Summary} summary */
  onChange(summary) {
    this.#hear(summary);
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

  /** @param {string} [id] */
  onNotes(id) {
    this.dispatchEvent(new CustomEvent('notes', { detail: id }));
  }

  /** Asking anyway finds an ended session, and keeps the desk usable where only WebSocket is blocked. */
  onLost() {
    this.#losses++;
    this.connection = 'lost';
    this.team.onLost();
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

  /** Takes the first in the queue that no colleague takes first. */
  async answerNext() {
    for (const id of this.queue.waiting.slice(0, MAX_TRIES).map(idOf)) {
      if (this.#register.get(id)?.state === 'waiting' && statusOf(await this.answer(id)) !== 409) return;
    }
  }

  /** @param {string} id */
  close(id) {
    return this.#act(id, strings.chat.closeFailed, () => this.#api.close(id));
  }

  /** @param {string} id */
  callBack(id) {
    return this.#act(id, strings.chat.callBackFailed, async () => {
      const call = await this.#api.callBack(id);
      this.#register.merge(call);
      this.select(idOf(call));
      return call;
    });
  }

  /** @type {(id: string, text: string) => void} */
  write(id, text) {
    this.drafts.write(id, text);
    this.dispatchEvent(new Event('draft'));
    void this.calls.type(id);
  }

  /** @type {(id: string, kind: 'transfer' | 'redirect', to: string, reason?: string) => Promise<unknown>} */
  move(id, kind, to, reason) {
    // A lock of its own: the talk goes on while the other PSAP makes up its mind.
    return this.#act(id, strings.transfer.failed, () => this.#api.move(id, kind, to, reason), `move ${id}`);
  }

  /** @type {(id: string, file: File) => Promise<unknown>} */
  sendFile(id, file) {
    return this.#act(id, strings.composer.fileFailed, async () => {
      if (file.size > MAX_FILE_BYTES) throw new Error(strings.composer.fileTooLarge);
      return this.#api.sendFile(id, file);
    });
  }

  /** @type {(id: string, wording?: Wording) => Promise<void>} */
  async send(id, wording) {
    if (!this.drafts.text(id).trim()) return;
    await this.#act(id, strings.chat.sendFailed, () => {
      const { text, key } = this.drafts.attempt(id);
      return this.calls.endLine(id, async () => {
        const summary = await this.#api.send(id, text.trim(), key, wording);
        this.drafts.confirm(id, text);
        return summary;
      });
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
      this.#register.merge(detail);
      this.#register.markSeen(detail);
      this.detail = detail;
      this.detailError = '';
    } catch (error) {
      if (id === this.selectedId) this.detailError = causeOf(error);
    } finally {
      this.#loading.delete(id);
      this.#changed();
    }
    if ((this.selected?.version ?? 0) > wanted || (wanted === Infinity && this.detail)) await this.loadDetail();
  }

  async #catchUp() {
    const dropUnlisted = this.#register.takeStock();
    const announce = this.loaded;
    const listed = new Set();
    const take = (/** @type {Summary[]} */ page) => {
      for (const summary of page) {
        listed.add(idOf(summary));
        this.#hear(summary, announce);
      }
      this.#changed();
      return page.length === PAGE_SIZE ? page.at(-1) : undefined;
    };
    void this.onOffers();
    let [last] = await Promise.all(
      [this.#api.open(PAGE_SIZE), this.#api.closed(SHOWN), this.#api.missed(SHOWN)].map((list) => list.then(take)),
    );
    for (let pages = 1; last && pages < MAX_PAGES; pages++) last = take(await this.#api.open(PAGE_SIZE, idOf(last)));
    this.truncated = Boolean(last);
    if (!last) dropUnlisted(listed);
    this.loaded = true;
    this.#changed();
    await this.loadDetail();
  }

  /** @type {(summary: Summary, announce?: boolean) => void} */
  #hear(summary, announce = true) {
    const known = this.#register.get(idOf(summary));
    if (!this.#register.merge(summary) || !announce) return;
    const needsSomeone = summary.state === 'waiting' || MISSED.includes(summary.outcome ?? '');
    if (!known && needsSomeone) this.dispatchEvent(new CustomEvent('arrival', { detail: summary }));
    if (known && summary.taker === this.user && summary.received > known.received) {
      this.dispatchEvent(new CustomEvent('text', { detail: summary }));
    }
  }

  /**
   * Resolves to the failure, if there was one.
   * @type {(id: string, describe: (cause: string) => string, action: () => Promise<Summary>, lock?: string) => Promise<unknown>}
   */
  async #act(id, describe, action, lock = id) {
    if (this.busy.has(lock)) return undefined;
    this.busy.add(lock);
    this.errors.delete(id);
    this.#changed();
    try {
      return this.onChange(await action());
    } catch (error) {
      this.errors.set(id, describe(causeOf(error)));
      return error;
    } finally {
      this.busy.delete(lock);
      this.#changed();
    }
  }

  #forgetOldClosed() {
    for (const id of this.#register.forgetOldClosed(this.selectedId)) {
      this.errors.delete(id);
      this.drafts.forget(id);
    }
  }

  #changed() {
    clearTimeout(this.#redraw);
    this.#redraw = undefined;
    this.dispatchEvent(new Event('change'));
  }
}
