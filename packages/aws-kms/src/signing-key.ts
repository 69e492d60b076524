// An asymmetric key as a key pair, whose private half signs inside KMS.
import { createHash } from 'node:crypto'
import type { SigningAlgorithmSpec } from '@aws-sdk/client-kms'
import { ErafError } from '@eraf/core'
import type { PrivateKey, PublicKey, SignatureParameters } from '@eraf/keys'
import { externalKey, keyTypes, parsePublicKey } from '@eraf/keys'
import '@eraf/keys/ed25519'
import '@eraf/keys/p256'
import '@eraf/keys/p384'
import '@eraf/keys/p521'
import '@eraf/keys/rsa'
import '@eraf/keys/secp256k1'
import type { AwsKmsOptions } from './options.js'
import { Service } from './service.js'

/** KMS takes a message of 1 to this many bytes, and otherwise its digest. */
const MAX_MESSAGE_LENGTH = 4096

/** The public half of the asymmetric key `aws-kms:ARN` or `aws-kms:alias/NAME`, to verify with. */
export async function awsKmsPublicKey(uri: string, options?: AwsKmsOptions): Promise<PublicKey> {
  return (await describe(new Service(uri, options))).publicKey
}

/** Its private half, to sign with or to be a CA's key. */
export async function awsKmsPrivateKey(uri: string, options?: AwsKmsOptions): Promise<PrivateKey> {
  const service = new Service(uri, options)
  const { key } = service
  const { publicKey, algorithms } = await describe(service)
  const isEd25519 = publicKey.type === 'ed25519'
  const der = isEd25519 ? undefined : keyTypes().find(({ name }) => name === publicKey.type)?.derSignatures

  function signAs(MessageType: 'RAW' | 'DIGEST', Message: Uint8Array, how: SignatureParameters): Promise<Uint8Array> {
    const SigningAlgorithm = algorithmFor(publicKey, how)
    if (!SigningAlgorithm || !algorithms.includes(SigningAlgorithm)) {
      const hint = `It signs only with ${algorithms.join(', ')}, and PSS only with a salt as long as the hash.`
      throw new ErafError('unsupported', `${key.uri} cannot sign with this hash or padding.`, hint)
    }
    return service.call('Sign', async (kms, limit) => {
      const { Signature } = await kms.sign({ KeyId: key.id, Message, MessageType, SigningAlgorithm }, limit)
      return Signature && (der?.decode(Signature) ?? Signature)
    })
  }

  const signDigest = (digest: Uint8Array, how: SignatureParameters): Promise<Uint8Array> =>
    signAs('DIGEST', digest, how)

  async function sign(message: Uint8Array, how: SignatureParameters): Promise<Uint8Array> {
    if (message.length > 0 && message.length <= MAX_MESSAGE_LENGTH) return signAs('RAW', message, how)
    if (!isEd25519) return signDigest(createHash(how.hash.replace('-', '')).update(message).digest(), how)
    const reason = `AWS KMS signs 1 to 4,096 bytes with an Ed25519 key, and this has ${message.length}.`
    throw new ErafError('too_large', reason, 'Use a key of ECC_NIST_P256, which signs any length.')
  }
  return externalKey(publicKey, isEd25519 ? { sign } : { sign, signDigest }, { remote: true })
}

async function describe(service: Service): Promise<{ publicKey: PublicKey; algorithms: string[] }> {
  const { key } = service
  const { der, algorithms } = await service.call('GetPublicKey', async (kms, limit) => {
    const answer = await kms.getPublicKey({ KeyId: key.id }, limit)
    return answer.PublicKey && { der: answer.PublicKey, algorithms: answer.SigningAlgorithms ?? [] }
  })
  if (algorithms.some((name) => /^(ECDSA|ED25519|RSASSA)_/.test(name))) {
    return { publicKey: await parsePublicKey(der), algorithms }
  }
  const hint = 'Make one with `aws kms create-key --key-spec ECC_NIST_P256 --key-usage SIGN_VERIFY`.'
  throw new ErafError('invalid_key', `${key.uri} is not a key that signs with ECDSA, Ed25519 or RSA.`, hint)
}

function algorithmFor(
  { type }: PublicKey,
  { hash, padding, saltLength }: SignatureParameters,
): SigningAlgorithmSpec | undefined {
  const bits = hash.slice('SHA-'.length) as '256' | '384' | '512'
  if (type === 'ed25519') return 'ED25519_SHA_512'
  if (type !== 'rsa') return `ECDSA_SHA_${bits}`
  if (padding === 'pkcs1') return `RSASSA_PKCS1_V1_5_SHA_${bits}`
  return saltLength === Number(bits) / 8 ? `RSASSA_PSS_SHA_${bits}` : undefined
}
