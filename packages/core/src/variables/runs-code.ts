// Variables that make a program run other code. Anyone can seal to a public key, so a field's name must not set these.
const PATTERNS = [
  // Loaders, the C library and OpenSSL. LaunchDarkly's LD_SDK_KEY and its like are only secrets.
  'LD_(?!.*_(KEY|ID|TOKEN)$).* DYLD_.* LDR_.* _RLD.* LIBPATH SHLIB_PATH GLIBC_TUNABLES GCONV_PATH LOCPATH NLSPATH',
  'OPENSSL_(CONF.*|ENGINES|MODULES) SASL_PATH KRB5_CONFIG (GTK|GIO|QT)_.*(MODULES?|PATH|DIR)',
  // Where programs, and the files that they start with, are found.
  'PATH PATHEXT COMSPEC SYSTEMROOT WINDIR HOME USERPROFILE (LOCAL)?APPDATA XDG_(CONFIG|DATA)_(HOME|DIRS) PSMODULEPATH',
  // Shells. They evaluate what is assigned to a numeric variable such as RANDOM.
  'ENV BASH.* SHELL SHELLOPTS ZDOTDIR (CD|F|MAIL|MODULE_)PATH IFS R?PS[0-4] R?PROMPT[2-4]? PROMPT_COMMAND INPUTRC',
  '(READ)?NULLCMD S?RANDOM SECONDS OPTIND LINENO HISTCMD HISTFILE MAILCHECK',
  // Programs that others start.
  'EDITOR VISUAL FCEDIT (MAN|SYSTEMD_|AWS_|PSQL_|GH_)?PAGER BROWSER LESS(OPEN|CLOSE) (VIM|EX)INIT .*_ASKPASS RSYNC_RSH',
  'GIT_(SSH|SSH_COMMAND|PROXY_COMMAND|EXEC_PATH|EXTERNAL_DIFF|PAGER|.*EDITOR|CONFIG.*|(COMMON_|TEMPLATE_)?DIR)',
  'CC CXX (GNU)?MAKEFLAGS MAKEFILES TAR_OPTIONS PSQLRC KUBECONFIG AWS_CONFIG_FILE DOCKER_CONFIG',
  // Runtimes and their package managers.
  'NODE_(OPTIONS|PATH|COMPILE_CACHE|REPL_EXTERNAL_MODULE) (NPM|PNPM)_CONFIG_.* YARN_(RC_FILENAME|YARN_PATH) BUN_OPTIONS',
  'PYTHON(PATH|HOME|STARTUP|USERBASE|WARNINGS|BREAKPOINT|INSPECT|EXECUTABLE|PYCACHEPREFIX|PLATLIBDIR)',
  'PIP_(CONFIG_FILE|(EXTRA_)?INDEX_URL|FIND_LINKS) PERL5?(LIB|OPT|DB) RUBY(OPT|LIB) GEM_(HOME|PATH) BUNDLE_GEMFILE',
  '(_|JDK_)?JAVA_(TOOL_)?OPT(ION)?S JAVA_HOME CLASSPATH (MAVEN|GRADLE|CATALINA)_OPTS PHPRC PHP_INI_SCAN_DIR TCLLIBPATH',
  'LUA_(INIT|C?PATH).* R_(PROFILE|ENVIRON|LIBS).* (ERL|ELIXIR_ERL)_(.?FLAGS|LIBS|OPTIONS) GO(FLAGS|ROOT|TOOLCHAIN|ENV)',
  'DOTNET_(STARTUP_HOOKS|ADDITIONAL_DEPS|ROOT) (COR|CORECLR|DOTNET)_PROFILER.* RUSTC(_.*WRAPPER)? RUSTFLAGS CARGO_HOME',
  // ERAF's variables, which choose keys and plug-ins, or would pass for one of the twelve fields.
  'ERAF_.*',
]
const RUNS_CODE = new RegExp(`^(${PATTERNS.join(' ').replaceAll(' ', '|')})$`, 'i')

/** Whether this variable makes a loader, shell or runtime run code. Case does not count, as on Windows. */
export function runsCode(name: string, value: string): boolean {
  // Many services have ENV=production. A shell runs it only as a path or a command.
  if (name.toUpperCase() === 'ENV' && /^[\w-]*$/.test(value)) return false
  return RUNS_CODE.test(name)
}
