/** @import { Conversation, Summary } from '../types.js' */
/** @import { Drafts } from './drafts.js' */
import { causeOf, statusOf } from '../api.js';
import { strings } from '../strings.js';

const OPEN_LIMIT = 2000;
const CLOSED_SHOWN = 20;
/** More are remembered than shown, so that a late answer cannot bring a closed chat back. */
const CLOSED_KEPT = 200;
/** Events this close together are drawn at once. */
const BURST_MS = 100;

/** @param {Summary} summary */
export const idOf = (summary) => String(summary.id);

/** @type {(a: Summary, b: Summary) => number} */
const oldestFirst = (a, b) => Date.parse(a.startedAt) - Date.parse(b.startedAt);
/** @type {(a: Summary, b: Summary) => number} */
const lastClosedFirst = (a, b) => Date.parse(b.closedAt ?? b.startedAt) - Date.parse(a.closedAt ?? a.startedAt);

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

  #api;
  /** @type {Map<string, Summary>} */
  #summaries = new Map();
  /** @type {Map<string, number>} how many of the caller's texts have been on screen */
  #seen = new Map();
  /** @type {Set<string>} */
  #loading = new Set();
  #losses = 0;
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
    return {
      waiting: this.#inState('waiting').sort(oldestFirst),
      active: this.#inState('active').sort(oldestFirst),
      closed: this.#inState('closed').sort(lastClosedFirst).slice(0, CLOSED_SHOWN),
    };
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

  /** @param {string} id */
  async send(id) {
    if (!this.drafts.text(id).trim()) return;
    await this.#act(id, strings.chat.sendFailed, async () => {
      const { text, key } = this.drafts.attempt(id);
      const summary = await this.#api.send(id, text.trim(), key);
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
    const [open, closed] = await Promise.all([this.#api.open(OPEN_LIMIT), this.#api.closed(CLOSED_SHOWN)]).catch(
      (error) => {
        throw new Error(this.#explain(error));
      },
    );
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

  /** @type {(id: string, describe: (cause: string) => string, action: () => Promise<Summary>) => Promise<void>} */
  async #act(id, describe, action) {
    if (this.busy.has(id)) return;
    this.busy.add(id);
    this.errors.delete(id);
    this.#changed();
    try {
      this.onChange(await action());
    } catch (error) {
      this.errors.set(id, describe(this.#explain(error)));
    } finally {
      this.busy.delete(id);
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
    for (const id of this.#inState('closed').sort(lastClosedFirst).slice(CLOSED_KEPT).map(idOf)) {
      if (id === this.selectedId) continue;
      for (const table of [this.#summaries, this.#seen, this.errors]) table.delete(id);
      this.drafts.write(id, '');
    }
  }

  /** @param {Summary['state']} state */
  #inState(state) {
    return [...this.#summaries.values()].filter((summary) => summary.state === state);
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
