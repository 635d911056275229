// Added to each page under dotnet watch. It reloads the page when the outputs change, and covers it while there are errors.
/* global CSSStyleSheet, document, EventSource, location */

/** @typedef {{ heading: string, excerpt: string }} Problem */
/** @typedef {{ version: string, errors: Problem[] }} SiteState */

const loadedVersion = new URL(import.meta.url).searchParams.get('version')

// A shadow root keeps the page's styles out, and a constructed sheet needs no 'unsafe-inline'.
const styles = new CSSStyleSheet()
styles.replaceSync(`
  :host { all: initial }
  dialog {
    box-sizing: border-box; width: min(60rem, 100vw - 2rem); margin-top: 3rem; padding: 1.25rem 1.5rem;
    border: 0; border-top: 4px solid #f87171; border-radius: 6px; outline: 0; background: #1c1917; color: #e7e5e4;
    font: 14px/1.5 ui-monospace, Consolas, monospace; color-scheme: dark;
  }
  dialog::backdrop { background: #000a }
  p { margin: 0 0 .5rem; color: #fca5a5; white-space: pre-wrap; overflow-wrap: anywhere }
  pre { margin: 0 0 1.25rem; padding: .75rem; border-radius: 4px; background: #0c0a09; font: inherit; overflow-x: auto }
  pre:empty { display: none }
  small { color: #a8a29e }`)

const overlay = document.createElement('civet-overlay')
const dialog = document.createElement('dialog')
const shadow = overlay.attachShadow({ mode: 'open' })
shadow.adoptedStyleSheets = [styles]
shadow.append(dialog)
dialog.role = 'alertdialog'
dialog.ariaLabel = 'Civet errors'

/**
 * @param {string} tag
 * @param {string} text
 */
function textElement(tag, text) {
  const element = document.createElement(tag)
  element.textContent = text
  return element
}

/** @param {Problem[]} errors */
function showErrors(errors) {
  dialog.close()
  if (errors.length === 0) {
    overlay.remove()
    return
  }
  dialog.replaceChildren(
    ...errors.flatMap(({ heading, excerpt }) => [textElement('p', heading), textElement('pre', excerpt)]),
    textElement('small', 'Save a fix to go on, or press Esc to use the last good code.'))
  document.documentElement.append(overlay)
  dialog.showModal()
}

/** @type {EventSource | undefined} */
let events

// Only a visible page listens, because a browser allows a host few connections. The first event brings it up to date.
function listen() {
  events?.close()
  if (document.hidden) return
  events = new EventSource(new URL('events', import.meta.url))
  events.onmessage = ({ data }) => {
    const { version, errors } = /** @type {SiteState} */ (JSON.parse(data))
    showErrors(errors)
    if (errors.length === 0 && version !== loadedVersion) location.reload()
  }
}

document.addEventListener('visibilitychange', listen)
listen()
