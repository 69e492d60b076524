// Reads and changes a device's container, keeping its recipients and its signature.
import {
  type BytesOrText,
  type Change,
  type Container,
  ErafError,
  inspect,
  type KeyringInput,
  type Recipient,
  type UnsealOptions,
} from '@eraf/core'
import { keyIdOf, pickOptions, UNSEAL_OPTIONS } from '@eraf/core/internal'
import { equalBytes } from '@eraf/core/utils'
import { PrivateKey, sign, signatureInfo, verify, withPrivateKey } from '@eraf/keys'
import { load, readFileBytes, update, updateBytes } from '@eraf/node-fs'
import { AccessFiles, type AccessFilesOptions } from '@eraf/team'
import { type Certificate, certificate } from '@eraf/x509'

/** The named field with the server's URL. */
export const URL_FIELD = 'url'
/** The named field with the key of an unfinished renewal. There it is sealed like the rest, also after a `rekey`. */
export const NEXT_KEY_FIELD = 'est.nextKey'

/** How to open the container and to write it again. Without `keys` it must be plain. */
export interface DeviceFileOptions extends Partial<UnsealOptions>, Pick<AccessFilesOptions, 'recipientFor'> {
  /** The public keys of its other recipients, unless an access file lists them. */
  keyring?: KeyringInput
  /** The key that signed the container, to sign it again. It is not needed if the container's own key signed it. */
  signer?: PrivateKey
  signatureContext?: BytesOrText
}

export function exportAndWipe(key: PrivateKey): string {
  const pem = key.toPem()
  key.wipe()
  return pem
}

export function leafOf(container: Container): Certificate {
  const missing = (['certificate', 'privateKey', 'rootCertificate'] as const).find((field) => !container.has(field))
  if (!missing) return certificate(container)
  const hint = "Give the container that 'eraf enroll' or 'eraf cert issue' wrote."
  throw new ErafError('missing_field', `The container has no ${missing}, so it cannot renew itself.`, hint)
}

export class DeviceFile {
  readonly #path: string
  readonly #options: DeviceFileOptions
  readonly #opening: Partial<UnsealOptions>
  /**
   * The device's own keys, which an access file need not list: those that it runs with, and those in the CA's record.
   * They are remembered, so that a renewal which has begun can be stored whatever the record says by then.
   */
  readonly #ownKeys: Recipient[]

  constructor(path: string, options: DeviceFileOptions) {
    this.#path = path
    this.#options = options
    this.#opening = pickOptions(options, UNSEAL_OPTIONS)
    this.#ownKeys = (options.keys ?? []).filter((key) => key instanceof PrivateKey).map((key) => key.publicKey)
  }

  /** Runs `use` with the container as it is now. */
  async read<T>(use: (container: Container) => Promise<T>): Promise<T> {
    const container = await load(this.#path, this.#opening)
    try {
      await this.#verifiedSigner(container)
      return await use(container)
    } finally {
      container.wipe()
    }
  }

  /** Edits the file, unless another process has replaced the certificate `old`. Returns whether it did. */
  async change(old: Certificate, edit: (container: Container) => Promise<void> | void): Promise<boolean> {
    let isCurrent = false
    await this.#update(async (container) => {
      const signer = await this.#verifiedSigner(container)
      isCurrent = leafOf(container).sha256 === old.sha256
      if (!isCurrent) return container
      await edit(container)
      const context = this.#options.signatureContext
      return signer ? withPrivateKey(signer, (key) => sign(container, key, { context })) : container
    })
    return isCurrent
  }

  /** Throws now what a renewal would throw in some weeks. Writes nothing. */
  async checkRenewable(leaf: Certificate): Promise<void> {
    const { recipients } = inspect(await readFileBytes(this.#path))
    const ownId = keyIdOf(await leaf.publicKey())
    if (recipients.some(({ hint }) => hint === ownId)) {
      throw new ErafError(
        'sealed_to_own_key',
        `${this.#path} is sealed to its certificate's key, so the old key could read each new one.`,
        `Seal it to a separate key first: eraf rekey ${this.#path} --key OLD --to KEY.`,
      )
    }
    await this.#update(() => {})
  }

  async #update(change: Change): Promise<void> {
    const { keys, keyring, recipientFor } = this.#options
    // The access file is read again each time, because the agent runs for years.
    const access = keys && (await new AccessFiles({ recipientFor }).of(this.#path))
    if (!access) return update(this.#path, change, { ...this.#opening, keyring })
    const [opening, ownKeys] = [{ ...this.#opening, keys }, this.#ownKeys]
    await updateBytes(this.#path, async (bytes) => {
      const { unlisted } = access.drift(inspect(bytes).recipients, ownKeys)
      if (unlisted.length > 0) ownKeys.push(...(await access.ownKeysIn(bytes, opening)))
      return access.reseal(bytes, change, { ...opening, keyring, ownKeys, skipUnchanged: true })
    })
  }

  /** Verifies any signature. Gives the key to sign again with, which is the container itself if its own key signed. */
  async #verifiedSigner(container: Container): Promise<PrivateKey | Container | undefined> {
    const signature = signatureInfo(container)
    if (!signature) return undefined
    const { signer, signatureContext: context } = this.#options
    const ownKey = await leafOf(container).publicKey()
    const isOwn = equalBytes(ownKey.id, signature.keyId)
    const publicKey = isOwn ? ownKey : signer?.publicKey
    if (!publicKey) {
      const hint = `Give that key with --signer, or remove the signature: eraf set ${this.#path} --unset signature.`
      throw new ErafError('signed', 'The container is signed, and a new certificate would break its signature.', hint)
    }
    await verify(container, publicKey, { context })
    return isOwn ? container : signer
  }
}
