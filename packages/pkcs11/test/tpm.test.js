import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { workspace } from '../../cli/test/harness.js'
import { binding, PIN } from './softhsm.js'
import { hasTpm, startTpm, TPM_MODULE } from './swtpm.js'

describe.skipIf(!hasTpm || !binding)('with a TPM', () => {
  let tpm
  beforeAll(async () => {
    tpm = await startTpm(PIN)
    tpm.tool('--keypairgen --key-type EC:prime256v1 --label ec --id 01 --usage-sign --usage-derive')
    tpm.tool('--keypairgen --key-type rsa:2048 --label rsa --id 02 --usage-sign --usage-decrypt')
  })
  afterAll(() => tpm?.stop())

  const uriOf = (object) => `pkcs11:token=tpm;object=${object}?module-path=${TPM_MODULE}&pin-source=pin.txt`

  function withTpm() {
    const space = workspace()
    space.write('pin.txt', PIN)
    Object.assign(space.env, tpm.env)
    const flushed = (run) => (line, code) => tpm.flush() && run(line, code)
    return { ...space, ok: flushed(space.ok), refused: flushed(space.refused) }
  }

  test('an RSA key seals and opens', () => {
    const { ok } = withTpm()
    ok(`create --username ada --to ${uriOf('rsa')} -o a.eraf`)
    expect(ok(`get a.eraf username --key ${uriOf('rsa')}`)).toBe('ada')
  })

  test('an elliptic-curve key signs', () => {
    const { ok } = withTpm()
    ok('create --username ada -o a.eraf')
    ok(`sign a.eraf --signer ${uriOf('ec')}`)
    ok(`verify a.eraf --signer ${uriOf('ec')}`)
  })

  test('an elliptic-curve key seals and opens if the module can agree on keys, and is otherwise not sealed to', () => {
    const { ok, refused, exists } = withTpm()
    const create = `create --username ada --to ${uriOf('ec')} -o a.eraf`
    if (String(tpm.tool('--list-mechanisms')).includes('ECDH1-DERIVE')) {
      ok(create)
      expect(ok(`get a.eraf username --key ${uriOf('ec')}`)).toBe('ada')
    } else {
      expect(refused(create, 'mechanism_unsupported')).toContain('CKM_ECDH1_DERIVE')
      expect(exists('a.eraf')).toBe(false)
    }
  })
})
