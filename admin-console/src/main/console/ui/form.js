/** @import { ComponentChildren } from 'preact' */
import { ApiError, causeOf } from '../api.js';
import { createContext, h, useContext, useId, useLayoutEffect, useRef, useState } from '../lib.js';
import { strings } from '../strings.js';
import { Notice } from '../widgets.js';

const words = strings.form;

/** @typedef {HTMLInputElement} Control */

const FormErrors = createContext(/** @type {Record<string, string>} */ ({}));

/** @type {(control: Control) => any} */
function valueOf(control) {
  if (control.type === 'checkbox') return control.checked;
  if (control.type === 'file') return control.files?.[0];
  return control.type === 'number' ? (control.value === '' ? undefined : control.valueAsNumber) : control.value;
}

/**
 * The browser's own messages would be in the browser's language.
 * @param {Control} control
 */
function complaintOf({ validity, min, max, minLength }) {
  if (validity.valueMissing) return words.required;
  if (validity.rangeUnderflow) return words.atLeast(min);
  if (validity.rangeOverflow) return words.atMost(max);
  return validity.tooShort ? words.tooShort(minLength) : words.invalid;
}

/**
 * @typedef {object} FormProps
 * @property {(values: Record<string, any>) => unknown} onSubmit a rejection is shown, at the field that its problem names
 * @property {(values: Record<string, any>) => Record<string, string | false | undefined>} [validate] errors by field
 * @property {string} [submit] the button's label
 * @property {string} [cancel] that button's label
 * @property {boolean} [destructive]
 * @property {boolean} [inDialog] adds Cancel, and closes the dialog after success
 * @property {ComponentChildren} [actions] further buttons
 * @property {ComponentChildren} [children]
 */

/** @param {FormProps} props */
export function Form({
  onSubmit,
  validate,
  submit = strings.save,
  cancel = strings.cancel,
  destructive,
  inDialog,
  actions,
  children,
}) {
  const form = useRef(/** @type {HTMLFormElement | null} */ (null));
  const [errors, setErrors] = useState(/** @type {Record<string, string>} */ ({}));
  const [failure, setFailure] = useState('');
  const [busy, setBusy] = useState(false);
  const close = () => form.current?.closest('dialog')?.close();

  /** @param {Event} event */
  async function send(event) {
    event.preventDefault();
    event.stopPropagation();
    if (busy) return;
    const controls = /** @type {Control[]} */ ([...(form.current?.elements ?? [])]).filter(
      ({ name, type, checked }) => name && (type !== 'radio' || checked),
    );
    const values = Object.fromEntries(controls.map((control) => [control.name, valueOf(control)]));
    const invalid = controls
      .filter((control) => !control.checkValidity())
      .map((control) => [control.name, complaintOf(control)]);
    const found = Object.fromEntries([
      ...Object.entries(validate?.(values) ?? {}).filter(([, error]) => error),
      ...invalid,
    ]);
    const show = (/** @type {Record<string, string>} */ wrong) => {
      setErrors(wrong);
      controls.find(({ name }) => name in wrong)?.focus();
    };
    show(found);
    setFailure('');
    if (Object.keys(found).length) return;
    setBusy(true);
    try {
      await onSubmit(values);
      if (inDialog) close();
    } catch (error) {
      const field = error instanceof ApiError && error.problem?.field;
      if (controls.some(({ name }) => name === field)) show({ [field]: causeOf(error) });
      else setFailure(causeOf(error));
    } finally {
      setBusy(false);
    }
  }

  /** @param {Event} event */
  function forgive({ target }) {
    const { name } = /** @type {Control} */ (target);
    if (errors[name]) setErrors({ ...errors, [name]: '' });
  }

  return h(
    'form',
    { ref: form, class: 'form', noValidate: true, onSubmit: send, onInput: forgive },
    h(FormErrors.Provider, { value: errors }, children),
    failure && h(Notice, { tone: 'danger' }, failure),
    h(
      'div',
      { class: 'buttons' },
      inDialog && h('button', { type: 'button', onClick: close }, cancel),
      actions,
      h('button', { type: 'submit', class: destructive ? 'destructive' : 'primary', 'aria-disabled': busy }, submit),
    ),
  );
}

/**
 * @typedef {object} FieldProps
 * @property {string} name
 * @property {string} label
 * @property {string} [hint]
 * @property {string} [type] an input's, or `textarea`
 * @property {string[][]} [options] value and label; makes it a select
 * @property {any} [initial] where the field keeps its own value
 * @property {any} [value] where its owner does
 * @property {(value: any) => void} [onValue]
 * @property {string | false} [error]
 */

/**
 * A labelled control with its hint and its error. Further properties go to the control.
 * @param {FieldProps & Record<string, any>} props
 */
export function Field({ name, label, hint, type = 'text', options, initial, value, onValue, error, ...rest }) {
  const id = useId();
  const control = useRef(/** @type {Control | null} */ (null));
  const formErrors = useContext(FormErrors);
  const wrong = error || formErrors[name];
  const property = type === 'checkbox' ? 'checked' : 'value';
  useLayoutEffect(() => {
    if (control.current && initial !== undefined) Object.assign(control.current, { [property]: initial });
  }, []);
  const tag = options ? 'select' : type === 'textarea' ? type : 'input';
  /** @type {Record<string, any>} */
  const attributes = {
    ...(tag === 'input' && { type, autocomplete: 'off' }),
    ...(value !== undefined && { [property]: value }),
    ...rest,
    id,
    name,
    ref: control,
    'aria-invalid': Boolean(wrong),
    'aria-describedby': [wrong && `${id}-error`, hint && `${id}-hint`].filter(Boolean).join(' ') || undefined,
    [options || type === 'file' ? 'onChange' : 'onInput']: () => control.current && onValue?.(valueOf(control.current)),
  };
  return h(
    'div',
    { class: type === 'checkbox' ? 'field check' : 'field' },
    h('label', { for: id }, label),
    h(
      /** @type {string} */ (tag),
      attributes,
      options?.map(([key, text]) => h('option', { value: key }, text)),
    ),
    hint && h('p', { id: `${id}-hint`, class: 'minor' }, hint),
    wrong && h('p', { id: `${id}-error`, class: 'field-error', role: 'alert' }, wrong),
  );
}
