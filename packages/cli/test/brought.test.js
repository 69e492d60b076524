// Files from other tools and services, each through the command. testdata/README.md says what the manifest's members mean.
import { createPrivateKey, X509Certificate } from 'node:crypto'
import { cpSync } from 'node:fs'
import { FIELDS, inspect, unseal } from '@eraf/core'
import '@eraf/crypto-aesgcm/register'
import '@eraf/crypto-chacha/register'
import { parseIdentity } from '@eraf/keys'
import '@eraf/keys/register'
import { expect, test } from 'vitest'
import { sample, sampleJson, samplePath, sampleText } from '../../../testdata/index.js'
import { workspace } from './harness.js'

const textOf = (name) => sampleText(`brought/${name}`)
const pattern = (source) => new RegExp(source, 'i')
const warningsIn = (stderr) => stderr.match(/^warning: .*/gm)?.join('\n') ?? ''
const fieldsIn = ({ bytes }) => inspect(bytes).container

const pemField = (field) => (names, result) => expect(fieldsIn(result).text(field)).toBe(names.map(textOf).join(''))

const CHECKS = {
  certificate: pemField('certificate'),
  rootCertificate: pemField('rootCertificate'),
  privateKey(name, result) {
    const jwk = (pem) => createPrivateKey(pem).export({ format: 'jwk' })
    expect(jwk(fieldsIn(result).text('privateKey'))).toEqual(jwk(textOf(name)))
  },
  leaf: (name, result) => expect(fieldsIn(result).text('certificate').startsWith(textOf(name))).toBe(true),
  text(texts, result) {
    for (const [field, text] of Object.entries(texts)) expect(fieldsIn(result).textAny(field)).toBe(text)
  },
  storedOrNamed(values, result) {
    const stored = FIELDS.map((field) => fieldsIn(result).text(field))
    for (const [name, value] of Object.entries(values)) {
      if (!stored.includes(value)) expect(warningsIn(result.stderr)).toContain(name)
      expect(result.stderr).not.toMatch(new RegExp(`\\b${value}\\b`))
    }
  },
  async opens(names, { bytes }) {
    expect(inspect(bytes).recipients).toHaveLength(names.length)
    for (const name of names) {
      const opened = await unseal(bytes, { keys: [await parseIdentity(sample(`brought/${name}`))] })
      expect(opened.text('username')).toBe('u')
    }
  },
  named: (names, result) => expect([...fieldsIn(result).named.keys()]).toEqual(expect.arrayContaining(names)),
  altNames: (names, result) =>
    expect(new X509Certificate(fieldsIn(result).text('certificate')).subjectAltName).toBe(names),
  passes: (_, { status }) => expect(status).toBe(0),
  warn: (source, { stderr }) => expect(warningsIn(stderr)).toMatch(pattern(source)),
  warnOrRefuse: (source, result) => CHECKS.warn(source, result),
}

/** The checks read the result, so it is written in clear wherever the case names no recipient. */
function unsealed(args) {
  const writes = ['create', 'import', 'cert'].includes(args[0]) && !args.some((word) => word.startsWith('--to'))
  return writes ? [...args, '--plain'] : args
}

test.each(sampleJson('brought/manifest.json'))('$note', async ({ note, args, input, refuse, orRefuse, ...wanted }) => {
  const { run, ok, cwd } = workspace()
  // A copy, since a CA writes its record beside its file.
  cpSync(samplePath('brought/'), cwd, { recursive: true })
  if (args[0] === 'cert') ok('cert adopt --ca ca.eraf --empty')
  const result = run(unsealed(args), { input: input && run(unsealed(input)).bytes })
  const refusal = refuse ?? (result.status === 0 ? undefined : (orRefuse ?? wanted.warnOrRefuse))
  expect(result.status, result.stderr).toBe(refusal ? 1 : 0)
  if (refusal) return expect(result.stdout + result.stderr).toMatch(pattern(refusal))
  for (const [member, value] of Object.entries(wanted)) await CHECKS[member](value, result)
})
