// The few parts that we use of two libraries that ship no types.
declare module 'bcrypt-pbkdf' {
  const library: {
    pbkdf(
      passphrase: Uint8Array,
      passphraseLength: number,
      salt: Uint8Array,
      saltLength: number,
      key: Uint8Array,
      keyLength: number,
      rounds: number,
    ): number
  }
  export default library
}

declare module 'node-forge/lib/forge.js' {
  interface ByteBuffer {
    getBytes(): string
  }
  export interface Decipher<Start> {
    start(iv: Start): void
    update(input: ByteBuffer): void
    output: ByteBuffer
  }
  const forge: {
    util: { createBuffer(bytes: string): ByteBuffer }
    cipher: Record<'createCipher' | 'createDecipher', (name: string, key: string) => Decipher<{ iv: string }>>
    rc2: { createDecryptionCipher(key: string, effectiveBits: number): Decipher<string> }
  }
  export default forge
}

declare module 'node-forge/lib/des.js' {}
declare module 'node-forge/lib/rc2.js' {}
