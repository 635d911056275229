import { parentPort } from 'node:worker_threads'
import { compile, isCompileError } from '@danielx/civet'
import { parse } from './same-program.js'

/** @type {(program: import('./corpora.js').Program) => import('./reference.js').Answer} */
function answer({ source, js }) {
  try {
    // Some errors have a position only when there is a source map.
    const { code } = compile(source, { filename: 'case.civet', js, sourceMap: true, sync: true })
    return parse(code).errorAt === undefined ? { code } : { failure: 'its output does not parse' }
  } catch (error) {
    return isCompileError(error) ? { error: error.message.split('\n')[0] } : { failure: `crashed: ${error}` }
  }
}

parentPort?.on('message', program => parentPort?.postMessage(answer(program)))
