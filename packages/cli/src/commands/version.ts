import { readFileSync } from 'node:fs'
import { defineCommand } from '../frame/command.js'
import { print } from '../io/terminal.js'

export default defineCommand({
  examples: ['version'],
  run: async () => print(JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8')).version),
})
