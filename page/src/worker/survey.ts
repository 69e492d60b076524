// Many containers at once. Only their certificates leave the worker.
import { type Container, type Identity, inspect, readBytes, unseal } from '@eraf/core'
import { certificate } from '@eraf/x509'
import { describeFailure } from '../failure.js'
import type { Surveyed } from '../protocol.js'

export async function surveyFile(file: File, keys: Identity[], context: string): Promise<Surveyed> {
  const found: Surveyed = { isContainer: false, locked: false, authenticated: false }
  let readable: Container | undefined
  try {
    const bytes = await readBytes(file)
    const { format, container } = inspect(bytes)
    readable = container
    found.isContainer = true
    found.locked = format === 'sealed'
    if (found.locked && keys.length > 0) {
      try {
        readable = await unseal(bytes, { keys, context })
        found.locked = false
        found.authenticated = true
      } catch (error) {
        // Its clear certificate is still shown, unless the key proves that the file was changed.
        if (describeFailure(error).code !== 'no_matching_key') throw error
        found.trouble = 'This key does not open it.'
      }
    }
    if (readable?.has('certificate')) return { ...found, certificate: certificate(readable).toJSON() }
    return { trouble: found.locked ? 'It is locked.' : 'It has no certificate.', ...found }
  } catch (error) {
    const { code, reason } = describeFailure(error)
    return { ...found, trouble: code === 'unexpected' ? 'The file cannot be read.' : reason }
  } finally {
    readable?.wipe()
  }
}
