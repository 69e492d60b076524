// A SoftHSM of its own for each test file, with keys that its tools put there.
import { execFileSync, spawnSync } from 'node:child_process'
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, describe } from 'vitest'
import { samplePath } from '../../../testdata/index.js'

export const PIN = '246813'
export const MODULE = ['/usr/lib', '/usr/lib64', '/usr/local/lib', '/opt/homebrew/lib']
  .map((folder) => `${folder}/softhsm/libsofthsm2.so`)
  .find((path) => existsSync(path))

export const binding = (() => {
  try {
    return createRequire(import.meta.url)('pkcs11js')
  } catch {
    return undefined
  }
})()

const hasTools = ['softhsm2-util', 'pkcs11-tool'].every((tool) => !spawnSync(tool, ['--help']).error)
const isMissing = !binding || !MODULE || !hasTools

export const describeWithToken = describe.skipIf(isMissing && !process.env.ERAF_REQUIRE_RUNTIMES)

let folder
afterAll(() => folder && rmSync(folder, { recursive: true, force: true }))

/** Writes a configuration for the same tokens, and returns its path. */
export function configure(name, ...lines) {
  writeFileSync(join(folder, name), [`directories.tokendir = ${folder}/tokens`, ...lines, ''].join('\n'))
  return join(folder, name)
}

/** Makes tokens with these labels. The first holds the sample keys p256, p384 and rsa, under those labels. */
export function makeTokens(...labels) {
  if (isMissing) throw new Error('This needs pkcs11js, SoftHSM and OpenSC.')
  folder = mkdtempSync(join(tmpdir(), 'eraf-hsm-'))
  mkdirSync(join(folder, 'tokens'))
  process.env.SOFTHSM2_CONF = configure('softhsm2.conf')
  const util = (...args) => execFileSync('softhsm2-util', [...args, '--pin', PIN])
  for (const label of labels) util('--init-token', '--free', '--label', label, '--so-pin', '97531975')
  writeFileSync(join(folder, 'pin.txt'), `${PIN}\n`)
  const tool = (line) =>
    execFileSync('pkcs11-tool', ['--module', MODULE, '--token-label', labels[0], '--pin', PIN, ...line.split(' ')], {
      stdio: 'pipe',
    })
  for (const [index, type] of ['p256', 'p384', 'rsa'].entries()) {
    const names = `--label ${type} --id 0${index + 1} --usage-sign --usage-${type === 'rsa' ? 'decrypt' : 'derive'}`
    tool(`--write-object ${samplePath(`pki/${type}.key`)} --type privkey ${names}`)
    // One has only its certificate beside it, as on a smart card.
    const [file, kind] = type === 'p384' ? ['crt', 'cert'] : ['pub', 'pubkey']
    tool(`--write-object ${samplePath(`pki/${type}.${file}`)} --type ${kind} ${names}`)
  }
  function write(name, content, options) {
    writeFileSync(join(folder, name), content)
    tool(`--write-object ${join(folder, name)} ${options}`)
  }
  return { pinFile: join(folder, 'pin.txt'), tool, write }
}
