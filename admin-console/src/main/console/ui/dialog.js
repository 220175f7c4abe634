/** @import { ComponentChildren } from 'preact' */
import { Fragment, h, useLayoutEffect, useRef, useState } from '../lib.js';
import { Form } from './form.js';

/**
 * A modal dialog, open for as long as it is drawn.
 * @param {{title: string, wide?: boolean, onClose: () => void, children?: ComponentChildren}} props
 */
export function Dialog({ title, wide, onClose, children }) {
  const dialog = useRef(/** @type {HTMLDialogElement | null} */ (null));
  useLayoutEffect(() => {
    const shown = dialog.current;
    shown?.showModal();
    // Closing, unlike removing, returns the focus to where it was.
    return () => shown?.close();
  }, []);
  return h(
    'dialog',
    { ref: dialog, class: wide ? 'wide' : '', 'aria-label': title, onClose },
    h('h2', null, title),
    children,
  );
}

/**
 * @typedef {object} ButtonProps
 * @property {string} label
 * @property {string} title
 * @property {string} [class]
 * @property {string} [name] says more than the label to a screen reader, as a table's rows need
 * @property {string} [shortcut]
 * @property {boolean} [wide]
 * @property {ComponentChildren} [children]
 */

/**
 * A button and the dialog that it opens. The content exists only while the dialog is open.
 * @param {ButtonProps} props
 */
export function DialogButton({ label, title, name, shortcut, wide, children, ...look }) {
  const [open, setOpen] = useState(false);
  return h(
    Fragment,
    null,
    h(
      'button',
      {
        ...look,
        type: 'button',
        'aria-label': name,
        'aria-haspopup': 'dialog',
        'aria-keyshortcuts': shortcut,
        onClick: () => setOpen(true),
      },
      label,
      shortcut && !shortcut.includes('+') && h('kbd', { 'aria-hidden': true }, shortcut),
    ),
    open && h(Dialog, { title, wide, onClose: () => setOpen(false) }, children),
  );
}

/**
 * Asks before it acts. The dialog stays open, with the cause, if the action fails.
 * @param {ButtonProps & {hint?: string, confirm?: string, destructive?: boolean, onConfirm: (values: Record<string, any>) => unknown}} props
 */
export const ConfirmButton = ({ hint, confirm, destructive = true, onConfirm, children, ...button }) =>
  h(
    DialogButton,
    button,
    h(
      Form,
      { submit: confirm ?? button.label, destructive, inDialog: true, onSubmit: onConfirm },
      hint && h('p', null, hint),
      children,
    ),
  );

/** @param {Event} event from within the dialog */
export function closeDialog({ target }) {
  if (target instanceof Element) target.closest('dialog')?.close();
}
