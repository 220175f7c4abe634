import assert from 'node:assert/strict';
import { afterEach, beforeEach, mock, test } from 'node:test';
import { Headset } from '../../main/console/call/headset.js';

let peers;
let refusal;
let headsets;

class Peer {
  transceivers = [];
  localDescription = { sdp: 'offer' };
  constructor() {
    peers.push(this);
  }
  addTransceiver(what) {
    const sender = { track: what.kind ? what : null, replaceTrack: async (track) => (sender.track = track) };
    this.transceivers.push({ sender, receiver: { track: { kind: what.kind ?? what } } });
    return this.transceivers.at(-1);
  }
  getTransceivers = () => this.transceivers;
  setLocalDescription = async () => undefined;
  setRemoteDescription = async () => this.become('connected');
  close = () => (this.closed = true);
  become(state) {
    this.connectionState = state;
    this.onconnectionstatechange();
  }
  get sends() {
    return this.transceivers.flatMap(({ sender: { track } }) => (track?.enabled ? [track.kind] : []));
  }
}

const settle = () => new Promise((done) => setImmediate(done));

async function getUserMedia(wanted) {
  if (refusal) throw Object.assign(new Error(), { name: refusal });
  const track = Object.assign(new EventTarget(), { kind: Object.keys(wanted)[0], enabled: true, stop: mock.fn() });
  return { getTracks: () => [track] };
}

async function inCall(id, join = async () => ({ sdp: 'answer', party: 'p1' })) {
  const headset = new Headset(id, join, () => undefined);
  headsets.push(headset);
  headset.start();
  headset.follow({ shown: true, hasVideo: true, held: false });
  await settle();
  return headset;
}

beforeEach(() => {
  [peers, headsets, refusal] = [[], [], undefined];
  const stored = new Map();
  const globals = {
    RTCPeerConnection: Peer,
    navigator: { mediaDevices: Object.assign(new EventTarget(), { getUserMedia }) },
    sessionStorage: {
      getItem: (key) => stored.get(key) ?? null,
      setItem: (key, value) => stored.set(key, value),
      removeItem: (key) => stored.delete(key),
    },
  };
  for (const [name, value] of Object.entries(globals)) {
    Object.defineProperty(globalThis, name, { value, configurable: true });
  }
});

afterEach(() => headsets.forEach((headset) => headset.stop()));

test('only the call last on screen hears and sees the user', async () => {
  await inCall('a');
  const second = await inCall('b');
  assert.deepEqual([peers[0].sends, peers[1].sends], [[], ['audio', 'video']]);
  assert.ok(second.hearsOthers);

  const { track } = second.microphone;
  second.stop();
  await settle();
  assert.equal(track.stop.mock.callCount(), 1);
  assert.deepEqual(peers[0].sends, ['audio', 'video']);
});

test('mute outlasts a reload', async () => {
  const before = await inCall('a');
  before.toggle('audio');
  before.stop();

  await inCall('a');
  assert.deepEqual(peers[1].sends, ['video']);
});

test('it connects without devices, and takes them when they are plugged in', async () => {
  refusal = 'NotFoundError';
  const headset = await inCall('a');
  assert.deepEqual([headset.link.state, headset.microphone.fault], ['connected', 'missing']);

  refusal = undefined;
  navigator.mediaDevices.dispatchEvent(new Event('devicechange'));
  await settle();
  assert.deepEqual(peers[0].sends, ['audio', 'video']);
});

test('a broken connection is made anew', async (t) => {
  const timers = [];
  t.mock.method(globalThis, 'setTimeout', (action) => timers.push(action));
  const { link } = await inCall('a');

  peers[0].become('failed');
  assert.equal(link.state, 'failed');
  timers.pop()();
  await settle();

  assert.deepEqual([link.state, peers[0].closed, peers[1].sends], ['connected', true, ['audio', 'video']]);
});

test('it gives way to another window of the same user', async () => {
  const { link, microphone } = await inCall('a');
  const listed = (id) => link.see([{ id, role: 'taker', name: 'taker-bern' }], 'taker-bern');

  listed('p0');
  assert.equal(link.state, 'connected');
  listed('p1');
  listed('p2');
  assert.deepEqual([link.state, microphone.track], ['elsewhere', null]);
});
