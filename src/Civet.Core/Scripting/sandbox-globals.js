// Gives a bare JavaScript engine the few host globals that need no outside world, and traps the rest of Node's.
// Evaluates to a function, which returns the one that fires the next timer.

/** @param {(name: string) => void} reportNodeFeature */
(reportNodeFeature) => {
  const nodeOnly = [
    'require', 'process', 'Buffer', '__dirname', '__filename', 'fetch', 'URL', 'URLSearchParams', 'TextEncoder',
    'TextDecoder', 'crypto', 'performance', 'structuredClone', 'atob', 'btoa', 'Blob', 'setInterval', 'WebAssembly',
  ]
  // A getter also catches `typeof require`, which would otherwise quietly take another branch than under Node.
  for (const name of nodeOnly) {
    Object.defineProperty(globalThis, name, {
      configurable: true,
      get() {
        reportNodeFeature(name)
        throw new ReferenceError(`${name} is not defined`)
      },
    })
  }

  // Timers fire in order, but on a virtual clock: a build gains nothing by waiting.
  /** @type {{ id: number, due: number, fire: () => void }[]} */
  let timers = []
  let now = 0
  let lastId = 0

  /** @type {(callback: (...values: unknown[]) => void, delay?: number, ...values: unknown[]) => number} */
  const setTimeout = (callback, delay, ...values) => {
    timers.push({ id: ++lastId, due: now + (Number(delay) || 0), fire: () => callback(...values) })
    return lastId
  }

  Object.assign(globalThis, {
    global: globalThis,
    console: new Proxy({}, { get: () => () => {} }),
    setTimeout,
    setImmediate: (/** @type {() => void} */ callback, /** @type {unknown[]} */ ...values) => setTimeout(callback, 0, ...values),
    clearTimeout: (/** @type {number} */ id) => { timers = timers.filter(timer => timer.id !== id) },
    queueMicrotask: (/** @type {() => void} */ callback) => { Promise.resolve().then(callback) },
  })

  return () => {
    const next = timers.sort((a, b) => a.due - b.due).shift()
    if (!next) return false
    now = next.due
    next.fire()
    return true
  }
}
