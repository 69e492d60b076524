import type { Command } from './row.js'

export const TEAM = {
  rekey: {
    summary: 'add, remove or replace the recipients of files, in place',
    positionals: ['FILE...'],
    options: ['add', 'remove', 'keyring', 'dry-run', 'new-context'],
    groups: ['OPEN', 'SEAL'],
    details:
      '--to replaces all recipients. --add and --remove keep the others, whose public keys are in --keyring.\n' +
      'A folder means its .eraf files. If a run is interrupted, run the same command again.',
    examples: ['rekey devices --key fleet.key --to next.key', 'rekey devices --key next.key --add fleet.key --dry-run'],
  },
  diff: {
    summary: 'show which fields and recipients differ between two files',
    positionals: ['OLD', 'NEW'],
    options: ['reveal', 'keyring'],
    groups: ['OPEN'],
    details: 'Secrets are named, and shown only with --reveal. The exit status is 0 also if the files differ.',
    examples: ['diff plain.eraf device.eraf --key fleet.key'],
  },
  merge: {
    summary: 'merge the changes of two sides into OURS, as a merge driver for git',
    positionals: ['BASE', 'OURS', 'THEIRS'],
    options: ['keyring', 'signer', 'signature-context', 'force'],
    groups: ['OPEN'],
    details:
      'A field that both sides changed is a conflict: OURS is left alone, and the exit status is 1.\n' +
      'For git, put "*.eraf -text merge=eraf" in .gitattributes, and run\n' +
      "git config merge.eraf.driver 'eraf merge %O %A %B'",
    examples: ['merge base.eraf ours.eraf theirs.eraf --key fleet.key'],
  },
} as const satisfies Record<string, Command>
