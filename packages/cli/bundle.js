// Builds dist/bundled/, which bin/eraf.cjs runs: the command and all that it uses, as CommonJS. A command's code, and
// whatever it imports on demand, is a file of its own, and each module is in one file only, so there is one registry.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'rolldown'
import { licenceNotices } from '../../scripts/licences.js'
import { COMMAND_NAMES } from './dist/interface/commands.js'

const dir = join(import.meta.dirname, 'dist/bundled')
const input = join(import.meta.dirname, 'dist/start.js')

// What src/start.ts does, with names that a bundler can follow.
const loaders = COMMAND_NAMES.map((name) => `'${name}': () => import('./commands/${name.replace(' ', '-')}.js')`)
const start = `import { main } from './main.js'
  void main(process.argv.slice(2), (name) => ({ ${loaders} })[name]())`

const { output } = await build({
  input,
  platform: 'node',
  // With a plug-in, the bundle is not used.
  external: [/plugins\/load\.js$/],
  plugins: [{ name: 'start', load: (id) => (id === input ? start : null) }],
  output: {
    dir,
    cleanDir: true,
    format: 'cjs',
    entryFileNames: '[name].cjs',
    chunkFileNames: '[name].cjs',
    dynamicImportInCjs: false,
    minify: true,
  },
})
const modules = output.flatMap((chunk) => (chunk.type === 'chunk' ? chunk.moduleIds : []))
writeFileSync(join(dir, 'LICENCES.txt'), `${licenceNotices(modules).join('\n\n\n')}\n`)

// cross-spawn runs on Node 20 but says that it does not, so installers would warn or refuse. We carry it ourselves.
const spawner = join(import.meta.dirname, 'dist/io/windows-spawn.js')

await build({
  input: spawner,
  platform: 'node',
  external: (id, from) => from === spawner && id !== 'cross-spawn',
  output: { file: spawner },
})
