/** @import { ComponentChildren } from 'preact' */
import { h } from '../../lib.js';
import { Badge, ConfirmButton, toast } from '../../ui.js';
import { words as routing } from './strings.js';

const words = routing.versions;

/** @param {{version: number, live?: number}} props */
export const VersionName = ({ version, live }) =>
  h(
    'span',
    { class: 'version-name' },
    words.numbered(version),
    version === live && h(Badge, { tone: 'good' }, words.live),
  );

/** @param {{rollBack: () => Promise<unknown>}} props */
export const RollBackButton = ({ rollBack }) =>
  h(ConfirmButton, {
    label: words.rollBack,
    title: words.rollBackTitle,
    hint: words.rollBackHint,
    class: 'roll-back',
    onConfirm: async () => {
      await rollBack();
      toast(words.rolledBack);
    },
  });

/** @param {{version: number, activate: (values: Record<string, any>) => Promise<string | void>, children?: ComponentChildren}} props `activate` may give other news */
export const ActivateButton = ({ version, activate, children }) =>
  h(
    ConfirmButton,
    {
      label: words.activate,
      name: words.activateOne(version),
      title: words.activateOne(version),
      hint: words.activateHint,
      class: 'small activate',
      destructive: false,
      onConfirm: async (values) => toast((await activate(values)) || words.activated(version)),
    },
    children,
  );
