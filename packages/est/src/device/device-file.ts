// Reads and changes a device's container, keeping its recipients and its signature.
import { type BytesOrText, type Container, ErafError, inspect, type UnsealOptions } from '@eraf/core'
import { equalBytes, toHex } from '@eraf/core/utils'
import { type PrivateKey, sign, signatureInfo, verify, withPrivateKey } from '@eraf/keys'
import { load, readFileBytes, type UpdateOptions, update } from '@eraf/node-fs'
import { type Certificate, parseCertificates } from '@eraf/x509'

/** How to open the container and to write it again. Without `keys` it must be plain. */
export interface DeviceFileOptions extends Partial<UnsealOptions> {
  /** Asked before each write, for the other recipients' public keys and for a check of who they are. */
  sealing?: (() => Promise<Pick<UpdateOptions, 'keyring' | 'onRecipients'>>) | undefined
  /** The key that signed the container, to sign it again. Its own private key needs no mention. */
  signer?: PrivateKey | undefined
  signatureContext?: BytesOrText | undefined
}

export function leafOf(container: Container): Certificate {
  const missing = (['certificate', 'privateKey', 'rootCertificate'] as const).find((field) => !container.has(field))
  if (!missing) return parseCertificates(container.get('certificate'))[0] as Certificate
  const hint = "Give the container that 'eraf enroll' or 'eraf cert issue' wrote."
  throw new ErafError('missing_field', `The container has no ${missing}, so it cannot renew itself.`, hint)
}

export class DeviceFile {
  readonly path: string
  readonly #opening: Partial<UnsealOptions>
  readonly #options: DeviceFileOptions

  constructor(path: string, options: DeviceFileOptions) {
    const { keys, context, registry, passphraseLimit, signatureContext } = options
    this.path = path
    this.#opening = { keys: keys && [...keys], registry, ...structuredClone({ context, passphraseLimit }) }
    this.#options = { ...options, signatureContext: structuredClone(signatureContext) }
  }

  /** Runs `use` with the container as it is now. */
  async read<T>(use: (container: Container) => Promise<T>): Promise<T> {
    const container = await load(this.path, this.#opening)
    try {
      await this.#signerOf(container)
      return await use(container)
    } finally {
      container.wipe()
    }
  }

  /** Replaces the file, whole and durably, under its lock. */
  async change(edit: (container: Container) => Promise<void>): Promise<void> {
    const signed = async (container: Container): Promise<Container> => {
      const signer = await this.#signerOf(container)
      await edit(container)
      if (!signer) return container
      const context = this.#options.signatureContext
      return withPrivateKey(signer, (key) => sign(container, key, { context }))
    }
    const sealing = this.#opening.keys && (await this.#options.sealing?.())
    await update(this.path, signed, { ...this.#opening, ...sealing })
  }

  /** Throws what a renewal would throw, now and not in some weeks. Writes nothing. */
  async checkRenewable(leaf: Certificate): Promise<void> {
    const { recipients } = inspect(await readFileBytes(this.path), { registry: this.#opening.registry })
    const ownId = toHex((await leaf.publicKey()).id)
    if (recipients.some(({ hint }) => hint === ownId)) {
      throw new ErafError(
        'sealed_to_own_key',
        `${this.path} is sealed to its certificate's key, so the old key would read each new one.`,
        `Seal it to a key of its own first: eraf rekey ${this.path} --key OLD --to KEY.`,
      )
    }
    const sealing = this.#opening.keys && (await this.#options.sealing?.())
    await update(this.path, () => {}, { ...this.#opening, ...sealing })
  }

  /** The key that signed, or the container itself if its own key did. Only what verifies is signed again. */
  async #signerOf(container: Container): Promise<PrivateKey | Container | undefined> {
    const claim = signatureInfo(container)
    if (!claim) return undefined
    const { signer, signatureContext: context } = this.#options
    const own = await leafOf(container).publicKey()
    const isOwn = equalBytes(own.id, claim.keyId)
    const publicKey = isOwn ? own : signer?.publicKey
    if (!publicKey) {
      const hint = `Give that key with --signer, or remove the signature: eraf set ${this.path} --unset signature.`
      throw new ErafError('signed', 'The container is signed, and a new certificate would break its signature.', hint)
    }
    await verify(container, publicKey, { context })
    return isOwn ? container : signer
  }
}
