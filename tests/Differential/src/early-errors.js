// TypeScript's parser lets some syntax errors through for its checker to report. No engine or bundler accepts them.
import ts from 'typescript'

const { SyntaxKind } = ts

/** @type {(node: ts.Node) => boolean} */
const isAssignable = node => ts.isParenthesizedExpression(node) || ts.isNonNullExpression(node) || ts.isAsExpression(node)
  ? isAssignable(node.expression)
  : ts.isIdentifier(node) || ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)

/** @type {(node: ts.Node) => boolean} */
const isOperation = node => ts.isBinaryExpression(node) && node.operatorToken.kind !== SyntaxKind.EqualsToken

/** @type {(node: ts.Node) => boolean} */
function hasInvalidTarget(node) {
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node))
    return [SyntaxKind.PlusPlusToken, SyntaxKind.MinusMinusToken].includes(node.operator) && !isAssignable(node.operand)
  if (!ts.isBinaryExpression(node)) return false
  const { left, operatorToken: { kind } } = node
  const isPattern = kind === SyntaxKind.EqualsToken && (ts.isArrayLiteralExpression(left) ? !left.elements.some(isOperation) : ts.isObjectLiteralExpression(left))
  return kind >= SyntaxKind.FirstAssignment && kind <= SyntaxKind.LastAssignment && !isAssignable(left) && !isPattern
}

/** @type {(node: ts.Node) => node is ts.VariableStatement} */
const isLexical = node => ts.isVariableStatement(node) && (node.declarationList.flags & ts.NodeFlags.BlockScoped) !== 0

/** @type {(node: ts.Node) => boolean} */
const isDeclarationAsBody = node => (isLexical(node) || ts.isClassDeclaration(node)) && !('statements' in node.parent)

/** @type {(node: ts.Node) => boolean} */
const lacksName = node => ts.isClassDeclaration(node) && !node.name && !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Default)

/** @type {(node: ts.Node) => boolean} */
const lacksBody = node => ts.isMethodDeclaration(node) && !node.body && ts.isObjectLiteralExpression(node.parent)

/** @type {(node: ts.Node) => boolean} */
const isInPattern = ({ parent }) => ts.isForOfStatement(parent) || ts.isForInStatement(parent) || ts.isBinaryExpression(parent)
  || ([ts.isArrayLiteralExpression, ts.isObjectLiteralExpression, ts.isObjectLiteralElement, ts.isSpreadElement].some(is => is(parent)) && isInPattern(parent))

/** @type {(node: ts.Node) => boolean} */
const hasStrayDefault = node => ts.isShorthandPropertyAssignment(node) && !!node.objectAssignmentInitializer && !isInPattern(node)

/** @type {(node: ts.Node) => boolean} */
const isForbiddenName = node => ts.isPrivateIdentifier(node)
  ? !ts.findAncestor(node, ts.isClassLike)
  : ts.isCallExpression(node) && ts.isIdentifier(node.expression) && node.expression.text === 'let'

/** @type {(node: ts.Node) => boolean} */
function pausesWhereItCannot(node) {
  // Outside an async function, `await (x)` parses as a call.
  const owner = (ts.isAwaitExpression(node) || (ts.isIdentifier(node) && ['await', 'yield'].includes(node.text)) || ts.isYieldExpression(node)) && ts.findAncestor(node, ts.isFunctionLike)
  if (!owner) return false
  return ts.isConstructorDeclaration(owner) || ts.isAccessor(owner) || (ts.isAwaitExpression(node) && !(ts.getCombinedModifierFlags(owner) & ts.ModifierFlags.Async))
}

/** @type {(node: ts.Node) => boolean} */
const isReservedOperand = node => ts.isIdentifier(node) && ['await', 'yield'].includes(node.text) && ts.isBinaryExpression(node.parent)

/** @type {(node: ts.Node) => boolean} */
const hasMisplacedModifier = node => (ts.isFunctionDeclaration(node) && !!node.body && !!(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Ambient))
  || (node.kind === SyntaxKind.DefaultKeyword && ts.isClassElement(node.parent))

/** @param {ts.Node} node */
function hasNothingToLeave(node) {
  if (!ts.isBreakOrContinueStatement(node)) return false
  /** @type {(outer: ts.Node) => boolean} */
  const isTarget = outer => node.label
    ? ts.isLabeledStatement(outer) && outer.label.text === node.label.text
    : ts.isIterationStatement(outer, false) || (ts.isSwitchStatement(outer) && ts.isBreakStatement(node))
  return !ts.findAncestor(node, outer => ts.isFunctionLike(outer) ? 'quit' : isTarget(outer))
}

/** @type {(name: ts.BindingName) => string[]} */
const boundNames = name => ts.isIdentifier(name) ? [name.text] : name.elements.flatMap(element => ts.isBindingElement(element) ? boundNames(element.name) : [])

/** @param {ts.Node} node */
function countRedeclarations(node) {
  if (!ts.isBlock(node) && !ts.isSourceFile(node) && !ts.isModuleBlock(node)) return 0
  /** @type {(statements: ts.VariableStatement[]) => string[]} */
  const namesOf = statements => statements.flatMap(({ declarationList }) => declarationList.declarations.flatMap(({ name }) => boundNames(name)))
  const lexical = namesOf(node.statements.filter(isLexical))
  const hoisted = namesOf(node.statements.filter(ts.isVariableStatement).filter(statement => !isLexical(statement)))
  const parameters = ts.isFunctionLike(node.parent) ? node.parent.parameters.flatMap(({ name }) => boundNames(name)) : []
  return lexical.length - new Set(lexical).size + [...hoisted, ...parameters].filter(name => lexical.includes(name)).length
}

const checks = [
  hasInvalidTarget, hasMisplacedModifier, hasNothingToLeave, hasStrayDefault, isDeclarationAsBody, isForbiddenName, isReservedOperand,
  lacksBody, lacksName, pausesWhereItCannot,
]

/** @type {(node: ts.Node) => number} */
export function countEarlyErrors(node) {
  let count = countRedeclarations(node) + checks.filter(test => test(node)).length
  ts.forEachChild(node, child => { count += countEarlyErrors(child) })
  return count
}

/**
 * When TypeScript reads a statement with a top-level `await` for the second time, it can lose the error but keeps its mark.
 * @type {(node: ts.Node) => boolean}
 */
export const hasLostParseError = node => !!(node.flags & ts.NodeFlags.ThisNodeHasError) || !!ts.forEachChild(node, hasLostParseError)
