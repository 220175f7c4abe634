import { call } from '../../api.js';
import { dateTime, worded } from '../../format.js';
import { Fragment, h, useState } from '../../lib.js';
import { strings } from '../../strings.js';
import { ConfirmButton, DialogButton, Field, Form, Notice, PagedTable, PageHeader } from '../../ui.js';
import { done } from './section.js';
import { words as all } from './strings.js';

const words = all.badActors;

export function BadActorsPage() {
  const [refresh, setRefresh] = useState(0);
  const reload = () => setRefresh((count) => count + 1);
  const title = worded(strings.pages, 'bad-actors');

  /** @param {{sourceId: string}} actor */
  const lift = ({ sourceId }) =>
    h(ConfirmButton, {
      class: 'small',
      label: words.lift,
      title: words.lift,
      name: words.liftName(sourceId),
      hint: words.liftHint,
      destructive: false,
      onConfirm: () =>
        call('DELETE', `bad-actors/${encodeURIComponent(sourceId)}`).then(() => done(reload, words.lifted)),
    });

  return h(
    Fragment,
    null,
    h(
      PageHeader,
      { title, hint: words.hint },
      h(
        DialogButton,
        { label: words.add, title: words.add, wide: true },
        h(
          Form,
          {
            inDialog: true,
            destructive: true,
            submit: words.block,
            onSubmit: (values) => call('POST', 'bad-actors', values).then(() => done(reload)),
          },
          h(Field, { name: 'sourceId', label: words.source, hint: words.sourceHint, required: true }),
          h(Notice, { tone: 'warning' }, words.warning),
        ),
      ),
    ),
    h(PagedTable, {
      label: title,
      load: () => call('GET', 'bad-actors'),
      refresh,
      rowKey: ({ sourceId }) => sourceId,
      empty: { title: words.empty, hint: words.emptyHint },
      columns: [
        { title: words.source, cell: ({ sourceId }) => h('span', { class: 'mono two-lines' }, sourceId) },
        { title: words.by, kind: 'nowrap', cell: ({ reportedBy }) => reportedBy },
        { title: words.since, kind: 'nowrap', cell: ({ reportedAt }) => dateTime(reportedAt) },
        { title: words.until, kind: 'nowrap', cell: ({ until }) => dateTime(until) },
        { title: strings.actions, kind: 'actions', cell: lift },
      ],
    }),
  );
}
