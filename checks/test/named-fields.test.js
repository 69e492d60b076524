// Named fields go through every operation of the product. Each keeps them all, or refuses with its cause.
import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { renewFile } from '@eraf/ca'
import * as config from '@eraf/config-files'
import { fromConfigValues, generateKey as generateConfigKey, toConfigValues } from '@eraf/config-value'
import {
  armor,
  Container,
  decode,
  ErafError,
  encode,
  readBytes,
  reseal,
  seal,
  toBlob,
  unseal,
  variableName,
} from '@eraf/core'
import { toVariables } from '@eraf/core/variables'
import { encryptGoFields } from '@eraf/crypto-aesgcm/go'
import '@eraf/crypto-aesgcm/register'
import { enroll, runAgent } from '@eraf/est'
import { openKdbx, toKdbx } from '@eraf/kdbx'
import { generateKey, sign, verify } from '@eraf/keys'
import '@eraf/keys/register'
import { load, loadSecrets, rekeyFiles, save, update } from '@eraf/node-fs'
import { diff, merge, syncAccess } from '@eraf/team'
import { exportVrfKey } from '@eraf/vrf'
import { exportWallet } from '@eraf/wallet'
import { renew, setCredentials, toPem, toPkcs12 } from '@eraf/x509'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { workspace } from '../../packages/cli/test/harness.js'
import { newAuthority, startServer } from '../../packages/est/test/harness.js'
import { hexNamed, refusal, sampleText, scratchFolder } from '../../testdata/index.js'

const SEEDED = { seed: 2026, numRuns: 40 }
const FEW = { ...SEEDED, numRuns: 4, endOnFailure: true }
const [ann, bob] = [await generateKey('ed25519'), await generateKey('x25519')]
const [to, keys] = [[ann.publicKey], [ann.privateKey]]

/** What a service has: variables with text. Every operation must keep these. */
const settings = fc.dictionary(fc.stringMatching(/^APP_[A-Z\d_]{1,8}$/), fc.stringMatching(/^[\w./:@+é-]{0,20}$/u), {
  minKeys: 1,
  maxKeys: 5,
})

/** Names that some format uses for itself or splits up, and values that it may have to quote, or cannot hold. */
const ODD_NAMES = [
  'a',
  'a.b',
  'a.0',
  'A',
  '0',
  '007',
  '_token',
  'Password',
  'Title',
  'Notes',
  'URL',
  'base64',
  'true',
  'null',
  '__proto__',
  'constructor',
  'a..b',
  'a.',
]
const ODD_TEXTS = ['', ' ', '007', 'null', 'a\nb\n', 'a\r\nb', `'"\`\\$x #`, '\ufeffa', 'a\0', '{S:a}', 'enc:a', '$a']
const anything = fc.uniqueArray(
  fc.tuple(
    fc.oneof(fc.constantFrom(...ODD_NAMES), fc.stringMatching(/^x[\w.-]{0,12}$/)),
    fc.oneof(fc.constantFrom(...ODD_TEXTS), fc.string({ unit: 'grapheme' }), fc.uint8Array({ maxLength: 20 })),
  ),
  { minLength: 1, maxLength: 5, selector: ([name]) => name },
)

const service = (named) => new Container({ username: 'app', token: 'tok_example', named })
const sealed = (container) => seal(container, { to, clear: ['username'] })
const namedOf = (named) => hexNamed(new Container({ named }))

function addTo(container, named) {
  for (const [name, value] of new Container({ named }).named) container.named.set(name, value)
  return container
}

/** Saves the container in a folder of its own, lets `change` work on the file, and loads it again. */
async function inFile(container, change, opening = keys) {
  const path = join(mkdtempSync(join(scratchFolder(), 'case-')), 'service.eraf')
  await save(path, container, { to })
  await change(path)
  return load(path, { keys: opening })
}

async function drain(results) {
  for await (const { error } of results) if (error) throw error
}

function holdsFor(arbitrary, check, runs = SEEDED) {
  const property = fc.asyncProperty(arbitrary, async (value) => {
    await check(value)
  })
  return fc.assert(property, runs)
}

const keeps = (operation) => async (named) => expect(hexNamed(await operation(service(named)))).toEqual(namedOf(named))

describe('any named fields survive', () => {
  test.each(
    Object.entries({
      clone: (container) => container.clone(),
      'encoding, armor and streams': async (container) => decode(armor(await readBytes(toBlob(container)))),
      'sealing beside a clear field': async (container) => unseal(await sealed(container), { keys }),
      reseal: async (container) =>
        unseal(await reseal(await sealed(container), (opened) => opened.set('token', 'new'), { keys }), { keys }),
      signing: (container) => sign(container, ann.privateKey),
      setCredentials: (container) => setCredentials(container, { certificate: sampleText('pki/p256.crt') }),
      'an edit of another field': async (container) =>
        config.fromEditable(config.toEditable(container).replace('tok_example', 'new'), container),
      JSON: async (container) => (await config.fromConfigFile(config.toJson(container))).container,
      YAML: async (container) => (await config.fromConfigFile(config.toYaml(container), { format: 'yaml' })).container,
      'config values': async (container) => {
        const key = await generateConfigKey()
        return (await fromConfigValues(await toConfigValues(container, key), key)).container
      },
      KeePass: async (container) => {
        const file = await toKdbx(container, { passphrase: 'words', cost: { memoryKiB: 8, passes: 1, lanes: 1 } })
        const database = await openKdbx(file, { passphrase: 'words' })
        return (await database.toContainer(database.entries[0].path)).container
      },
    }),
  )('%s', (_, operation) => holdsFor(anything, keeps(operation)))

  test.each(
    Object.entries({
      update: (container) =>
        inFile(container, (path) => update(path, (opened) => opened.set('token', 'new'), { keys })),
      rekeyFiles: (container) =>
        inFile(container, (path) => drain(rekeyFiles([path], { keys, add: [bob.publicKey] })), [bob.privateKey]),
      syncAccess(container) {
        const sync = (path) => {
          writeFileSync(join(dirname(path), '.eraf-recipients'), bob.publicKey.toDid(), { mode: 0o600 })
          return drain(syncAccess([path], { keys }))
        }
        return inFile(container, sync, [bob.privateKey])
      },
    }),
  )('%s', (_, operation) => holdsFor(anything, keeps(operation), FEW))

  test('renewal, also with a new key', async () => {
    const { authority, container: ca } = await newAuthority()
    let count = 0
    const check = async (named) => {
      const device = addTo(await authority.issue({ name: `device-${count++}` }), named)
      const renewed = [
        await renew(ca, device),
        await inFile(device, (path) => renewFile(authority, path, { keys, newKey: true })),
      ]
      for (const container of renewed) {
        expect(container.text('certificate')).not.toBe(device.text('certificate'))
        expect(hexNamed(container)).toEqual(namedOf(named))
      }
    }
    await holdsFor(anything, check, FEW)
  })

  test('enrolment and the agent', async () => {
    const server = await startServer()
    let count = 0
    const check = async (named) => {
      const path = join(scratchFolder(), 'device.eraf')
      const invitation = addTo(await server.invite(`device-${count++}`), named)
      await enroll(invitation, path, { to })
      const enrolled = await load(path, { keys })
      await runAgent(path, { keys, once: true, now: true })
      const renewed = await load(path, { keys })
      expect(renewed.text('certificate')).not.toBe(enrolled.text('certificate'))
      expect(hexNamed(renewed)).toEqual(hexNamed(invitation))
    }
    await holdsFor(anything, check, FEW)
  })
})

describe('a format with narrower names or values keeps settings, and keeps or refuses any others:', () => {
  const imported = async (text, format) => (await config.fromConfigFile(text, { format })).container
  const asVariables = (named) => [...new Container({ named }).named].map(([name, value]) => [variableName(name), value])
  const fromVariables = (variables) =>
    new Container({ named: Object.entries(variables).filter(([name]) => !name.startsWith('ERAF_')) })
  const envFile = (reader) => [
    reader,
    (container) => imported(config.toEnvFile(container, reader), reader),
    asVariables,
  ]

  test.each([
    ['properties', (container) => imported(config.toProperties(container), 'properties')],
    ['a Kubernetes Secret', (container) => imported(config.toKubernetesSecret(container, { name: 'app' }))],
    [
      'files',
      async (container) => {
        const files = [...(await config.toFiles(container))].filter(([name]) => !['username', 'token'].includes(name))
        return new Container({ named: files.map(([name, { content }]) => [name, content]) })
      },
    ],
    ...['shell', 'dotenv', 'compose', 'docker', 'systemd'].map(envFile),
    ['variables', (container) => fromVariables(toVariables(container)), asVariables],
    [
      'loadSecrets',
      async (container) => {
        let secrets
        await inFile(container, async (path) => (secrets = await loadSecrets(path, { keys })))
        return fromVariables(secrets)
      },
      asVariables,
    ],
  ])('%s', async (_, operation, renamed = (named) => named) => {
    await holdsFor(settings, keeps(operation), { ...SEEDED, numRuns: 15 })
    await holdsFor(anything, async (named) => {
      const result = await (async () => operation(service(named)))().catch((error) => error)
      if (result instanceof Container) expect(hexNamed(result)).toEqual(namedOf(renamed(named)))
      else expect(result).toBeInstanceOf(ErafError)
    })
  })
})

test.each(
  Object.entries({
    PEM: (container) => toPem(container),
    'PKCS#12': (container) => toPkcs12(container, { passphrase: 'words' }),
    'a wallet file': (container) => exportWallet(container, 'wif'),
    'a VRF key file': (container) => exportVrfKey(container, { passphrase: 'words' }),
    "the Go SDK's encryption": (container) => encryptGoFields(container, new Uint8Array(32)),
    "the Go SDK's payload": (container) => container.payload,
  }),
)('%s has no room for named fields, and refuses them', (_, write) => {
  const credentials = { certificate: sampleText('pki/secp256k1.crt'), privateKey: sampleText('pki/secp256k1.key') }
  const check = async (named) =>
    expect((await refusal(() => write(new Container({ ...credentials, named })))).code).toBe('fields_lost')
  return holdsFor(anything, check, FEW)
})

describe('a change in one named field is seen by', () => {
  const CHANGES = {
    value: (named, name) => named.set(name, Uint8Array.of(...named.get(name), 1)),
    removal: (named, name) => named.delete(name),
  }
  const changed = fc
    .tuple(anything, fc.nat(), fc.constantFrom(...Object.values(CHANGES)))
    .map(([named, at, change]) => {
      const [name] = named[at % named.length]
      const apply = (container) => {
        change(container.named, name)
        return container
      }
      return { named, name, apply }
    })

  test.each(
    Object.entries({
      equals: ({ named, apply }) => expect(service(named).equals(apply(service(named)))).toBe(false),
      async 'a signature'({ named, apply }) {
        const signed = apply(await sign(service(named), ann.privateKey))
        expect((await refusal(() => verify(signed, ann.publicKey))).code).toBe('bad_signature')
      },
      async 'reseal, which would skip an unchanged container'({ named, apply }) {
        const again = await reseal(await sealed(service(named)), apply, { keys, skipUnchanged: true })
        expect(hexNamed(await unseal(again, { keys }))).toEqual(hexNamed(apply(service(named))))
      },
      async diff({ named, name, apply }) {
        const found = await diff(await sealed(service(named)), await sealed(apply(service(named))), { keys })
        expect(found.filter(({ kind }) => kind === 'field').map(({ heading }) => heading)).toEqual([name])
      },
      async 'merge, beside a field that the other side added'({ named, apply }) {
        const added = () => service(named).setAny('ADDED', 'ours')
        const [base, ours, theirs] = await Promise.all([service(named), added(), apply(service(named))].map(sealed))
        const { bytes, conflicts } = await merge({ base, ours, theirs }, { keys })
        expect([conflicts, hexNamed(await unseal(bytes, { keys }))]).toEqual([[], hexNamed(apply(added()))])
      },
    }),
  )('%s', (_, check) => holdsFor(changed, check))
})

test('wipe zeroes any named fields', () =>
  holdsFor(anything, async (named) => {
    const container = await unseal(await sealed(service(named)), { keys })
    const values = [...container.named.values()]
    container.wipe()
    expect([container.named.size, values.flatMap((value) => [...value]).filter(Boolean)]).toEqual([0, []])
  }))

test.skipIf(process.platform !== 'linux')('settings survive one command after another, and reach a program', () =>
  holdsFor(
    settings,
    async (named) => {
      const { ok, write, path, shell } = workspace()
      write('plain.eraf', encode(service(named)))
      write('editor', '#!/bin/sh\nsed -i s/tok_example/edited/ "$1"\n')
      const { status, stderr } = shell(`set -e; chmod +x editor
        eraf keygen --type ed25519 -o signer.key
        eraf seal plain.eraf --to fleet.key -o a.eraf
        eraf rekey a.eraf --key fleet.key --to next.key
        export ERAF_KEY_FILE=next.key
        eraf set a.eraf --email ops@example.test
        EDITOR=./editor eraf edit a.eraf
        eraf export a.eraf --format yaml | eraf import - --format yaml --to next.key -o b.eraf
        eraf sign b.eraf --signer signer.key
        eraf unseal b.eraf -o last.eraf`)
      expect(status, stderr).toBe(0)
      const last = decode(readFileSync(path('last.eraf')))
      expect([last.text('token'), hexNamed(last)]).toEqual(['edited', namedOf(named)])
      const printed = ok([
        'exec',
        'b.eraf',
        '--key',
        'next.key',
        '--',
        process.execPath,
        '-p',
        'JSON.stringify(process.env)',
      ])
      expect(JSON.parse(printed)).toMatchObject({ ...named })
    },
    { ...FEW, numRuns: 2 },
  ),
)
