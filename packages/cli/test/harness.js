import { spawn, spawnSync } from 'node:child_process'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { expect } from 'vitest'
import { scratchFolder } from '../../../testdata/index.js'

export const BIN = fileURLToPath(new URL('../bin/eraf.cjs', import.meta.url))
export const TOKEN = 'tok_5ecret_value'
export const KEY = `eraf_key_${'a1'.repeat(32)}\n`

export const hasTool = (name) => spawnSync('sh', ['-c', `command -v ${name}`]).status === 0

const ENV = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(ERAF_|NO_COLOR|FORCE_COLOR)/.test(name)),
)

/** A scratch folder with two keys, a token and a passphrase, and ways to run `eraf` in it. */
export function workspace() {
  const cwd = scratchFolder()
  const path = (name) => join(cwd, name)
  const write = (name, content) => writeFileSync(path(name), content)
  const env = { ...ENV, NODE: process.execPath, BIN, VISUAL: '', EDITOR: 'true' }
  const wordsOf = (line) => [BIN, ...(Array.isArray(line) ? line : line.split(' '))]

  function finished(program, words, options = {}) {
    const run = spawnSync(program, words, { cwd, timeout: 100_000, ...options, env: { ...env, ...options.env } })
    return { status: run.status, bytes: run.stdout, stdout: String(run.stdout), stderr: String(run.stderr) }
  }
  const run = (line, options) => finished(process.execPath, wordsOf(line), options)

  write('fleet.key', KEY)
  write('next.key', `eraf_key_${'b2'.repeat(32)}\n`)
  write('token.txt', `${TOKEN}\n`)
  write('words.txt', 'correct horse\n')
  return {
    cwd,
    env,
    path,
    write,
    run,
    read: (name) => readFileSync(path(name)),
    exists: (name) => existsSync(path(name)),
    start: (line, options) =>
      spawn(process.execPath, wordsOf(line), { cwd, ...options, env: { ...env, ...options?.env } }),
    shell: (script, options) => finished('bash', ['-c', `eraf() { "$NODE" "$BIN" "$@"; }\n${script}`], options),

    /** Standard output, after a run that must succeed. */
    ok(line, options) {
      const { status, stdout, stderr } = run(line, options)
      expect(status, stderr).toBe(0)
      return stdout
    },

    /** Standard error, after a run that must be refused with this code, in one line and a hint, with no secret. */
    refused(line, code, options) {
      const { status, stdout, stderr } = run(line, options)
      expect(stderr).toMatch(
        code === 'usage' ? /^eraf: .+\.\nhint: .+\n$/ : new RegExp(`^eraf: .+ \\[${code}\\]\\nhint: .+\\n$`),
      )
      expect([status, stdout]).toEqual([code === 'usage' ? 2 : 1, ''])
      expect(stderr).not.toMatch(/tok_5ecret|a1a1a1|correct horse/)
      return stderr
    },
  }
}

/** A workspace that also holds plain.eraf, and device.eraf sealed to fleet.key. */
export function withDevice() {
  const space = workspace()
  space.ok('create --identifier gateway-7 --semver 1.2.3 --token-file token.txt --plain -o plain.eraf')
  space.ok('seal plain.eraf --to fleet.key --clear identifier -o device.eraf')
  return space
}
