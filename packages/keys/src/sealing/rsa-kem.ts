// An RSA slot: 32 random bytes under RSAES-OAEP.
import type { Bytes } from '@eraf/core'
import { ErafError } from '@eraf/core'
import { randomBytes, utf8 } from '@eraf/core/utils'
import type { PrivateOperations, PublicOperations } from '../model/key-type.js'
import type { Crypt } from '../runtime/primitives.js'

export const OAEP_LABEL: Bytes = /* @__PURE__ */ utf8('eraf/2 rsa')
const SECRET_LENGTH = 32

export function rsaEncapsulator(encrypt: Crypt): PublicOperations['encapsulate'] {
  return async () => {
    const secret = randomBytes(SECRET_LENGTH)
    return { secret, params: await encrypt(secret) }
  }
}

export function rsaDecapsulator(modulusLength: number, decrypt: Crypt): PrivateOperations['decapsulate'] {
  return async (params) => {
    if (params.length !== modulusLength) return null
    try {
      const secret = await decrypt(params)
      return secret.length === SECRET_LENGTH ? secret : null
    } catch (error) {
      if (error instanceof ErafError) throw error
      return null
    }
  }
}
