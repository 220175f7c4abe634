/** @import { ComponentChildren } from 'preact' */
import { Fragment, h, useLayoutEffect, useRef, useState } from './lib.js';

/**
 * A button and the modal dialog that it opens. The content exists only while the dialog is open.
 * @param {{label: string, title: string, class?: string, shortcut?: string, children?: ComponentChildren}} props
 */
export function DialogButton({ label, title, shortcut, children, ...look }) {
  const [open, setOpen] = useState(false);
  const dialog = useRef(/** @type {HTMLDialogElement | null} */ (null));
  useLayoutEffect(() => dialog.current?.showModal(), [open]);
  return h(
    Fragment,
    null,
    h(
      'button',
      { ...look, 'aria-haspopup': 'dialog', 'aria-keyshortcuts': shortcut, onClick: () => setOpen(true) },
      label,
      shortcut && h('kbd', { 'aria-hidden': true }, shortcut),
    ),
    open &&
      h('dialog', { ref: dialog, 'aria-label': title, onClose: () => setOpen(false) }, h('h2', null, title), children),
  );
}

/** @param {Event} event from within the dialog */
export function closeDialog({ target }) {
  if (target instanceof Element) target.closest('dialog')?.close();
}
