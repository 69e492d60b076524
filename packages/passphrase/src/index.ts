import { ErafError, type Identity, type PassphraseCost, type Recipient } from '@eraf/core'
import { readPassphraseCost, uint } from '@eraf/core/internal'
import { checkOptions, concat, randomBytes, toBytes } from '@eraf/core/utils'
import { checkCost, isValidCost } from './parameters.js'
import { publicKeyRefusal } from './public-key.js'
import { Stretcher } from './stretcher.js'

const KIND = 2

/** The cost to seal with: 65,536 KiB, 3 passes and 4 lanes unless set. Unsealing takes it from the container. */
export interface PassphraseOptions extends Partial<PassphraseCost> {
  /** Called with a fraction from 0 to 1 while the passphrase is stretched. */
  onProgress?: (fraction: number) => void
}

/** A passphrase. It goes into both `to` and `keys`. */
export interface Passphrase extends Recipient, Identity {
  /** Zeroes the passphrase's bytes and every key stretched from it. Any later use is an `invalid_key` error. */
  wipe(): void
}

/**
 * Seals to a passphrase, and unseals with it. One object stretches it once however many containers it seals, so
 * these share an Argon2 salt: an observer can tell that they share a passphrase, and a guess tests all of them.
 * A public key is refused as a new passphrase. It still opens what was sealed to it.
 */
export function passphrase(text: string, options?: PassphraseOptions): Passphrase {
  if (typeof text !== 'string' || text === '') {
    throw new ErafError('invalid_key', 'The passphrase is empty, or not text.', 'Use several random words.')
  }
  checkOptions(options, ['memoryKiB', 'passes', 'lanes', 'onProgress'])
  const { memoryKiB = 65_536, passes = 3, lanes = 4, onProgress } = options ?? {}
  const cost = { memoryKiB, passes, lanes }
  checkCost(cost)

  const stretcher = new Stretcher(toBytes(text.normalize('NFC'), 'The passphrase'), onProgress)
  const recipientFor = (params: Uint8Array): Recipient => ({
    kind: KIND,
    freshSecrets: true,
    cost: readPassphraseCost(params),
    encapsulate: async () => ({ secret: await stretcher.secretFor(params), params: new Uint8Array(params) }),
  })
  const refusal = publicKeyRefusal(text)
  let own: Recipient | undefined
  return {
    kind: KIND,
    freshSecrets: true,
    cost,
    checkNew() {
      if (refusal) throw refusal
    },
    encapsulate() {
      // The salt is drawn at first use, so that an object in a start-up snapshot does not share it.
      own ??= recipientFor(newParams(cost))
      return own.encapsulate()
    },
    decapsulate(params) {
      const stored = readPassphraseCost(params)
      return stored && isValidCost(stored) ? stretcher.secretFor(new Uint8Array(params)) : null
    },
    // Only a holder of the passphrase can know a slot's secret, so sealing again may reuse it.
    recipientFor: (params) => recipientFor(new Uint8Array(params)),
    wipe: () => stretcher.wipe(),
  }
}

function newParams({ memoryKiB, passes, lanes }: PassphraseCost): Uint8Array {
  return concat([uint(memoryKiB, 4), uint(passes, 4), uint(lanes, 1), randomBytes(16)])
}
