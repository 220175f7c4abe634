/** @import { PageProps } from './types.js' */

/**
 * @typedef {object} Page
 * @property {string} id its address is `#/id`, and its name `strings.pages[id]`
 * @property {string[]} roles who sees it, besides administrators
 * @property {() => Promise<import('preact').FunctionComponent<PageProps>>} load
 */

/** Who works at the desk, besides administrators. */
export const DESK_ROLES = ['taker', 'supervisor'];

/**
 * The pages of the administration, by group of the menu. Each is loaded when it is first opened.
 * @type {Record<string, Page[]>}
 */
// prettier-ignore
export const PAGES = {
  operations: [
    { id: 'overview', roles: ['supervisor', 'auditor'], load: () => import('./admin/overview/page.js').then((m) => m.OverviewPage) },
    { id: 'log', roles: ['supervisor', 'auditor'], load: () => import('./admin/log/page.js').then((m) => m.LogPage) },
  ],

  routing: [
    { id: 'boundaries', roles: ['gisEditor'], load: () => import('./admin/boundaries/page.js').then((m) => m.BoundariesPage) },
    { id: 'policies', roles: ['gisEditor', 'auditor'], load: () => import('./admin/policies/page.js').then((m) => m.PoliciesPage) },
  ],

  network: [
    { id: 'psaps', roles: [], load: () => import('./admin/directory/network.js').then((m) => m.PsapsPage) },
    { id: 'queues', roles: ['supervisor'], load: () => import('./admin/directory/queues.js').then((m) => m.QueuesPage) },
    { id: 'providers', roles: [], load: () => import('./admin/directory/network.js').then((m) => m.ProvidersPage) },
    { id: 'peers', roles: [], load: () => import('./admin/directory/network.js').then((m) => m.PeersPage) },
    { id: 'certificates', roles: [], load: () => import('./admin/directory/certificates.js').then((m) => m.CertificatesPage) },
    { id: 'bad-actors', roles: ['supervisor'], load: () => import('./admin/directory/bad-actors.js').then((m) => m.BadActorsPage) },
  ],

  desk: [
    { id: 'assisting-services', roles: [], load: () => import('./admin/directory/assisting-services.js').then((m) => m.AssistingServicesPage) },
    { id: 'phrases', roles: ['supervisor'], load: () => import('./admin/directory/phrases.js').then((m) => m.PhrasesPage) },
  ],

  security: [
    { id: 'users', roles: [], load: () => import('./admin/users/page.js').then((m) => m.UsersPage) },
    { id: 'audit', roles: ['auditor'], load: () => import('./admin/audit/page.js').then((m) => m.AuditPage) },
    { id: 'retention', roles: [], load: () => import('./admin/directory/retention.js').then((m) => m.RetentionPage) },
  ],
};

/** @type {(role: string, roles: string[]) => boolean} */
export const may = (role, roles) => role === 'admin' || roles.includes(role);
