// A symmetric key as a recipient: KMS encrypts each slot's secret, and decrypts it for roles that are allowed to.
import { type RemoteKey, remoteKey } from '@eraf/core'
import { concat, randomBytes, strictText, utf8 } from '@eraf/core/utils'
import type { AwsKmsOptions } from './options.js'
import { Service } from './service.js'
import { isAlias, isKeyArn, namesArn } from './uri.js'

const AWS_KMS_KIND = 0x0006
const SECRET_LENGTH = 32
const MAX_BLOB_LENGTH = 6144
/** So that a policy can allow this use alone, and a file cannot get another program's ciphertext decrypted. */
const EncryptionContext = { eraf: 'slot' }

/** The symmetric key `aws-kms:ARN` or `aws-kms:alias/NAME`. KMS is first called when a slot is sealed or opened. */
export function awsKmsKey(uri: string, options?: AwsKmsOptions): RemoteKey {
  const service = new Service(uri, options)
  const { key } = service
  return remoteKey({
    kind: AWS_KMS_KIND,
    uri: key.uri,

    async encapsulate() {
      const secret = randomBytes(SECRET_LENGTH)
      const params = await service.call('Encrypt', async (kms, limit) => {
        const request = { KeyId: key.id, Plaintext: secret, EncryptionContext }
        const { KeyId: arn, CiphertextBlob: blob } = await kms.encrypt(request, limit)
        return blob && isKeyArn(arn) ? concat([Uint8Array.of(arn.length), utf8(arn), blob]) : undefined
      })
      return { secret, params }
    },

    async decapsulate(params) {
      const slot = readParams(params)
      if (!slot) return null
      const moved = `The alias may name another key now, or another in this account. The file names aws-kms:${slot.arn}.`
      // Without KeyId, KMS would use whichever key the file's ciphertext names.
      const request = { KeyId: key.id, CiphertextBlob: slot.blob, EncryptionContext }
      const secret = await service.call(
        'Decrypt',
        async (kms, limit) => (await kms.decrypt(request, limit)).Plaintext,
        isAlias(key) ? moved : undefined,
      )
      return secret.length === SECRET_LENGTH ? secret : null
    },

    // An alias can be moved or deleted, and a region can be down. The key itself, or a replica, still opens the slot.
    alsoOpens: (params) => namesArn(key, readParams(params)?.arn ?? ''),
  })
}

/** A slot's params are the length of the key's ARN, that ARN, and the ciphertext. */
function readParams(params: Uint8Array): { arn: string; blob: Uint8Array } | undefined {
  const end = 1 + (params[0] ?? 0)
  const [arn, blob] = [strictText(params.subarray(1, end)), new Uint8Array(params.subarray(end))]
  return isKeyArn(arn) && blob.length > 0 && blob.length <= MAX_BLOB_LENGTH ? { arn, blob } : undefined
}
