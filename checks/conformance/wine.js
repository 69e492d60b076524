// The conformance run on Node for Windows, under Wine.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { closeSync, existsSync, openSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'esbuild'
import { bundleCommand } from '../../scripts/bundle.js'
import { entry, readReport, TIME_LIMIT, writeSamples } from './launch.js'

export const WINDOWS_NODE = join(import.meta.dirname, 'runtimes/conda/node-windows/node.exe')

const onDriveZ = (path) => `Z:${path.replaceAll('/', '\\')}`

/** Wine shows pnpm's links as plain folders, so the packages are copied. What the command lacks is bundled. */
async function install(app) {
  bundleCommand(app)
  const isCopied = (path) => existsSync(join(app, 'node_modules', ...path.split('/', 2)))
  const leaveCopied = (builder) =>
    builder.onResolve({ filter: /^@eraf\// }, ({ path }) => (isCopied(path) ? { path, external: true } : undefined))
  await build({
    entryPoints: [entry('server.js')],
    outfile: join(app, 'server.mjs'),
    bundle: true,
    format: 'esm',
    platform: 'node',
    // For the dependencies that are CommonJS.
    banner: { js: "const require = (await import('node:module')).createRequire(import.meta.url)" },
    plugins: [{ name: 'copied', setup: leaveCopied }],
  })
}

export async function runWine(node, folder) {
  const env = {
    PATH: process.env.PATH,
    HOME: folder,
    LANG: 'C.UTF-8',
    WINEPREFIX: join(folder, 'wine'),
    WINEDEBUG: '-all',
    // No offer to download .NET or a browser, and no menu entries.
    WINEDLLOVERRIDES: 'mscoree,mshtml,winemenubuilder.exe=',
  }
  // Windows' Node cannot write to a Unix pipe.
  const log = join(folder, 'output.txt')
  const output = openSync(log, 'a')
  const run = async (command, ...words) => {
    const child = spawn(command, words, { cwd: folder, env, stdio: ['ignore', output, output], timeout: TIME_LIMIT })
    return (await once(child, 'exit'))[0]
  }
  const wine = async (...words) => {
    if ((await run('wine', ...words)) !== 0) throw new Error(`${words[0]} failed:\n${readFileSync(log, 'utf8')}`)
  }
  const app = join(folder, 'app')
  try {
    writeSamples(folder)
    await install(app)
    await wine('winecfg', '-v', 'win10')
    const paths = [join(app, 'server.mjs'), folder, join(app, 'node_modules/@eraf/cli/bin/eraf.cjs')]
    await wine(node, ...paths.map(onDriveZ))
    return readReport(folder, readFileSync(log, 'utf8'))
  } finally {
    // Ends the services of this prefix alone, which would go on writing to it.
    await run('wineserver', '--kill')
    await run('wineserver', '--wait')
    closeSync(output)
  }
}
