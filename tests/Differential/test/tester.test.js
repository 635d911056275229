import assert from 'node:assert/strict'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { after, test } from 'node:test'
import { corpora } from '../src/corpora.js'
import { judge } from '../src/judge.js'
import { AnswerCache, Reference } from '../src/reference.js'
import { shrink } from '../src/shrink.js'

/** @import { Answer } from '../src/reference.js' */

const folder = mkdtempSync(path.join(tmpdir(), 'civet-differential-'))
const reference = new Reference(new AnswerCache(folder))
after(async () => {
  await reference.close()
  rmSync(folder, { recursive: true })
})

/** @type {(seed: string, count: number) => import('../src/corpora.js').Case[]} */
const generate = (seed, count) => corpora.nested({ seed, count, files: 0 })

test('a seed gives the same programs however many are asked for', () => {
  assert.deepEqual(generate('a', 20).slice(0, 5), generate('a', 5))
  assert.notEqual(generate('a', 1)[0].source, generate('b', 1)[0].source)
})

test('most generated programs are valid', async () => {
  let valid = 0
  for (const program of generate('valid', 100)) valid += Number('code' in await reference.compile(program))
  assert.ok(valid >= 65, `${valid} of 100`)
})

test('the real corpora are installed', () => {
  for (const name of ['typescript', 'coffeescript']) assert.equal(corpora[name]({ seed: '1', count: 0, files: 50 }).length, 50)
})

test('every pair of answers gets its verdict', async () => {
  /** @type {[string, Answer, string][]} */
  const verdicts = [
    ['a := 1', { code: 'const a = 1;' }, 'same program'],
    ['a := 1', { code: 'let a = 1' }, 'different program'],
    ['a := 1', { error: 'no' }, 'only we refuse'],
    ['a := (', { error: 'no' }, 'both refuse'],
    ['a := (', { code: '' }, 'only we accept'],
    ['a := (', { failure: 'threw' }, 'we crash'],
    ['let a: number & async =>', { code: '' }, 'skipped'],
    ['for first a of b then c', { code: '' }, 'skipped'],
    ['x = if a then do f(b)', { code: '' }, 'skipped'],
    ['[a^b] = c', { code: '' }, 'skipped'],
    ['x = if a then do b = c', { code: '' }, 'skipped'],
    [':a /**/ loop break a', { code: '' }, 'skipped'],
    ['"civet coffeeClasses"\nclass A\n  m: => await a', { code: '' }, 'skipped'],
    ['a[1..2] += b', { error: 'CVT1101 1:1' }, 'skipped'],
    ['a[1..2] += b', { error: 'CVT1001 1:1' }, 'only we refuse'],
    ['"civet coffeeClasses"\nclass A\n  #a = 1', { code: 'class A { #a = 1 }' }, 'skipped'],
    ['"civet coffeeClasses"\nclass A\n  class(a)', { code: '' }, 'skipped'],
    ['"civet autoLet"\n(a ?= 0) += 1', { code: '' }, 'skipped'],
    ['a := 1\na := 2', { code: 'const a = 1; const a = 3' }, 'different program'],
  ]
  for (const [source, answer, kind] of verdicts)
    assert.equal((await judge({ source, js: false }, reference, { compile: async () => answer })).kind, kind, source)
})

test('answers are read back from disk', async () => {
  const program = { source: 'cached := 1', js: true }
  const answer = await reference.compile(program)
  assert.deepEqual(await new AnswerCache(folder).get(program, () => assert.fail('asked again')), answer)
})

test('shrinking keeps little but the cause', async () => {
  const source = 'a := 1\r\nif ready\r\n  for item of list\r\n    log [item, f(total %% (2 + b))], "done"\r\nelse\r\n  stop()\r\n'
  const shrunk = await shrink(source, async candidate => {
    const answer = await reference.compile({ source: candidate, js: false })
    return 'code' in answer && answer.code.includes('modulo')
  })
  assert.match(shrunk, /%%/)
  assert.ok(shrunk.length <= 8, shrunk)
})
