// What must work with `eraf` however it was installed.
import { copyFileSync, mkdtempSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { ROOT, readManifest, run } from '../../scripts/workspace.js'
import { writeFiles } from '../sources.js'

/** Defines the tests. `project` gives the folder in which the command is installed. */
export function testCommand(project) {
  function workplace() {
    const cwd = mkdtempSync(join(project(), 'work-'))
    writeFiles(cwd, { 'token.txt': 'the token\n', 'phrase.txt': 'correct horse battery staple\n' })
    const command = join(project(), 'node_modules/.bin/eraf')
    return { cwd, eraf: (line) => run(command, line.split(' '), { cwd }) }
  }

  test('eraf prints its version', async () => {
    expect(await workplace().eraf('version')).toBe(`${readManifest(join(ROOT, 'packages/cli')).version}\n`)
  })

  test('eraf seals to a key, a key pair and a passphrase, and each opens the file', async () => {
    const { eraf } = workplace()
    await eraf('keygen -o fleet.key')
    await eraf('keygen --type x25519 -o pair.key')
    await eraf(
      'create --token-file token.txt --to fleet.key --to pair.key.pub --to-passphrase-file phrase.txt -o a.eraf',
    )
    for (const key of ['--key fleet.key', '--key pair.key', '--passphrase-file phrase.txt']) {
      expect(await eraf(`get a.eraf token ${key}`)).toBe('the token')
    }
    await eraf('keygen -o other.key')
    await expect(eraf('get a.eraf token --key other.key')).rejects.toThrow('[no_matching_key]')
  })

  test('eraf issues a certificate, and takes it through other formats', async () => {
    const { eraf } = workplace()
    await eraf('cert init --name Fleet --plain -o ca.eraf')
    await eraf('cert issue --ca ca.eraf --name gateway-7 --plain -o a.eraf')
    await eraf('check a.eraf --trust ca.eraf')
    for (const format of ['pkcs12', 'kdbx']) {
      await eraf(`export a.eraf --format ${format} --target-passphrase-file phrase.txt -o a.${format}`)
      await eraf(`import a.${format} --source-passphrase-file phrase.txt --plain -o ${format}.eraf`)
      expect(await eraf(`get ${format}.eraf certificate`)).toBe(await eraf('get a.eraf certificate'))
    }
  })

  test("eraf loads a plug-in that imports @eraf/core, and shares the command's registry with it", async () => {
    const { cwd, eraf } = workplace()
    copyFileSync(join(import.meta.dirname, 'consumer/plugin.js'), join(cwd, 'plugin.mjs'))
    await eraf('keygen -o fleet.key')
    await eraf('create --token-file token.txt --to fleet.key --suite own-suite --plugin plugin.mjs -o a.eraf')
    expect(await eraf('get a.eraf token --key fleet.key --plugin plugin.mjs')).toBe('the token')
    await expect(eraf('get a.eraf token --key fleet.key')).rejects.toThrow('[unknown_suite]')
  })
}
