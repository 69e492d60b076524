import { execFileSync } from 'node:child_process'
import { mkdirSync, readdirSync } from 'node:fs'
import { describe, expect, onTestFinished, test } from 'vitest'
import { samplePath, sampleText } from '../../../testdata/index.js'
import { hasTool, TOKEN, workspace } from './harness.js'

/** `edit(script)` runs the script as the editor, with the text's path in $1. */
function withService() {
  const space = workspace()
  mkdirSync(space.path('tmp'))
  space.write('.env', `A=one\nB=${TOKEN}\n`)
  space.ok('import .env --to fleet.key -o app.eraf')
  const env = { TMPDIR: space.path('tmp'), ERAF_KEY_FILE: 'fleet.key', VISUAL: '', EDITOR: 'sh editor.sh' }
  const leftOver = () => readdirSync(space.path('tmp'))
  function edit(script, line = 'edit app.eraf', more = {}) {
    space.write('editor.sh', `eraf() { "$NODE" "$BIN" "$@" --key fleet.key; }\n${script}`)
    const result = space.run(line, { env: { ...env, ...more } })
    expect(result.stderr).not.toContain(TOKEN)
    return result
  }
  const values = (file = 'app.eraf') => JSON.parse(space.ok(`export ${file} --format json --key fleet.key`))
  return { ...space, editEnv: env, edit, values, leftOver }
}

test('changes, adds and removes fields, through a private file and without the key', () => {
  const { edit, values, leftOver } = withService()
  const script = `ls -ld "$1" "$(dirname "$1")" | cut -c1-10; echo "key: $ERAF_KEY_FILE"
    sed -i.bak -e s/one/two/ -e /^B/d "$1"; echo 'db.pin: 007' >> "$1"`
  expect(edit(script)).toMatchObject({ status: 0, stdout: 'drwx------\n-rw-------\nkey: \n' })
  expect([values(), leftOver()]).toEqual([{ A: 'two', 'db.pin': '007' }, []])
})

test.each([
  ['no change', 'echo "# note" >> "$1"', 0],
  ['an editor that fails', 'echo "C: c" >> "$1"; exit 1', 1],
  ['an emptied text', ': > "$1"', 1],
  ['a slip that stays', 'grep -q C= "$1" || echo C=c >> "$1"', 1],
  ['a kill', 'kill -9 $PPID', null],
])('%s leaves the file alone, and no text behind', async (_, script, status) => {
  const { edit, read, leftOver } = withService()
  const before = read('app.eraf')
  // With exec, the editor's parent is eraf itself.
  const result = edit(script, undefined, { EDITOR: 'exec sh editor.sh' })
  expect([result.status, read('app.eraf')]).toEqual([status, before])
  await expect.poll(leftOver, { timeout: 20_000 }).toEqual([])
})

test('a slip goes back to the editor with the work intact', () => {
  const { edit, values } = withService()
  const script = `if grep -q D=d "$1"; then sed -i.bak 's/D=d/D: d/' "$1"; else printf 'C: c\\nD=d\\n' >> "$1"; fi`
  expect(edit(script)).toMatchObject({ status: 0, stderr: expect.stringMatching(/line 7/i) })
  expect(values()).toMatchObject({ A: 'one', C: 'c', D: 'd' })
})

test("someone else's change meanwhile is kept", () => {
  const { edit, values } = withService()
  expect(edit('printf c | eraf set app.eraf --field C=-; sed -i.bak s/one/two/ "$1"').status).toBe(0)
  expect(values()).toMatchObject({ A: 'two', C: 'c' })
  const clash = edit('printf theirs | eraf set app.eraf --field A=-; sed -i.bak s/two/mine/ "$1"')
  expect([clash.status, clash.stderr, values().A]).toEqual([
    1,
    expect.stringContaining('[changed_meanwhile]'),
    'theirs',
  ])
})

test('makes a new file, and refuses before the editor opens if it could not be sealed', () => {
  const { edit, values, exists } = withService()
  const script = 'touch opened; echo "A: a" >> "$1"'
  expect([edit(script, 'edit new.eraf').stderr, exists('opened')]).toEqual([
    expect.stringContaining('[plain_secret]'),
    false,
  ])
  expect([edit('true', 'edit new.eraf --to fleet.key').status, exists('new.eraf')]).toEqual([0, false])
  edit(script, 'edit new.eraf --to fleet.key')
  expect(values('new.eraf')).toEqual({ A: 'a' })
})

test('under an access file it needs no --to, and never seals to someone who is not listed', () => {
  const { edit, ok, write, exists } = withService()
  const [ada, bob] = ['x25519', 'p256'].map((type) => sampleText(`pki/${type}.pub`))
  const [asAda, asBob] = ['x25519', 'p256'].map((type) => ({ ERAF_KEY_FILE: samplePath(`pki/${type}.key`) }))
  write('ada.pub', ada)
  write('bob.pub', bob)
  write('.eraf-recipients', 'include ada.pub\ninclude bob.pub\n')
  edit('echo "A: a" >> "$1"', 'edit team.eraf', asAda)
  expect(edit('echo "B: b" >> "$1"', 'edit team.eraf', asAda).status).toBe(0)
  expect(ok('get team.eraf B', { env: asBob })).toBe('b')
  write('.eraf-recipients', 'include ada.pub\n')
  const { status, stderr } = edit('touch opened', 'edit team.eraf --keyring bob.pub', asAda)
  expect([status, stderr, exists('opened')]).toEqual([1, expect.stringContaining('access sync'), false])
})

test('a signed file needs a signer', () => {
  const { edit, ok } = withService()
  const [key, shown] = [samplePath('pki/ed25519.key'), samplePath('pki/ed25519.pub')]
  ok(['sign', 'app.eraf', '--key', 'fleet.key', '--signer', key])
  expect(edit('true').stderr).toContain('[signed]')
  expect(edit('echo "C: c" >> "$1"', ['edit', 'app.eraf', '--signer', key]).status).toBe(0)
  ok(['verify', 'app.eraf', '--key', 'fleet.key', '--signer', shown])
})

describe.skipIf(!process.env.CI && !['tmux', 'vim', 'nano'].every(hasTool))('in a terminal', () => {
  const KEYS = {
    vim: { add: ['Go'], save: ['Escape', ':wq', 'Enter'], mend: ['Gdd', 'o'] },
    nano: { add: ['M-/'], save: ['C-o', 'Enter', 'C-x'], mend: ['M-/', 'Up', 'C-k'] },
  }

  test.each(Object.keys(KEYS))('%s gets a slip back, and leaves no secret behind', async (editor) => {
    const { cwd, env, editEnv, path, values, leftOver, shell } = withService()
    mkdirSync(path('home'))
    shell('ln -s "$(command -v vim)" editor')
    const options = {
      cwd,
      env: { ...env, ...editEnv, EDITOR: editor === 'vim' ? './editor' : editor, HOME: path('home') },
      encoding: 'utf8',
    }
    const tmux = (...words) => execFileSync('tmux', ['-S', path('tmux'), ...words], options)
    const shows = (text) => expect.poll(() => tmux('capture-pane', '-p'), { timeout: 30_000 }).toContain(text)
    const { add, save, mend } = KEYS[editor]
    tmux('new-session', '-d', '-x', '120', '"$NODE" "$BIN" edit app.eraf; echo "status $?"; read _')
    onTestFinished(() => tmux('kill-server'))
    await shows('A: one')
    tmux('send-keys', ...add, 'C: mine', 'Enter', `D=${TOKEN}`, ...save)
    await shows('Press Enter')
    tmux('send-keys', 'Enter')
    await shows('C: mine')
    tmux('send-keys', ...mend, 'D: d', ...save)
    await shows('status 0')
    expect([values(), leftOver()]).toEqual([{ A: 'one', B: TOKEN, C: 'mine', D: 'd' }, []])
    expect(shell(`grep -r ${TOKEN} home`).stdout).toBe('')
  })
})
