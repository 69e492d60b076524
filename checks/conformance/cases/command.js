// The command's main paths, started as a user's shell would start it, with nothing that only one system has.
import { spawnSync } from 'node:child_process'
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { expectEqual } from '../expect.js'

const isWindows = process.platform === 'win32'
const TOKEN = 'tök 1'

export const commandCases = (scratch, bin) => (test) => {
  const cwd = mkdtempSync(join(scratch, 'command-'))
  const at = (name) => join(cwd, name)
  for (const name of ['tmp', 'my tools']) mkdirSync(at(name))
  const inherited = Object.entries(process.env).filter(([name]) => !/^(PATH|TMP|TEMP|TMPDIR|ERAF_.*)$/i.test(name))
  const own = { PATH: at('my tools') + delimiter + process.env.PATH, TMPDIR: at('tmp'), TEMP: at('tmp') }
  const env = { ...Object.fromEntries(inherited), ...own }

  /** What it printed, after a run that ended with `status`. */
  function eraf(line, { status = 0, words = [], flags = [], input = '' } = {}) {
    const run = spawnSync(process.execPath, [...flags, bin, ...line.split(' '), ...words], { cwd, env, input })
    if (run.status !== status || /Deprecat/.test(run.stderr)) throw new Error(`${line}: ${run.status}, ${run.stderr}`)
    return `${run.stdout}${status === 0 ? '' : run.stderr}`
  }
  const exec = (words, options) => eraf('exec device.eraf --key a.key --env T=token --', { words, ...options })
  const step = (name, run) => test(`eraf: ${name}`, run)

  step('creates, changes and reads a sealed file', () => {
    eraf('keygen -o a.key')
    eraf('create --token-file - --to a.key -o one.eraf', { input: `${TOKEN}\r\n` })
    eraf('set one.eraf --key a.key --email ada@example.com')
    expectEqual(eraf('get - token --key a.key', { input: readFileSync(at('one.eraf')) }), TOKEN)
  })

  step('issues a certificate, and checks it', () => {
    writeFileSync(at('token.txt'), TOKEN)
    eraf('cert init --name CA --to a.key -o ca.sealed')
    eraf('cert issue --ca ca.sealed --key a.key --name device --token-file token.txt --to a.key -o device.eraf')
    eraf('check device.eraf --key a.key --trust ca.sealed')
  })

  step('exports files for a daemon, and replaces them', () => {
    for (const force of ['', ' --force']) eraf(`export device.eraf --key a.key --format files -o tls${force}`)
    expectEqual(readFileSync(at('tls/tls.key'), 'utf8'), eraf('get device.eraf private-key --key a.key'))
  })

  step('runs a program, returns its status and removes its files', () => {
    const script = `const key = require('fs').readFileSync(process.env.ERAF_PRIVATE_KEY_FILE, 'utf8')
      console.log(process.env.T, key.includes('PRIVATE KEY')); process.exitCode = 7`
    expectEqual(exec([process.execPath, '-e', script], { status: 7 }), `${TOKEN} true\n`)
    expectEqual(exec(['no-such-program'], { status: 127 }).includes('not found'), true)
    expectEqual(readdirSync(at('tmp')), [])
  })

  if (isWindows) {
    step('finds a .cmd, and keeps its arguments as text', () => {
      // As npm's own.
      writeFileSync(at('my tools/tool.cmd'), `@"${process.execPath}" "%~dp0tool.cjs" %*\r\n`)
      writeFileSync(at('my tools/tool.cjs'), 'console.log(JSON.stringify(process.argv.slice(2)))')
      const words = ['start', 'a b', '', 'x&echo>ran', 'a|b', '(^)', '!T!', 'say "hi" & go', 'dir\\', '*.eraf']
      // Wine's cmd.exe, unlike Windows', reads a percent sign again after it has put the arguments in.
      if (!process.env.WINEPREFIX) words.push('%T%', '100%')
      expectEqual(JSON.parse(exec(['tool', ...words])), words)
      expectEqual(exec(['tool', 'a\necho>ran'], { status: 126 }).includes('line break'), true)
      expectEqual([existsSync(at('ran')), readdirSync(at('tmp'))], [false, []])
    })

    step('outlives Ctrl-Break, and removes the files at once when the console closes', () => {
      // No program can press the key or close the window, so the events are raised inside the command.
      const events = `const fs = require('fs'), timer = setInterval(() => {
        if (!fs.existsSync('started')) return
        clearInterval(timer)
        const heard = ['SIGBREAK', 'SIGHUP'].map((name) => [process.emit(name, name), fs.readdirSync('tmp').length])
        fs.writeFileSync('heard', JSON.stringify(heard))
      }, 10).unref()`
      writeFileSync(at('events.cjs'), events)
      const wait = `fs.writeFileSync('started', ''); setInterval(() => fs.existsSync('heard') && process.exit(), 10)`
      exec([process.execPath, '-e', wait], { flags: ['-r', './events.cjs'] })
      expectEqual(readFileSync(at('heard'), 'utf8'), '[[true,1],[true,0]]')
    })

    step('removes the files after it was ended by force', async () => {
      exec([process.execPath, '-e', 'process.kill(process.ppid)'], { status: 1 })
      for (let tries = 0; tries < 300 && readdirSync(at('tmp')).length > 0; tries++) await sleep(100)
      expectEqual(readdirSync(at('tmp')), [])
    })

    step('writes to NUL', () => {
      eraf('get one.eraf token --key a.key -o NUL')
      expectEqual(readdirSync(cwd).includes('NUL'), false)
    })
  }

  step(`rekeys ${isWindows ? '*.eraf' : 'a folder'}`, () => {
    eraf('keygen --type x25519 -o b.key')
    eraf(`rekey ${isWindows ? '*.eraf' : '.'} --key a.key --to b.key`)
    for (const name of ['one.eraf', 'device.eraf']) expectEqual(eraf(`get ${name} token --key b.key`), TOKEN)
  })
}
