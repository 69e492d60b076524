// OpenSSL's traditional PEM encryption: `Proc-Type: 4,ENCRYPTED`, with the cipher and IV in `DEK-Info`.
import { concat, fromHex, toBytes } from '@eraf/core/utils'
import { md5 } from '@noble/hashes/legacy.js'
import { damagedKey, unsupported } from '../errors.js'
import type { PemBlock } from '../read/pem.js'
import { AES_128, AES_192, AES_256, type Cipher, checkCiphertext, DES, DES_EDE3, decryptPadded } from './cbc.js'
import { askPassphrase, type Passphrase } from './passphrase.js'

const CIPHERS = new Map<string, Cipher>([
  ['AES-128-CBC', AES_128],
  ['AES-192-CBC', AES_192],
  ['AES-256-CBC', AES_256],
  ['DES-EDE3-CBC', DES_EDE3],
  ['DES-CBC', DES],
])
const SALT_LENGTH = 8

export async function decryptProcType({ headers, der }: PemBlock, passphrase: Passphrase): Promise<Uint8Array> {
  const [, name, hex] = /^([\w-]+),\s?((?:[\da-f]{2})+)$/i.exec(headers['DEK-Info'] ?? '') ?? []
  if (!name || !hex) throw damagedKey()
  const cipher = CIPHERS.get(name.toUpperCase())
  if (!cipher)
    throw unsupported('The key is encrypted with an unknown cipher.', 'Convert it with `openssl pkcs8 -topk8`.')
  const iv = fromHex(hex)
  if (iv?.length !== cipher.blockLength) throw damagedKey()
  checkCiphertext(cipher, der)

  // EVP_BytesToKey with MD5 and one round. Two blocks are enough for the longest key.
  const secret = toBytes(await askPassphrase(passphrase), 'The passphrase')
  const salt = iv.subarray(0, SALT_LENGTH)
  const first = md5.create().update(secret).update(salt).digest()
  const second = md5.create().update(first).update(secret).update(salt).digest()
  const blocks = concat([first, second])
  const key = blocks.slice(0, cipher.keyLength)
  for (const scratch of [secret, first, second, blocks]) scratch.fill(0)
  return decryptPadded(cipher, key, iv, der)
}
