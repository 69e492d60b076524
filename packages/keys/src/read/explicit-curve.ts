// Keys that give their curve as explicit parameters (SEC 1, section C.2), and not by name.
import { sha256, toHex, utf8 } from '@eraf/core/utils'
import { children, count, type Der, expect, readOid, TAG, unsigned, withoutLeadingZeros } from '../der/index.js'
import { unsupported } from '../errors.js'

const PRIME_FIELD = '1.2.840.10045.1.1'

/**
 * SHA-256 of the hex of p, a, b, the generator and the order, joined by commas; the generator uncompressed, then
 * compressed. With digests, no curve has to be loaded for the comparison.
 */
const CURVES = new Map([
  ['f6754e3adfb7740f416ab8d2e9c54dbe8736337d82f9098742d468bc90042da9', 'p256'],
  ['97c5ed007a3d3fcbdff48f1b591f736cdfa92c940e99abcb3b1275b5bdb51213', 'p256'],
  ['bd4955b30d94845ea0fdafe2eb6fe2a016925a51def2adf54f3be1ce38204671', 'p384'],
  ['8e210f3ed83b4acc1595c7f7a9b90cdb37c11d3d8ff55d218d4d718f87dea70b', 'p384'],
  ['8557f9e905ed4d35d121c7c0a8790db88f464b00fbbf70124a43000321457c5b', 'p521'],
  ['e58b7c071cb7c3a384fa581b60edec46631ea2c35950afc80e85a04c9ecfb03d', 'p521'],
  ['552c0b4f81c7cf1f3170e5ac21298bc80b777e98f9a8f314de4cb5c99ef65508', 'secp256k1'],
  ['9b63c0ef93e0c2a635665b4a469096d2a32e2b3c914ff9a7db19565e16dc0855', 'secp256k1'],
])

/** The name of the curve with exactly these parameters. With another generator, anyone could claim any public key. */
export function nameOfCurve(parameters: Der): string {
  const [, field, curve, generator, order, cofactor] = children(parameters)
  const [fieldType, prime] = children(field)
  if (readOid(fieldType) === PRIME_FIELD && (!cofactor || count(cofactor) === 1)) {
    const [a, b] = children(curve)
    const octets = [a, b, generator].map((each) => withoutLeadingZeros(expect(each, TAG.OCTET_STRING).content))
    const numbers = [unsigned(prime), ...octets, unsigned(order)].map(toHex).join()
    const name = CURVES.get(toHex(sha256([utf8(numbers)])))
    if (name) return name
  }
  throw unsupported(
    'The key has explicit curve parameters that are not those of P-256, P-384, P-521 or secp256k1.',
    'Use a key on one of those curves.',
  )
}
