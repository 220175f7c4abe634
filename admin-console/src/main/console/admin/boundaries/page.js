/** @import { PageProps } from '../../types.js' */
/** @import { History } from './types.js' */
import { call } from '../../api.js';
import { dateTime, serviceName, worded } from '../../format.js';
import { Fragment, h } from '../../lib.js';
import { href } from '../../route.js';
import { strings } from '../../strings.js';
import { Badge, PagedTable, PageHeader, stylesheet } from '../../ui.js';
import { words as routing } from '../routing/strings.js';
import { useTop } from '../routing/use-top.js';
import { LayerPage } from './layer.js';
import { contentsOf } from './layers.js';
import { ProbedMap } from './probe.js';
import { words } from './strings.js';
import { UploadPage } from './upload.js';

await stylesheet('boundaries.css', import.meta.url);

/** @returns {Promise<object[]>} each layer with its live version, or else its newest */
async function loadLayers() {
  /** @type {History[]} */
  const layers = await call('GET', 'layers');
  return layers.map(({ layer, live, versions }) => ({
    live,
    ...(versions.find(({ version }) => version === live) ?? versions.at(-1)),
    id: layer,
  }));
}

const AllLayers = () =>
  h(
    Fragment,
    null,
    h(
      PageHeader,
      { title: worded(strings.pages, 'boundaries'), hint: words.hint },
      h('a', { class: 'button', href: href(['boundaries'], { upload: 'new' }) }, words.upload.title),
    ),
    h(ProbedMap, null),
    h(PagedTable, {
      label: words.layers,
      load: loadLayers,
      empty: { title: words.noLayers, hint: words.noLayersHint },
      columns: [
        { title: words.layer, cell: ({ id }) => h('a', { href: href(['boundaries', id]) }, id) },
        {
          title: routing.versions.live,
          cell: ({ live }) =>
            h(Badge, { tone: live && 'good' }, live ? routing.versions.numbered(live) : words.notLive),
        },
        { title: words.contents, cell: contentsOf },
        { title: words.services, cell: ({ services }) => services.map(serviceName).join(', ') },
        { title: routing.versions.stored, cell: (row) => `${dateTime(row.importedAt)} · ${row.importedBy}` },
      ],
    }),
  );

/** @param {PageProps} props */
export function BoundariesPage({ path: [layer], params, session }) {
  useTop(`${layer} ${params}`);
  if (params.has('upload')) return h(UploadPage, { key: layer, layer });
  return layer ? h(LayerPage, { key: layer, layer, mayReplay: session.role === 'admin' }) : h(AllLayers, null);
}
