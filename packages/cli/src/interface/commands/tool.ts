import type { Command } from './row.js'

export const TOOL = {
  suites: { summary: 'list the cipher suites', examples: ['suites'] },
  completions: {
    summary: 'print the completions for bash, zsh or fish',
    positionals: ['SHELL'],
    details:
      'In ~/.bashrc:  source <(eraf completions bash)\nIn ~/.zshrc:   source <(eraf completions zsh)\n' +
      'In config.fish:  eraf completions fish | source',
    examples: ['completions bash'],
  },
  version: { summary: 'print the version of eraf', examples: ['version'] },
} as const satisfies Record<string, Command>
