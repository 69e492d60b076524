// The derivations that a person waits for.
import { generateKey } from '@eraf/keys'
import { argon2 } from '@eraf/passphrase/argon2'
import { fromKeystore, toKeystore } from '@eraf/wallet'
import { argon2id } from '@noble/hashes/argon2.js'
import { decryptKeystoreJson } from 'ethers'
import { compare, QUICK, repeated } from './measure.js'
import { printRows } from './report.js'

const FEW = { rounds: QUICK ? 1 : 5, turnMs: 1 }
const MEMORY_KIB = QUICK ? 1024 : 65_536
const SCRYPT = { name: 'scrypt', n: QUICK ? 1024 : 262_144, r: 8, p: 1 }

async function* passphrases() {
  const [password, salt] = [Buffer.from('correct horse'), Buffer.alloc(16, 1)]
  const stretching = {
    eraf: repeated(() => argon2({ password, salt, memoryKiB: MEMORY_KIB, passes: 3, lanes: 4 })),
    'the portable path': repeated(() => argon2id(password, salt, { m: MEMORY_KIB, t: 3, p: 4, dkLen: 32 })),
  }
  yield { work: `Argon2id, ${MEMORY_KIB / 1024} MiB`, times: await compare(stretching, FEW) }

  const passphrase = 'correct horse'
  const keystore = await toKeystore((await generateKey('secp256k1')).privateKey, { passphrase, kdf: SCRYPT })
  const opening = {
    eraf: repeated(() => fromKeystore(keystore, { passphrase })),
    ethers: repeated(() => decryptKeystoreJson(keystore, passphrase)),
  }
  yield {
    work: `Open a keystore, scrypt n = ${JSON.parse(keystore).crypto.kdfparams.n}`,
    times: await compare(opening, FEW),
  }
}

await printRows(passphrases())
