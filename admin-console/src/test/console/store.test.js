import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setImmediate as settle } from 'node:timers/promises';
import { ApiError } from '../../main/console/api.js';
import { chat, deskWith, held, ids, memory } from './desk-rig.js';

test('a list that is older than an event undoes nothing', async () => {
  const open = held();
  const store = deskWith({ open });
  const opening = store.onOpen();
  store.onChange(chat('answered', 2, 'active'));
  store.onChange(chat('new', 1));
  open.requests[0].resolve([chat('answered', 1)]);
  await opening;
  assert.deepEqual([ids(store.queue.waiting), ids(store.queue.active)], [['new'], ['answered']]);
  assert.equal(store.connection, 'live');
});

test('catching up adds what came and drops what went while offline', async () => {
  const store = deskWith({ open: async () => [chat('came', 1)] });
  store.onChange(chat('went', 1));
  await store.onOpen();
  assert.deepEqual(ids(store.queue.waiting), ['came']);
});

test('a socket lost while catching up is not called live', async () => {
  const open = held();
  const store = deskWith({ open });
  const opening = store.onOpen();
  store.onLost();
  open.requests[0].resolve([]);
  await opening;
  assert.equal(store.connection, 'lost');
});

test('the longest wait comes first', () => {
  const store = deskWith({});
  store.onChange(chat('later', 1, 'waiting', { startedAt: '2026-01-01T10:00:00.5Z' }));
  store.onChange(chat('earlier', 1));
  assert.deepEqual(ids(store.queue.waiting), ['earlier', 'later']);
});

test('a change during the loading of a transcript loads it again', async () => {
  const conversation = held();
  const store = deskWith({ conversation });
  store.onChange(chat('a', 1));
  store.select('a');
  store.onChange(chat('a', 2));
  store.onChange(chat('a', 3));
  conversation.requests[0].resolve(chat('a', 1));
  await settle();
  conversation.requests[1].resolve(chat('a', 3));
  await settle();
  assert.deepEqual([store.detail.version, conversation.requests.length], [3, 2]);
});

test('a slow transcript never shows under another caller', async () => {
  const conversation = held();
  const store = deskWith({ conversation });
  store.select('slow');
  store.select('quick');
  conversation.requests[1].resolve(chat('quick', 1));
  conversation.requests[0].resolve(chat('slow', 1));
  await settle();
  assert.equal(store.detail.id, 'quick');
});

test('texts that arrive out of sight count as unread until shown', async () => {
  const latest = chat('a', 2, 'active', { received: 3 });
  const store = deskWith({ conversation: async () => latest });
  store.onChange(chat('a', 1));
  store.onChange(latest);
  assert.equal(store.unread(latest), 2);
  store.select('a');
  await settle();
  assert.equal(store.unread(latest), 0);
});

test('a failed send keeps its text and key, through a reload too', async () => {
  const [send, storage] = [held(), memory()];
  const store = deskWith({ send }, storage);
  store.write('a', 'Stay there');
  const sending = store.send('a');
  send.requests[0].reject(new ApiError(0, 'No answer.'));
  await sending;
  assert.equal(store.errors.get('a'), 'Not sent; your text is kept. No answer.');
  void deskWith({ send }, storage).send('a');
  assert.equal(send.requests[1].args[1], 'Stay there');
  assert.deepEqual(send.requests[1].args, send.requests[0].args);
});

test('what is typed during a send stays, and the same words again get a new key', async () => {
  const send = held();
  const store = deskWith({ send });
  store.write('a', 'Yes');
  const sending = store.send('a');
  store.write('a', 'YesYes');
  send.requests[0].resolve(chat('a', 2));
  await sending;
  assert.equal(store.drafts.text('a'), 'Yes');
  void store.send('a');
  assert.notEqual(send.requests[1].args[2], send.requests[0].args[2]);
});

test('a reply goes out while a transfer waits for the other PSAP', async () => {
  const [move, send] = [held(), held()];
  const store = deskWith({ move, send });
  void store.move('a', 'transfer', 'bern');
  store.write('a', 'Stay on');
  void store.send('a');
  await settle();
  assert.deepEqual([move.requests.length, send.requests[0].args[1]], [1, 'Stay on']);
});

test('an older list of offers does not bring back one that is decided', async () => {
  const offers = held();
  const store = deskWith({ offers });
  const asked = [store.onOffers(), store.onOffers()];
  offers.requests[1].resolve([]);
  offers.requests[0].resolve([{ id: 'decided' }]);
  await Promise.all(asked);
  assert.deepEqual(store.offers, []);
});

test('a long queue is loaded page by page, and shown from the first', async () => {
  const open = held();
  const store = deskWith({ open });
  const opening = store.onOpen();
  open.requests[0].resolve(Array.from({ length: 250 }, (_, index) => chat(`c${index}`, 1)));
  await settle();
  assert.deepEqual([store.queue.waiting.length, open.requests[1].args], [250, [250, 'c249']]);
  open.requests[1].resolve([chat('last', 1)]);
  await opening;
  assert.deepEqual([store.queue.waiting.length, store.truncated, open.requests.length], [251, false, 2]);
});

test('answering the next passes over what a colleague has just taken, but not over a failure', async () => {
  const failures = { taken: new ApiError(409, 'Taken.'), unsure: new ApiError(0, 'No answer.') };
  const asked = [];
  const store = deskWith({ conversation: held(), answer: (id) => (asked.push(id), Promise.reject(failures[id])) });
  for (const id of ['taken', 'unsure', 'third']) store.onChange(chat(id, 1));
  await store.answerNext();
  assert.deepEqual([asked, store.selectedId], [['taken', 'unsure'], 'unsure']);
});

test('one who was away is away again after the server has forgotten it', async () => {
  let available = true;
  const desk = async () => ({ available });
  const store = deskWith({ desk, beAvailable: (wanted) => ((available = wanted), desk()) });
  await store.onOpen();
  await store.team.choose(false);
  store.onLost();
  available = true;
  await store.team.load();
  await store.onOpen();
  assert.deepEqual([available, store.team.away], [false, true]);
});
