// Two outputs are the same program when they have the same syntax tree and the same comments in order.
// White space, semicolons, redundant parentheses, quote style and the names of local variables are free.
// `civet verify` and the differential tester both use this file, each with its own copy of TypeScript.

/** @import * as ts from 'typescript' */

/** @typedef {{ label: string, node: ts.Node }} Step */

/**
 * Where two outputs first differ, as an offset into each.
 * @typedef {{ kind: 'output does not parse' | 'different program' | 'different comments', expectedAt: number, actualAt: number }} Difference
 */

/** @param {typeof import('typescript')} ts */
export function createComparer(ts) {
  /**
   * The code's tree, as TSX or else as TypeScript, and the offset of its first syntax error if it is neither.
   * @param {string} code
   */
  function parse(code) {
    /** @param {string} name */
    const parseAs = name => {
      const file = ts.createSourceFile(name, code, {
        languageVersion: ts.ScriptTarget.Latest,
        jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
        // Only in a module is a top-level `await (x)` no call.
        setExternalModuleIndicator: module => Reflect.set(module, 'externalModuleIndicator', true),
      }, true)
      return { file, errorAt: /** @type {ts.Diagnostic[]} */ (Reflect.get(file, 'parseDiagnostics'))[0]?.start }
    }
    const tsx = parseAs('/output.tsx')
    if (tsx.errorAt === undefined) return tsx
    const plain = parseAs('/output.ts')
    return plain.errorAt === undefined ? plain : tsx
  }

  /** @type {(expected: string, actual: string) => Difference | undefined} */
  function findDifference(expected, actual) {
    if (expected === actual) return undefined
    const [left, right] = [parse(expected), parse(actual)]
    if (right.errorAt !== undefined) return { kind: 'output does not parse', expectedAt: right.errorAt, actualAt: right.errorAt }

    const [leftSteps, rightSteps] = [flatten(left.file), flatten(right.file)]
    let index = leftSteps.findIndex((step, i) => step.label !== rightSteps[i]?.label)
    if (index < 0) index = findRenamingConflict(leftSteps, rightSteps)
    if (index >= 0) return { kind: 'different program', expectedAt: leftSteps[index].node.getStart(), actualAt: rightSteps[index].node.getStart() }

    const [leftComments, rightComments] = [commentsOf(left.file), commentsOf(right.file)]
    for (let i = 0; i < Math.max(leftComments.length, rightComments.length); i++) {
      if (leftComments[i]?.text !== rightComments[i]?.text)
        return { kind: 'different comments', expectedAt: leftComments[i]?.at ?? expected.length, actualAt: rightComments[i]?.at ?? actual.length }
    }
    return undefined
  }

  /**
   * The tree in document order, with a step where each node opens and where it closes. Names are compared later.
   * @param {ts.SourceFile} file
   */
  function flatten(file) {
    /** @type {Step[]} */
    const steps = []
    /** @param {ts.Node} node */
    const visit = node => {
      if (ts.isParenthesizedExpression(node) || ts.isParenthesizedTypeNode(node)) {
        ts.forEachChild(node, visit)
      } else if (!isFiller(node)) {
        steps.push({ label: `${node.kind} ${detailsOf(node)}`, node })
        ts.forEachChild(node, visit)
        steps.push({ label: 'end', node })
      }
    }
    visit(file)
    return steps
  }

  /** @param {ts.Node} node */
  const isFiller = node =>
    ts.isSemicolonClassElement(node) || (ts.isEmptyStatement(node) && 'statements' in node.parent) || (ts.isJsxText(node) && !renderedText(node))

  /** @param {ts.JsxText} node */
  const renderedText = node => node.text.split(/[ \t]*[\r\n]\s*/).filter(Boolean).join(' ')

  /**
   * What a node means beyond its kind and its children.
   * @param {ts.Node} node
   */
  function detailsOf(node) {
    if (ts.isJsxText(node)) return renderedText(node)
    if (ts.isTemplateLiteralToken(node)) return node.rawText?.replace(/\r\n?/g, '\n')
    if (ts.isLiteralExpression(node) || ts.isPrivateIdentifier(node)) return node.text
    if (ts.isVariableDeclarationList(node)) return node.flags & ts.NodeFlags.BlockScoped
    // Children alone do not say which of the optional places each one fills.
    const places = ['initializer', 'condition', 'incrementor', 'type', 'constraint', 'default', 'propertyName'].filter(place => Reflect.get(node, place))
    const markers = ['operator', 'token', 'keywordToken', 'isTypeOnly', 'isTypeOf', 'isExportEquals', 'phaseModifier'].map(marker => Reflect.get(node, marker) || '')
    return [ts.isOptionalChain(node), ...places, ...markers].join()
  }

  /**
   * The first step at which the names cannot be explained by renaming local variables one for one, or -1.
   * @type {(left: Step[], right: Step[]) => number}
   */
  function findRenamingConflict(left, right) {
    const names = left.flatMap(({ node, label }, index) =>
      ts.isIdentifier(node) && label !== 'end' ? [{ index, pair: [node, /** @type {ts.Identifier} */ (right[index].node)] }] : [])
    if (names.every(({ pair }) => pair[0].text === pair[1].text)) return -1

    const sides = [left, right].map(steps => describeNames(steps[0].node.getSourceFile()))
    return names.find(({ pair }) => sides[0](pair[0]) !== sides[1](pair[1]))?.index ?? -1
  }

  /**
   * Gives a function that describes each name, in document order: a local variable by a number, anything else by its text.
   * @param {ts.SourceFile} file
   */
  function describeNames(file) {
    const options = { noLib: true, noResolve: true, types: [], target: ts.ScriptTarget.Latest }
    const checker = ts.createProgram([file.fileName], options, { ...ts.createCompilerHost(options), getSourceFile: () => file }).getTypeChecker()
    /** @type {ts.Symbol[]} */
    const locals = []

    return (/** @type {ts.Identifier} */ name) => {
      const { symbol, isAlsoKey } = resolve(name, checker)
      if (!symbol || !isLocal(symbol)) return name.text
      if (!locals.includes(symbol)) locals.push(symbol)
      return `${isAlsoKey ? name.text : ''}#${locals.indexOf(symbol)}`
    }
  }

  /** @type {(name: ts.Identifier, checker: ts.TypeChecker) => { symbol?: ts.Symbol, isAlsoKey?: boolean }} */
  function resolve(name, checker) {
    const { parent } = name
    if (ts.isShorthandPropertyAssignment(parent) && parent.name === name)
      return { symbol: checker.getShorthandAssignmentValueSymbol(parent), isAlsoKey: true }
    if (ts.isExportSpecifier(parent))
      return (parent.propertyName ?? parent.name) === name ? { symbol: checker.getExportSpecifierLocalTargetSymbol(parent), isAlsoKey: !parent.propertyName } : {}
    if (ts.isBindingElement(parent) && parent.propertyName === name) return {}
    if ((ts.isPropertyAccessExpression(parent) || ts.isPropertyAssignment(parent)) && parent.name === name) return {}

    const isAlsoKey = ts.isBindingElement(parent) && parent.name === name && ts.isObjectBindingPattern(parent.parent) && !parent.propertyName && !parent.dotDotDotToken
    return { symbol: checker.getSymbolAtLocation(name), isAlsoKey }
  }

  /** @param {ts.Symbol} symbol */
  function isLocal({ flags, valueDeclaration }) {
    const seenFromOutside = ts.ModifierFlags.Export | ts.ModifierFlags.Ambient | ts.ModifierFlags.ParameterPropertyModifier
    return Boolean(flags & ts.SymbolFlags.Variable && valueDeclaration && !(ts.getCombinedModifierFlags(valueDeclaration) & seenFromOutside))
  }

  /** @param {ts.SourceFile} file */
  function commentsOf(file) {
    /** @type {{ text: string, at: number }[]} */
    const comments = []
    const scanner = ts.createScanner(ts.ScriptTarget.Latest, false)
    /** @param {ts.Node} node */
    const visit = node => {
      if (!ts.isToken(node)) return node.getChildren().forEach(visit)
      if (ts.isJsxText(node)) return
      scanner.setText(file.text, node.pos, node.getStart() - node.pos)
      while (scanner.scan() !== ts.SyntaxKind.EndOfFileToken) {
        const text = scanner.getTokenText().replace(/\s+/g, ' ').trim()
        if (text) comments.push({ text, at: scanner.getTokenStart() })
      }
    }
    visit(file)
    return comments
  }

  return { parse, findDifference }
}
