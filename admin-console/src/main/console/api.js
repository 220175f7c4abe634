/** @import { BadActor, Call, Conversation, DeskState, Earlier, MapSetup, NoteSheet, Surroundings, Invitation, Offer, Phrases, Room, Session, Summary, Wording } from './types.js' */
import { setServerTime } from './clock.js';
import { strings } from './strings.js';

/** Relative to the page, so that it holds behind a reverse proxy. */
const ROOT = '../api/v1/';
const TIMEOUT_MS = 10_000;
/** The server answers a transfer when the other PSAP has, or after 45 s. */
const TRANSFER_TIMEOUT_MS = 55_000;

/** The outcomes of a call that nobody dealt with. */
export const MISSED = ['abandoned', 'unanswered', 'interrupted'];

export class ApiError extends Error {
  /**
   * @param {number} status the HTTP status, or 0 when no answer came
   * @param {string} message a sentence for the user
   * @param {any} [problem] the answer's JSON (RFC 9457)
   */
  constructor(status, message, problem) {
    super(message);
    this.status = status;
    this.problem = problem;
  }
}

/** @param {unknown} error */
export const statusOf = (error) => (error instanceof ApiError ? error.status : 0);

/** @param {unknown} error */
export const causeOf = (error) => (error instanceof Error ? error.message : String(error));

/** Dispatches `expired` when the server no longer knows the session. */
export const sessionEvents = new EventTarget();

const LATE_ANSWERS_MS = 1000;
let renewals = 0;

/**
 * For a request that ends the session and opens another. A 401 that falls between the two signs no one out.
 * @param {Promise<unknown>} request
 */
export function renewingSession(request) {
  renewals++;
  return request.finally(() => setTimeout(() => renewals--, LATE_ANSWERS_MS));
}

/**
 * A query string without the empty values.
 * @param {Record<string, string | number | boolean | undefined | null>} values
 */
export const query = (values) =>
  new URLSearchParams(
    Object.entries(values).flatMap(([name, value]) => ((value ?? '') === '' ? [] : [[name, String(value)]])),
  ).toString();

/**
 * Asks the API. A Blob is sent as it is, any other body as JSON. The answer is JSON's value, else its text.
 * @type {(method: string, path: string, body?: object, timeout?: number) => Promise<any>}
 */
export async function call(method, path, body, timeout = TIMEOUT_MS) {
  const type = body instanceof Blob ? body.type || 'application/octet-stream' : 'application/json';
  let response;
  let text;
  try {
    response = await fetch(apiUrl(path), {
      method,
      headers: { 'X-Requested-With': 'beacon112', ...(body && { 'Content-Type': type }) },
      body: body instanceof Blob ? body : body && JSON.stringify(body),
      cache: 'no-store',
      signal: AbortSignal.timeout(timeout),
    });
    text = await response.text();
  } catch {
    throw new ApiError(0, strings.unreachable);
  }
  setServerTime(Date.parse(response.headers.get('Date') ?? ''));
  const json = text && response.headers.get('Content-Type')?.includes('json') ? JSON.parse(text) : undefined;
  if (response.status === 401 && path !== 'session' && !renewals) sessionEvents.dispatchEvent(new Event('expired'));
  if (!response.ok) throw new ApiError(response.status, json?.detail ?? strings.httpStatus(response.status), json);
  return json ?? (text || undefined);
}

/** @param {string} id */
const conversation = (id) => `conversations/${encodeURIComponent(id)}`;

/** @param {string} path within the API */
export const apiUrl = (path) => new URL(path, new URL(ROOT, document.baseURI)).href;

export const api = {
  /** @type {() => Promise<Session>} */
  session: () => call('GET', 'session'),
  /** @type {(user: string, password: string) => Promise<Session>} */
  signIn: (user, password) => call('POST', 'session', { user, password }),
  /** @type {() => Promise<void>} */
  signOut: () => call('DELETE', 'session'),
  /** @type {(limit: number, after?: string) => Promise<Summary[]>} */
  open: (limit, after) => call('GET', `conversations?state=waiting,active&order=priority&${query({ limit, after })}`),
  /** @type {(limit: number) => Promise<Summary[]>} */
  closed: (limit) => call('GET', `conversations?state=closed&order=newest&limit=${limit}`),
  /** @type {(limit: number) => Promise<Summary[]>} */
  missed: (limit) => call('GET', `conversations?state=closed&outcome=${MISSED}&order=newest&limit=${limit}`),
  /** @type {(id: string) => Promise<Conversation>} */
  conversation: (id) => call('GET', conversation(id)),
  /** @type {(id: string) => Promise<Summary>} */
  answer: (id) => call('POST', `${conversation(id)}/answer`),
  /** @type {(id: string, text: string, key: string, wording?: Wording) => Promise<Summary>} */
  send: (id, text, key, wording) => call('POST', `${conversation(id)}/messages`, { text, key, ...wording }),
  /** @type {(id: string, file: File) => Promise<Summary>} */
  sendFile: (id, file) => call('POST', `${conversation(id)}/files?name=${encodeURIComponent(file.name)}`, file),
  /** @type {(id: string, seq: number) => Promise<Summary>} */
  read: (id, seq) => call('POST', `${conversation(id)}/read`, { seq }),
  /** @type {(id: string, active: boolean) => Promise<Summary>} */
  typing: (id, active) => call('POST', `${conversation(id)}/typing`, { active }),
  /** @type {(id: string) => Promise<{id: string, name: string}[]>} */
  targets: (id) => call('GET', `${conversation(id)}/targets`),
  /** @type {(id: string, kind: 'transfer' | 'redirect', to: string, reason?: string) => Promise<Summary>} */
  move: (id, kind, to, reason) => call('POST', `${conversation(id)}/${kind}`, { to, reason }, TRANSFER_TIMEOUT_MS),
  /** @type {() => Promise<Offer[]>} */
  offers: () => call('GET', 'transfers'),
  /** @type {(offer: string, choice: 'accept' | 'decline') => Promise<void>} */
  choose: (offer, choice) => call('POST', `transfers/${encodeURIComponent(offer)}/${choice}`),
  /** @type {(method: 'GET' | 'PUT' | 'DELETE', id: string) => Promise<BadActor & {reportable: boolean, reported: boolean}>} */
  badActor: (method, id) => call(method, `${conversation(id)}/bad-actor`),
  /** @type {(method: 'GET' | 'POST', id: string) => Promise<Room>} */
  room: (method, id) => call(method, `${conversation(id)}/room`),
  /** @type {(id: string, role: string) => Promise<Invitation>} */
  addParty: (id, role) => call('POST', `${conversation(id)}/room/parties`, { role }),
  /** @type {() => Promise<Phrases>} */
  phrases: () => call('GET', 'phrases'),
  /** @type {(id: string) => Promise<Summary>} */
  close: (id) => call('POST', `${conversation(id)}/close`),
  /** @type {(id: string) => Promise<Call>} */
  call: (id) => call('GET', `${conversation(id)}/call`),
  /** @type {(id: string, line: string) => Promise<void>} */
  type: (id, line) => call('POST', `${conversation(id)}/call/text`, { line }),
  /** @type {(id: string, to: string) => Promise<Call>} */
  addToCall: (id, to) => call('POST', `${conversation(id)}/call/parties`, { to }),
  /** @type {(id: string) => Promise<Summary>} */
  callBack: (id) => call('POST', `${conversation(id)}/callback`, {}),
  /** @type {(id: string) => Promise<NoteSheet>} */
  notes: (id) => call('GET', `${conversation(id)}/notes`),
  /** @type {(id: string, text: string) => Promise<NoteSheet>} */
  note: (id, text) => call('POST', `${conversation(id)}/notes`, { text }),
  /** @type {(id: string, disposition: string) => Promise<NoteSheet>} */
  dispose: (id, disposition) => call('PUT', `${conversation(id)}/disposition`, { disposition }),
  /** @type {(id: string) => Promise<Earlier[]>} */
  earlier: (id) => call('GET', `${conversation(id)}/earlier`),
  /** @type {(id: string) => Promise<Surroundings>} */
  surroundings: (id) => call('GET', `${conversation(id)}/surroundings`),
  /** @type {() => Promise<DeskState>} */
  desk: () => call('GET', 'desk'),
  /** @type {(available: boolean) => Promise<DeskState>} */
  beAvailable: (available) => call('PUT', 'desk/availability', { available }),
  /** @type {() => Promise<MapSetup>} */
  map: () => call('GET', 'map'),
  events: () => new WebSocket(apiUrl('events').replace(/^http/, 'ws')),
};
