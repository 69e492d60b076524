// An RSA slot: 32 random bytes under RSAES-OAEP.
import { randomBytes, utf8 } from '@eraf/core/utils'
import type { Decrypt, Encrypt, OaepParameters, PrivateOperations, PublicOperations } from '../model/key-type.js'

const SECRET_LENGTH = 32

const slotParameters = (): OaepParameters => ({ hash: 'SHA-256', label: utf8('eraf/2 rsa') })

export function rsaEncapsulator(encrypt: Encrypt): PublicOperations['encapsulate'] {
  return async () => {
    const secret = randomBytes(SECRET_LENGTH)
    return { secret, params: await encrypt(secret, slotParameters()) }
  }
}

export function rsaDecapsulator(modulusLength: number, decrypt: Decrypt): PrivateOperations['decapsulate'] {
  return async (params) => {
    if (params.length !== modulusLength) return null
    const secret = await decrypt(new Uint8Array(params), slotParameters())
    return secret?.length === SECRET_LENGTH ? secret : null
  }
}
