/**
 * Leaflet reads a string as HTML, so text is handed to it as an element.
 * @param {string} text
 * @param {string} [className]
 */
export const textElement = (text, className = '') =>
  Object.assign(document.createElement('span'), { textContent: text, className });
