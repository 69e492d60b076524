import { rm } from 'node:fs/promises'
import { readFileBytes, save } from '@eraf/node-fs'
import { statusOf } from '../../io/file-status.js'
import { sayOnTerminal } from '../../io/terminal.js'
import { checkOutput, type OutputFlags } from './output.js'

type KeyFile = [path: string, text: string]

/** Both files or neither. The public one comes first, since undoing that cannot lose a key. */
export async function writePair(
  args: OutputFlags,
  [privatePath, privateText]: KeyFile,
  [publicPath, publicText]: KeyFile,
): Promise<void> {
  for (const path of [privatePath, publicPath]) checkOutput(args, path)
  const previous = statusOf(publicPath)?.isFile() ? await readFileBytes(publicPath) : undefined
  await save(publicPath, publicText, { overwrite: args.force })
  try {
    await save(privatePath, privateText, { overwrite: args.force })
  } catch (error) {
    // Nobody may seal to a key whose private half was never stored.
    await rm(publicPath)
    if (previous) await save(publicPath, previous)
    throw error
  }
  sayOnTerminal(`Wrote ${privatePath}, the private key, and ${publicPath}, the public key.`)
}
