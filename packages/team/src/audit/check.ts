import { ErafError, inspect } from '@eraf/core'
import { readOptions, zeroing } from '@eraf/core/internal'
import { type FilePath, readFileBytes } from '@eraf/node-fs'
import { inOrder, toPaths } from '@eraf/node-fs/internal'
import { changedSinceStaged } from '../git/staged.js'
import { differs, type Findings, Survey, type SurveyOptions } from './survey.js'

/** How one file compares with its access file. `uncovered` is a file that has none, and holds no secret unsealed. */
export type CheckResult =
  | (Findings & { file: string; status: 'matches' | 'differs' | 'uncovered'; accessFile: string | undefined })
  | { file: string; status: 'failed'; error: Error }

/**
 * Compares each container in these files and folders with its access file, without a key. It goes by the key IDs in the
 * slots, which whoever sealed the file could have forged. In a hook of `git commit`, a file that has changed since it
 * was staged gets a result `failed` as well.
 */
export async function checkAccess(paths: Iterable<FilePath>, options?: SurveyOptions): Promise<CheckResult[]> {
  const survey = new Survey(readOptions(options, ['accessFiles', 'keyring']))
  const given = toPaths(paths)
  const results: CheckResult[] = []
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
    return await zeroing(await readFileBytes(file), async (bytes) => {
      const info = inspect(bytes, { keyring: access?.keyring })
      const findings = await survey.compare(file, info, access).finally(() => info.container?.wipe())
      const otherwise = access ? 'matches' : 'uncovered'
      return { file, status: differs(findings) ? 'differs' : otherwise, accessFile: access?.file, ...findings }
    })
  } catch (error) {
    return { file, status: 'failed', error: error as Error }
  }
}
