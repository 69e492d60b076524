import { ErafError, type MaybePromise } from '@eraf/core'

export { invalidArgument } from '@eraf/core/internal'

export function invalidKey(
  reason: string,
  hint = 'Check that it is the right file, and that it is complete.',
): ErafError {
  return new ErafError('invalid_key', reason, hint)
}

export function unsupported(reason: string, hint: string): ErafError {
  return new ErafError('unsupported', reason, hint)
}

export function tooLarge(reason: string, hint = 'Check that it is the right file.'): ErafError {
  return new ErafError('too_large', reason, hint)
}

export function emptyKey(): ErafError {
  const hint = 'Check the file or variable that it came from, or make one with `eraf keygen -o KEY`.'
  return invalidKey('The key is empty.', hint)
}

/** A class, so that `reading` can replace it with the error for a certificate or another structure. */
export class DamagedKey extends ErafError {
  constructor() {
    super('invalid_key', 'The key is damaged or cut short.', 'Copy it again from its source.')
  }
}

/** Refuses the input as damaged unless the condition holds. */
export function ensure(condition: unknown): asserts condition {
  if (!condition) throw new DamagedKey()
}

/** Runs a reader, and throws `refusal()` for damaged input. A library's error may quote the input, so it is dropped. */
export function reading<T>(read: () => T, refusal: () => ErafError = () => new DamagedKey()): T {
  try {
    return read()
  } catch (error) {
    throw error instanceof ErafError && !(error instanceof DamagedKey) ? error : refusal()
  }
}

/** Runs an operation of a library or the runtime, and gives `answer` if that throws. An `ErafError` passes through. */
export async function orElse<T, A>(run: () => MaybePromise<T>, answer: A): Promise<T | A> {
  try {
    return await run()
  } catch (error) {
    if (error instanceof ErafError) throw error
    return answer
  }
}

/** The same, but throws `refusal()`. The exception is dropped, not kept as the `cause`, since it may quote a secret. */
export async function orThrow<T>(run: () => MaybePromise<T>, refusal: () => ErafError): Promise<T> {
  const result = await orElse(run, undefined)
  if (result === undefined) throw refusal()
  return result
}

/** For a failed `import()` inside `orElse` or `orThrow`, which would report it as a bad key or signature. */
export function cannotLoad(cause: unknown): never {
  const hint = 'Check the installation, or in a browser the network, and start again.'
  throw new ErafError('unsupported', 'The code for this key type could not be loaded.', hint, { cause })
}

export function ambiguous(what: string): ErafError {
  return invalidKey(`The input is ambiguous: it holds more than one ${what}.`, 'Keep only the one that you mean.')
}

export function wrongPassphrase(): ErafError {
  return new ErafError('wrong_passphrase', 'The passphrase is wrong, or the file is damaged.', 'Check the passphrase.')
}

export function costTooHigh(limit: string): ErafError {
  const hint = 'If you trust the file, save it again at a lower cost with the tool that made it.'
  return new ErafError('cost_too_high', `The file's key derivation costs more than the limit of ${limit}.`, hint)
}
