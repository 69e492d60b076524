// What moto does not do. The SDK talks to a stand-in that answers as the KMS API reference says.
import { constants, createHash, createPublicKey, sign as nodeSign } from 'node:crypto'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { awsKmsKey, awsKmsPrivateKey } from '@eraf/aws-kms'
import { seal, unseal } from '@eraf/core'
import { signDigest } from '@eraf/keys'
import { expect, onTestFinished, test, vi } from 'vitest'
import { fromHex, refusal, sampleJson, scratchFolder } from '../../../testdata/index.js'
import { standIn } from '../../../testdata/loopback.js'
import { device, expectRefusal, privateKeyOf, privatePem } from '../../keys/test/fixtures.js'
import { SESSION_TOKEN, settingsFor } from './kms.js'

const ARN = 'arn:aws:kms:us-east-2:111122223333:key/1234abcd-12ab-34cd-56ef-1234567890ab'
const URI = `aws-kms:${ARN}`

const fails = (status, __type, message = 'No.') => [status, { __type, message }]
/** Its ciphertext is the plaintext. */
const encrypting =
  (KeyId = ARN) =>
  ({ Plaintext, CiphertextBlob }) => [200, { KeyId, Plaintext: CiphertextBlob, CiphertextBlob: Plaintext }]

async function served(answer, settings = {}) {
  const server = await standIn(({ body, headers }) => answer(body, headers['x-amz-target'].split('.')[1]))
  onTestFinished(() => server.server.listening && server.stop())
  onTestFinished(() => void vi.unstubAllEnvs())
  for (const [name, value] of Object.entries({ ...settingsFor(server.address), ...settings })) vi.stubEnv(name, value)
  return server
}

const regionOf = ({ headers }) => headers.authorization.split('/')[2]

test.each([
  'aws-kms:app',
  'aws-kms://127.0.0.1/alias/app',
  'aws-kms:alias/app?endpoint=http://127.0.0.1',
  `${URI}\n`,
  URI.replace('us-east-2', 'example.test/'),
  URI.replace('us-east-2', 's3'),
  URI.replace('us-east-2', 's3-us-west-2'),
  `aws-kms:alias/${'a'.repeat(242)}`,
])('%j names no key', async (uri) => {
  await served(encrypting())
  await expectRefusal(() => awsKmsKey(uri), 'invalid_argument', /aws-kms:alias\/NAME/)
})

test('an unknown option or a time limit that is no number is refused', async () => {
  await served(encrypting(), { ERAF_AWS_KMS_TIMEOUT: 'soon' })
  await expectRefusal(() => awsKmsKey(URI, { regoin: 'x' }), 'invalid_argument', /regoin/)
  await expectRefusal(() => awsKmsKey(URI), 'invalid_setting', /ERAF_AWS_KMS_TIMEOUT/)
})

test('the frozen sample opens, by the request that moto answered when it was made', async () => {
  const { uri, request, plaintext, hex } = sampleJson('key-services/aws-kms.json')
  const { requests } = await served(() => [200, { Plaintext: plaintext }])
  expect((await unseal(fromHex(hex), { keys: [awsKmsKey(uri)] })).equals(device())).toBe(true)
  expect(requests.map(({ body }) => body)).toEqual([request])
})

test('decrypting names the key of the caller, never that of the file', async () => {
  const other = ARN.replace('us-east-2:111122223333', 'us-west-1:444455556666')
  const answers = [encrypting(other), () => fails(400, 'IncorrectKeyException')]
  const { requests } = await served((body) => answers.shift()(body))
  const keys = [awsKmsKey('aws-kms:alias/app')]
  const sealed = await seal(device(), { to: keys })
  await expectRefusal(() => unseal(sealed, { keys }), 'service_refused', new RegExp(`another key.*aws-kms:${other}`))
  expect([requests[1].body.KeyId, regionOf(requests[1])]).toEqual(['alias/app', 'eu-west-1'])
})

test('the replica of a multi-Region key opens a slot in its own region, and no other key is asked', async () => {
  const primary = ARN.replace(/key\/.*/, `key/mrk-${'a'.repeat(32)}`)
  const { requests } = await served(encrypting(primary))
  const sealed = await seal(device(), { to: [awsKmsKey(`aws-kms:${primary}`)] })
  await expectRefusal(() => unseal(sealed, { keys: [awsKmsKey(URI)] }), 'no_matching_key')
  await unseal(sealed, { keys: [awsKmsKey(`aws-kms:${primary.replace('us-east-2', 'ca-central-1')}`)] })
  expect(requests.map(regionOf)).toEqual(['us-east-2', 'ca-central-1'])
})

test('an ARN leads into another cloud of AWS only if the settings do too', async () => {
  const { requests } = await served(encrypting())
  for (const region of ['cn-north-1', 'us-gov-west-1']) {
    const uri = URI.replace('us-east-2', region)
    await expectRefusal(() => awsKmsKey(uri).encapsulate(), 'invalid_setting', new RegExp(`AWS_REGION=${region}`))
    await awsKmsKey(uri, { region }).encapsulate()
    await expectRefusal(() => awsKmsKey(URI, { region }).encapsulate(), 'invalid_setting', /AWS_REGION=us-east-2/)
  }
  expect(requests.map(regionOf)).toEqual(['cn-north-1', 'us-gov-west-1'])
})

test('a profile, or the variable of the aws command, also says which cloud the credentials are for', async () => {
  const AWS_CONFIG_FILE = join(scratchFolder(), 'config')
  writeFileSync(AWS_CONFIG_FILE, '[profile gov]\nregion = us-gov-west-1\n[profile eu]\nregion = eu-west-1\n')
  const { requests } = await served(encrypting(), { AWS_REGION: undefined, AWS_CONFIG_FILE })
  vi.stubEnv('AWS_DEFAULT_REGION', 'cn-north-1')
  await expectRefusal(() => awsKmsKey(URI).encapsulate(), 'invalid_setting', /another cloud/)
  vi.stubEnv('AWS_DEFAULT_REGION', undefined)

  // Under a profile, the SDK takes no credentials from the environment.
  const options = { credentials: { accessKeyId: 'test', secretAccessKey: 'test' } }
  vi.stubEnv('AWS_PROFILE', 'gov')
  await expectRefusal(() => awsKmsKey(URI, options).encapsulate(), 'invalid_setting', /another cloud/)
  await awsKmsKey(URI.replace('us-east-2', 'us-gov-west-1'), options).encapsulate()
  vi.stubEnv('AWS_PROFILE', 'eu')
  await awsKmsKey(URI, options).encapsulate()
  expect(requests.map(regionOf)).toEqual(['us-gov-west-1', 'us-east-2'])
})

test('a missing region or missing credentials are named', async () => {
  const { requests } = await served(encrypting(), { AWS_REGION: undefined, AWS_SECRET_ACCESS_KEY: undefined })
  await expectRefusal(() => awsKmsKey('aws-kms:alias/app').encapsulate(), 'invalid_setting', /AWS_REGION/)
  await expectRefusal(() => awsKmsKey(URI).encapsulate(), 'invalid_setting', /no valid credentials/)
  await awsKmsKey(URI, { credentials: { accessKeyId: 'given', secretAccessKey: 'test' } }).encapsulate()
  expect(requests.map(({ headers }) => headers.authorization)).toEqual([expect.stringContaining('Credential=given/')])
})

test('throttling is waited out, and is named if it lasts', async () => {
  let refusals = 1
  const { requests } = await served(
    (body) => (refusals-- > 0 ? fails(400, 'ThrottlingException') : encrypting()(body)),
    { AWS_MAX_ATTEMPTS: '2' },
  )
  await awsKmsKey(URI).encapsulate()
  refusals = 2
  await expectRefusal(() => awsKmsKey(URI).encapsulate(), 'service_unavailable', /throttling/)
  expect(requests).toHaveLength(4)
})

test.each([
  [500, 'KMSInternalException', 'service_unavailable', /500: KMSInternalException/],
  [500, 'KeyUnavailableException', 'service_unavailable', /KeyUnavailableException/],
  [503, 'DependencyTimeoutException', 'service_unavailable', /DependencyTimeoutException/],
  [400, 'DisabledException', 'service_refused', /enable-key/],
  [400, 'KMSInvalidStateException', 'service_refused', /waiting to be deleted/],
  [400, 'InvalidKeyUsageException', 'service_refused', /Seal to a symmetric key/],
  [400, 'ExpiredTokenException', 'service_refused', /ExpiredTokenException.*credentials/],
  [400, 'InvalidSignatureException', 'service_refused', /the clock/],
])('%i %s is %s, without the words of the service', async (status, type, code, words) => {
  await served(() => fails(status, type, `x-amz-security-token:${SESSION_TOKEN}`), { AWS_MAX_ATTEMPTS: '1' })
  const error = await refusal(() => awsKmsKey(URI).encapsulate())
  expect([error.code, error.message, error.cause]).toEqual([code, expect.stringMatching(words), undefined])
  expect(error.message).not.toContain(SESSION_TOKEN)
})

test('a denial names the caller and the action to allow', async () => {
  await served(() => fails(400, 'AccessDeniedException', 'User: role/ci is not authorized'))
  await expectRefusal(() => awsKmsKey(URI).encapsulate(), 'service_refused', /role\/ci.*allow kms:Encrypt/)
})

test('a silent service is waited for once, and one that is down or is not KMS is named', async () => {
  let answer
  const { requests, stop } = await served(() => answer, { AWS_MAX_ATTEMPTS: '1' })
  const key = awsKmsKey(URI, { timeout: 1500 })
  for (let file = 0; file < 20; file++) await expectRefusal(key.encapsulate, 'service_unavailable', /within 1.5 s/)
  expect(requests).toHaveLength(1)
  for (answer of [
    [200, {}],
    [200, '<html>'],
    [502, '<html>'],
  ]) {
    await expectRefusal(() => awsKmsKey(URI).encapsulate(), 'service_unavailable')
  }
  await stop()
  await expectRefusal(() => awsKmsKey(URI).encapsulate(), 'service_unavailable', /cannot be reached \(ECONNREFUSED/)
})

test('the time limit covers the search for credentials', async () => {
  await served(encrypting())
  const key = awsKmsKey(URI, { timeout: 100, credentials: () => new Promise(() => {}) })
  await expectRefusal(key.encapsulate, 'service_unavailable', /within 0.1 s/)
})

/** Signs with a sample key. It shows the public key of `shown`, as after an alias has moved. */
function signing(type, SigningAlgorithms, shown = type) {
  return async ({ Message, MessageType, SigningAlgorithm }, action) => {
    const PublicKey = createPublicKey(privatePem(shown)).export({ type: 'spki', format: 'der' }).toString('base64')
    if (action === 'GetPublicKey') return [200, { PublicKey, SigningAlgorithms }]
    const message = Buffer.from(Message, 'base64')
    if (message.length === 0 || message.length > 4096) return fails(400, 'ValidationException')
    const padding = SigningAlgorithm.includes('PSS') ? 'pss' : 'pkcs1'
    const pss = padding === 'pss' && { padding: constants.RSA_PKCS1_PSS_PADDING, saltLength: 32 }
    const signature =
      MessageType === 'DIGEST'
        ? await signDigest(message, await privateKeyOf(type), type === 'rsa' ? { padding } : { encoding: 'der' })
        : nodeSign(type === 'ed25519' ? null : 'sha256', message, { key: privatePem(type), ...pss })
    return [200, { Signature: Buffer.from(signature).toString('base64') }]
  }
}

test.each([
  ['p256', 'ECDSA_SHA_256', {}],
  ['rsa', 'RSASSA_PSS_SHA_256', { padding: 'pss' }],
  ['rsa', 'RSASSA_PKCS1_V1_5_SHA_256', { padding: 'pkcs1' }],
])('%s signs with %s, and past 4,096 bytes sends the digest', async (type, algorithm, how) => {
  const { requests } = await served(signing(type, [algorithm]))
  const key = await awsKmsPrivateKey(URI)
  for (const [length, MessageType] of [
    [0, 'DIGEST'],
    [4096, 'RAW'],
    [4097, 'DIGEST'],
  ]) {
    const message = Buffer.alloc(length, 7)
    expect(await key.publicKey.verifyMessage(message, await key.signMessage(message, how), how)).toBe(true)
    const sent = MessageType === 'RAW' ? message : createHash('sha256').update(message).digest()
    expect(requests.at(-1).body).toEqual({
      KeyId: ARN,
      Message: sent.toString('base64'),
      MessageType,
      SigningAlgorithm: algorithm,
    })
  }
  await expectRefusal(() => key.signMessage('m', { hash: 'SHA-512' }), 'unsupported', new RegExp(algorithm))
})

test('Ed25519 signs up to 4,096 bytes', async () => {
  await served(signing('ed25519', ['ED25519_SHA_512', 'ED25519_PH_SHA_512']))
  const key = await awsKmsPrivateKey(URI)
  expect(await key.signMessage('m')).toEqual(await (await privateKeyOf('ed25519')).signMessage('m'))
  await expectRefusal(() => key.signMessage('m'.repeat(4097)), 'too_large', /ECC_NIST_P256/)
})

test('a key for encryption, and a signature of another key, are refused', async () => {
  const answers = [signing('rsa', undefined), signing('secp256k1', ['ECDSA_SHA_256'], 'p256')]
  await served((...request) => answers[0](...request))
  await expectRefusal(() => awsKmsPrivateKey(URI), 'invalid_key', /SIGN_VERIFY/)
  answers.shift()
  await expectRefusal(async () => (await awsKmsPrivateKey(URI)).signMessage('m'), 'invalid_key', /alias was moved/)
})
