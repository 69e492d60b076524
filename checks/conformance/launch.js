// Starts the conformance run in each kind of runtime, and returns its report.
import { execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { build } from 'esbuild'
import { launchBrowser, serveFiles } from '../browser.js'
import { readSamples } from './samples.js'

/** A runtime that hangs is ended before the test that waits for it gives up. */
export const TIME_LIMIT = 600_000

export const entry = (name) => join(import.meta.dirname, 'entries', name)

/** No `node:` module is external, so one that a package reaches under these conditions fails the build. */
async function bundle(options) {
  const built = await build({
    entryPoints: [entry('bundled.js')],
    bundle: true,
    format: 'esm',
    write: false,
    ...options,
  })
  return built.outputFiles[0].text
}

export function writeSamples(folder) {
  writeFileSync(join(folder, 'samples.json'), JSON.stringify(readSamples()))
}

/** `printed` is what the runtime wrote to standard error. */
export function readReport(folder, printed) {
  const deprecations = printed.split('\n').filter((line) => /deprecat/i.test(line))
  if (deprecations.length > 0) throw new Error(`The run used something deprecated:\n${deprecations.join('\n')}`)
  return JSON.parse(readFileSync(join(folder, 'report.json'), 'utf8'))
}

/** Node, Bun or Deno. With `bin`, the command's cases run too. */
export async function runCommand(command, flags, folder, ...bin) {
  const quiet = { DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' }
  const env = { ...process.env, NODE_OPTIONS: '', NODE_NO_WARNINGS: '', DENO_DIR: folder, ...quiet }
  writeSamples(folder)
  const words = [...flags, entry('server.js'), folder, ...bin]
  const { stderr } = await promisify(execFile)(command, words, { env, timeout: TIME_LIMIT })
  return readReport(folder, stderr)
}

/** A worker without `nodejs_compat`, bundled with the conditions that Wrangler uses. */
export async function runWorkerd(command, folder) {
  const conditions = ['workerd', 'worker', 'browser']
  writeFileSync(join(folder, 'worker.js'), await bundle({ platform: 'browser', conditions }))
  writeFileSync(
    join(folder, 'config.capnp'),
    `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (
      services = [(name = "main", worker = (
        modules = [(name = "worker.js", esModule = embed "worker.js")],
        compatibilityDate = "2025-01-01",
      ))],
      sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")],
    );`,
  )
  const workerd = spawn(command, ['serve', 'config.capnp', '--control-fd=3'], {
    cwd: folder,
    stdio: ['ignore', 'inherit', 'inherit', 'pipe'],
    timeout: TIME_LIMIT,
    killSignal: 'SIGKILL',
  })
  const exited = once(workerd, 'exit')
  try {
    const [listening] = await Promise.race([once(workerd.stdio[3], 'data'), exited])
    if (!Buffer.isBuffer(listening)) throw new Error('workerd did not start.')
    const url = `http://127.0.0.1:${JSON.parse(listening).port}/`
    const response = await fetch(url, { method: 'POST', body: JSON.stringify(readSamples()) })
    if (!response.ok) throw new Error(`The worker failed: ${await response.text()}`)
    return await response.json()
  } finally {
    workerd.kill('SIGKILL')
    await exited
  }
}

export async function runChromium() {
  const files = { '/': '<!doctype html><title>ERAF</title>', '/suite.js': await bundle({ platform: 'browser' }) }
  const browser = await launchBrowser()
  const server = await serveFiles(files)
  try {
    const page = await browser.newPage()
    await page.goto(server.url)
    // As text, because the test runner rewrites `import()` in a function.
    return await page.evaluate(`import('/suite.js').then(({ report }) => report(${JSON.stringify(readSamples())}))`)
  } finally {
    server.close()
    await browser.close()
  }
}
