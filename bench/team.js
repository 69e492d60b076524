// Adding and removing a person, and checking access, beside real sops. Both seal to the same five age keys.
// They do not do the same work: a sync also draws each file a new key, and flushes it to the disk. sops keeps the key,
// which whoever left may know, until `sops rotate` is run on each file.
// Needs `sops` and `git` on the PATH.
import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { generateX25519Identity, identityToRecipient } from 'age-encryption'
import { median, QUICK } from './measure.js'
import { printRows } from './report.js'

const BIN = fileURLToPath(new URL('../packages/cli/bin/eraf.cjs', import.meta.url))
const [FEW, MANY] = QUICK ? [5, 50] : [200, 2000]
const ROUNDS = QUICK ? 1 : 5
const VARIABLES = Array.from({ length: 11 }, (_, index) => `SECRET_${index}=${'x'.repeat(32)}\n`).join('')

const identities = await Promise.all(Array.from({ length: 6 }, generateX25519Identity))
const people = await Promise.all(identities.map(identityToRecipient))
const root = mkdtempSync(join(tmpdir(), 'eraf-bench-'))
writeFileSync(join(root, 'me.key'), `${identities[0]}\n`)
const env = {
  PATH: process.env.PATH,
  HOME: root,
  ERAF_KEY_FILE: join(root, 'me.key'),
  SOPS_AGE_KEY_FILE: join(root, 'me.key'),
  SOPS_DISABLE_VERSION_CHECK: '1',
}

/**
 * A repository with `count` files of each tool, which have the mode that a checkout gives them.
 * @param {number} count
 */
function repositoryOf(count) {
  const cwd = join(root, String(count))
  mkdirSync(cwd)
  /** @type {(program: string, words: string[]) => { output: string, microseconds: number }} */
  const run = (program, words) => {
    const start = performance.now()
    const output = execFileSync(program, words, { cwd, env, stdio: 'pipe', encoding: 'utf8', maxBuffer: 2 ** 28 })
    return { output, microseconds: 1000 * (performance.now() - start) }
  }
  /** @param {string[]} words */
  const eraf = (...words) => run(process.execPath, [BIN, ...words])
  /** @param {number} size */
  const list = (size) => {
    const listed = people.slice(0, size)
    writeFileSync(join(cwd, '.eraf-recipients'), listed.map((key, index) => `${key} # person ${index}\n`).join(''))
    writeFileSync(join(cwd, '.sops.yaml'), `creation_rules:\n  - age: ${listed.join(',')}\n`)
  }

  run('git', ['init', '--quiet'])
  list(5)
  writeFileSync(join(cwd, 'plain.env'), VARIABLES)
  eraf('import', 'plain.env', '-o', '0.eraf')
  const [ours, theirs] = [readFileSync(join(cwd, '0.eraf')), run('sops', ['encrypt', 'plain.env']).output]
  rmSync(join(cwd, '0.eraf'))
  const names = Array.from({ length: count }, (_, index) => `${index}.env`)
  for (const [index, name] of names.entries()) {
    writeFileSync(join(cwd, `${index}.eraf`), ours, { mode: 0o644 })
    writeFileSync(join(cwd, name), theirs, { mode: 0o644 })
  }

  return {
    check: () => eraf('access', 'check').microseconds,
    /** Lists so many people, and times both tools as they follow. @param {number} size */
    change(size) {
      list(size)
      const [sync, updatekeys] = [eraf('access', 'sync'), run('sops', ['updatekeys', '--yes', ...names])]
      eraf('access', 'check')
      assert.equal(new Set(sync.output.match(/^\d+\.eraf/gm)).size, count)
      assert.equal(readFileSync(join(cwd, `${count - 1}.env`), 'utf8').match(/_recipient=/g)?.length, size)
      return { eraf: sync.microseconds, sops: updatekeys.microseconds }
    },
  }
}

function* rows() {
  let syncOfFew = 0
  for (const count of [FEW, MANY]) {
    const { change, check } = repositoryOf(count)
    const rounds = Array.from({ length: ROUNDS }, () => ({ Add: change(6), Remove: change(5) }))
    for (const verb of /** @type {const} */ (['Add', 'Remove'])) {
      const [eraf, sops] = [median(rounds.map((one) => one[verb].eraf)), median(rounds.map((one) => one[verb].sops))]
      syncOfFew ||= eraf
      yield { work: `${verb} a person, ${count} files`, times: { eraf, 'sops updatekeys': sops } }
    }
    if (count === FEW) continue
    const eraf = median(rounds.map(check))
    yield { work: `Check access, ${count} files`, times: { eraf, [`our sync of ${FEW}`]: syncOfFew } }
  }
}

await printRows(rows()).finally(() => rmSync(root, { recursive: true }))
