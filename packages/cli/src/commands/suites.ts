import { defaultRegistry } from '@eraf/core'
import { defineCommand } from '../frame/command.js'
import { print } from '../io/terminal.js'

export default defineCommand({
  examples: ['suites'],
  run,
})

async function run(): Promise<void> {
  const suites = defaultRegistry.list()
  const width = Math.max(...suites.map(({ name }) => name.length))
  const row = (id: string, name: string, ...lengths: (string | number)[]): string =>
    [id.padEnd(6), name.padEnd(width), ...lengths.map((length) => String(length).padStart(5))].join('  ')
  print(row('ID', 'NAME', 'KEY', 'NONCE', 'TAG'))
  for (const { id, name, keyLength, nonceLength, tagLength } of suites) {
    const line = row(
      id < 256 ? String(id) : `0x${id.toString(16).padStart(4, '0')}`,
      name,
      keyLength,
      nonceLength,
      tagLength,
    )
    print(name === 'aes-256-gcm' ? `${line}  default` : line)
  }
}
