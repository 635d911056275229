// Reads fragments/*.txt, whose format docs/testing.md describes.
import { readFileSync } from 'node:fs'

/**
 * @typedef {object} Fragment
 * @property {string} kind The holes that it fills.
 * @property {string} text
 * @property {string[]} options If there are any, the program's directive must name one of them.
 */

// In this order, because the first fragment of each kind is the one that ends the nesting.
const files = ['expressions', 'statements', 'functions', 'types', 'jsx', 'options', 'nests']

/** @type {Fragment[]} */
export const fragments = files.flatMap(file => parse(readFileSync(new URL(`../fragments/${file}.txt`, import.meta.url), 'utf8')))

/** @param {string} text */
function parse(text) {
  return [...`${text}\n== end`.matchAll(/^(===?) ([a-z][\w -]*)\n([^]*?)(?=^===? [a-z])/gm)].flatMap(([, marker, heading, body]) => {
    const [kind, ...options] = heading.split(' ')
    return body.trim().split(marker === '==' ? '\n' : '\n\n').map(text => ({ kind, text, options }))
  })
}
