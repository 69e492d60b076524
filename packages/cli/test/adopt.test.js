import { cpSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs'
import { parseRevocationLists } from '@eraf/x509'
import { describe, expect, onTestFinished, test } from 'vitest'
import { samplePath } from '../../../testdata/index.js'
import { hasPostgres, startPostgres } from '../../ca-postgres/test/postgres.js'
import { hasTool, workspace } from './harness.js'

const EASY_RSA = ['/usr/share/easy-rsa/easyrsa', 'easyrsa'].find(hasTool)
const isRequired = Boolean(process.env.ERAF_REQUIRE_RUNTIMES)

/** A workspace whose `sh` must succeed, and whose `accepts` is OpenSSL's verdict under a list. */
function bench() {
  const space = workspace()
  const sh = (script) => {
    const { status, stdout, stderr } = space.shell(`set -e\n${script}`)
    expect(status, stdout + stderr).toBe(0)
    return stdout + stderr
  }
  const accepts = (file, root, list) => {
    const { status, stdout, stderr } = space.shell(`openssl verify -crl_check -CAfile ${root} -CRLfile ${list} ${file}`)
    if (status !== 0) expect(stdout + stderr).toContain('certificate revoked')
    return status === 0
  }
  return { ...space, sh, accepts, listIn: (file) => parseRevocationLists(space.read(file))[0] }
}

describe('a released fleet', () => {
  const CA = '--ca ca.eraf --key ops.key'
  function released() {
    const space = bench()
    cpSync(samplePath('released-fleet'), space.cwd, { recursive: true })
    return space
  }

  test('stops until it is adopted, and then keeps its revoked devices out', () => {
    const { ok, run, refused, listIn } = released()
    expect(refused(`cert renew devices ${CA}`, 'no_record')).toContain('eraf cert adopt --ca ca.eraf')
    refused(`cert adopt ${CA} --empty`, 'invalid_argument')
    // The list is not named, and is found all the same.
    expect(ok(`cert adopt ${CA} devices`)).toMatch(
      /^Adopted 8 new certificates and 2 new revocations.\nUpdated devices.crl/,
    )
    expect(ok(`cert adopt ${CA} issued devices.crl devices`)).toBe(
      'Adopted 0 new certificates and 0 new revocations.\n',
    )

    const list = listIn('devices.crl')
    expect([list.size, Math.round((list.nextUpdate - Date.now()) / 86_400_000)]).toEqual([4, 180])
    const verdicts = run('check devices --key ops.key --trust root.pem --crl devices.crl --json')
      .stdout.trim()
      .split('\n')
    expect(verdicts.map((line) => JSON.parse(line).problems[0]?.code)).toEqual([
      undefined,
      'revoked',
      undefined,
      'revoked',
    ])
    expect(run(`cert renew devices/gateway-8.eraf ${CA} --days 30`).stderr).toMatch(/revoked/)
    expect(run(`cert renew sensor-1-old-key.eraf ${CA} --days 30`).stderr).toContain('[key_replaced]')
    expect(ok(`cert revoke --name gateway-7 ${CA}`).match(/^Revoked/gm)).toHaveLength(2)
  })

  test('is not made whole by a damaged file, by the files of another CA, or without the key to its containers', () => {
    const { refused, write, read, path, ok } = released()
    const [name] = readdirSync(path('issued'))
    const whole = read(`issued/${name}`)
    for (const damaged of ['', whole.subarray(0, 300)]) {
      write(`issued/${name}`, damaged)
      expect(refused(`cert adopt ${CA} issued`, '\\w+')).toContain(name)
    }
    write(`issued/${name}`, whole)
    ok('create --token-file token.txt --to fleet.key -o devices/other.eraf')
    expect(refused(`cert adopt ${CA} devices`, 'no_matching_key')).toContain('other.eraf')
    rmSync(path('issued'), { recursive: true })
    rmSync(path('devices.crl'))
    refused(`cert adopt ${CA} root.pem`, 'not_issued')
    refused(`cert renew devices ${CA}`, 'no_record')
  })

  test('says so if it finds no list, and takes one in later', () => {
    const { ok, run, path } = released()
    renameSync(path('devices.crl'), path('list.pem'))
    expect(run(`cert adopt ${CA} issued devices`)).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('No revocation list was found'),
    })
    expect(ok(`cert adopt ${CA} list.pem`)).toContain('2 new revocations')
  })

  test('is not made whole without the list that its certificates name, unless it has revoked nothing', () => {
    const { ok, refused, path } = released()
    ok(`cert adopt ${CA} issued devices`)
    ok(`cert issue ${CA} --name a.fleet.example --crl-url http://ca.fleet.example/crl --to ops.key -o a.eraf`)
    for (const name of ['issued', 'devices.crl']) rmSync(path(name), { recursive: true })
    expect(refused(`cert adopt ${CA} a.eraf`, 'no_crl')).toContain('--never-revoked')
    refused(`cert renew a.eraf ${CA}`, 'no_record')
    expect(ok(`cert adopt ${CA} a.eraf --never-revoked`)).toContain('0 new revocations')
  })

  test('moves to another folder and back, and the record that moved says so', () => {
    const { ok, refused, listIn } = released()
    ok(`cert adopt ${CA} issued devices`)
    expect(ok(`cert adopt ${CA} --record elsewhere issued`)).toContain('Adopted the record issued.')
    ok(`cert adopt ${CA} --record elsewhere issued`)
    ok(`cert revoke --name sensor-1 ${CA} --record elsewhere`)
    for (const line of [
      `cert revoke ${CA}`,
      `cert adopt ${CA} devices`,
      `cert adopt ${CA} --empty`,
      `cert adopt ${CA} issued --record third`,
    ]) {
      expect(refused(line, 'record_moved')).toMatch(/has moved to .*elsewhere/)
    }
    ok(`cert adopt ${CA} elsewhere`)
    refused(`cert revoke ${CA} --record elsewhere`, 'record_moved')
    ok(`cert revoke ${CA}`)
    expect(listIn('devices.crl').size).toBe(6)
  })

  test.skipIf(!hasPostgres)('moves to PostgreSQL and back', async () => {
    const { ok, refused, listIn } = released()
    const server = await startPostgres()
    onTestFinished(() => server.stop())
    const url = await server.newDatabase()
    ok(`cert adopt ${CA} issued devices`)
    ok(`cert adopt ${CA} --record ${url} issued`)
    expect(refused(`cert revoke ${CA}`, 'record_moved')).toContain(url)
    ok(`cert revoke --name sensor-1 ${CA} --record ${url}`)
    ok(`cert adopt ${CA} ${url}`)
    refused(`cert revoke ${CA} --record ${url}`, 'record_moved')
    expect(ok(`cert revoke --name gateway-7 ${CA}`)).toContain('8 revoked')
    expect(listIn('devices.crl').size).toBe(8)
  })

  test('--empty begins the record of a CA that has issued nothing', () => {
    const { ok, refused, path } = bench()
    ok('cert init --name CA --to fleet.key -o ca.eraf')
    rmSync(path('issued'), { recursive: true })
    refused('cert adopt --ca ca.eraf --key fleet.key', 'usage')
    ok('cert adopt --ca ca.eraf --key fleet.key --empty')
    ok('cert issue --ca ca.eraf --key fleet.key --name a --to fleet.key -o a.eraf')
  })
})

const CA = '--ca ca.eraf --key fleet.key'

describe.skipIf(!EASY_RSA && !isRequired)('easy-rsa', () => {
  test('its revocations hold, also those that crl.pem lacks, and its replaced certificates are known', () => {
    const { sh, ok, run, accepts, listIn, read } = bench()
    sh(`export EASYRSA_BATCH=1 EASYRSA_ALGO=ec EASYRSA_CURVE=prime256v1 EASYRSA_CERT_RENEW=9999
      easy() { ${EASY_RSA} "$@"; }
      easy init-pki; easy --req-cn=CA build-ca nopass
      for name in listed late renewed replaced good; do
        easy build-client-full $name nopass; cp pki/issued/$name.crt $name.crt
      done
      easy revoke listed keyCompromise; easy gen-crl; easy revoke late
      easy renew renewed nopass; easy renew replaced nopass; easy revoke-renewed replaced
      eraf create --certificate pki/ca.crt --private-key pki/private/ca.key --to fleet.key -o ca.eraf
      eraf create --certificate pki/issued/good.crt --private-key pki/private/good.key --to fleet.key -o good.eraf`)
    const stale = read('pki/crl.pem')
    const { stdout, stderr } = run(`cert adopt ${CA} pki`)
    expect(stdout).toMatch(/^Adopted 7 new certificates and 3 new revocations.\nCreated ca.crl/)
    expect(stderr).toContain('Point your servers at ca.crl')
    expect(ok(`cert adopt ${CA} pki`)).toContain('0 new certificates and 0 new revocations')
    expect(read('pki/crl.pem')).toEqual(stale)
    expect(Math.round((listIn('ca.crl').nextUpdate - Date.now()) / 86_400_000)).toBe(180)

    const passing = (...files) => files.filter((file) => accepts(file, 'pki/ca.crt', 'ca.crl'))
    const current = ['good.crt', 'renewed.crt', 'pki/issued/renewed.crt', 'pki/issued/replaced.crt']
    expect(passing('listed.crt', 'late.crt', 'replaced.crt', ...current)).toEqual(current)
    ok(`cert revoke --name renewed ${CA} --crl pki/crl.pem`)
    expect(passing(...current)).toEqual(['good.crt', 'pki/issued/replaced.crt'])
    expect(read('pki/crl.pem')).toEqual(read('ca.crl'))

    ok(`cert renew good.eraf ${CA} --days 900`)
    sh('eraf get good.eraf certificate --key fleet.key > new.crt')
    expect(passing('new.crt')).toEqual(['new.crt'])
  })
})

describe.skipIf(!hasTool('openssl') && !isRequired)('openssl ca', () => {
  const SET_UP = `
    key() { openssl req -new -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj "$2" -keyout "$1.key" -out "$1.csr"; }
    begin() {
      mkdir -p $1/newcerts $1/private; : > $1/index.txt; echo 1000 > $1/serial; echo FFFFFFFFFFFF00 > $1/crlnumber
      printf '[ca]\\ndefault_ca=own\\n[own]\\ndir=%s\\ndatabase=$dir/index.txt\\nserial=$dir/serial\\ncrlnumber=$dir/crlnumber
new_certs_dir=$dir/newcerts\\ncertificate=$dir/cacert.pem\\nprivate_key=$dir/private/ca.key\\ndefault_md=sha1\\ndefault_days=90
default_crl_days=7\\npolicy=any\\n[any]\\ncommonName=supplied\\n' $1 > $1.cnf
      openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=$1 -keyout $1/private/ca.key -out $1/cacert.pem
    }
    ca() { openssl ca -batch -notext -config "$@"; }
    begin demo; for name in kept stolen held lost; do key $name /CN=$name; ca demo.cnf -in $name.csr -out $name.crt; done
    eraf create --certificate demo/cacert.pem --private-key demo/private/ca.key --to fleet.key -o ca.eraf`

  test('a certificate that was revoked to be renewed keeps its successor, unless its key was compromised', () => {
    const { sh, run, ok, accepts, listIn, write, read } = bench()
    sh(`${SET_UP}
      ca demo.cnf -revoke kept.crt; ca demo.cnf -revoke stolen.crt -crl_compromise 20250101000000Z
      ca demo.cnf -revoke held.crt -crl_hold holdInstructionReject
      for name in kept stolen; do ca demo.cnf -in $name.csr -out $name-2.crt; done
      ca demo.cnf -gencrl -out demo/crl.pem; rm demo/newcerts/1003.pem
      begin other; ca other.cnf -in kept.csr -out other.crt; ca other.cnf -revoke other.crt; mv other demo/`)
    write('demo/index.txt', `\ufeff${read('demo/index.txt')}`.replaceAll('\n', '\r\n'))
    const { status, stderr } = run(`cert adopt ${CA} demo`)
    expect(status, stderr).toBe(0)
    for (const said of [
      /missing: \/CN=lost \(1003\)/,
      /on hold.*CN=held/,
      /same key.*CN=kept/,
      /other.index.txt is the index of another CA/,
    ]) {
      expect(stderr).toMatch(said)
    }
    ok(`cert adopt ${CA} demo --crl demo/crl.pem`)
    const files = ['kept.crt', 'kept-2.crt', 'stolen.crt', 'stolen-2.crt', 'held.crt', 'lost.crt']
    expect(files.filter((file) => accepts(file, 'demo/cacert.pem', 'demo/crl.pem'))).toEqual(['kept-2.crt', 'lost.crt'])
    expect(listIn('demo/crl.pem').number).toBeGreaterThan(0xffffffffffff00n)
  })

  describe('beside a CA that issued the same name, serial number and end date, and revoked it', () => {
    function twins() {
      const space = bench()
      space.sh(`${SET_UP}
        begin other; echo 1004 > other/serial; key twin /CN=twin
        for each in demo other; do ca $each.cnf -in twin.csr -enddate 20991231000000Z -out $each-twin.crt; done
        ca other.cnf -revoke other-twin.crt`)
      return space
    }

    test.each([
      ['next to it', '', 'demo other'],
      ['inside its folder', 'mv other demo/', 'demo'],
      ['around its folder', 'mv demo other/', 'other'],
      ['with loose copies of both certificates', '', '.'],
    ])('%s, the revocation stays with that CA', (_, arrange, sources) => {
      const { sh, run, accepts } = twins()
      sh(`cp demo/cacert.pem root.pem; ${arrange}`)
      const { stdout, stderr } = run(`cert adopt ${CA} ${sources}`)
      expect(stdout).toContain('0 new revocations')
      expect(stderr.match(/\w+.index.txt is the index of another CA/g)).toEqual([expect.stringMatching(/^other/)])
      expect(accepts('demo-twin.crt', 'root.pem', 'ca.crl')).toBe(true)
    })

    test.each([
      ['its certificate is lost', 'rm other/newcerts/*', 'demo other'],
      ['the index lies apart from both', 'mkdir apart; mv other/index.txt apart', 'apart demo-twin.crt other-twin.crt'],
    ])('nothing is adopted if %s', (_, arrange, sources) => {
      const { sh, refused } = twins()
      sh(arrange)
      expect(refused(`cert adopt ${CA} ${sources}`, 'not_issued')).toContain('index.txt')
      refused(`cert revoke ${CA}`, 'no_record')
    })
  })

  test('a copy of the index in a folder without certificates counts too', () => {
    const { sh, ok } = bench()
    sh(`${SET_UP}
      cp demo/index.txt before.txt; ca demo.cnf -revoke stolen.crt
      mkdir demo/backup; mv demo/index.txt demo/backup; mv before.txt demo/index.txt`)
    expect(ok(`cert adopt ${CA} demo`)).toContain('1 new revocation.')
  })

  test('a certificate shows whose an index is, also from the folder of an index that does not list it', () => {
    const { sh, ok } = bench()
    sh(`${SET_UP}
      ca demo.cnf -revoke stolen.crt; begin other; mv other demo/
      mkdir demo/certs; mv demo/cacert.pem demo/certs; mv demo/newcerts/* demo/other`)
    expect(ok(`cert adopt ${CA} demo`)).toContain('1 new revocation.')
  })

  test("an index that lists the CA's own root is that CA's", () => {
    const { sh, ok } = bench()
    sh(`${SET_UP}
      ca demo.cnf -revoke stolen.crt; rm demo/newcerts/*
      openssl req -new -key demo/private/ca.key -subj /CN=demo -out root.csr
      printf 'basicConstraints=critical,CA:true' > root.ext; ca demo.cnf -selfsign -in root.csr -extfile root.ext`)
    expect(ok(`cert adopt ${CA} demo`)).toContain('1 new revocation.')
  })

  test('a line of the index that cannot be read stops it, and a missing one is named', () => {
    const { sh, run, refused, write, path } = bench()
    sh(SET_UP)
    write('demo/index.txt', readFileSync(path('demo/index.txt'), 'utf8').replace(/\nV\t/, '\nR '))
    expect(refused(`cert adopt ${CA} demo`, 'malformed')).toContain('index.txt: Line 2')
    refused(`cert revoke ${CA}`, 'no_record')
    write('demo/index.txt', '')
    expect(run(`cert adopt ${CA} demo`).stderr).toMatch(/lacks certificates of its folder: .*CN=stolen/)
  })
})
