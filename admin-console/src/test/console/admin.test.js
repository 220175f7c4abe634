import assert from 'node:assert/strict';
import { test } from 'node:test';
import { captionOf, lanesOf } from '../../main/console/admin/log/lanes.js';
import { brokenLine, roundedTop } from '../../main/console/admin/overview/scale.js';
import { concerns, withRule } from '../../main/console/admin/policies/document.js';

test('an axis ends at a round number that holds the largest value', () => {
  assert.deepEqual([0, 1, 3, 10, 11, 81, 4001].map(roundedTop), [2, 2, 4, 10, 20, 100, 6000]);
});

test('a line is broken where an hour has no value', () => {
  assert.equal(brokenLine([[0, 1], [1, 2], undefined, [3, 4]]), 'M0.0,1.0L1.0,2.0M3.0,4.0');
});

test('a caller who reconnects often keeps one lane, left of the node', () => {
  const inner = { zone: 'inner', peer: '[::1]:5070' };
  const messages = [inner, ...[1, 2, 3, 4, 5].map((port) => ({ zone: 'border', peer: `192.0.2.1:${port}` }))];
  const { lanes, node, laneOf } = lanesOf(messages);
  assert.deepEqual(
    lanes.map(({ name }) => name),
    ['192.0.2.1', '', '[::1]'],
  );
  assert.deepEqual([laneOf(messages[3]), node, laneOf(inner)], [0, 1, 2]);
});

test('an arrow names what a response answers, and the type of a chat message', () => {
  const start = {
    startLine: 'MESSAGE urn:service:sos SIP/2.0',
    headers: ['Call-Info: <urn:emergency:uid:msgtype:257:x>'],
  };
  assert.deepEqual(captionOf(start), { status: 0, name: 'MESSAGE', detail: 'start' });
  assert.deepEqual(captionOf({ startLine: 'SIP/2.0 486 Busy Here', headers: ['CSeq: 1 INVITE'] }), {
    status: 486,
    name: '486 Busy Here',
    detail: 'INVITE',
  });
});

test('a new rule set gets the default rule that it needs, and goes with its last rule', () => {
  const place = { stage: 'termination', name: 'geneva' };
  const always = { priority: 1, then: { route: 'bern' } };
  const night = { ...always, when: { time: { from: '22:00' } } };
  assert.deepEqual(
    withRule({}, place, night).termination.geneva.map(({ then }) => then.route),
    ['bern', 'normalNextHop'],
  );
  const single = withRule({ zone: 'UTC' }, place, always);
  assert.deepEqual(single.termination.geneva, [always]);
  assert.deepEqual(withRule(single, { ...place, index: 0 }), { zone: 'UTC' });
});

test('a finding is shown at the rule that it names, and at no namesake', () => {
  const finding = { message: 'Rule "#2" of the termination policy for any queue turns callers away.' };
  assert.equal(concerns(finding, { stage: 'termination', name: '*', index: 1 }, {}), true);
  assert.equal(concerns(finding, { stage: 'termination', name: 'bern', index: 1 }, {}), false);
});
