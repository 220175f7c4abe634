import assert from 'node:assert/strict';
import { test } from 'node:test';
import { soundAlerts } from '../../main/console/desk/alerts.js';
import { chat, deskWith } from './desk-rig.js';

async function listening(context, api = {}) {
  context.mock.timers.enable({ apis: ['setInterval', 'setTimeout', 'Date'] });
  const [store, heard] = [deskWith(api), []];
  const output = {
    play: (tune) => heard.push(tune),
    notify: ({ id }) => heard.push(id),
    isInView: ({ id }) => id === 'shown',
  };
  context.after(soundAlerts(store, output));
  await store.onOpen();
  const pass = (seconds) => Array.from({ length: seconds }, () => context.mock.timers.tick(1000));
  return { store, pass, taken: () => heard.splice(0) };
}

test('a burst rings once, and is recalled until somebody answers', async (context) => {
  const { store, pass, taken } = await listening(context);
  store.onChange(chat('a', 1));
  store.onChange(chat('b', 1));
  store.onChange(chat('b', 2));
  assert.deepEqual(taken(), ['arrival', 'a', 'b']);
  pass(10);
  assert.deepEqual(taken(), ['arrival', 'arrival']);
  store.onChange(chat('a', 2, 'active', { taker: 'taker' }));
  pass(30);
  assert.deepEqual(taken(), ['arrival']);
  store.onChange(chat('b', 3, 'active', { taker: 'colleague' }));
  pass(60);
  assert.deepEqual(taken(), []);
});

test('nothing rings for one who is away', async (context) => {
  const { store, pass, taken } = await listening(context, { desk: async () => ({ available: false }) });
  store.onChange(chat('a', 1));
  pass(60);
  assert.deepEqual(taken(), []);
});

test('a broken connection is heard, and so is what came or was missed meanwhile', async (context) => {
  const [open, missed] = [[], [chat('old', 1, 'closed', { outcome: 'abandoned' })]];
  const { store, taken } = await listening(context, { open: async () => open, missed: async () => missed });
  assert.deepEqual(taken(), []);
  open.push(chat('came', 1));
  missed.push(chat('gave up', 2, 'closed', { outcome: 'abandoned' }));
  store.onLost();
  await store.onOpen();
  assert.deepEqual(taken(), ['lost', 'arrival', 'came', 'gave up']);
});

test('a text sounds only in an own conversation that is out of sight', async (context) => {
  const { store, taken } = await listening(context);
  for (const received of [1, 2]) {
    for (const [id, taker] of [
      ['shown', 'taker'],
      ['hidden', 'taker'],
      ['theirs', 'colleague'],
    ]) {
      store.onChange(chat(id, received, 'active', { taker, received }));
    }
  }
  assert.deepEqual(taken(), ['text']);
});
