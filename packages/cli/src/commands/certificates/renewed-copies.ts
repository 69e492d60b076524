// An imported Secret holds its certificate under a name of its own too, such as client.crt. That is what a service reads.
import { type Container, ErafError, type Field } from '@eraf/core'
import { equalBytes } from '@eraf/core/utils'
import { signatureInfo } from '@eraf/keys'
import type { OnWarning } from '@eraf/x509'

export type Copies = [name: string, field: Field][]

export async function copiesIn(container: Container): Promise<Copies> {
  return container.named.size === 0 ? [] : (await import('@eraf/config-files')).findCopies(container)
}

/** Gives each copy the renewed value. */
export function renewCopies(renewed: Container, copies: Copies, warn: OnWarning): void {
  for (const [name, field] of copies) {
    const value = renewed.named.get(name)
    if (!value || equalBytes(value, renewed.get(field))) continue
    if (signatureInfo(renewed)) {
      const reason = `${name} would keep the old value of ${field}, because the container is signed.`
      throw new ErafError('stale_copy', reason, `Remove ${name} with 'eraf edit', and sign the file again.`)
    }
    renewed.named.set(name, renewed.get(field))
    warn({ code: 'copy_renewed', message: `${name} held the same as ${field}, and is renewed with it.` })
  }
}
