import type { Command } from './row.js'

export const TEAM = {
  rekey: {
    summary: 'seal files again, in place, to new recipients',
    positionals: ['FILE...'],
    options: ['new-context'],
    groups: ['OPEN', 'SEAL'],
    details: 'A folder means its .eraf files. If a run is interrupted, run the same command again.',
    examples: ['rekey devices --key fleet.key --to next.key'],
  },
} as const satisfies Record<string, Command>
