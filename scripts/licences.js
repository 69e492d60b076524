// The notices that go with a bundle of other people's code.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { readManifest } from './workspace.js'

/** @param {string} folder */
function noticeOf(folder) {
  const { name, version, license, author } = readManifest(folder)
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
  const texts = files.sort().map((file) => readFileSync(join(folder, file), 'utf8').trim())
  if (texts.length === 0 && !license) throw new Error(`${name} is bundled, and states no licence.`)
  const stated = `Licence: ${license}. Author: ${(typeof author === 'string' ? author : author?.name) ?? 'not stated'}.`
  return [`== ${name} ${version} ==`, ...(texts.length > 0 ? texts : [stated])].join('\n\n')
}

/**
 * One notice for each installed package that these files belong to.
 * @param {string[]} paths
 */
export function licenceNotices(paths) {
  const folders = paths.flatMap((path) => /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(path)?.[0] ?? [])
  return [...new Set([...new Set(folders)].map(noticeOf).sort())]
}
