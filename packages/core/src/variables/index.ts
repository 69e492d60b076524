// The rules that turn containers into environment variables, for `eraf exec`, `eraf export` and `loadSecrets`.
export { runsCode } from './runs-code.js'
export { fieldVariable, toVariables, type VariableOptions } from './to-variables.js'
