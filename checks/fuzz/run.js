// npm run fuzz -- <target> [seconds]: coverage-guided fuzzing of one reader in the built packages.
import { spawnSync } from 'node:child_process'
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, join } from 'node:path'
import { bundleTarget } from './bundle.js'
import { installFuzzer } from './fuzzer/install.js'

const TARGETS = readdirSync(join(import.meta.dirname, 'targets')).map((file) => basename(file, '.js'))
// Generous, because a busy machine can keep a fuzzer of low priority waiting for 20 seconds.
const HANG_SECONDS = 60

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

await bundleTarget(name, code, findings)

const { status } = spawnSync(
  process.execPath,
  [
    ...[fuzzer, join(code, 'target.js'), corpus, '--includes', 'target.js', '--disable_bug_detectors', '.*'],
    ...['--timeout', String(HANG_SECONDS * 1000), ...(target.synchronous ? ['--sync'] : []), '--'],
    ...[`-max_total_time=${seconds}`, `-max_len=${target.maxLength ?? 4096}`, `-dict=${join(code, 'dictionary')}`],
    ...[`-artifact_prefix=${findings}/`, `-report_slow_units=${HANG_SECONDS}`, '-print_final_stats=1'],
  ],
  { stdio: 'inherit' },
)
const found = readdirSync(findings).filter((file) => !file.endsWith('.txt'))
if (found.length > 0) console.log(`${found.length} findings in ${findings}`)
else console.log(status === 0 ? 'No findings.' : 'The fuzzer stopped early.')
process.exit(found.length || status !== 0 ? 1 : 0)
