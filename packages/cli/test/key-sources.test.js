import { copyFileSync, cpSync, mkdirSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { withDevice, workspace } from './harness.js'

test('the KMS example is a plug-in for --to and --key, in a folder with no packages', () => {
  const { ok, refused, path } = workspace()
  copyFileSync(new URL('../../../examples/own-recipient.js', import.meta.url), path('kms.mjs'))
  ok('create --username ada --to kms:alias/fleet --plugin kms.mjs -o a.eraf')
  expect(ok('get a.eraf username --key kms:alias/fleet --plugin kms.mjs')).toBe('ada')
  const signing = 'sign a.eraf --key kms:alias/fleet --signer kms:alias/fleet --plugin kms.mjs'
  expect(refused(signing, 'invalid_key')).toContain('cannot sign')
  expect(refused('get a.eraf username --key kms:user:hunter2', 'unknown_scheme')).not.toContain('hunter2')
})

test.skipIf(process.platform === 'win32')('a file with a colon in its name is still a file', () => {
  const { ok, write, read } = workspace()
  write('backup:2024.key', read('fleet.key'))
  ok('create --username ada --to backup:2024.key -o a.eraf')
})

test("a plug-in gets the command's packages, not those beside it", () => {
  const { ok, write, path } = workspace()
  for (const name of ['keys', 'x509', 'node-fs']) {
    mkdirSync(path(`node_modules/@eraf/${name}`), { recursive: true })
    write(`node_modules/@eraf/${name}/index.js`, "throw new Error('another copy')")
  }
  write(
    'own.mjs',
    `import '@eraf/x509'; import '@eraf/node-fs'; import '@eraf/keys/register'; import { generateKey } from '@eraf/keys'
    export default [{ scheme: 'new', recipient() {}, identity: async () => (await generateKey('p256')).privateKey }]`,
  )
  ok('create --username ada -o a.eraf')
  ok('sign a.eraf --signer new:key --plugin own.mjs')
})

describe('a plug-in of ours is found by its scheme', () => {
  // It stands in for @eraf/vault, and keeps the secret in the slot.
  const PLUGIN = `import { remoteKey } from '@eraf/core'; import { registerKeySource } from '@eraf/keys'
    const encapsulate = () => ({ secret: new Uint8Array(32).fill(7), params: new Uint8Array(32).fill(7) })
    const key = (uri) => remoteKey({ kind: 5, uri, encapsulate, decapsulate: (params) => params.slice() })
    registerKeySource({ scheme: 'vault', recipient: key, identity: key })`

  /** A copy of the command in `folder`, and the global packages of npm in global/. */
  function installedIn(folder) {
    const space = workspace()
    const home = space.path(`${folder}/node_modules/@eraf/cli`)
    for (const part of ['bin', 'dist/bundled', 'package.json']) {
      cpSync(new URL(`../${part}`, import.meta.url), `${home}/${part}`, { recursive: true })
    }
    mkdirSync(space.path('work'))
    const env = { BIN: `${home}/bin/eraf.cjs`, npm_config_global_prefix: space.path('global'), NODE_PATH: '' }
    return {
      ...space,
      eraf: (line) => space.shell(`cd work; set -e -o pipefail; ${line}`, { env }),
      install(place) {
        mkdirSync(space.path(`${place}/node_modules/@eraf/vault`), { recursive: true })
        space.write(`${place}/node_modules/@eraf/vault/package.json`, '{ "type": "module", "exports": "./index.js" }')
        space.write(`${place}/node_modules/@eraf/vault/index.js`, PLUGIN)
      },
    }
  }
  const ROUND = 'eraf create --username ada --to vault:transit/app | ERAF_KEY=vault:transit/app eraf get - username'

  test.each([
    ['globally', 'global/lib', 'global/lib', "'npm install --global @eraf/vault'"],
    ['in a project', 'app', 'app', "'npm install @eraf/vault' in "],
    ['by npx', '_npx/1', '_npx/1', "'npx -p @eraf/cli -p @eraf/vault eraf'"],
    ['by npx, with a global plug-in', '_npx/1', 'global/lib', 'npx -p'],
  ])('when the command is installed %s', (_, folder, place, command) => {
    const { eraf, install, write } = installedIn(folder)
    if (folder === 'app') write('app/package.json', '{}')
    expect(eraf('eraf create --to vault:transit/app').stderr).toMatch(new RegExp(`unknown_scheme]\nhint: .*${command}`))
    install(place)
    expect(eraf(ROUND)).toMatchObject({ status: 0, stdout: 'ada' })
  })

  test('but never in the current folder, which may be a clone, unless --plugin asks', () => {
    const { eraf, install, write } = installedIn('global/lib')
    install('work')
    write('work/.eraf-recipients', 'vault:transit/app\n')
    expect(eraf('eraf create --username ada -o a.eraf').stderr).toContain('[unknown_scheme]')
    expect(eraf('eraf create --username ada -o a.eraf --plugin @eraf/vault').status).toBe(0)
  })

  test('and its keys stand in a keyring and an access file', () => {
    const { eraf, install, write } = installedIn('global/lib')
    install('global/lib')
    write('ring.txt', '# CI\nvault:transit/app\n')
    const { stdout, stderr } = eraf(`eraf keygen --type x25519 -o a.key; export ERAF_KEY_FILE=a.key
      eraf create --to a.key.pub --to vault:transit/app -o f.eraf
      eraf create --to ../ring.txt --username u | eraf get - username --key vault:transit/app
      eraf set f.eraf --username ada --keyring vault:transit/app
      ERAF_KEYRING=a.key.pub:vault:transit/app eraf set f.eraf --username eve
      ERAF_KEYRING=../ring.txt eraf set f.eraf --username bob
      (cat a.key.pub; echo vault:transit/app) > .eraf-recipients
      eraf set f.eraf --email e; eraf get f.eraf username --key vault:transit/app`)
    expect([stdout, stderr]).toEqual(['ubob', ''])
  })
})

test("an error of a plug-in's own copy of ErafError keeps its code, and names the key", () => {
  const { write, refused } = withDevice()
  const error = "Object.assign(new Error(), { name: 'ErafError', code: 'denied', reason: 'No.', hint: 'Ask.' })"
  write(
    'source.mjs',
    `const fail = () => { throw ${error} }\nexport default { scheme: 'own', recipient: fail, identity: fail }`,
  )
  expect(refused('get device.eraf token --key own:a --plugin source.mjs', 'denied')).toContain('own:…: No.')
  write('failing.mjs', `throw ${error}`)
  refused('suites --plugin failing.mjs', 'denied')
})
