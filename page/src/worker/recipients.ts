// Whom a new container is sealed to: key files and lists, or an access file with all that it includes.
import type { Recipient } from '@eraf/core'
import { decodeText } from '@eraf/core/utils'
import { ACCESS_FILE, parseAccessText } from '@eraf/team/text'
import { about, Refusal } from '../failure.js'
import type { ChosenFile, OnProgress } from '../protocol.js'
import { recipientsFrom } from './key-files.js'

type ReadKeys = (file: ChosenFile) => Promise<Recipient[]>

const segments = (path: string): string[] => path.split('/').filter((each) => each !== '' && each !== '.')
/** A browser or a mail program may have dropped the dot. */
const isAccessFile = ({ name }: ChosenFile): boolean => name.endsWith(ACCESS_FILE.slice(1))

export async function recipientsOf(
  files: ChosenFile[],
  passphrase: string,
  onProgress: OnProgress,
): Promise<Recipient[]> {
  const readKeys: ReadKeys = (file) => recipientsFrom(file, passphrase, onProgress)
  const accessFile = files.find(isAccessFile)
  const keys: Recipient[] = []
  if (accessFile) keys.push(...(await listedIn(accessFile, files, readKeys)))
  else for (const file of files) keys.push(...(await readKeys(file)))
  return [...new Map(keys.map((key) => [key.fingerprint ?? key, key])).values()]
}

/** A page cannot read a path, so what an `include` names must be among the chosen files. */
async function listedIn(accessFile: ChosenFile, chosen: ChosenFile[], readKeys: ReadKeys): Promise<Recipient[]> {
  const keys: Recipient[] = []
  const includedPaths = new Map<string, string>()
  // The loop also visits what it adds.
  const reached = new Set([accessFile])
  for (const file of reached) {
    if (!isList(file)) {
      keys.push(...(await readKeys(file)))
      continue
    }
    const aboutFile = { file: file.name, control: file.control, hint: 'Correct that line, or ask who keeps the file.' }
    for (const line of await about(aboutFile, () => parseAccessText(file.bytes))) {
      if (line.kind === 'key') keys.push(line.key)
      else if (line.kind === 'source') throw refusal(file, `This page cannot call ${line.uri}.`, USE_THE_COMMAND)
      else for (const each of included(file, line.path, chosen, includedPaths)) reached.add(each)
    }
  }
  const stray = chosen.find((file) => !reached.has(file) && !isBesideKeys(file))
  if (stray) throw refusal(stray, 'The access file does not include this one.', 'Choose only what it includes.')
  if (keys.length === 0) throw refusal(accessFile, 'It lists nobody.', 'Ask who keeps the file.')
  return keys
}

const USE_THE_COMMAND = 'Make the container with the eraf command, in the folder of the access file.'

/** A browser tells only a file's name, or its path from a dropped folder. So the last part of the path decides. */
function included(from: ChosenFile, path: string, chosen: ChosenFile[], paths: Map<string, string>): ChosenFile[] {
  const last = segments(path).at(-1) ?? ''
  if ((paths.get(last) ?? path) !== path) {
    throw refusal(from, `This page cannot tell ${path} from ${paths.get(last)}.`, USE_THE_COMMAND)
  }
  paths.set(last, path)
  const found = chosen.filter((file) => file !== from && segments(file.name).includes(last))
  if (found.length === 0) {
    throw refusal(from, `It includes ${path}, which you have not chosen.`, 'Drop that file or folder on this box too.')
  }
  return found.filter((file) => segments(file.name).at(-1) === last || !isBesideKeys(file))
}

/** What the command passes over in a folder of keys. */
const isBesideKeys = ({ name }: ChosenFile): boolean => /\/(\.|README(\.|$))/i.test(name)

/** Only the reader of access files knows these lines. */
function isList(file: ChosenFile): boolean {
  return isAccessFile(file) || /^\s*(include\s|vault:|aws-kms:)/m.test(decodeText(file.bytes))
}

function refusal({ name, control }: ChosenFile, reason: string, hint: string): Refusal {
  return new Refusal({ code: 'invalid_access_file', reason, hint, file: name, control })
}
