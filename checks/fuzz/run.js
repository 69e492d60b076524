// npm run fuzz -- <target> [seconds]: coverage-guided fuzzing of one reader in the built packages.
import { spawnSync } from 'node:child_process'
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, join } from 'node:path'
import { build } from 'esbuild'
import { installFuzzer } from './fuzzer/install.js'

const TARGETS = readdirSync(join(import.meta.dirname, 'targets')).map((file) => basename(file, '.js'))
const HANG_MILLISECONDS = 20_000

const [name, seconds = '600'] = process.argv.slice(2)
if (!TARGETS.includes(name) || !/^[1-9]\d*$/.test(seconds)) {
  console.error(`Usage: npm run fuzz -- <${TARGETS.join('|')}> [seconds]`)
  process.exit(2)
}

process.chdir(join(import.meta.dirname, '../..'))
const fuzzer = installFuzzer()
const folder = join(process.env.ERAF_FUZZ_DIR ?? join(tmpdir(), 'eraf-fuzz'), name)
const [corpus, findings, code] = ['corpus', 'findings', 'code'].map((part) => join(folder, part))
rmSync(findings, { recursive: true, force: true })
for (const path of [corpus, findings, code]) mkdirSync(path, { recursive: true })

const target = await import(`./targets/${name}.js`)
for (const [index, seed] of (await target.seeds()).entries()) writeFileSync(join(corpus, `seed-${index}`), seed)
const escaped = (word) => `"${Buffer.from(word).toString('hex').replace(/../g, '\\x$&')}"\n`
writeFileSync(join(code, 'dictionary'), ['\r\n', ...(target.words ?? [])].map(escaped).join(''))

// Jazzer.js instruments CommonJS only. Arithmetic goes in a file of its own, which it leaves alone: tracing a cipher
// makes it many times slower and guides nowhere.
const bundle = { bundle: true, platform: 'node', format: 'cjs', target: 'node20', logLevel: 'error' }
const arithmetic = new Map()
const setArithmeticAside = {
  name: 'arithmetic',
  setup(builder) {
    builder.onResolve({ filter: /^@(noble|scure)\// }, async ({ path, resolveDir, kind, pluginData }) => {
      if (pluginData) return undefined
      arithmetic.set(path, (await builder.resolve(path, { resolveDir, kind, pluginData: true })).path)
      return { path, namespace: 'arithmetic' }
    })
    builder.onLoad({ filter: /./, namespace: 'arithmetic' }, ({ path }) => ({
      contents: `module.exports = require('./arithmetic.cjs')[${JSON.stringify(path)}]`,
    }))
  },
}
const entry = `import { recordFindings } from './record.js'
  import { check } from './targets/${name}.js'
  export const fuzz = recordFindings(check, ${JSON.stringify(findings)})`
await build({
  ...bundle,
  stdin: { contents: entry, resolveDir: import.meta.dirname },
  outfile: join(code, 'target.js'),
  external: ['./arithmetic.cjs'],
  plugins: [setArithmeticAside],
  // Lets the bundle find the native Argon2.
  define: { 'import.meta.url': JSON.stringify(import.meta.resolve('@eraf/passphrase')) },
})
const modules = [...arithmetic].map(([path, file]) => `${JSON.stringify(path)}: require(${JSON.stringify(file)})`)
await build({
  ...bundle,
  stdin: { contents: `module.exports = { ${modules} }`, resolveDir: '/' },
  outfile: join(code, 'arithmetic.cjs'),
})

const { status } = spawnSync(
  process.execPath,
  [
    ...[fuzzer, join(code, 'target.js'), corpus, '--includes', 'target.js', '--disable_bug_detectors', '.*'],
    ...['--timeout', String(HANG_MILLISECONDS), ...(target.synchronous ? ['--sync'] : []), '--'],
    ...[`-max_total_time=${seconds}`, `-max_len=${target.maxLength ?? 4096}`, `-dict=${join(code, 'dictionary')}`],
    ...[`-artifact_prefix=${findings}/`, '-print_final_stats=1'],
  ],
  { stdio: 'inherit' },
)
const found = readdirSync(findings).filter((file) => !file.endsWith('.txt'))
if (found.length > 0) console.log(`${found.length} findings in ${findings}`)
else console.log(status === 0 ? 'No findings.' : 'The fuzzer stopped early.')
process.exit(found.length || status !== 0 ? 1 : 0)
