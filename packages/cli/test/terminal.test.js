// These run the command on a real terminal, in tmux.
import { execFileSync } from 'node:child_process'
import { chmodSync, mkdirSync } from 'node:fs'
import { Container, encode } from '@eraf/core'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { hasTool, TOKEN, withDevice } from './harness.js'

const SHELLS = { bash: 'bash --norc --noprofile', zsh: 'zsh -f', fish: 'fish --no-config' }

function terminal(shell = 'bash') {
  const space = withDevice()
  mkdirSync(space.path('bin'))
  space.write('bin/eraf', '#!/bin/sh\nexec "$NODE" "$BIN" "$@"\n')
  chmodSync(space.path('bin/eraf'), 0o755)
  const env = {
    ...space.env,
    HOME: space.cwd,
    HISTFILE: '',
    LANG: 'C.UTF-8',
    PATH: `${space.path('bin')}:${process.env.PATH}`,
  }
  const tmux = (...words) =>
    String(execFileSync('tmux', ['-u', '-f', '/dev/null', '-S', space.path('tmux'), ...words], { env }))
  tmux('new-session', '-d', '-x', '200', '-y', '50', '-c', space.cwd, ...SHELLS[shell].split(' '))
  onTestFinished(() => tmux('kill-server'))

  const screen = (...flags) => tmux('capture-pane', '-p', '-J', ...flags)
  const see = (pattern) => vi.waitFor(() => expect(screen()).toMatch(pattern), { timeout: 30_000 })
  const press = (...keys) => tmux('send-keys', ...keys)
  return { ...space, tmux, screen, see, press, type: (line) => press(`${line} `, 'BSpace', 'Enter') }
}

describe.skipIf(!hasTool('tmux'))('on a terminal', () => {
  test('sealing asks twice and opening once, without echo', async () => {
    const { type, see, screen, ok, write } = terminal()
    type('eraf seal plain.eraf --to-passphrase -o f && cat f | eraf get - token')
    await see(/New passphrase:/)
    type('zwölf Boxer')
    await see(/The same again:/)
    type('zwölf Boxer')
    await see(/Wrote f, sealed.\nPassphrase:/)
    type('zwölf Boxer')
    await see(new RegExp(`\\n${TOKEN}\\n`))
    expect(screen()).not.toContain('Boxer')
    write('typed.txt', 'zwölf Boxer')
    expect(ok('get f token --passphrase-file typed.txt')).toBe(TOKEN)
  })

  test('two different answers, Ctrl-C and Ctrl-D write nothing and restore the terminal', async () => {
    const { type, press, see, exists } = terminal()
    // In a script of its own, since an interactive shell would restore the terminal by itself.
    const script =
      'trap : INT; clear; was=$(stty -g); eraf seal plain.eraf --to-passphrase -o f; echo "status $? $([ $was = $(stty -g) ] && echo restored)"'
    const attempt = `sh -c '${script}'`
    type(attempt)
    await see(/New passphrase:/)
    press('one', 'Enter')
    await see(/The same again:/)
    press('two', 'Enter')
    await see(/do not match.*status 1 restored/s)
    type(attempt)
    await see(/^New passphrase:\s*$/)
    press('half', 'C-c')
    await see(/status 130 restored/)
    type(attempt)
    await see(/^New passphrase:\s*$/)
    press('C-d')
    await see(/status 130 restored/)
    expect(exists('f')).toBe(false)
  })

  test('a new passphrase in a code page is refused', async () => {
    const { type, press, see, exists } = terminal()
    type('eraf seal plain.eraf --to-passphrase -o f')
    await see(/New passphrase:/)
    press('-H', ...'7a f6 66 0d'.split(' '))
    await see(/\[not_text\]/)
    expect(exists('f')).toBe(false)
  })

  test('the question shows when standard error is redirected, and is not asked in vain', async () => {
    const { type, see, screen } = terminal()
    type('eraf seal plain.eraf --to-passphrase; eraf seal plain.eraf --to-passphrase -o none/f')
    await see(/\[binary_output\].*\[file_not_found\]/s)
    expect(screen()).not.toContain('New passphrase')
    type('eraf seal plain.eraf --to-passphrase -o f 2>/dev/null')
    await see(/New passphrase:/)
  })

  test.each(['rekey FILES --to next.key', 'list FILES --context t4'])(
    '%s asks for a passphrase only if a file has one',
    async (line) => {
      const { type, see, screen, ok } = terminal()
      ok('seal plain.eraf --to-passphrase-file words.txt -o words.eraf')
      type(`eraf ${line.replace('FILES', 'device.eraf')}`)
      await see(/\[sealed\]\nhint: Give --key/)
      expect(screen()).not.toContain('Passphrase:')
      type(`eraf ${line.replace('FILES', 'device.eraf token.txt words.eraf')}`)
      await see(/Passphrase:/)
    },
  )

  // As on macOS.
  const NO_PROC = `const fs = require('node:fs'), read = fs.readFileSync
    fs.readFileSync = (path, ...rest) => read(String(path).startsWith('/proc/') ? '/missing' : path, ...rest)`
  const WITHOUT_PROC = 'NODE_OPTIONS="-r ./no-proc.cjs"'

  test('kill -INT reaches the command of exec in the background, without /proc', async () => {
    const { type, see, write } = terminal()
    write('no-proc.cjs', NO_PROC)
    write('child.sh', `trap 'echo got INT; exit' INT; kill -INT $PPID; for i in $(seq 400); do sleep 0.1; done`)
    type(`${WITHOUT_PROC} eraf exec plain.eraf -- sh child.sh &`)
    await see(/got INT/)
  })

  test.each([
    ['with /proc', ''],
    ['without /proc, and with other input', `</dev/null ${WITHOUT_PROC}`],
  ])('one Ctrl-C reaches the command of exec once, %s', async (_, prefix) => {
    const { type, press, see, write } = terminal()
    write(
      'count.cjs',
      `let count = 0
      process.on('SIGINT', () => count++ || setTimeout(() => (console.log('count', count), process.exit()), 1000))
      setTimeout(() => {}, 60_000)
      console.log('ready')
      // eraf gets its signal while it is stopped, so that the system cannot merge two into one.
      process.kill(process.ppid, 'SIGSTOP')
      process.once('SIGINT', () => process.kill(process.ppid, 'SIGCONT'))`,
    )
    write('no-proc.cjs', NO_PROC)
    type(`sh -c 'trap : INT; ${prefix} eraf exec plain.eraf -- "$NODE" count.cjs; :'`)
    await see(/ready/)
    press('C-c')
    await see(/count 1\n/)
  })

  test.each([
    ['at a prompt', 'eraf seal plain.eraf --to-passphrase -o f', /New passphrase:/],
    ['under exec', 'eraf exec plain.eraf -- sh -c "echo ready; exec sleep 60"', /ready/],
  ])('Ctrl-C %s also ends the script around it', async (_, command, waiting) => {
    const { type, press, see, write, exists } = terminal()
    write('script.sh', `${command}\ntouch went-on\n`)
    type('bash script.sh')
    await see(waiting)
    press('C-c')
    await see(/bash-[\d.]+[#$] *\n*$/)
    expect(exists('went-on')).toBe(false)
  })

  test('binary and escape sequences are not written', async () => {
    const { type, see, write } = terminal()
    write('escape.eraf', encode(new Container({ email: '\x1b[2J' })))
    type('eraf seal plain.eraf --to fleet.key; eraf get escape.eraf email; eraf seal plain.eraf --to fleet.key --armor')
    await see(/\[binary_output\]\nhint: .*--armor.*\[binary_output\].*-----END ERAF-----/s)
  })

  test('rekey and check show progress, and NO_COLOR turns colour off', async () => {
    const { type, see, tmux, read, path } = terminal()
    tmux('pipe-pane', `cat > '${path('log')}'`)
    type(
      'eraf rekey device.eraf --key fleet.key --to next.key; eraf check device.eraf --own-root --key next.key; NO_COLOR=1 eraf sael',
    )
    await see(/Did you mean/)
    await vi.waitFor(() => expect(String(read('log'))).toContain('Did you mean'), 30_000)
    expect(String(read('log'))).toMatch(/Rekeying: 1\/1.*Checking: 1\/1/s)
    expect(String(read('log'))).toContain('\x1b[31mFAILED')
    expect(String(read('log'))).toContain('\neraf: Unknown command.\r\nhint: ')
  })

  const SETUP = {
    bash: 'source <(eraf completions bash)',
    zsh: 'autoload -U compinit; compinit -u; source <(eraf completions zsh)',
    fish: 'eraf completions fish | source',
  }
  for (const shell of Object.keys(SHELLS)) {
    test.skipIf(!hasTool(shell))(`${shell} completes commands, flags, values, fields and files`, async () => {
      const { type, press, see, write, exists } = terminal(shell)
      type(`${SETUP[shell]}; echo loaded-$PWD`)
      await see(/loaded-\//)
      press('eraf cer', 'Tab', 'iss', 'Tab', '--usa', 'Tab', 'cl', 'Tab')
      await see(/eraf cert issue --usage client/)
      press('C-u', 'eraf get dev', 'Tab', 'priv', 'Tab', '--key fle', 'Tab')
      await see(/eraf get device.eraf private-key --key fleet.key/)
      press('C-u', 'eraf export --key=fleet.key dev', 'Tab', '--format=pk', 'Tab')
      await see(/eraf export --key=fleet.key device.eraf --format=pkcs12/)
      write('plugin.cjs', "require('node:fs').writeFileSync('loaded', '')")
      press('C-u', 'eraf get --plugin plugin.cjs --key=vault:a device.eraf user', 'Tab')
      await see(/device.eraf username/)
      expect(exists('loaded')).toBe(false)
    })
  }
})
