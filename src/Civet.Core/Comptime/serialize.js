// Evaluates to a function that writes the value of a comptime block as a JavaScript expression.

/** @param {unknown} root */
(root) => {
  const TypedArray = Object.getPrototypeOf(Uint8Array)
  /** @type {Set<object>} */
  const enclosing = new Set()

  /** @type {(what: string) => never} */
  const refuse = what => { throw new TypeError(`it holds ${what}.`) }

  /** @type {(value: unknown) => string} */
  const write = value => {
    switch (typeof value) {
      case 'string': return JSON.stringify(value)
      case 'bigint': return `${value}n`
      case 'symbol': return writeSymbol(value)
      case 'function': return writeFunction(value)
      case 'object': return value === null ? 'null' : writeReference(value)
      default: return Object.is(value, -0) ? '-0' : String(value)
    }
  }

  /** @param {symbol} symbol */
  function writeSymbol(symbol) {
    const key = Symbol.keyFor(symbol)
    if (key !== undefined) return `Symbol.for(${write(key)})`
    const name = Object.getOwnPropertyNames(Symbol).find(name => Reflect.get(Symbol, name) === symbol)
    return name ? `Symbol.${name}` : refuse(`the unique ${String(symbol)}`)
  }

  /** @param {string} code */
  function isExpression(code) {
    try {
      new Function(`"use strict"; return (${code})`)
      return true
    } catch {
      return false
    }
  }

  /** @param {Function} value */
  function writeFunction(value) {
    const code = Function.prototype.toString.call(value)
    if (/\{\s*\[native code\]\s*\}$/.test(code)) refuse(`the built-in function ${value.name}`)
    if (!/^class\b/.test(code) && Object.keys(value).length > 0) refuse('a function with properties')
    if (isExpression(code)) return code

    // A method or an accessor is no expression until it is rewritten as a function.
    const method = /^(?:(async)\b\s*(?!\()|[gs]et\s+(?!\())?(\*)?\s*([^\s(["']+|"[^"]*"|'[^']*')\s*(?=\()/.exec(code)
    if (!method) refuse('a method with a computed name')
    const keyword = `${method[1] ? 'async ' : ''}function ${method[2] ?? ''}`
    const rest = code.slice(method[0].length)
    return [keyword + method[3] + rest, keyword + rest].find(isExpression) ?? refuse('a method that depends on its class')
  }

  /** @param {object} value */
  function writeReference(value) {
    if (enclosing.has(value)) refuse('a reference loop')
    enclosing.add(value)
    const code = writeInstance(value)
    enclosing.delete(value)
    return code
  }

  /** @param {any} value */
  function writeInstance(value) {
    const prototype = Object.getPrototypeOf(value)
    switch (prototype) {
      case null:
      case Object.prototype: return writeObject(value, prototype)
      case Array.prototype: return writeArray(value)
      case RegExp.prototype: return String(value)
      case Date.prototype: return `new Date(${value.getTime()})`
      case Set.prototype: return `new Set(${writeArray([...value])})`
      case Map.prototype: return `new Map(${writeArray([...value])})`
    }
    const name = prototype.constructor?.name
    if (Object.getPrototypeOf(prototype) === TypedArray.prototype) return `new ${name}(${writeArray([...value])})`
    return refuse(`an instance of ${name || 'a class'}`)
  }

  /** @param {unknown[]} array */
  function writeArray(array) {
    const endsInHole = array.length > 0 && !(array.length - 1 in array)
    return `[${array.map(write).join(',')}${endsInHole ? ',' : ''}]`
  }

  /** @param {string | symbol} key */
  function writeKey(key) {
    // Written plainly, `__proto__` would set the prototype.
    return typeof key === 'symbol' || key === '__proto__' ? `[${write(key)}]` : write(key)
  }

  /** @type {(value: object, prototype: object | null) => string} */
  function writeObject(value, prototype) {
    const plain = []
    const described = []
    for (const key of Reflect.ownKeys(value)) {
      const property = /** @type {PropertyDescriptor} */ (Object.getOwnPropertyDescriptor(value, key))
      if (prototype && property.writable && property.enumerable && property.configurable)
        plain.push(`${writeKey(key)}:${write(property.value)}`)
      else
        described.push(`${writeKey(key)}:${write(property)}`)
    }
    const code = !prototype ? `Object.create(null,{${described}})`
      : described.length > 0 ? `Object.defineProperties({${plain}},{${described}})`
      : `{${plain}}`
    return Object.isExtensible(value) ? code : `Object.preventExtensions(${code})`
  }

  return write(root)
}
