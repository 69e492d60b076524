import { describe, expect, test } from 'vitest'
import { hasGit, withRepository } from './repository.js'

/** Without an access file, so that the merge alone decides who is in. */
function withFile() {
  const repository = withRepository()
  repository.works(`eraf git setup --keyring keys; mkdir app
    printf 0 | eraf create --field A=- --to keys/alice.pub --to keys/bob.pub -o app/f.eraf; commit start`)
  const withKeyring = (run) => (script) => run(`export ERAF_KEYRING=$PWD/keys; F=app/f.eraf; ${script}`)
  return { ...repository, works: withKeyring(repository.works), fails: withKeyring(repository.fails) }
}
const F = 'app/f.eraf'

describe.skipIf(!hasGit)('under git', () => {
  test('two branches that add different secrets merge, from a subfolder with a relative key', async () => {
    const { works, valuesOf } = withFile()
    works('git switch -qc other; put $F B 1; commit b; git switch -q main; put $F C 2; commit c; git branch copy')
    const fromApp = 'cd app; export ERAF_KEY_FILE=../../alice.key'
    expect(works(`${fromApp}; git diff other`)).toBe(
      'eraf diff app/f.eraf\nB\n  removed (--reveal shows it)\nC\n  added (--reveal shows it)\n',
    )
    for (const command of ['git merge -q other', 'git rebase -q other', 'git pull -q --no-rebase . other']) {
      works(`git reset -q --hard copy; ${fromApp}; eraf git setup; ${command}`)
      expect(await valuesOf(F)).toEqual({ A: '0', B: '1', C: '2' })
    }
  })

  test.each([
    ['git merge other', 'git commit -q --no-edit'],
    ['git switch -q other; git rebase main', 'git rebase --continue'],
  ])('a conflict in `%s` keeps the other changes, and its recipe works', async (start, end) => {
    const { works, fails, valuesOf, whoOpens } = withFile()
    works(`git switch -qc other; put $F A theirs; put $F B 1; eraf rekey $F --remove bob; commit other
      git switch -q main; put $F A ours; commit main`)
    const said = fails(start)
    expect(said).toContain('Both sides changed A.')
    expect([await valuesOf(F), await whoOpens(F)]).toEqual([{ A: 'ours', B: '1' }, ['alice']])
    const [look, take, add] = Array.from(said.matchAll(/^ {2}(git .*?) {3}/gm), ([, line]) =>
      line.replaceAll('NAME', 'A'),
    )
    expect(works(look)).toContain('A\n  changed')
    works(`${take}; ${add}; ${end}`)
    expect([await valuesOf(F), await whoOpens(F)]).toEqual([{ A: 'theirs', B: '1' }, ['alice']])
  })

  /** Each branch merges the other's first commit, and settles the conflict by keeping its own file whole. */
  const crissCross = (
    first,
    second,
  ) => `git switch -qc ${first} main; put $F A 1; eraf rekey $F --remove bob; commit one; git tag one
    git switch -qc ${second} main; put $F A 2; commit two; git tag two
    git merge -q -s ours one; git switch -q ${first}; git merge -q -s ours two`

  test.each([
    ['x', 'y'],
    ['y', 'x'],
  ])('a criss-cross merge lets nobody back in, and hides no conflict (%s removes)', async (first, second) => {
    const { works, fails, whoOpens } = withFile()
    works(`${crissCross(first, second)}; git switch -q x`)
    expect(fails('git merge y')).toContain('Both sides changed A.')
    expect(await whoOpens(F)).toEqual(['alice'])
    works('git merge --abort; put $F A 3; commit x; git switch -q y; put $F A 3; put $F B 4; commit y; git merge x')
    expect(await whoOpens(F)).toEqual(['alice'])
  })

  test('a criss-cross merge whose ancestors cannot be joined stops', async () => {
    const { works, fails, read } = withFile()
    works(`git switch -qc x; echo junk > $F; commit one; git tag one; git switch -qc y main; put $F A 2; commit two; git tag two
      git merge -q -s ours one; git switch -q x; git merge -q -s ours two; git checkout -q main -- $F; put $F A 1; commit x`)
    const before = read(F)
    expect(fails('git merge y')).toContain('BASE')
    expect(read(F)).toEqual(before)
  })

  test('a driver without the path works, but not in a criss-cross or under an access file', async () => {
    const { works, fails, valuesOf } = withFile()
    works(`git config --unset merge.eraf.recursive; git config merge.eraf.driver "node '$BIN' merge %O %A %B"
      ${crissCross('x', 'y')}`)
    expect(fails('git merge y')).toContain("Run 'eraf git setup'")
    works(`git merge --abort; git switch -qc b main; put $F B 1; commit b; git switch -qc c main; put $F C 1; commit c
      git branch d; git merge b`)
    expect(await valuesOf(F)).toEqual({ A: '0', B: '1', C: '1' })
    expect(fails('git switch -q d; list alice bob; commit list; git merge b')).toContain("Run 'eraf git setup'")
  })

  test('a plain file merges beside a key, but a plain side does not get into a sealed file', () => {
    const { works, fails } = withFile()
    works(`eraf create --username u -o p.eraf; commit plain; git switch -qc other; eraf set p.eraf --accept-plain --email e
      commit email; git switch -q main; eraf set p.eraf --accept-plain --username v; commit name; git merge other
      git switch -q other; cp p.eraf $F; commit planted; git switch -q main; put $F B 1; commit b`)
    expect(fails('git merge other')).toContain('[not_sealed]')
  })

  test('the set-up can be repeated, and copes with odd file names', () => {
    const { works, write, read } = withFile()
    write('.gitattributes', '*.png binary')
    works('eraf git setup; eraf git setup')
    expect(String(read('.gitattributes'))).toBe('*.png binary\n*.eraf -text diff=eraf merge=eraf\n')
    works(`N="-it's \\$(touch x) 100%.eraf"; cp $F "./$N"; commit odd; git switch -qc other; put "./$N" B 1; commit b
      git switch -q main; put "./$N" C 1; git diff; commit c; git merge other; [ "$(eraf get "./$N" B)" = 1 ]; [ ! -e x ]`)
  })
})
