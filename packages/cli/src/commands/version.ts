import { readFileSync } from 'node:fs'
import { print } from '../io/terminal.js'

export async function run(): Promise<void> {
  print(JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8')).version)
}
