import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Signals } from '../../main/console/desk/signals.js';

function recording() {
  const told = [];
  const record = async (...args) => void told.push(args.join(' '));
  return [new Signals({ read: record, typing: record }, 'me'), told];
}

const chat = (id, more) => ({ id, channel: 'chat', state: 'active', taker: 'me', ...more });

test('only the call taker of an answered chat sends read receipts, and once', () => {
  const [signals, told] = recording();
  const messages = [
    { seq: 3, direction: 'in' },
    { seq: 1, direction: 'in' },
    { seq: 4, direction: 'out' },
  ];
  signals.seen(chat('waiting', { messages, state: 'waiting' }));
  signals.seen(chat('theirs', { messages, taker: 'colleague' }));
  signals.seen(chat('mine', { messages }));
  signals.seen(chat('mine', { messages }));
  assert.deepEqual(told, ['mine 3']);
});

test('typing is told once, repeated while it lasts, and ended by a pause or another chat', (t) => {
  t.mock.timers.enable({ apis: ['setTimeout', 'Date'] });
  const [signals, told] = recording();
  for (let seconds = 0; seconds <= 30; seconds += 10) {
    signals.typed(chat('a'), true);
    t.mock.timers.tick(10_000);
  }
  signals.typed(chat('b'), true);
  t.mock.timers.tick(15_000);
  signals.typed(chat('c'), true);
  signals.sent('c');
  t.mock.timers.tick(15_000);
  assert.deepEqual(told, ['a true', 'a true', 'a false', 'b true', 'b false', 'c true']);
});
