import { createHash } from 'node:crypto'
import { uniformInt } from 'pure-rand/distribution/uniformInt'
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus'

/** Repeatable choices. Each case has its own, so that it is the same however many cases run. */
export class Random {
  #source

  /** @param {string} name */
  constructor(name) {
    this.#source = xoroshiro128plus(createHash('sha256').update(name).digest().readInt32LE())
    // The first outputs follow the seed too closely.
    for (let i = 0; i < 8; i++) this.#source.next()
  }

  /** @type {(least: number, most: number) => number} */
  between(least, most) {
    return uniformInt(this.#source, least, most)
  }

  /** @param {number} probability */
  chance(probability) {
    return this.between(0, 9999) < probability * 10000
  }

  /** @type {<T>(choices: readonly T[]) => T} */
  pick(choices) {
    return choices[this.between(0, choices.length - 1)]
  }
}
