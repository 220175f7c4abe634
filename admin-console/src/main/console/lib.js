// The libraries come as classic scripts: Preact's hooks module imports the bare name "preact",
// which would take an inline import map, and the Content-Security-Policy allows none.

/**
 * @typedef {object} Libraries
 * @property {typeof import('preact')} preact
 * @property {typeof import('preact/hooks')} preactHooks
 * @property {typeof import('leaflet')} L
 */
const libraries = /** @type {Libraries} */ (/** @type {unknown} */ (globalThis));

export const { createContext, h, render, Fragment } = libraries.preact;
export const { useContext, useId, useEffect, useErrorBoundary, useLayoutEffect, useMemo, useRef, useState } =
  libraries.preactHooks;
export const { L } = libraries;
