/**
 * @typedef {object} Entry One line of a recording's text file.
 * @property {string} event
 * @property {number} at milliseconds from the recording's start
 * @property {string} party
 * @property {string} [text]
 * @property {number} [keep] how much of the party's unfinished line stays
 */

/**
 * A node that was killed may have left the last line unfinished.
 * @param {string} file
 * @returns {Entry[]}
 */
export function readEntries(file) {
  return file.split('\n').flatMap((line) => {
    try {
      return [JSON.parse(line)];
    } catch {
      return [];
    }
  });
}

/**
 * What each party had typed, and not yet finished, at that moment.
 * @param {Entry[]} entries
 * @param {number} at
 * @returns {[string, string][]}
 */
export function unfinishedAt(entries, at) {
  /** @type {Map<string, string>} */
  const lines = new Map();
  for (const entry of entries) {
    if (entry.event === 'typing' && entry.at <= at) {
      lines.set(entry.party, (lines.get(entry.party) ?? '').slice(0, entry.keep) + entry.text);
    }
  }
  return [...lines].filter(([, line]) => line !== '');
}
