import { type BytesOrText, inspect } from '@eraf/core'
import { PublicKey } from '@eraf/keys'
import { Certificate } from '../certificate/certificate.js'
import { certificateChain } from '../container/fields.js'
import { checkOneReading, leafFirst } from '../read/chain-order.js'
import { certificatesAmong, withParts } from '../read/parse-certificates.js'
import { listsAmong, type RevocationList } from '../revoke/revocation-list.js'

/** The chain, leaf first, and the lists in what names a sender. Both are empty for a bare key. */
export function readSignerFile(signer: BytesOrText | PublicKey | Certificate): {
  chain: Certificate[]
  lists: RevocationList[]
} {
  if (signer instanceof PublicKey) return { chain: [], lists: [] }
  if (signer instanceof Certificate) return { chain: [signer], lists: [] }
  return withParts(signer, (parts) => {
    const [first, more] = parts
    if (first?.kind === 'container' && !more) {
      const { container } = inspect(first.bytes)
      const chain = container ? certificateChain(container) : []
      container?.wipe()
      return { chain, lists: [] }
    }
    const chain = leafFirst(certificatesAmong(parts))
    if (chain[0]) checkOneReading(parts, chain[0])
    return { chain, lists: listsAmong(parts) }
  })
}
