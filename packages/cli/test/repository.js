// A real git repository in which three colleagues share secrets.
import { mkdirSync } from 'node:fs'
import { expect } from 'vitest'
import { canRun } from '../../../testdata/loopback.js'
import { withColleagues } from './colleagues.js'

export const hasGit = canRun('git')

const HELPERS = `set -eo pipefail
  put() { printf %s "$3" | eraf set "$1" --field "$2=-"; }
  new() { printf %s "$3" | eraf create --field "$2=-" -o "$1"; }
  commit() { git add -A; git commit -qm "$1"; }
  list() { : > .eraf-recipients; for name; do echo "include keys/$name.pub" >> .eraf-recipients; done; }
  cd repo
`

/** The repository is the folder `repo`, with everyone's public key in `keys`. Alice's key is in the environment. */
export function withRepository() {
  const space = withColleagues()
  mkdirSync(space.path('repo'))
  const env = {
    ERAF_KEY_FILE: space.path('alice.key'),
    GIT_CONFIG_GLOBAL: '/dev/null',
    GIT_EDITOR: 'true',
    ...Object.fromEntries(
      ['AUTHOR', 'COMMITTER'].flatMap((role) => [
        [`GIT_${role}_NAME`, 'A'],
        [`GIT_${role}_EMAIL`, 'a@example.com'],
      ]),
    ),
  }
  const attempt = (script) => space.shell(HELPERS + script, { env })
  const ending = (status) => (script) => {
    const { status: found, stdout, stderr } = attempt(script)
    expect(found, stdout + stderr).toBe(status)
    return stdout + stderr
  }
  const [works, fails] = [ending(0), ending(1)]
  works('git init -q -b main; cp -r ../keys .; eraf git setup')
  return {
    works,
    fails,
    read: (file) => space.read(`repo/${file}`),
    write: (file, content) => space.write(`repo/${file}`, content),
    whoOpens: (file) => space.whoOpens(`repo/${file}`),
    async valuesOf(file) {
      const { named } = await space.open(`repo/${file}`)
      return Object.fromEntries(Array.from(named.keys(), (name) => [name, named.text(name)]))
    },
  }
}
