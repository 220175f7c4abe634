/** @import { Conversation, MapSetup, Session, Summary } from './types.js' */
import { setServerTime } from './clock.js';
import { strings } from './strings.js';

const ROOT = new URL('../api/v1/', import.meta.url);
const TIMEOUT_MS = 10_000;

export class ApiError extends Error {
  /**
   * @param {number} status the HTTP status, or 0 when no answer came
   * @param {string} message a sentence for the user
   */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/** @param {unknown} error */
export const statusOf = (error) => (error instanceof ApiError ? error.status : 0);

/** @param {unknown} error */
export const causeOf = (error) => (error instanceof Error ? error.message : String(error));

/** @type {(method: string, path: string, body?: object) => Promise<any>} */
async function call(method, path, body) {
  let response;
  let text;
  try {
    response = await fetch(new URL(path, ROOT), {
      method,
      headers: { 'X-Requested-With': 'beacon112', ...(body && { 'Content-Type': 'application/json' }) },
      body: body && JSON.stringify(body),
      cache: 'no-store',
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    text = await response.text();
  } catch {
    throw new ApiError(0, strings.unreachable);
  }
  setServerTime(Date.parse(response.headers.get('Date') ?? ''));
  const json = text && response.headers.get('Content-Type')?.includes('json') ? JSON.parse(text) : undefined;
  if (!response.ok) throw new ApiError(response.status, json?.detail ?? strings.httpStatus(response.status));
  return json;
}

/** @param {string} id */
const conversation = (id) => `conversations/${encodeURIComponent(id)}`;

export const api = {
  /** @type {() => Promise<Session>} */
  session: () => call('GET', 'session'),
  /** @type {(user: string, password: string) => Promise<Session>} */
  signIn: (user, password) => call('POST', 'session', { user, password }),
  /** @type {() => Promise<void>} */
  signOut: () => call('DELETE', 'session'),
  /** @type {(limit: number) => Promise<Summary[]>} */
  open: (limit) => call('GET', `conversations?state=waiting,active&limit=${limit}`),
  /** @type {(limit: number) => Promise<Summary[]>} */
  closed: (limit) => call('GET', `conversations?state=closed&order=newest&limit=${limit}`),
  /** @type {(id: string) => Promise<Conversation>} */
  conversation: (id) => call('GET', conversation(id)),
  /** @type {(id: string) => Promise<Summary>} */
  answer: (id) => call('POST', `${conversation(id)}/answer`),
  /** @type {(id: string, text: string, key: string) => Promise<Summary>} */
  send: (id, text, key) => call('POST', `${conversation(id)}/messages`, { text, key }),
  /** @type {(id: string) => Promise<Summary>} */
  close: (id) => call('POST', `${conversation(id)}/close`),
  /** @type {() => Promise<MapSetup>} */
  map: () => call('GET', 'map'),
  events: () => new WebSocket(new URL('events', ROOT).href.replace(/^http/, 'ws')),
};
