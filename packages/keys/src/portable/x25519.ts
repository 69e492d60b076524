// X25519 in JavaScript. It is loaded only where the runtime lacks the curve.
import { x25519 } from '@noble/curves/ed25519.js'
import type { AgreeingCurve } from '../runtime/operations.js'
import { zeroing } from '../zeroing.js'

export const portableX25519: AgreeingCurve = {
  publicKey: ({ raw }) => x25519.getPublicKey(raw),
  agreement:
    ({ raw }) =>
    (share) =>
      x25519.getSharedSecret(raw, share),
  ephemeral: (peer) => () =>
    zeroing(x25519.utils.randomSecretKey(), (secret) => ({
      share: x25519.getPublicKey(secret),
      shared: x25519.getSharedSecret(secret, peer),
    })),
}
