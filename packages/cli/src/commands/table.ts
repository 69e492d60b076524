// Every command, by what a user is doing. Its flags and its code are in its own file, which is loaded only to run it.
import type { Table } from '../frame/command.js'

export const COMMANDS: Table = {
  'Keep secrets in a sealed file': {
    keygen: { summary: 'make a secret key or a key pair', load: () => import('./keygen.js') },
    create: { summary: 'pack credentials into a container', load: () => import('./create.js') },
    get: { summary: "print one field's exact bytes", load: () => import('./get.js') },
    set: { summary: 'change fields in place', load: () => import('./set.js') },
    edit: { summary: 'change fields in your editor, or make a new file', load: () => import('./edit.js') },
    inspect: { summary: 'describe containers, with or without a key', load: () => import('./inspect.js') },
    seal: { summary: 'encrypt a plain container', load: () => import('./seal.js') },
    unseal: { summary: 'decrypt a sealed container', load: () => import('./unseal.js') },
    sign: { summary: 'sign a container in place', load: () => import('./sign.js') },
  },
  'Hand them to a program': {
    exec: { summary: 'run a command with the secrets in its environment', load: () => import('./exec.js') },
  },
  'Share them with a team': {
    'access check': { summary: 'compare files with their access files', load: () => import('./access-check.js') },
    'access sync': { summary: 'seal files as their access files say', load: () => import('./access-sync.js') },
    'access list': { summary: 'show who is listed for which folder', load: () => import('./access-list.js') },
    rekey: { summary: 'add, remove or replace the recipients of files, in place', load: () => import('./rekey.js') },
    'git setup': { summary: "make this clone's git use diff and merge", load: () => import('./git-setup.js') },
    diff: { summary: 'show which fields and recipients differ between two files', load: () => import('./diff.js') },
    merge: { summary: 'merge the changes of two sides, as a driver for git', load: () => import('./merge.js') },
  },
  'Issue certificates': {
    'cert init': { summary: 'make a certificate authority', load: () => import('./cert-init.js') },
    'cert request': { summary: 'make a signing request for a key', load: () => import('./cert-request.js') },
    'cert issue': { summary: 'issue one certificate, or one for each CSV row', load: () => import('./cert-issue.js') },
    'cert renew': { summary: 'renew certificates in place', load: () => import('./cert-renew.js') },
    'cert revoke': { summary: 'revoke certificates, or refresh their list', load: () => import('./cert-revoke.js') },
    'cert status': { summary: 'show the CA, its list and its devices', load: () => import('./cert-status.js') },
    'cert adopt': { summary: 'take an existing fleet into the record', load: () => import('./cert-adopt.js') },
    'cert prune': { summary: 'drop long-expired certificates from the record', load: () => import('./cert-prune.js') },
  },
  'Let devices renew themselves': {
    serve: { summary: 'enrol and renew devices over EST', load: () => import('./serve.js') },
    'cert invite': { summary: 'let a device enrol once', load: () => import('./cert-invite.js') },
    enroll: { summary: 'make a key here, and have it certified', load: () => import('./enroll.js') },
    agent: { summary: "keep this device's certificate renewed", load: () => import('./agent.js') },
  },
  'Check what you have': {
    list: { summary: 'show which certificates expire when', load: () => import('./list.js') },
    check: { summary: 'check certificates, chains and keys', load: () => import('./check.js') },
    verify: { summary: 'check who signed a container', load: () => import('./verify.js') },
  },
  'Move to and from other formats': {
    import: { summary: 'make a container from a file in another format', load: () => import('./import.js') },
    export: { summary: 'write a container in another format', load: () => import('./export.js') },
    migrate: { summary: 'convert a file that the Go SDK encrypted', load: () => import('./migrate.js') },
    'config-value keygen': { summary: 'make a key for config values', load: () => import('./config-value-keygen.js') },
    'config-value encrypt': { summary: 'encrypt one config value', load: () => import('./config-value-encrypt.js') },
    'config-value decrypt': { summary: "decrypt a file's values", load: () => import('./config-value-decrypt.js') },
    'vrf prove': { summary: 'make a Chainlink VRF proof', load: () => import('./vrf-prove.js') },
    'vrf verify': { summary: 'check a VRF proof and print its output', load: () => import('./vrf-verify.js') },
  },
  'Set up eraf': {
    suites: { summary: 'list the cipher suites', load: () => import('./suites.js') },
    completions: {
      summary: 'print the completions for bash, zsh or fish',
      load: async () => ({ default: (await import('./completions.js')).completionsFor(COMMANDS) }),
    },
    version: { summary: 'print the version of eraf', load: () => import('./version.js') },
  },
}
