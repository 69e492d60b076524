// Builds dist/bundled/, which bin/eraf.cjs runs: the command and all that it uses, as CommonJS. Each module with a
// registry is in one file only. src/launch/ loads the files.
import { createHash } from 'node:crypto'
import { rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'rolldown'
import { licenceNotices } from '../../../scripts/licences.js'
import { COMMAND_NAMES } from '../dist/interface/commands.js'
import { chunking } from './chunks.js'
import { plainExports } from './plain-exports.js'

const home = join(import.meta.dirname, '..')
const dir = join(home, 'dist/bundled')
const input = join(home, 'dist/start.js')
const startingWith = (code) => ({ name: 'entry', load: (id) => (id === input ? code : null) })

// What src/start.ts does, with names that a bundler can follow.
const loaders = COMMAND_NAMES.map((name) => `'${name}': () => import('./commands/${name.replace(' ', '-')}.js')`)
const start = `import { main } from './main.js'
  void main(process.argv.slice(2), (name) => ({ ${loaders} })[name]())`

const directFs = {
  name: 'direct-fs',
  resolveId: (source) => (source === 'node:fs/promises' ? join(home, 'dist/direct-fs/promises.js') : null),
}
const { plugin, groups } = chunking()
const { output } = await build({
  input,
  platform: 'node',
  // With a plug-in, the bundle is not used.
  external: [/plugins\/load\.js$/],
  plugins: [startingWith(start), directFs, plugin, plainExports],
  preserveEntrySignatures: false,
  // These say that `import()` of a module in a layer makes no file of its own, which is the aim.
  onLog: (level, log, show) => log.code?.startsWith('INEFFECTIVE_') || show(level, log),
  output: {
    dir,
    cleanDir: true,
    format: 'cjs',
    entryFileNames: '[name].cjs',
    chunkFileNames: '[name].cjs',
    codeSplitting: { groups },
    dynamicImportInCjs: false,
    // V8 decodes ASCII several times as fast, and keeps it in half the memory.
    charset: 'ascii',
    minify: true,
  },
})
const chunks = output.filter((chunk) => chunk.type === 'chunk')
const modules = chunks.flatMap(({ moduleIds }) => moduleIds)
// Under a name such as LICENCES, pnpm would take this for the package's own licence and leave that out.
writeFileSync(join(dir, 'NOTICES.txt'), `${licenceNotices(modules).join('\n\n\n')}\n`)

const digest = createHash('sha256')
for (const { fileName, code } of chunks) digest.update(`${fileName}\n${code}\n`)
const facts = JSON.stringify({ build: digest.digest('hex').slice(0, 20), commands: COMMAND_NAMES })
const launch = `import { runBundle } from './launch/run-bundle.js'
  runBundle({ folder: __dirname, ...${facts} }, module.require.bind(module))`

await build({
  input,
  platform: 'node',
  plugins: [startingWith(launch)],
  output: { file: join(dir, 'launch.cjs'), format: 'cjs', minify: true },
})
rmSync(join(home, '.compiled'), { recursive: true, force: true })

// cross-spawn runs on Node 20 but says that it does not, so installers would warn or refuse. We carry it ourselves.
const spawner = join(home, 'dist/io/windows-spawn.js')

await build({
  input: spawner,
  platform: 'node',
  output: { file: spawner },
})
