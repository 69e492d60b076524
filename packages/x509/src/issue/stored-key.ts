import type { Container } from '@eraf/core'
import { equalBytes } from '@eraf/core/utils'
import { type PrivateKey, parsePrivateKey } from '@eraf/keys'
import { noPrivateKey } from '../container/private-key.js'

/** A CA's private key on loan. Call `release` when done, also if `key` was never called. */
export interface Loan {
  key(): Promise<PrivateKey>
  release(): void
}

interface Shared {
  field: Uint8Array
  key?: Promise<PrivateKey>
  borrowers: number
  timer?: ReturnType<typeof setTimeout>
}

const onLoan = new WeakMap<Container, Shared>()

/**
 * Lends the key that the container holds now. Importing a key costs more than issuing with it, so calls that overlap or
 * follow each other at once share one import. It is wiped as soon as the event loop finds it unused.
 */
export function lendStoredKey(container: Container): Loan {
  const field = container.get('privateKey')
  const known = onLoan.get(container)
  const shared = known && equalBytes(known.field, field) ? known : { field: new Uint8Array(field), borrowers: 0 }
  onLoan.set(container, shared)
  shared.borrowers++
  return {
    async key() {
      if (shared.field.length === 0) throw noPrivateKey()
      shared.key ??= parsePrivateKey(shared.field)
      return shared.key
    },
    release() {
      shared.borrowers--
      shared.timer ??= setTimeout(() => wipeIfUnused(container, shared))
    },
  }
}

function wipeIfUnused(container: Container, shared: Shared): void {
  shared.timer = undefined
  if (shared.borrowers > 0) return
  if (onLoan.get(container) === shared) onLoan.delete(container)
  shared.field.fill(0)
  shared.key?.then(
    (key) => key.wipe(),
    () => {},
  )
}
