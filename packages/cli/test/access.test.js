import { describe, expect, test } from 'vitest'
import { freePort } from '../../../testdata/loopback.js'
import { idOf, PAIRS, sealedTo } from './colleagues.js'
import { hasGit, withRepository } from './repository.js'

const BOB = `x25519 ${idOf('bob')} (bob)`
const BOB_LEAVES = 'list alice; git rm -q keys/bob.pub; eraf access sync; commit leaves'

function withTeam() {
  const repository = withRepository()
  repository.works('list alice bob; new db.eraf DB_PASSWORD first; commit start')
  return repository
}

describe.skipIf(!hasGit)('the colleague who left', () => {
  test('does not keep a file that was added on an open branch', async () => {
    const { works, fails, whoOpens } = withTeam()
    works(`git switch -qc feature; new api.eraf API_KEY k; commit api; git switch -q main; ${BOB_LEAVES}
      eraf access check; git merge -q feature`)
    expect(fails('eraf access check')).toContain(
      `api.eraf: is sealed to ${BOB}, who is not listed\n  fix: eraf access sync api.eraf`,
    )
    expect(fails('put api.eraf API_KEY next')).toMatch(/access_mismatch.*\n.*eraf access sync/)
    expect(works('eraf access sync')).toContain(`api.eraf: - ${BOB} loses access\napi.eraf: replace API_KEY\n`)
    works('eraf access check; put api.eraf API_KEY next')
    expect(await whoOpens('api.eraf')).toEqual(['alice'])
  })

  test('does not come back through a restored older file, even with his key in a keyring', async () => {
    const { works, fails, whoOpens, read } = withTeam()
    works(`${BOB_LEAVES}; git checkout -q HEAD~ -- db.eraf`)
    const restored = read('db.eraf')
    for (const command of [
      'put db.eraf DB_PASSWORD next',
      'eraf rekey db.eraf',
      'eraf sign db.eraf --signer ../alice.key',
    ]) {
      expect(fails(`export ERAF_KEYRING=../keys; ${command}`)).toContain('[access_mismatch]')
    }
    fails('eraf access check')
    works('eraf access sync --dry-run')
    expect(read('db.eraf')).toEqual(restored)
    works('eraf access sync; eraf access check')
    expect(await whoOpens('db.eraf')).toEqual(['alice'])
  })

  test('does not keep a second key that he added on a branch', async () => {
    const { works, fails, write, whoOpens, valuesOf } = withTeam()
    // Carol's key stands for his second one.
    expect(fails('eraf rekey db.eraf --add keys/carol.pub')).toContain('[access_mismatch]')
    works('git switch -qc his')
    write('db.eraf', await sealedTo(['alice', 'bob', 'carol'], { named: { DB_PASSWORD: 'first', PORT: '5432' } }))
    works(`commit second; git switch -q main; ${BOB_LEAVES}; put db.eraf DB_PASSWORD next; commit rotate`)
    expect(fails('ERAF_KEYRING=keys git merge his')).toMatch(
      /whom .eraf-recipients does not list.*\n.*eraf access sync/,
    )
    expect(await whoOpens('db.eraf')).toEqual(['alice'])
    works('eraf access sync; eraf access check; commit merged')
    expect(await valuesOf('db.eraf')).toEqual({ DB_PASSWORD: 'next', PORT: '5432' })
  })
})

describe.skipIf(!hasGit)('access files', () => {
  test('only a sync lets a newcomer in, also when a merge brings her', async () => {
    const { works, fails, whoOpens, valuesOf } = withTeam()
    works('git switch -qc joins; list alice bob carol')
    expect(fails('put db.eraf A 1')).toContain('is not sealed to')
    works('eraf access sync; commit joins; git switch -q main; put db.eraf A 1; commit a')
    fails('git merge joins')
    works('eraf access sync; eraf access check; commit merged')
    expect(await whoOpens('db.eraf')).toEqual(['alice', 'bob', 'carol'])
    expect(await valuesOf('db.eraf')).toEqual({ A: '1', DB_PASSWORD: 'first' })
  })

  test('each fix that the check prints works', async () => {
    const { works, fails, write, whoOpens } = withTeam()
    write('hides.eraf', await sealedTo(['alice', 'bob', PAIRS.carol.publicKey.withoutHint()], { token: 't' }))
    write("it's plain.eraf", works('printf t | eraf create --token-file - --plain --armor'))
    works('eraf create --to keys/alice.pub --to ../fleet.key --username u -o shared.eraf')
    const found = fails('unset ERAF_KEY_FILE; eraf access check')
    for (const problem of ['hides the key ID', 'is plain, and holds token', 'cannot be listed', 'is not sealed to']) {
      expect(found).toContain(problem)
    }
    expect(fails('eraf access sync shared.eraf')).toContain('--replace')
    works(`${Array.from(found.matchAll(/fix: (.*)/g), ([, fix]) => fix).join('\n')}\neraf access check`)
    expect(await whoOpens("it's plain.eraf")).toEqual(['alice', 'bob'])
  })

  test('as a pre-commit hook, a check also stops a copy that was staged before the fix', async () => {
    const { works, fails, whoOpens } = withTeam()
    works(`printf '#!/bin/sh\\n"$NODE" "$BIN" access check\\n' > .git/hooks/pre-commit; chmod +x .git/hooks/pre-commit
      printf 1 | eraf create --field A=- --plain -o ../plain.eraf; cp ../plain.eraf new.eraf; git add new.eraf`)
    expect(fails('git commit -qm new')).toContain('is plain')
    expect(fails('eraf access sync; git commit -qm new')).toContain('git add')
    works('put db.eraf A unstaged; git add new.eraf; git commit -qm new; git show HEAD:new.eraf > committed')
    expect(await whoOpens('committed')).toEqual(['alice', 'bob'])
  })

  test('a check without any access file fails, and list shows people by folders', () => {
    const { works, fails } = withTeam()
    works('mkdir prod; echo "include ../keys/alice.pub" > prod/.eraf-recipients')
    expect(works('eraf access list').split('\n')).toEqual([
      'NAME   KEY               .    prod',
      `alice  ${idOf('alice')}  yes  yes`,
      `bob    ${idOf('bob')}  yes  -`,
      '',
    ])
    expect(JSON.parse(works('eraf access list prod --json'))).toEqual({
      name: 'alice',
      id: idOf('alice'),
      folders: ['prod'],
    })
    expect(fails('rm -r .eraf-recipients prod; eraf access check')).toContain('[no_access_file]')
  })

  test("a device's own key counts for its own file, until it is revoked", async () => {
    const { works, fails, whoOpens } = withTeam()
    works(`mkdir pki; eraf cert init --name CA -o pki/ca.eraf; printf 'name,to\\ngate,keys/carol.pub\\n' > devices.csv
      eraf cert issue --ca pki/ca.eraf --from devices.csv -o devices
      (unset ERAF_KEY_FILE; eraf access check); put devices/gate.eraf A 1; list alice; eraf access sync`)
    expect(await whoOpens('devices/gate.eraf')).toEqual(['alice', 'carol'])

    // A sync that finds no record, or no CA beside it, does not lock the device out.
    works('commit devices; mv pki ..; eraf access check --record ../pki/issued')
    works('eraf set devices/gate.eraf --email e --record ../pki/issued')
    expect(fails('eraf access sync')).toContain('--record')
    expect(fails('mkdir pki; mv ../pki/issued pki; eraf access sync')).toContain('not beside the record')
    works('mv ../pki/* pki; eraf cert renew devices --ca pki/ca.eraf --new-key --days 400; eraf access check')

    // Another file of that name is not the device's.
    works('mkdir other; eraf create --to keys/alice.pub --to keys/carol.pub --username u -o other/gate.eraf')
    expect(fails('put other/gate.eraf A 1')).toContain('[access_mismatch]')
    works('cp devices/gate.eraf renamed.eraf; eraf access sync; eraf access check')
    expect([await whoOpens('other/gate.eraf'), await whoOpens('renamed.eraf')]).toEqual([['alice'], ['alice', 'carol']])

    works('eraf cert revoke --name gate --ca pki/ca.eraf')
    fails('eraf access check')
    expect(fails('put devices/gate.eraf A 2')).toContain('[access_mismatch]')
    works('eraf access sync')
    expect(await whoOpens('devices/gate.eraf')).toEqual(['alice'])
  })

  test("outside git, a sync that finds no record keeps the key of a row's `to`", async () => {
    const { works, fails, whoOpens } = withTeam()
    works(`rm -rf .git; mkdir -p far/pki out; cat keys/alice.pub > out/.eraf-recipients
      eraf cert init --name CA --to keys/alice.pub -o far/pki/ca.eraf
      printf 'name,to\\ngate,keys/carol.pub\\n' > 1.csv; sed s/gate/door/ 1.csv > 2.csv
      eraf cert issue --ca far/pki/ca.eraf --from 1.csv -o out
      eraf cert invite --ca far/pki/ca.eraf --url https://localhost --from 2.csv -o out`)
    expect(fails('eraf access sync out').match(/--record/g)).toHaveLength(2)
    works('eraf access sync out --record far/pki/issued')
    for (const name of ['gate', 'door']) expect(await whoOpens(`out/${name}.eraf`)).toEqual(['alice', 'carol'])
    works('eraf access sync out --replace')
    for (const name of ['gate', 'door']) expect(await whoOpens(`out/${name}.eraf`)).toEqual(['alice'])
  })

  test("an invitation may be sealed to the key of its row's `to`, until its name is revoked", async () => {
    const { works, fails, whoOpens } = withTeam()
    works(`eraf cert init --name CA -o ca.eraf; printf 'name,to\\ngate,keys/carol.pub\\n' > devices.csv
      eraf cert invite --ca ca.eraf --url https://localhost --from devices.csv -o invited
      eraf access check; put invited/gate.eraf A 1; mv invited/gate.eraf renamed.eraf; list alice`)
    works('eraf access sync; eraf access check')
    expect(await whoOpens('renamed.eraf')).toEqual(['alice', 'carol'])
    works('eraf cert revoke --name gate --ca ca.eraf')
    fails('eraf access check')
    works('eraf access sync')
    expect(await whoOpens('renamed.eraf')).toEqual(['alice'])
  })

  test('an enrolled device renews itself without the record, and is no drift beside it', async () => {
    const { works, fails, whoOpens } = withTeam()
    const address = `127.0.0.1:${await freePort()}`
    works(`eraf cert init --name CA -o ca.eraf; printf 'name,to\\ngate,keys/carol.pub\\n' > devices.csv
      "$NODE" "$BIN" serve --ca ca.eraf --name 127.0.0.1 --listen ${address} > ../serve.log 2>&1 & trap "kill $!" EXIT
      eraf cert invite --ca ca.eraf --url https://${address} --from devices.csv -o invited
      eraf enroll invited/gate.eraf --key ../carol.key --to keys -o gate.eraf
      eraf agent gate.eraf --once --now
      mkdir ../device; cp -r .eraf-recipients keys gate.eraf ../device
      eraf agent ../device/gate.eraf --key ../carol.key --once --now
      cp ../device/gate.eraf .; eraf access check`)
    expect(await whoOpens('gate.eraf')).toEqual(['alice', 'bob', 'carol'])
    expect(fails('list alice; eraf agent gate.eraf --key ../carol.key --once --now')).toContain('[access_mismatch]')
  })
})
