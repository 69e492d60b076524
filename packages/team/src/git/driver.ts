import { basename } from 'node:path'
import { armor, dearmor, ErafError } from '@eraf/core'
import { save } from '@eraf/node-fs'
import { ACCESS_FILE } from '../access/name.js'
import { git } from './run.js'

/**
 * Git gives a merge driver temporary files. Without the real path no access file is found, and without a driver for
 * ancestors a criss-cross merge can mistake a removal for an addition. Where either matters, this refuses the merge.
 */
export async function refuseDriverWithoutPath(ours: string, content: Uint8Array): Promise<void> {
  if (!basename(ours).startsWith('.merge_file_')) return
  const pattern = `:(glob)**/${ACCESS_FILE}`
  const hasAccessFile = await git('.', 'ls-files', '--cached', '--others', '--exclude-standard', '--', pattern)
  const variable = Object.keys(process.env).find((name) => /^GITHEAD_[\da-f]+$/.test(name))
  const ancestors = await git('.', 'merge-base', '--all', 'HEAD', variable?.replace('GITHEAD_', '') ?? 'MERGE_HEAD')
  const isCrissCross = ancestors?.trim().includes('\n')
  if (!hasAccessFile && !isCrissCross) return
  // Git may be joining the ancestors. If this one stayed equal to a side, git would take the other side without a merge.
  if (isCrissCross) await save(ours, `Not merged (${crypto.randomUUID()})\n${armor(dearmor(content))}`)
  throw new ErafError(
    'git_not_set_up',
    `Git calls the driver in a way that is not safe ${hasAccessFile ? 'under an access file' : 'with several common ancestors'}.`,
    "Run 'eraf git setup', abort this merge or rebase, and start it again.",
  )
}
