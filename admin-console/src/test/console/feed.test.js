import assert from 'node:assert/strict';
import { test } from 'node:test';
import { followEvents } from '../../main/console/desk/feed.js';

function follow(context, onOpen = async () => {}) {
  context.mock.timers.enable({ apis: ['setTimeout'] });
  const [sockets, heard] = [[], []];
  const open = () => sockets[sockets.push({ close() {} }) - 1];
  const stop = followEvents(open, {
    onOpen: () => (heard.push('open'), onOpen()),
    onEvent: ({ conversation }) => conversation && heard.push(conversation.id),
    onLost: () => heard.push('lost'),
  });
  const emit = (event) => sockets.at(-1).onmessage({ data: JSON.stringify(event) });
  return { sockets, heard, stop, emit, pass: (ms) => context.mock.timers.tick(ms) };
}

test('a socket whose pings stop is replaced, and the desk catches up again', (context) => {
  const { heard, emit, pass } = follow(context);
  emit({ type: 'ping' });
  pass(24_000);
  emit({ type: 'conversation', conversation: { id: 'a' } });
  pass(24_000);
  assert.deepEqual(heard, ['open', 'a']);
  pass(1000);
  pass(2000);
  emit({ type: 'ping' });
  assert.deepEqual(heard, ['open', 'a', 'lost', 'open']);
});

test('a failed catch-up starts over', async (context) => {
  const { sockets, emit, pass } = follow(context, () => Promise.reject(new Error('503')));
  emit({ type: 'ping' });
  await Promise.resolve();
  pass(2000);
  assert.equal(sockets.length, 2);
});

test('stopping cancels the next attempt', (context) => {
  const { sockets, stop, pass } = follow(context);
  sockets[0].onclose();
  stop();
  pass(60_000);
  assert.equal(sockets.length, 1);
});
