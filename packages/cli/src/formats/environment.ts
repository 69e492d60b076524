export { toVariables as variablesOf, variableName } from '@eraf/config-files'
