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
  ],

  desk: [
  ],

  security: [
  ],
};

/** @type {(role: string, roles: string[]) => boolean} */
export const may = (role, roles) => role === 'admin' || roles.includes(role);
