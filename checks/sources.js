import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'

/** The paths of the files below a folder whose names match. */
export function pathsIn(folder, pattern) {
  const names = existsSync(folder) ? readdirSync(folder, { recursive: true }) : []
  return names.filter((name) => pattern.test(name)).map((name) => join(folder, name))
}

export const sourcePaths = (folder) => pathsIn(join(folder, 'src'), /(?<!\.d)\.ts$/)

/** Writes each text, or each object as JSON, under its relative path. */
export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content))
  }
}
