// An RSA slot: 32 random bytes under RSAES-OAEP.
import { randomBytes, utf8 } from '@eraf/core/utils'
import type { Decrypt, Encrypt, OaepParameters } from '../model/key-type.js'

const SECRET_LENGTH = 32

const slotParameters = (): OaepParameters => ({ hash: 'SHA-256', label: utf8('eraf/2 rsa') })

export async function encapsulate(encrypt: Encrypt): Promise<{ secret: Uint8Array; params: Uint8Array }> {
  const secret = randomBytes(SECRET_LENGTH)
  return { secret, params: await encrypt(secret, slotParameters()) }
}

export async function decapsulate(length: number, params: Uint8Array, decrypt: Decrypt): Promise<Uint8Array | null> {
  if (params.length !== length) return null
  const secret = await decrypt(new Uint8Array(params), slotParameters())
  return secret?.length === SECRET_LENGTH ? secret : null
}
