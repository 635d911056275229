// TypeScript's parser lets some syntax errors through for its checker to report. No engine or bundler accepts them.
import ts from 'typescript'

/** @type {(node: ts.Node) => boolean} */
const isAssignable = node => ts.isParenthesizedExpression(node) || ts.isNonNullExpression(node) || ts.isAsExpression(node)
  ? isAssignable(node.expression)
  : ts.isIdentifier(node) || ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)

/** @type {(node: ts.Node) => boolean} */
const isPattern = node => ts.isArrayLiteralExpression(node) || ts.isObjectLiteralExpression(node)

/** @type {(node: ts.Node) => boolean} */
function isEarlyError(node) {
  if (ts.isBinaryExpression(node)) {
    const { kind } = node.operatorToken
    const assigns = kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment
    return assigns && !isAssignable(node.left) && !(kind === ts.SyntaxKind.EqualsToken && isPattern(node.left))
  }
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node))
    return [ts.SyntaxKind.PlusPlusToken, ts.SyntaxKind.MinusMinusToken].includes(node.operator) && !isAssignable(node.operand)

  if (ts.isConstructorDeclaration(node) || ts.isAccessor(node))
    return node.modifiers?.some(modifier => modifier.kind === ts.SyntaxKind.AsyncKeyword) === true
  if (ts.isVariableDeclarationList(node) && (node.flags & ts.NodeFlags.BlockScoped) !== 0) {
    const names = node.declarations.filter(({ initializer }) => !initializer).map(({ name }) => name.getText())
    return new Set(names).size < names.length
  }

  // A lexical declaration cannot be the whole body of `if`, a loop or a label.
  const isLexical = ts.isClassDeclaration(node) || (ts.isVariableStatement(node) && (node.declarationList.flags & ts.NodeFlags.BlockScoped) !== 0)
  return isLexical && !('statements' in node.parent)
}

/** @type {(node: ts.Node) => boolean} */
export const hasEarlyError = node => isEarlyError(node) || ts.forEachChild(node, hasEarlyError) === true
