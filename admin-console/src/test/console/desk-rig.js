import { Drafts } from '../../main/console/desk/drafts.js';
import { DeskStore } from '../../main/console/desk/store.js';

export const chat = (id, version, state = 'waiting', more = {}) => ({
  id,
  version,
  state,
  caller: {},
  routing: {},
  received: 1,
  startedAt: '2026-01-01T10:00:00Z',
  ...more,
});

export function memory() {
  const items = new Map();
  return { getItem: (name) => items.get(name) ?? null, setItem: (name, value) => items.set(name, value) };
}

export function deskWith(calls, storage = memory()) {
  const api = {
    open: async () => [],
    closed: async () => [],
    missed: async () => [],
    offers: async () => [],
    desk: async () => ({ available: true }),
    ...calls,
  };
  return new DeskStore(api, new Drafts(storage, 'taker'), 'taker');
}

/** An API call whose answers the test gives when it likes. */
export function held() {
  const call = (...args) => new Promise((resolve, reject) => call.requests.push({ args, resolve, reject }));
  call.requests = [];
  return call;
}

export const ids = (summaries) => summaries.map((summary) => summary.id);
