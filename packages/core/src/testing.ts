import { randomBytes } from '#primitives'
import { equalBytes } from './bytes.js'
import { Container } from './container/container.js'
import { ErafError } from './errors.js'
import { generateSecretKey, secretKey } from './recipients/secret-key.js'
import { seal } from './sealed/seal.js'
import { unseal } from './sealed/unseal.js'
import { type CipherSuite, createRegistry } from './suites/registry.js'

/** Key, nonce, plaintext or ciphertext, and associated data. */
type Inputs = [Uint8Array, Uint8Array, Uint8Array, Uint8Array]

const INPUT_NAMES = ['key', 'nonce', 'ciphertext or tag', 'associated data']
const LENGTHS = [0, 1, 15, 16, 17, 32, 63, 64, 65, 1000, 65_536]

/**
 * Checks a suite: round trips, stated lengths, inputs left alone, and refusal of changed bytes and of a wrong key,
 * nonce or associated data. Throws `invalid_suite` with the first fault. Passing does not prove a cipher secure.
 */
export async function testSuite(suite: CipherSuite): Promise<void> {
  const registry = createRegistry([suite])
  try {
    for (const length of LENGTHS) await checkMessage(suite, length, length % 2 === 0 ? 21 : 0)
    const container = new Container({ identifier: 'test kit', token: randomBytes(40) })
    const key = secretKey(generateSecretKey())
    const opened = await unseal(await seal(container, { to: [key], registry }), { keys: [key], registry })
    if (!opened.equals(container)) throw fault(suite, 'does not open what it sealed')
  } catch (error) {
    throw error instanceof ErafError ? error : fault(suite, 'throws on valid input', error)
  }
}

async function checkMessage(suite: CipherSuite, length: number, aadLength: number): Promise<void> {
  const key = randomBytes(suite.keyLength)
  const nonce = randomBytes(suite.nonceLength)
  const plaintext = randomBytes(length)
  const aad = randomBytes(aadLength)

  const ciphertext = await call(suite, 'encrypt', [key, nonce, plaintext, aad])
  if (ciphertext.length !== length + suite.tagLength) throw fault(suite, 'does not add exactly tagLength bytes')
  if (length >= 16 && equalBytes(ciphertext.subarray(0, length), plaintext)) throw fault(suite, 'does not encrypt')
  const inputs: Inputs = [key, nonce, ciphertext, aad]
  if (!equalBytes(await call(suite, 'decrypt', inputs), plaintext)) throw fault(suite, 'fails a round trip')

  for (const [index, input] of inputs.entries()) {
    // Every byte of a short input; of a long one, a sample that includes both ends.
    const step = input.length > 200 ? Math.ceil(input.length / 8) : 1
    for (let at = 0; at < input.length + step - 1; at += step) {
      const position = Math.min(at, input.length - 1)
      const changed = input.map((byte, i) => (i === position ? byte ^ (1 << (position % 8)) : byte))
      await mustRefuse(suite, inputs.with(index, changed) as Inputs, `a changed ${INPUT_NAMES[index]}`)
    }
  }
  await mustRefuse(suite, [key, nonce, ciphertext.subarray(0, -1), aad], 'a cut ciphertext')
  await mustRefuse(suite, [key, nonce, ciphertext, new Uint8Array([...aad, 0])], 'longer associated data')
}

/** Calls the suite with views into larger buffers, as `seal` does, and zeroes them afterwards, as `seal` does. */
async function call(suite: CipherSuite, method: 'encrypt' | 'decrypt', inputs: Inputs): Promise<Uint8Array> {
  const views = inputs.map((input) => new Uint8Array([0, ...input, 0]).subarray(1, -1)) as Inputs
  const output = await suite[method](...views)
  if (!(output instanceof Uint8Array)) throw fault(suite, `does not return a Uint8Array from ${method}`)
  if (!views.every((view, index) => equalBytes(view, inputs[index] as Uint8Array))) {
    throw fault(suite, `changes its arguments in ${method}`)
  }
  for (const view of views) view.fill(0)
  return output
}

async function mustRefuse(suite: CipherSuite, inputs: Inputs, what: string): Promise<void> {
  try {
    await suite.decrypt(...inputs)
  } catch {
    return
  }
  throw fault(suite, `accepts ${what}`)
}

function fault(suite: CipherSuite, what: string, cause?: unknown): ErafError {
  const options = cause === undefined ? undefined : { cause }
  return new ErafError('invalid_suite', `The suite ${suite.name} ${what}.`, 'Fix it before you seal with it.', options)
}
