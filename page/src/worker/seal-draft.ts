import { type Bytes, Container, seal } from '@eraf/core'
import { passphrase } from '@eraf/passphrase'
import { setCredentials } from '@eraf/x509'
import { about } from '../failure.js'
import type { Draft, OnProgress } from '../protocol.js'
import { recipientFrom } from './key-files.js'

export async function sealDraft(draft: Draft, onProgress: OnProgress): Promise<Bytes> {
  const { version = '', ...fields } = draft.fields
  const container = await about({ hint: 'Check that it is the right value.' }, () => new Container(fields))
  await about({ control: 'version', hint: 'Use three numbers from 0 to 255, as in 1.0.0.' }, () =>
    container.setVersion(version),
  )

  const files = Object.entries(draft.files)
  if (files.length > 0) {
    const credentials = Object.fromEntries(files.map(([field, { bytes }]) => [field, bytes]))
    await about({ file: files.map(([, { name }]) => name).join(', '), control: 'files' }, () =>
      setCredentials(container, credentials, { passphrase: draft.filesPassphrase || undefined, onProgress }),
    )
  }
  const recipient = draft.key
    ? await recipientFrom(draft.key, draft.keyPassphrase, onProgress)
    : passphrase(draft.passphrase, { onProgress })
  return seal(container, { to: [recipient], context: draft.context })
}
