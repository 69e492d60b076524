// The placeholders beside field references: those that an entry's URL resolves, and those that only KeePass can.

/** Names that KeePass or KeePassXC fill in. Any other text in braces is plain text to them. */
const NAMES =
  '(?:URL|BASE|T-CONV|T-REPLACE-RX|C|CMD|PICKCHARS|NEWPASSWORD|CLIPBOARD-SET):|(?:DT|DB|ENV|GROUP)_\\w{1,24}\\}|' +
  '(?:UUID|BASE|GROUP|TOTP|TIMEOTP|HMACOTP|PICKCHARS|PICKFIELD|NEWPASSWORD|PASSWORD_ENC|CLIPBOARD|APPDIR)\\}'
const PLACEHOLDER = new RegExp(`\\{(?:${NAMES})`, 'i')

export const hasPlaceholder = (text: string): boolean => PLACEHOLDER.test(text)

// RFC 3986, appendix B. `URL` would change the text: it adds a slash, and escapes characters.
const URL_PARTS = /^([a-z][a-z\d+.-]*):\/\/((?:([^/?#@]*)@)?([^/?#:@[]+)(?::(\d+))?(\/[^?#]*)?(?:[?#].*)?)$/is

/** One part of a URL, as in `{URL:HOST}`. `undefined` where it has none, or KeePass and KeePassXC disagree. */
export function partOfUrl(url: string, part: string): string | undefined {
  const [, scheme, rest, userinfo, host, port, path] = URL_PARTS.exec(url) ?? []
  const [, username, password] = /^([^:]*)(?::(.*))?$/s.exec(userinfo ?? '') ?? []
  const parts = { scheme: scheme?.toLowerCase(), host: host?.toLowerCase(), port, path, userinfo, username, password }
  const aliases = { scm: parts.scheme, rmvscm: rest, withoutscheme: rest }
  const value = new Map(Object.entries({ ...parts, ...aliases })).get(part.toLowerCase())
  return value && !value.includes('%') ? value : undefined
}
