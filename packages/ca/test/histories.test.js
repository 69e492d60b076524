// Random histories of two clones of one fleet, against a small model, with git for merging and OpenSSL as the peer.
import { spawnSync } from 'node:child_process'
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { beginRecord, openAuthority, openFolderRecord, renewFile } from '@eraf/ca'
import { decode, encode } from '@eraf/core'
import { certificate, createAuthority, createRequest } from '@eraf/x509'
import { expect, test } from 'vitest'
import { scratchFolder } from '../../../testdata/index.js'
import { hasTool, intercepted } from './support.js'

const SEEDS = Number(process.env.ERAF_HISTORIES ?? 6)
const STEPS = 60
const SPELLINGS = [['gate-1', 'Gate-1'], ['zo\u00eb', 'zoe\u0308'], ['pump'], ['press'], ['lamp'], ['door']]
const KILLED = new Error('Killed.')

/** What one clone knows: certificates, each with its device, key and line, and which of them were named in a revocation. */
class Model {
  certificates = new Set()
  named = new Set()
  superseded = new Set()

  /** All that a chain of shared keys and lines leads to. */
  banned() {
    const found = new Set(this.named)
    for (const each of found) {
      for (const other of this.certificates) if (other.key === each.key || other.line === each.line) found.add(other)
    }
    return found
  }

  isRevoked = (each) => this.banned().has(each) || this.superseded.has(each)
  replacing = (key) => [...this.certificates].filter(({ replaces }) => replaces === key)

  learn(other) {
    for (const part of ['certificates', 'named', 'superseded']) for (const each of other[part]) this[part].add(each)
  }
}

class History {
  steps = []
  #state

  constructor(seed) {
    this.#state = seed
    this.root = scratchFolder()
  }

  /** Below `bound`, from a linear congruential generator. */
  below(bound) {
    this.#state = (Math.imul(this.#state, 1664525) + 1013904223) >>> 0
    return Math.floor((this.#state / 2 ** 32) * bound)
  }

  pick = (items) => [...items][this.below([...items].length)]

  git(cwd, ...words) {
    const env = { ...process.env, GIT_CONFIG_GLOBAL: '/dev/null', GIT_CONFIG_NOSYSTEM: '1' }
    const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.test', '-c', 'maintenance.auto=false']
    return spawnSync('git', [...identity, ...words], { cwd, env, encoding: 'utf8' })
  }

  commit({ folder }) {
    this.git(folder, 'add', '-A')
    this.git(folder, 'commit', '-qm', 'Work', '--allow-empty')
  }

  async start() {
    this.cas = [await createAuthority({ name: 'Old' }), await createAuthority({ name: 'New' })]
    this.clones = ['a', 'b'].map((name) => ({ folder: join(this.root, name), model: new Model(), ca: 0, oldLists: [] }))
    const [first, second] = this.clones
    mkdirSync(first.folder)
    for (const index of [0, 1]) await beginRecord(this.cas[index], { file: join(first.folder, `ca${index}.eraf`) })
    this.git(first.folder, 'init', '-qb', 'main')
    this.commit(first)
    this.git(this.root, 'clone', '-q', first.folder, second.folder)
  }

  open = ({ folder, ca }, index = ca, more = {}) =>
    openAuthority(this.cas[index], { file: join(folder, `ca${index}.eraf`), ...more })

  /** Now and then the first attempt is killed at one of its writes. The second must then do what the first would have. */
  async attempt(clone, work, mayKill = true) {
    if (mayKill && this.below(4) === 0) {
      let writes = this.below(5)
      this.steps.push(`  killed after ${writes} writes`)
      const record = intercepted(await openFolderRecord(join(clone.folder, 'issued')), () => {
        if (writes-- <= 0) throw KILLED
      })
      try {
        return await work(await this.open(clone, clone.ca, { record }))
      } catch (error) {
        if (error !== KILLED) throw error
      }
    }
    return work(await this.open(clone))
  }

  handOut(clone, container, facts) {
    const own = certificate(container)
    const record = join(clone.folder, 'issued/certificates')
    const files = readdirSync(record, { recursive: true }).filter((name) => name.endsWith('.pem'))
    expect(files.some((name) => readFileSync(join(record, name), 'utf8').includes(own.toPem()))).toBe(true)
    const file = join(this.root, `${own.serialNumber}.pem`)
    writeFileSync(file, own.toPem())
    clone.model.certificates.add({
      container,
      own,
      file,
      key: own.keyFingerprint,
      ca: clone.ca,
      line: own.serialNumber,
      ...facts,
    })
  }

  async issue(clone) {
    const { model } = clone
    const device = this.below(SPELLINGS.length)
    const name = this.pick(SPELLINGS[device])
    const holder = this.below(4) === 0 && this.pick(model.certificates)
    const request = holder ? await createRequest(holder.container, { name }) : undefined
    const issuing = this.attempt(clone, (authority) => authority.issue({ name, request }), !holder)
    if (holder && model.banned().has(holder)) return expect(issuing).rejects.toMatchObject({ code: 'revoked' })
    if (holder && model.replacing(holder.key).length > 0)
      return expect(issuing).rejects.toMatchObject({ code: 'key_replaced' })
    const container = await issuing
    if (holder) container.set('privateKey', holder.container.get('privateKey'))
    this.handOut(clone, container, { device })
  }

  /** Any container that was ever handed out may be put back. */
  async renew(clone) {
    const { model } = clone
    const old = this.pick(model.certificates)
    if (!old) return
    const [newKey, forgetsTrust, file] = [this.below(2) === 0, this.below(8) === 0, join(this.root, 'device.eraf')]
    writeFileSync(file, encode(old.container))
    const trust = forgetsTrust ? undefined : this.cas.map(certificate)
    const renewing = this.attempt(clone, (authority) => renewFile(authority, file, { newKey, trust }))
    const isReplaced = model.replacing(old.key).some(({ device }) => device === old.device)
    const code =
      forgetsTrust && old.ca !== clone.ca
        ? 'not_issued'
        : model.isRevoked(old)
          ? 'revoked'
          : isReplaced && 'key_replaced'
    if (code) {
      await expect(renewing).rejects.toMatchObject({ code })
      return expect(decode(readFileSync(file)).equals(old.container)).toBe(true)
    }
    await renewing
    const container = decode(readFileSync(file))
    expect([container.named.size, certificate(container).keyFingerprint !== old.key]).toEqual([0, newKey])
    this.handOut(clone, container, { device: old.device, line: old.line, replaces: newKey ? old.key : undefined })
  }

  async revoke(clone) {
    const { model } = clone
    const one = this.pick(model.certificates)
    if (!one) return
    const how = this.pick(['certificates', 'serials', 'names', 'superseded'])
    const options = {
      certificates: { certificates: [one.own] },
      serials: { serials: [one.own.serialNumber] },
      names: { names: [this.pick(SPELLINGS[one.device])] },
      superseded: { certificates: [one.own], reason: 'superseded' },
    }[how]
    const file = this.below(8) === 0 ? join(clone.folder, `mistyped${clone.ca}.crl`) : undefined
    this.steps.push(`  by ${how}`)
    const { elsewhere } = await this.attempt(clone, (authority) => authority.revoke({ ...options, file }))
    const named = how === 'names' ? [...model.certificates].filter(({ device }) => device === one.device) : [one]
    for (const each of named) model[how === 'superseded' ? 'superseded' : 'named'].add(each)
    // The operator does what the command says, and no more.
    if (elsewhere.length > 0) await (await this.open(clone, 1 - clone.ca)).revoke()
    this.check(clone, clone.ca, file)
    const other = named.find(({ ca }) => ca !== clone.ca)
    if (other && elsewhere.length > 0) this.check(clone, other.ca)
  }

  async merge(clone) {
    const other = this.clones.find((each) => each !== clone)
    for (const each of this.clones) this.commit(each)
    this.git(clone.folder, 'pull', '-q', '--no-rebase', '--no-edit', other.folder, 'main')
    const conflicts = this.git(clone.folder, 'diff', '--name-only', '--diff-filter=U').stdout
    expect(conflicts.split('\n').filter((name) => name !== '' && !name.endsWith('.crl'))).toEqual([])
    clone.model.learn(other.model)
    await this.publish(clone)
    this.commit(clone)
  }

  async publish(clone) {
    for (const index of [0, 1]) {
      const { files } = await (await this.open(clone, index)).publish()
      for (const { path } of files) this.check(clone, index, path)
    }
  }

  spoilList(clone) {
    const path = join(clone.folder, `ca${clone.ca}.crl`)
    const older = this.pick(clone.oldLists.filter(({ ca }) => ca === clone.ca))
    if (older && this.below(2) === 0) writeFileSync(path, older.bytes)
    else rmSync(path, { force: true })
  }

  changeCa(clone) {
    clone.ca = 1
  }

  forgetRecord(clone) {
    return expect(this.open(clone, clone.ca, { record: join(this.root, 'other') })).rejects.toMatchObject({
      code: 'no_record',
    })
  }

  /** OpenSSL must refuse just what the model has revoked. */
  check({ folder, model, oldLists }, ca, file) {
    const path =
      file ?? [`ca${ca}.crl`, `mistyped${ca}.crl`].map((name) => join(folder, name)).find((each) => existsSync(each))
    oldLists.push({ ca, bytes: readFileSync(path) })
    const certificates = [...model.certificates].filter((each) => each.ca === ca)
    if (certificates.length === 0) return
    const root = join(this.root, 'root.pem')
    writeFileSync(root, this.cas[ca].get('certificate'))
    const words = ['verify', '-crl_check', '-CAfile', root, '-CRLfile', path, ...certificates.map((each) => each.file)]
    const { stdout } = spawnSync('openssl', words, { encoding: 'utf8' })
    const accepted = certificates.map((each) => stdout.includes(`${each.file}: OK`))
    expect(accepted).toEqual(certificates.map((each) => !model.isRevoked(each)))
  }
}

const WEIGHTS = { issue: 7, renew: 12, revoke: 4, merge: 2, spoilList: 2, changeCa: 1, forgetRecord: 1 }
const OPERATIONS = Object.entries(WEIGHTS).flatMap(([name, weight]) => Array(weight).fill(name))
const seeds = Array.from({ length: SEEDS }, (_, index) => index + 1)

test.skipIf(!hasTool('openssl') || !hasTool('git')).each(seeds)('history %i', async (seed) => {
  const history = new History(Math.imul(seed, 0x9e3779b1))
  await history.start()
  try {
    for (let step = 0; step < STEPS; step++) {
      const [operation, clone] = [history.pick(OPERATIONS), history.pick(history.clones)]
      history.steps.push(`${operation} in ${clone.folder.at(-1)}`)
      await history[operation](clone)
    }
    for (const clone of history.clones) await history.merge(clone)
  } catch (error) {
    throw new Error(`After:\n${history.steps.join('\n')}`, { cause: error })
  }
  expect(history.clones[0].model.named.size).toBeGreaterThan(0)
})
