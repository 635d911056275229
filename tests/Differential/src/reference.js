// The reference compiler's answers, from a thread that can be stopped, and kept on disk because they are slow.
import { createHash } from 'node:crypto'
import { once } from 'node:events'
import { appendFileSync, existsSync, mkdirSync, readFileSync } from 'node:fs'
import path from 'node:path'
import { Worker } from 'node:worker_threads'

/** @import { Program } from './corpora.js' */

/**
 * A compiler's output, its refusal, or why it gave neither.
 * @typedef {{ code: string } | { error: string } | { failure: string }} Answer
 */

const timeLimit = 60_000

export class AnswerCache {
  /** @type {Map<string, Answer>} */
  #answers = new Map()
  #file

  /** @param {string} folder */
  constructor(folder) {
    const { version } = JSON.parse(readFileSync(new URL('../node_modules/@danielx/civet/package.json', import.meta.url), 'utf8'))
    this.#file = path.join(folder, `reference-${version}.jsonl`)
    mkdirSync(folder, { recursive: true })
    for (const line of existsSync(this.#file) ? readFileSync(this.#file, 'utf8').split('\n') : []) {
      try {
        const [key, answer] = JSON.parse(line)
        this.#answers.set(key, answer)
      } catch {
        // An interrupted run leaves half a line.
      }
    }
  }

  /** @type {(program: Program, ask: () => Promise<Answer>) => Promise<Answer>} */
  async get({ source, js }, ask) {
    const key = createHash('sha256').update(JSON.stringify([source, js])).digest('base64').slice(0, 22)
    let answer = this.#answers.get(key)
    if (!answer) {
      this.#answers.set(key, answer = await ask())
      appendFileSync(this.#file, `\n${JSON.stringify([key, answer])}`)
    }
    return answer
  }
}

/** Compiles one program at a time. */
export class Reference {
  /** @type {Worker | undefined} */
  #worker
  #cache

  /** @param {AnswerCache} cache */
  constructor(cache) {
    this.#cache = cache
  }

  /** @type {(program: Program) => Promise<Answer>} */
  async compile(program) {
    try {
      return await this.#cache.get(program, async () => {
        this.#worker ??= new Worker(new URL('reference-thread.js', import.meta.url), { stdout: true })
        this.#worker.postMessage(program)
        return (await once(this.#worker, 'message', { signal: AbortSignal.timeout(timeLimit) }))[0]
      })
    } catch (/** @type {any} */ error) {
      if (error.name !== 'AbortError' && error.code !== 'ERR_WORKER_OUT_OF_MEMORY') throw error
      await this.close()
      return { failure: 'ran out of time or memory' }
    }
  }

  async close() {
    await this.#worker?.terminate()
    this.#worker = undefined
  }
}
