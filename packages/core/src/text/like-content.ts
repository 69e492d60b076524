// Errors quote a file's name. This tells when a secret was passed in place of the name, so that it stays out of logs.

const CONTENT = [
  // Several lines, or binary.
  // biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it looks for
  /[\0-\x1a]/,
  /-- ?BEGIN|BEGIN ERAF|eraf_key_[\da-f]{8}|AGE-SECRET-KEY-|PuTTY-User-Key-File|pin-value=/i,
  // JSON, a line of an env file, a JWT, a config-value key, a URL with a password.
  /^([{[]\s*["{]|(export )?[A-Z_]{3,}=|eyJ[\w-]{8,}\.|(AES|RSA-PRIV):|\w+:\/\/[^/:]*:[^/]*@)/,
  // Hex, WIF, padded base64, a seed phrase.
  /^((0x)?[\da-f]{32,}|[5KLc9][a-z\d]{50,51}|[\w+/ -]{22,}==?|([a-z]{3,8} ){11,23}[a-z]{3,8})$/i,
]

/** Whether text that was given as a path is more likely what the file should hold. A guess: it may still be a path. */
export function looksLikeContent(path: string): boolean {
  const text = path.trim()
  if (text.length > 4096 || CONTENT.some((pattern) => pattern.test(text))) return true
  // Unpadded base64 has the letters of a path, but two in five of them are capitals.
  const isBase64 = /^([a-z\d+/]{40,}|[\w-]{40,})$/i.test(text)
  return isBase64 && /[a-z]/.test(text) && text.replace(/[^A-Z]/g, '').length > text.length / 7
}
