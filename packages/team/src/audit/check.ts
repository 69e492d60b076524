import { ErafError } from '@eraf/core'
import { checkOptions } from '@eraf/core/utils'
import { type FilePath, readFileBytes } from '@eraf/node-fs'
import { inOrder, toPaths } from '@eraf/node-fs/internal'
import type { Drift } from '../access/access.js'
import { changedSinceStaged } from '../git/staged.js'
import { differs, Survey, type SurveyOptions } from './survey.js'

/** How one file compares with its access file. `uncovered` is a file that has none, and holds no secret unsealed. */
export type CheckResult =
  | (Drift & {
      file: string
      status: 'matches' | 'differs' | 'uncovered'
      accessFile: string | undefined
      /** The secrets of a plain file. */
      exposed: string[]
    })
  | { file: string; status: 'failed'; error: Error }

/**
 * Compares each container in these files and folders with its access file, without a key. It goes by the key IDs in the
 * slots, which are the claim of whoever sealed the file. In a hook of `git commit`, a file that has changed since it was
 * staged gets a result `failed` as well.
 */
export async function checkAccess(paths: Iterable<FilePath>, options?: SurveyOptions): Promise<CheckResult[]> {
  checkOptions(options, ['accessFiles', 'keyring'])
  const survey = new Survey(options ?? {})
  const results: CheckResult[] = []
  const given = toPaths(paths)
  for await (const result of inOrder(await survey.files(given), (file) => checkFile(file, survey))) results.push(result)
  for (const file of await changedSinceStaged(given)) {
    const reason = 'The commit would have an older copy of this file, which was not checked.'
    results.push({ file, status: 'failed', error: new ErafError('changed', reason, "Stage it again with 'git add'.") })
  }
  return results
}

async function checkFile(file: string, survey: Survey): Promise<CheckResult> {
  try {
    const access = await survey.accessFiles.of(file)
    const bytes = await readFileBytes(file)
    const { info, hasOwnKey, ...found } = await survey.look(file, bytes, access).finally(() => bytes.fill(0))
    info.container?.wipe()
    const status = differs(found) ? 'differs' : access ? 'matches' : 'uncovered'
    return { file, status, accessFile: access?.file, ...found }
  } catch (error) {
    return { file, status: 'failed', error: error as Error }
  }
}
