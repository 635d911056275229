import assert from 'node:assert/strict'
import { test } from 'node:test'
import { findDifference } from '../src/same-program.js'

const same = [
  ['const a = (1 + 2);;', 'const a=1+2'],
  ['f("a", 0x10,)', "f('a', 16)"],
  ['let ref; f(ref = 1, ref)', 'let t; f(t = 1, t)'],
  ['let a; let b; f(a, b)', 'let b; let a; f(b, a)'],
  ['let a; export { a as b }', 'let t; export { t as b }'],
  ['x = <p>\n  a\n  b\n</p>', 'x = <p>a b</p>'],
  ['a /* one\n two */ + b // end', 'a + /* one two */ b\n// end'],
  ['x = <T>y', 'x = (<T>y)'],
  ['await (a)', 'await a'],
]

const different = [
  ['(a + b) * c', 'a + b * c'],
  ['(a?.b).c', 'a?.b.c'],
  ['let a = 1', 'const a = 1'],
  ['-a', '+a'],
  ['a++', 'a--'],
  ['f(a)', 'f(b)'],
  ['f()', 'f(); g()'],
  ['f("1")', 'f(1)'],
  ['if (a); b', 'if (a) b'],
  ['for (a;;);', 'for (;a;);'],
  ['let a: string', 'let a: number'],
  ['type A<T extends B> = T', 'type A<T = B> = T'],
  ['import type { A } from "a"', 'import { A } from "a"'],
  ['class A extends B {}', 'class A implements B {}'],
  ['f`\\n`', 'f`\n`'],
  ['let ref; f(a)', 'let a; f(a)'],
  ['let a, b; f(a)', 'let a, b; f(b)'],
  ['let a; f({ a })', 'let b; f({ b })'],
  ['let { a } = x', 'let { b } = x'],
  ['let a; x.a', 'let b; x.b'],
  ['export let a', 'export let b'],
  ['let a; export { a }', 'let b; export { b }'],
  ['x = <p>a </p>', 'x = <p>a</p>'],
  ['x = <p>// a</p>', 'x = <p></p>'],
]

for (const [left, right] of same)
  test(`same: ${left} | ${right}`, () => assert.equal(findDifference(left, right), undefined))

for (const [left, right] of different) {
  test(`different: ${left} | ${right}`, () => {
    assert.equal(findDifference(left, right)?.kind, 'different program')
    assert.equal(findDifference(right, left)?.kind, 'different program')
  })
}

test('comments must all be there, in order', () => {
  for (const other of ['f(/* a */)', 'f(/* b */) /* a */', 'f(/* a */) /* b */ // c'])
    assert.equal(findDifference('f(/* a */) /* b */', other)?.kind, 'different comments')
  assert.equal(findDifference('/** doc */ function f() {}', 'function f() {}')?.kind, 'different comments')
  assert.equal(findDifference('#!/bin/x\nf()', 'f()')?.kind, 'different comments')
})

test('broken output is told apart', () => assert.equal(findDifference('f()', 'f(')?.kind, 'output does not parse'))
