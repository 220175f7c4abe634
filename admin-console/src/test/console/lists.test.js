// Preact 10.28.0 leaves rows out when a keyed list shifts, and the queue is such a list. This holds any version to it.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import { h, render } from 'preact';

/** As much of an element as a list of empty rows needs. */
class Box {
  /** @type {Box[]} */
  childNodes = [];
  /** @type {Box | null} */
  parentNode = null;
  id = '';

  /** @returns {Box | null} */
  get nextSibling() {
    return this.parentNode?.childNodes[this.parentNode.childNodes.indexOf(this) + 1] ?? null;
  }

  /** @type {(child: Box, before: Box | null) => void} */
  insertBefore = (child, before) => {
    child.parentNode?.removeChild(child);
    this.childNodes.splice(before ? this.childNodes.indexOf(before) : this.childNodes.length, 0, child);
    child.parentNode = this;
  };

  /** @param {Box} child */
  removeChild(child) {
    this.childNodes.splice(this.childNodes.indexOf(child), 1);
    child.parentNode = null;
  }
}

Object.assign(globalThis, { document: { createElementNS: () => new Box() } });

/** @type {(from: number, count: number) => string[]} */
const ids = (from, count) => Array.from({ length: count }, (_, at) => `row${from + at}`);

test('every row of a keyed list is drawn, however the list shifts and grows', () => {
  const windows = [0, 1, 2, 3, 5].flatMap((from) => [1, 2, 3, 8, 25].map((count) => ids(from, count)));
  for (const before of windows) {
    for (const after of windows) {
      const root = new Box();
      for (const shown of [before, after]) {
        const rows = shown.map((id) => h('li', { key: id, id }));
        render(h('ul', null, rows), /** @type {any} */ (root));
      }
      assert.deepEqual(
        root.childNodes[0]?.childNodes.map(({ id }) => id),
        after,
      );
    }
  }
});

test('the version that is tested is the one that is served', () => {
  const { version } = createRequire(import.meta.url)('preact/package.json');
  assert.ok(readFileSync(new URL('../../../pom.xml', import.meta.url), 'utf8').includes(`<preact.version>${version}<`));
});
