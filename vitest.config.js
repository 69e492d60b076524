import { availableParallelism } from 'node:os'
import { configDefaults, defineConfig } from 'vitest/config'

// These use sh, FIFOs, modes and GNU tools. On other systems the conformance run covers files and the command.
const LINUX_ONLY = [
  'packages/{cli,node-fs,pkcs11,ca,ca-postgres,est,team,vault,aws-kms}/test/**',
  '{examples,page}/test/**',
  'checks/test/{docs,install,limits,packages}.test.js',
  '**/tools.test.js',
]
const exclude = [...configDefaults.exclude, ...(process.platform === 'linux' ? [] : LINUX_ONLY)]

// Tests import the built packages by name, and Node loads them, so that what is tested is what users get.
const shared = { exclude, testTimeout: 120_000, hookTimeout: 120_000, server: { deps: { external: [/\/dist\//] } } }

// Node parses a file of extra roots at every start, which doubles that. Only the tests that download need them.
const DOWNLOADING = ['checks/test/{install,packages}.test.js']
const { NODE_EXTRA_CA_CERTS = '' } = process.env
delete process.env.NODE_EXTRA_CA_CERTS

export default defineConfig({
  test: {
    // Many tests mostly wait, for a lock, a browser or a download.
    maxWorkers: Math.min(availableParallelism() + 1, 8),
    projects: [
      { test: { ...shared, name: 'downloading', include: DOWNLOADING, env: { NODE_EXTRA_CA_CERTS } } },
      {
        test: {
          ...shared,
          name: 'native',
          include: ['{packages/*,bridges/*,examples,checks,page}/test/**/*.test.js'],
          exclude: [...exclude, ...DOWNLOADING],
        },
      },
      {
        test: {
          ...shared,
          name: 'portable',
          include: ['packages/{core,crypto-*,passphrase,keys}/test/**/*.test.js', 'checks/test/inputs-at-call.test.js'],
          execArgv: ['--conditions=eraf-portable'],
          env: { ERAF_TEST_PATH: 'portable' },
        },
      },
    ],
  },
})
