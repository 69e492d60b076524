// Bundled for runtimes that have no files: a worker for workerd, and a module for a page.
import { nativeOperations } from '../paths.js'
import { runSuite } from '../suite.js'

export async function report(samples) {
  // With any part of Node at hand, a package could lean on it unnoticed.
  for (const name of ['process', 'Buffer']) if (name in globalThis) throw new Error(`The runtime has ${name}.`)
  return { runtime: navigator.userAgent, results: await runSuite(samples), native: await nativeOperations() }
}

export default {
  fetch: async (request) => Response.json(await report(await request.json())),
}
