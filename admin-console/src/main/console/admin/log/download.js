import { apiUrl } from '../../api.js';
import { h, useState } from '../../lib.js';
import { strings } from '../../strings.js';
import { toast } from '../../ui.js';

/** @type {(path: string, name: string) => Promise<void>} */
async function save(path, name) {
  const response = await fetch(apiUrl(path), { headers: { 'X-Requested-With': 'beacon112' } });
  if (!response.ok) return toast((await response.json()).detail, 'danger');
  const href = URL.createObjectURL(await response.blob());
  Object.assign(document.createElement('a'), { href, download: name }).click();
  return URL.revokeObjectURL(href);
}

/**
 * Unlike a link, it can say why an export is refused, and saves no file that was cut short.
 * @param {{label: string, path: string, name: string}} props
 */
export function DownloadButton({ label, path, name }) {
  const [busy, setBusy] = useState(false);
  async function onClick() {
    if (busy) return;
    setBusy(true);
    await save(path, name).catch(() => toast(strings.unreachable, 'danger'));
    setBusy(false);
  }
  return h('button', { type: 'button', 'aria-disabled': busy, onClick }, label);
}
