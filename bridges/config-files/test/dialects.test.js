// What we read in a file of variables is what its own program reads.
// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are the files' own placeholders
import { fromEnvFile } from '@eraf/config-files/env'
import { expect, test } from 'vitest'
import { combinations, PROGRAMS } from './programs.js'
import { textsOf } from './support.js'

const PIECES = ["'", '"', '`', '\\', 'n', '#', '$', '$A', '${A}', ' ', '\t', '=', '~', 'ö']
const SHORT = combinations(PIECES, 3)
const WRITTEN = [
  ...SHORT,
  ...combinations([...PIECES, '\n', 't', '0'], 2).flatMap((value) => [
    `"${value}"`,
    `'${value}'`,
    `"a${value}b" # c`,
    `a${value}b`,
  ]),
  ...['a\\\nb', 'a\\\n  b', '\\u00f6', 'p\\=ss\\:w', 'a\\ ', 'a\\  ', "'it'\\''s'", 'a:~', '"a\\\\" ', 'a #b #c'],
]

/** The statements that we read as one variable, without a refusal. */
function accepted(format) {
  return WRITTEN.map((value, index) => `V${index}=${value}\n`).filter((statement) => {
    // For dotenv, where such a value ends depends on the lines below it.
    if (format === 'dotenv' && /\\['"`]\s*#?\n$/.test(statement)) return false
    try {
      const { named } = fromEnvFile(`A=x\n${statement}Z=z\n`, { format }).container
      return named.size === 3 && named.has('Z')
    } catch (error) {
      expect(error.code).toBe('malformed')
      return false
    }
  })
}

for (const format of ['dotenv', 'compose', 'docker', 'systemd', 'shell', 'sops', 'ini', 'properties']) {
  test.skipIf(!PROGRAMS[format].isHere)(`${format} is read as its program reads it`, { timeout: 120_000 }, async () => {
    const statements = accepted(format)
    expect(statements.length).toBeGreaterThan(1000)
    for (let at = 0; at < statements.length; at += 4000) {
      const part = statements.slice(at, at + 4000)
      const file = `# note\nA=x\n\n${part.join('')}`
      const [ours, theirs] = [textsOf(fromEnvFile(file, { format }).container), await PROGRAMS[format].read(file)]
      const names = part.map((statement) => statement.split('=')[0])
      const differences = names.flatMap((name, i) =>
        ours[name] === theirs[name] ? [] : [[part[i], ours[name], theirs[name]]],
      )
      expect(differences.slice(0, 12)).toEqual([])
    }
  })
}
