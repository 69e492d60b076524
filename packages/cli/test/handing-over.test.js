// The exports that other programs read. Files of variables meet their readers in @eraf/config-files.
import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import * as fs from 'node:fs'
import { Container, decode, encode } from '@eraf/core'
import { createAuthority, issue } from '@eraf/x509'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { samplePath, sampleText } from '../../../testdata/index.js'
import { freePort } from '../../../testdata/loopback.js'
import { hasTool, workspace } from './harness.js'

const pki = (name) => sampleText(`pki/${name}`)
const DEVICE = { certificate: pki('p256.crt'), privateKey: pki('p256.key'), rootCertificate: pki('root.crt') }

function holding(fields) {
  const space = workspace()
  space.write('f', encode(new Container(fields)))
  return space
}

test('each reader of variables gets its own quoting, or a refusal', () => {
  const { ok, refused } = holding({ password: "it's\n$A" })
  expect(ok('export f --format dotenv')).toContain('\nERAF_PASSWORD="it\'s\n$A"\n')
  expect(ok('export f --format systemd')).toContain('\nERAF_PASSWORD="it\'s\n\\$A"\n')
  expect(refused('export f --format docker', 'unsupported')).toMatch(/ERAF_PASSWORD.*line break/)
})

test('--namespace is for Kubernetes alone', () => {
  const { ok, refused } = holding(DEVICE)
  expect(ok('export f --format kubernetes --namespace prod')).toContain('  namespace: "prod"\n')
  expect(refused('export f --format kubernetes --namespace Prod', 'usage')).toContain('namespace')
  expect(refused('export f --format json --namespace prod', 'usage')).toContain('kubernetes')
})

test.skipIf(!hasTool('ssh-keygen'))('OpenSSH reads its key again, with and without a passphrase', () => {
  const { shell } = workspace()
  const { stdout, stderr } =
    shell(`ssh-keygen -q -t ed25519 -N '' -C me -f id && eraf create --private-key id --identifier me --plain -o f
    eraf export f --format openssh -o plain && eraf export f --format openssh --target-passphrase-file words.txt -o locked
    ssh-keygen -y -f plain | cmp - id.pub && ssh-keygen -y -P 'correct horse' -f locked | cmp - id.pub && ! ssh-keygen -y -P '' -f locked && echo read`)
  expect(stdout, stderr).toBe('read\n')
})

test.skipIf(!hasTool('openssl'))('pkcs12 --legacy is 3DES with a SHA-1 MAC', () => {
  const { stdout, stderr } = holding(
    DEVICE,
  ).shell(`eraf export f --format pkcs12 --legacy --target-passphrase-file words.txt -o p12
    openssl pkcs12 -in p12 -info -nodes -passin file:words.txt`)
  expect(stderr).toMatch(/MAC: sha1.*TripleDES/s)
  expect(stdout).toContain(DEVICE.privateKey)
})

describe('--format files', () => {
  const NAMES = ['tls.crt', 'tls.key', 'ca.crt']

  test('writes three files, the key for its owner alone, and replaces them only with --force', () => {
    const { ok, refused, read, path, write, exists } = holding(DEVICE)
    ok('export f --format files -o a/tls')
    expect(NAMES.map((name) => String(read(`a/tls/${name}`)))).toEqual(Object.values(DEVICE))
    expect(NAMES.map((name) => fs.statSync(path(`a/tls/${name}`)).mode & 0o777)).toEqual([0o644, 0o600, 0o644])
    refused('export f --format files -o a/tls', 'file_exists')
    refused('export f --format files', 'usage')
    expect(refused('export f --format files -o token.txt', 'usage')).toContain('token.txt')
    write('f', encode(new Container({ ...DEVICE, privateKey: pki('p384.key') })))
    refused('export f --format files -o b', 'key_mismatch')
    expect(exists('b')).toBe(false)
  })

  test.skipIf(!hasTool('nginx') || !hasTool('curl'))(
    'nginx serves them to curl, and a renewal after a reload',
    async () => {
      const { ok, write, path, cwd } = workspace()
      const ca = await createAuthority({ name: 'Test CA' })
      async function renew(folder, name) {
        const container = await issue(ca, { name })
        write('f', encode(container))
        ok(`export f --format files -o ${folder} --force`)
        return container.text('certificate')
      }
      const port = await freePort()
      const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((kind) => `${kind}_temp_path temp;`)
      write(
        'nginx.conf',
        `daemon off; pid nginx.pid; events {}
      http { access_log off; ${temporary.join(' ')} server {
        listen 127.0.0.1:${port} ssl; ssl_certificate server/tls.crt; ssl_certificate_key server/tls.key;
        ssl_client_certificate server/ca.crt; ssl_verify_client on; return 200 $ssl_client_s_dn;
      } }`,
      )
      await renew('client', 'gateway-7')
      const first = await renew('server', 'api.example.test')
      const nginx = spawn('nginx', ['-p', cwd, '-c', path('nginx.conf'), '-e', path('error.log')], { stdio: 'ignore' })
      onTestFinished(() => nginx.kill() && once(nginx, 'exit'))
      const curl = `-q -sS --noproxy * --cacert client/ca.crt --cert client/tls.crt --key client/tls.key -w %{certs}
      --resolve api.example.test:${port}:127.0.0.1 https://api.example.test:${port}/`
      const serves = (certificate) =>
        vi.waitFor(
          () => {
            const { stdout, stderr } = spawnSync('curl', curl.split(/\s+/), { cwd, encoding: 'utf8' })
            expect(stdout, stderr).toMatch(/^CN=gateway-7/)
            expect(stdout).toContain(certificate.trim())
          },
          { timeout: 30_000, interval: 200 },
        )
      await serves(first)
      const second = await renew('server', 'api.example.test')
      nginx.kill('SIGHUP')
      await serves(second)
    },
  )
})

test('import --entry names what it leaves out, and import refuses the flags of other formats', () => {
  const { run, refused, write } = workspace()
  write('app.env', 'DB_PASSWORD=tok_5ecret\nMAIL_PASSWORD=other\nHOST=h\n')
  const { bytes, stderr } = run('import app.env --entry MAIL --plain')
  expect([decode(bytes).text('password'), stderr]).toEqual([
    'other',
    expect.stringContaining('Not imported: DB_PASSWORD, HOST.'),
  ])
  refused('import app.env --all', 'usage')
  const kubeconfig = samplePath('brought/kubeconfig-a.yaml')
  expect(refused(['import', kubeconfig, '--entry', 'x'], 'entry_not_found')).toContain('from: c.')
})
