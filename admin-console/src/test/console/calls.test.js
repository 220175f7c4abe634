import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setImmediate as settle } from 'node:timers/promises';
import { chat, deskWith, held } from './desk-rig.js';

async function inCall(text = 'rtt') {
  const [type, send] = [held(), held()];
  const store = deskWith({
    type,
    send,
    call: async (conversation) => ({ conversation, version: 5, state: 'connected', text }),
  });
  store.calls.follow(['a']);
  await settle();
  return { store, type, send, lines: () => type.requests.map(({ args }) => args[1]) };
}

test('letters go out one request at a time, the newest line next', async () => {
  const { store, type, lines } = await inCall();
  for (const line of ['W', 'Wh', 'Whe']) store.write('a', line);
  assert.deepEqual(lines(), ['W']);
  type.requests[0].resolve();
  await settle();
  type.requests[1].resolve();
  await settle();
  assert.deepEqual(lines(), ['W', 'Whe']);
});

test('a finished line neither overtakes its letters nor is followed by them', async () => {
  const { store, type, send, lines } = await inCall();
  store.write('a', 'Ye');
  store.write('a', 'Yes');
  void store.send('a');
  store.write('a', 'YesNo');
  await settle();
  assert.equal(send.requests.length, 0);
  type.requests[0].resolve();
  await settle();
  assert.deepEqual([lines(), send.requests[0].args[1]], [['Ye'], 'Yes']);
  send.requests[0].resolve(chat('a', 2));
  await settle();
  assert.deepEqual(lines(), ['Ye', 'No']);
});

test('letters that did not go out are marked, and sent after reconnecting', async () => {
  const { store, type, lines } = await inCall();
  store.write('a', 'Stay');
  type.requests[0].reject(new Error('No answer.'));
  await settle();
  assert.ok(store.calls.isBehind('a'));
  store.calls.reload();
  type.requests[1].resolve();
  await settle();
  assert.deepEqual([lines(), store.calls.isBehind('a')], [['Stay', 'Stay'], false]);
});

test('without real-time text nothing goes out before Enter, and an older state is dropped', async () => {
  const { store, lines } = await inCall('msrp');
  store.calls.onCall({ conversation: 'a', version: 4, state: 'connected', text: 'rtt' });
  store.write('a', 'Draft');
  assert.deepEqual(lines(), []);
});
