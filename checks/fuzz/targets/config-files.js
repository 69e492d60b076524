// .env, JSON, YAML, Kubernetes and OpenVPN files.
import assert from 'node:assert/strict'
import { fromConfigFile, toEnvFile, toJson } from '@eraf/config-files'
import { attempt, readSamples } from '../oracle.js'

export const words = [
  'export ',
  'PASSWORD=',
  'ERAF_VERSION=',
  "'\\''",
  '\\n',
  '${',
  '#',
  '---\n',
  '&a ',
  '*a',
  '<<: ',
  '!!binary ',
]
words.push(
  '"base64"',
  '"kty"',
  'kind: Secret',
  'stringData:',
  'SecretString',
  '<key>',
  '</key>',
  '-----BEGIN ',
  '__proto__',
)

export const seeds = () => [
  ...readSamples('testdata/brought', /\.(env|ya?ml|ovpn)$|^(gcp-a|creds-a|sm|slip|cp1252)\.json$/),
  "export DB_USER='it'\\''s' # a\nDB_PASSWORD=\"a\\\"b\"\n[x]\ntoken: t\n",
  'a: &a {user: u, password: 007}\nb:\n  <<: *a\n  json: \'{"token": {"base64": "AA=="}}\'\n',
]

export async function check(input) {
  const imported = await attempt(() => fromConfigFile(input))
  if (!imported) return
  const { container, skipped, warnings } = imported
  assert(
    !/[\p{Cc}\p{Cf}]/u.test([...skipped.flatMap(Object.values), ...warnings].join()),
    'A message is not printable.',
  )
  for (const file of [toJson(container), toEnvFile(container, 'shell')]) {
    assert(
      (await fromConfigFile(file)).container.equals(container),
      'A container changes when it is exported and imported.',
    )
  }
}
