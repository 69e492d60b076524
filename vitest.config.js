import { defineConfig } from 'vitest/config'

// Tests import the built packages by name, and Node loads them, so that what is tested is what users get.
const shared = { testTimeout: 120_000, hookTimeout: 120_000, server: { deps: { external: [/\/dist\//] } } }

export default defineConfig({
  test: {
    projects: [
      {
        test: { ...shared, name: 'native', include: ['{packages/*,bridges/*,examples,checks,page}/test/**/*.test.js'] },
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
