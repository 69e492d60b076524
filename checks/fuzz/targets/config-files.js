// .env, JSON, YAML, Kubernetes and OpenVPN files.
import assert from 'node:assert/strict'
import { fromConfigFile, fromEditable, toEditable, toJson, toYaml } from '@eraf/config-files'
import { Container } from '@eraf/core'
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
  await attempt(() => fromConfigFile(input, { entry: '.' }))
  await attempt(() => fromEditable(input, new Container()))
  const imported = await attempt(() => fromConfigFile(input))
  if (!imported) return
  const { container, skipped, warnings } = imported
  assert(
    !/[\p{Cc}\p{Cf}]/u.test([...skipped.flatMap(Object.values), ...warnings].join()),
    'A message is not printable.',
  )
  assert(
    (await fromEditable(toEditable(container), container)).equals(container),
    'An edit without a change changes it.',
  )
  for (const [format, file] of Object.entries({ json: toJson(container), yaml: toYaml(container) })) {
    // Exported names that spell a known credential format are read as that format.
    if (/kind|users|kty|service_account|value|secret|payload|ENC\[|encrypted:|ANSIBLE|<<<|=====/i.test(file)) continue
    assert(
      (await fromConfigFile(file, { format })).container.equals(container),
      'A container changes when it is exported and imported.',
    )
  }
}
