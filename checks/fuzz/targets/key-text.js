// Keys as text: JWK, did:key, SSH lines, PEM with headers, and raw keys.
import { keyTypes, parsePrivateKey, parsePublicKey } from '@eraf/keys'
import { checkKey, PASSPHRASE, samplePrivateKeys } from '../key-oracle.js'
import { attempt, readSamples } from '../oracle.js'
import { outputOf } from '../tools.js'

export const words = [
  'did:key:z',
  '"keys":[',
  '"alg":',
  '"use":',
  '"key_ops":',
  '"d":',
  '"oth":',
  'null',
  '[]',
  '{}',
  '"x5c":',
]

export async function seeds() {
  const written = (await samplePrivateKeys()).flatMap((key) => [
    ...[key.toJwk(), key.publicKey.toJwk(), { keys: [key.publicKey.toJwk()] }].map((jwk) => JSON.stringify(jwk)),
    JSON.stringify({ ...key.toJwk(), p: undefined, q: undefined, dp: undefined, dq: undefined, qi: undefined }),
    attempt(() => key.publicKey.toDid()) ?? '',
    Buffer.from(key.publicKey.toRaw()).toString('hex'),
  ])
  return [
    ...written,
    ...readSamples('testdata/inputs', /^(escaped|one-line|mislabelled)\.key$|^jwk/),
    ...['ed25519', 'ecdsa', 'rsa'].map((type) =>
      outputOf(`ssh-keygen -q -C c -N "" -t ${type} -f "$T/k"; cat "$T/k.pub"`),
    ),
    ...['aes128', 'des3'].map((name) =>
      outputOf(`openssl ec -in testdata/pki/p256.key -${name} -passout pass:${PASSPHRASE}`),
    ),
  ]
}

export async function check(input) {
  await checkKey(input)
  const type = keyTypes()[input.length % keyTypes().length].name
  await attempt(() => parsePublicKey(input, { type }))
  await attempt(() => parsePrivateKey(input, { type }))
}
