// An RSA private key from the numbers that a file has. The key type checks every result against the rest.
import { invert } from '@noble/curves/abstract/modular.js'
import { bytesToNumberBE, numberToVarBytesBE } from '@noble/curves/utils.js'
import { zero } from '../buffers.js'
import { integer, sequence } from '../der/index.js'
import { ensure, reading } from '../errors.js'

/** 16,384 bits and a sign byte. */
const MAX_NUMBER_LENGTH = 2049

type Digits = Record<'n' | 'e' | 'd', Uint8Array> & Partial<Record<'p' | 'q' | 'dp' | 'dq' | 'qi', Uint8Array>>

/** PKCS#1 in DER. OpenSSH leaves out `dp` and `dq`, and a JWK may have no more than `n`, `e` and `d`. */
export function toPkcs1(digits: Digits): Uint8Array {
  ensure(Object.values(digits).every((each) => !each || each.length <= MAX_NUMBER_LENGTH))
  const given = (name: keyof Digits): bigint | undefined => digits[name] && bytesToNumberBE(digits[name])
  const numbers = reading(() => {
    const [n, e, d] = [digits.n, digits.e, digits.d].map(bytesToNumberBE) as [bigint, bigint, bigint]
    const p = given('p') ?? (digits.q ? n / bytesToNumberBE(digits.q) : largerPrime(n, e, d))
    const q = given('q') ?? n / p
    const rest = [given('dp') ?? d % (p - 1n), given('dq') ?? d % (q - 1n), given('qi') ?? invert(q, p)]
    return [n, e, d, p, q, ...rest].map((each) => numberToVarBytesBE(each))
  })
  const der = sequence(integer(0), ...numbers.map(integer))
  zero(...numbers)
  return der
}

/** The deterministic recovery of NIST SP 800-56B, revision 2, appendix C.2. */
function largerPrime(n: bigint, e: bigint, d: bigint): bigint {
  const a = (d * e - 1n) * gcd(n - 1n, d * e - 1n)
  const sum = (n - (a % n)) / (a / n + 1n) + 1n
  ensure(sum * sum > 4n * n)
  return (sum + squareRoot(sum * sum - 4n * n)) / 2n
}

function gcd(first: bigint, second: bigint): bigint {
  let [a, b] = [first, second]
  while (b > 0n) [a, b] = [b, a % b]
  return a
}

/** Newton's method, from above. */
function squareRoot(value: bigint): bigint {
  let root = 1n << BigInt(2 * value.toString(16).length)
  for (let next = (root + value / root) / 2n; next < root; next = (root + value / root) / 2n) root = next
  return root
}
