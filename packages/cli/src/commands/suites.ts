import { defaultRegistry } from '@eraf/core'
import { defineCommand } from '../frame/command.js'
import { printTable } from '../views/table.js'

export default defineCommand({
  examples: ['suites'],
  async run() {
    const rows = defaultRegistry.list().map(({ id, name, keyLength, nonceLength, tagLength }) => {
      const shownId = id < 256 ? id : `0x${id.toString(16).padStart(4, '0')}`
      return [shownId, name, keyLength, nonceLength, tagLength, name === 'aes-256-gcm' ? 'default' : ''].map(String)
    })
    printTable(['ID', 'NAME', 'KEY', 'NONCE', 'TAG'], rows)
  },
})
