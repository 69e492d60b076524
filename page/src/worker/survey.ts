// Many containers at once. Only their certificates leave the worker.
import { type Container, type Identity, inspect, readBytes, unseal } from '@eraf/core'
import { describeFailure } from '../failure.js'
import { noticeText } from '../notices.js'
import type { JobRequest, OnProgress, Surveyed } from '../protocol.js'
import { describeClaims } from './describe.js'
import { keysFrom } from './key-files.js'

export async function survey(request: JobRequest<'survey'>, onProgress: OnProgress): Promise<Surveyed[]> {
  const found: Surveyed[] = []
  // Stretching a passphrase is part of one file's share of the bar.
  const onFileProgress = (fraction: number): void => onProgress((found.length + fraction) / request.files.length)
  const keys = await keysFrom(request, onFileProgress)
  for (const file of request.files) {
    found.push(await surveyFile(file, keys, request.context))
    onFileProgress(0)
  }
  return found
}

async function surveyFile(file: File, keys: Identity[], context: string): Promise<Surveyed> {
  const found: Surveyed = { isContainer: false, locked: false, authenticated: false, warnings: [] }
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
    if (readable) {
      const { own, problems, notices } = await describeClaims(readable, format === 'sealed')
      // The time line already shows the dates.
      const undated = problems.filter(({ code }) => code !== 'expired' && code !== 'not_yet_valid')
      found.warnings = [...notices.map(noticeText), ...undated.map(({ message }) => message)]
      if (own) return { ...found, certificate: own.toJSON() }
      if (readable.has('certificate')) return { ...found, trouble: 'Its certificate cannot be read.' }
    }
    return { trouble: found.locked ? 'It is locked.' : 'It has no certificate.', ...found }
  } catch (error) {
    const { code, reason } = describeFailure(error)
    return { ...found, trouble: code === 'unexpected' ? 'The file cannot be read.' : reason }
  } finally {
    readable?.wipe()
  }
}
