import { copyFileSync, mkdirSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { sampleJson, samplePath } from '../../../testdata/index.js'
import { COMMANDS } from '../dist/commands/table.js'
import { rowsOf } from '../dist/frame/command.js'
import { KEY, TOKEN, withDevice, workspace } from './harness.js'

test('the help of every command has an example, and every example works', () => {
  const { ok, shell, path, write } = withDevice()
  const go = sampleJson('go-sdk/manifest.json').find(({ key }) => key)
  write('go.key', go.key)
  copyFileSync(samplePath(`go-sdk/${go.file}`), path('old.eraf'))
  copyFileSync(samplePath('inputs/modern.p12'), path('client.p12'))
  copyFileSync(samplePath('inputs/modern.p12.source-passphrase-file'), path('p12.txt'))
  mkdirSync(path('devices'))
  const prepared =
    shell(`set -e; cp device.eraf devices; for side in base ours theirs; do cp device.eraf $side.eraf; done
    eraf cert init --name CA --to fleet.key -o ca.eraf
    eraf get ca.eraf certificate --key fleet.key > root.pem
    eraf cert issue --ca ca.eraf --key fleet.key --name gateway-7 --plain -o signed.eraf; eraf sign signed.eraf --signer signed.eraf
    eraf get signed.eraf private-key > ops.key; eraf get signed.eraf certificate > ops.key.pub
    mkdir secrets; cp ops.key.pub secrets/.eraf-recipients; eraf create --username app -o secrets/app.eraf
    eraf config-value keygen -o config.key; eraf config-value encrypt token.txt --key config.key > app.yml
    eraf keygen --type secp256k1 -o oracle.key; eraf create --private-key oracle.key --plain -o oracle.eraf
    eraf vrf prove oracle.eraf --seed 42 -o proof.json`)
  expect(prepared.status, prepared.stderr).toBe(0)

  for (const [name] of rowsOf(COMMANDS)) {
    // These need a running server, so the tests of @eraf/est run their examples.
    if (['serve', 'enroll', 'agent'].includes(name)) continue
    const examples = ok(`${name} --help`).split(/\nExamples:\n/)[1]
    expect(examples).toContain(`eraf ${name}`)
    // It needs a clone, and has tests of its own.
    if (name === 'git setup') continue
    // These two make the files that the others start from.
    const start = name === 'keygen' ? 'mkdir new; cd new' : name === 'create' ? 'rm device.eraf' : ''
    const { status, stderr } = shell(`set -e; ${start}\n${examples}`)
    expect(status, `${name}: ${stderr}`).toBe(0)
  }
})

test('help and the version go to standard output', () => {
  const { ok } = workspace()
  expect(ok('--help')).toMatch(/keygen.*vrf verify/s)
  expect(ok('help seal')).toBe(ok('seal -h'))
  expect(ok('cert --help')).toMatch(/cert init.*cert issue/s)
  expect(ok('--version')).toMatch(/^\d+\.\d+\.\d+/)
})

test.each([
  ['insepct f', 'Did you mean inspect?'],
  ['cert isue', 'Did you mean cert issue?'],
  ['get f token --kye k', 'Did you mean --key?'],
  [`get f token --${TOKEN}`, 'Unknown option.'],
  [`get f token -k${TOKEN}`, 'Unknown option.'],
  [`create --armor=${TOKEN}`, 'takes no value'],
  [`export f --format ${TOKEN}`, 'Use one of'],
  [`create --field A`, 'NAME=FILE'],
  [`get f ${TOKEN}!`, 'not the name of a field'],
  [TOKEN, 'Unknown command'],
  [`cert ${TOKEN}`, 'Unknown command'],
  [`--key=${TOKEN} get`, 'Unknown option --key'],
  ['cert', 'cert init'],
  ['create --to fleet.key --plain', 'cannot be used with'],
  ['set f --email a --replace', '--replace does nothing without --to'],
  [`create --token=${TOKEN}`, 'Did you mean --token-file?'],
  [`create ${TOKEN}`, 'too many arguments'],
  [`create --to ${KEY.trim()}`, 'A key was given where the name of a file belongs'],
  ['get f', "Missing required argument 'NAME'"],
  ['seal f', '--to KEY'],
  ['create --clear identifier', 'nobody to seal to'],
  ['create --context t4', 'nobody to seal to'],
  ['create --to fleet.key --clear token', 'cannot be left clear'],
  ['create --email a --email b', 'more than once'],
  ['create --email a --raw email=token.txt', 'given twice'],
  ['create --email --armor', '--email needs a value'],
  ['create --semver 1.2', '0 to 255'],
  ['create --raw nonce=- --raw tag=-', 'standard input'],
  ['cert init --name CA --type x25519', 'Use one of p256'],
  ['cert init --name CA --days 0', '--days takes'],
  ['cert issue --ca f --name a --request f --type rsa', 'cannot be used with'],
  ['keygen --type rsa --bits 1024', '--bits takes'],
  ['set f --email a -o g', 'works in place'],
  ['set f --to fleet.key', 'eraf rekey'],
  ['exec f ls -l', "Put '--' before"],
  ['exec f -- ', 'The command is empty'],
  ['get f token --key=', '--key is empty'],
  ['import fleet.key --source-key next.key', '--source-key does not apply'],
  ['import fleet.key --curve p256', '--curve does not apply'],
  ['keygen --type ed2559', 'Use one of secret, ed25519'],
])('wrong usage: eraf %s', (line, message) => expect(workspace().refused(line, 'usage')).toContain(message))

describe('--plugin', () => {
  const suite = `{ ...chacha20Poly1305, id: 0x8001, name: 'own' }`
  const imports = "import { chacha20Poly1305 } from '@eraf/crypto-chacha'"

  test.each([
    ['registers', `${imports}; import { registerSuite } from '@eraf/core'; registerSuite(${suite})`],
    ['exports', `${imports}; export default [${suite}]`],
  ])('loads a module that %s a suite', (_, source) => {
    const { ok, refused, write } = workspace()
    write('own.mjs', source)
    expect(ok('--plugin own.mjs suites')).toMatch(/^0x8001 +own +32 +12 +16$/m)
    ok('create --token-file token.txt --to fleet.key --suite own --plugin ./own.mjs -o f')
    expect(ok('get f token --key fleet.key --plugin own.mjs')).toBe(TOKEN)
    expect(refused('get f token --key fleet.key', 'unknown_suite')).toContain('--plugin')
  })

  test('finds a package from the current folder, and says when there is none', () => {
    const { ok, refused, write, path } = workspace()
    refused('suites --plugin own', 'plugin_failed')
    mkdirSync(path('node_modules/own'), { recursive: true })
    write('node_modules/own/package.json', '{ "type": "module", "exports": "./index.js" }')
    write('node_modules/own/index.js', `${imports}; export const own = ${suite}`)
    expect(ok('suites --plugin own')).toContain('0x8001')
  })
})
