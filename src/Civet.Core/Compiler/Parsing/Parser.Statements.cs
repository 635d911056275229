using Civet.Core.Syntax;

namespace Civet.Core.Parsing;

// Choosing a statement, and the small ones: return, throw, jumps, labels and postfix clauses.
internal sealed partial class Parser
{
    [MethodImpl(Jit.Hot)]
    private Node? ParseStatement(bool isModuleLevel, bool allowsCommas)
    {
        var start = _pos;
        var p = SkipSpace(_pos);
        if (At(p) == ';')
            return Take(new EmptyStatement(), p, p);

        var word = WordAt(p);
        var isKey = word is not ("" or "function") && IsKeyColon(p + word.Length);
        if (!isKey && ParseKeywordStatement(word, p, isModuleLevel) is { } statement)
            return statement;
        _pos = p;
        var unmarked = ParseImport(p, isDynamic: !isModuleLevel) ?? ParseShortDeclaration(p) ?? ParseShortTypeAlias(p);
        if ((unmarked ?? ParseLabeled(p, isModuleLevel)) is { } declaration)
            return declaration;

        _pos = p;
        var expression = allowsCommas ? ParseSequence(allowsSpread: true) : ParseSpreadable();
        if ((expression is ObjectLiteral literal && !IsStatementObject(literal)) || expression is Sequence { Items: [ObjectLiteral { IsImplicit: true }, ..] })
            expression = null;
        // `...for` hands the loop's items to the loop around it.
        if (expression is Spread { Operand: StatementExpression { IsAsync: false, Operand: Loop { IsPlain: true } loop } })
            return new Spread(loop).At(expression);
        if (expression is not null && (At(p) != '{' || !allowsCommas || EndsBracedExpression()))
            return ParseDeclarationSuffix(expression) ?? expression;
        return (At(p) == '{' ? ParseBracedBlock(p) : null) ?? Backtrack(start);
    }

    private static bool IsStatementObject(ObjectLiteral literal) =>
        !literal.Properties.Exists(IsLoneKey) && !(literal is { IsImplicit: true, Properties: [Property only] } && HasPostfix(only.Value));

    /// <summary>Whether what follows an expression that starts with a brace lets it be a statement; if not, the braces are a block.</summary>
    private bool EndsBracedExpression() => AtStatementEnd() || StartsPostfixClause(SkipSpace(_pos)) || IsDeclarationSuffix(SkipTrivia(_pos));

    private static bool HasPostfix(Node value) =>
        value is StatementExpression { Operand: var clause } && ((clause as IfStatement)?.Then ?? (clause as Loop)?.Body)?.Start == value.Start;

    [MethodImpl(Jit.Hot)]
    private Node? ParseKeywordStatement(string word, int p, bool isModuleLevel)
    {
        switch (word)
        {
            case "const" or "let" or "var" or "using":
                return ParseEnum(p) ?? ParseKeywordDeclaration(p);
            case "return":
                return ParseReturn(p);
            case "break" or "continue":
                return ParseJump(word, p);
            case "finally":
                _pos = p + word.Length;
                return Finish(new DeferredBlock(ParseOwnBlock(Inline.Greedy | Inline.TakesCommas, allowsThen: true)), p);
            case "export" or "from" when isModuleLevel && ParseExport(p) is { } export:
                return export;
            case "export" when !isModuleLevel:
                // Types may be exported from anywhere, as JavaScript output leaves them out.
                return ParseExport(p) is Export { Kind: ExportKind.Declaration, Value: TypeDeclaration and not EnumDeclaration } type ? type : null;
            case "function" or "async" when ParseFunction(p) is { } function:
                return function;
            case "abstract" or "class":
                return ParseClass(p);
            case "operator" or "async" when (ParseImport(p, isDynamic: !isModuleLevel) ?? ParseOperatorDeclaration(p)) is { } declaration:
                return declaration;
            case "type" or "interface" or "enum" or "namespace" or "declare" or "module" or "global":
                return ParseTypeDeclaration(p);
            case "":
                // Anywhere else, `@@a` is a bound method and no decorator.
                return At(p, "@@") ? (isModuleLevel ? ParseExport(p) : null) ?? ParseClass(p) : null;
        }
        // A statement that an operator or access continues is an expression.
        return word != "async" && ParseControl(p) is { } control && !IsCutShort(control) && (EndsAtComment(control) || !ContinuesAsExpression())
            ? AsStatement(control)
            : null;
    }

    /// <summary>Generators and reductions have a value even where a statement stands.</summary>
    private static Node AsStatement(Node control) => control is Loop { IsPlain: false } or DoBlock { IsGenerator: true }
        ? new StatementExpression(control).At(control)
        : control;

    private bool EndsAtComment(Node control) => control is KeywordStatement { Operand: null } && MayDivideAt(SkipSpace(_pos));

    private bool ContinuesAsExpression()
    {
        var end = _pos;
        var continues = StartsAccessOnLaterLine(_indent, out _) || ParsePipeSteps() is not null
            || ParseOperation(out _) is not null || ParseCastOn(new Hole(), CastStart()) is not null;
        _pos = end;
        return continues;
    }

    [MethodImpl(Jit.Hot)]
    private bool StartsControl(int p) => WordAt(p) switch
    {
        "do" => !_language.CoffeeDo && At(p + 2) != ':',
        "async" => SkipSpace(p + 5) is var next && IsLoopWord(WordAt(next)) && StartsControl(next),
        ("if" or "unless" or "for" or "while" or "until" or "loop" or "switch" or "try" or "throw" or "debugger" or "comptime") and var word =>
            At(p + word.Length) != ':',
        _ => false,
    };

    private static bool IsLoopWord(string word) => word is "for" or "while" or "until" or "loop" or "do";

    /// <summary>A statement that may also serve as a value.</summary>
    private Node? ParseControl(int p)
    {
        if (!StartsControl(p))
            return null;
        var start = _pos;
        _pos = p;
        return Memoized(Rule.Control, static parser => parser.ParseControlHere()) ?? Backtrack(start);
    }

    private Node? PeekControl(int p)
    {
        using var lookahead = Lookahead();
        return ParseControl(p);
    }

    private Node? ParseControlHere()
    {
        var p = _pos;
        var word = WordAt(p);
        _pos += word.Length;
        return word switch
        {
            "if" or "unless" => ParseIf(p),
            "switch" => ParseSwitch(p),
            "try" => ParseTry(p),
            "do" => ParseDo(p),
            "comptime" => Finish(new ComptimeBlock(ParseOwnBlock(), EatClauseWord("else") ? ParseOwnBlock() : null), p),
            "debugger" => Finish(new KeywordStatement(word, null), p),
            "throw" => ParseValue() is { } error ? Finish(new KeywordStatement(word, error), p) : null,
            "async" => null,
            _ => ParseLoop(word, p),
        };
    }

    private StatementExpression? ParseStatementExpression(int p)
    {
        if (!StartsControl(p))
            return null;
        var isAsync = IsWord(p, "async");
        var start = _pos;
        return ParseControl(isAsync ? SkipSpace(p + 5) : p) is { } statement && !IsCutShort(statement)
            ? Finish(new StatementExpression(statement) { IsAsync = isAsync }, p)
            : (StatementExpression?)Backtrack(start);
    }

    /// <summary>An <c>if</c> or a loop may lack its body only where a statement ends.</summary>
    private bool IsCutShort(Node control) =>
        control is IfStatement { Then.IsAbsent: true, Else: null } or Loop { Body.IsAbsent: true } && !AtStatementEnd();

    private KeywordStatement? ParseReturn(int p)
    {
        if (ParseReturnValue(p) is not null || ParseShortDeclaration(p) is not null)
            return null;
        _pos = p + "return".Length;
        return Finish(new KeywordStatement("return", StartsPostfixClause(SkipSpace(_pos)) ? null : ParseValue()), p);
    }

    private Jump? ParseJump(string keyword, int start)
    {
        _pos = start + keyword.Length;
        var jump = new Jump(keyword);
        var p = SkipSpace(_pos);
        var word = WordAt(p);
        var next = SkipSpace(p + word.Length);
        if ((IsLoopWord(word) || word == "switch") && EndsJumpTarget(next))
            (jump.TargetKeyword, _pos) = (word, p + word.Length);
        else
            jump.Label = At(p) == ':' ? ParseLabelAt(p) : ParseIdentifierAt(p);
        return EatWord("with") && (jump.Value = ParseValue()) is null ? null : Finish(jump, start);
    }

    private bool EndsJumpTarget(int p) => AtLineEnd(p) || At(p) is ';' or '}' or ')' || WordAt(p) is "with" or "if" or "unless" or "else";

    private Identifier? ParseLabelAt(int colon) => Characters.IsReservedInJavaScript(WordAt(colon + 1)) ? null : ParseNameAt(colon + 1);

    private Node? ParseLabeled(int p, bool isModuleLevel)
    {
        var start = _pos;
        if (At(p) != ':' || ParseLabelAt(p) is not { } label || !IsFollowedBySpace(_pos) || ArrowEnd(SkipSpace(_pos)) > 0)
            return Backtrack(start);
        // The statement may even be dedented. With none after it, this is a symbol.
        _pos = SkipTrivia(_pos);
        Descend();
        var word = WordAt(_pos);
        var bodyStart = _pos;
        var body = ParseStatement(isModuleLevel, allowsCommas: true);
        if (body is TypeDeclaration or Import || word == "operator" || At(bodyStart, "@@"))
        {
            // These declarations cannot have a label, so their words are read as values.
            _pos = bodyStart;
            body = ParseSequence();
        }
        _depth--;
        if (body is Declaration && word is not ("const" or "let" or "var" or "using"))
            body = new Invalid(CompilerCodes.MisplacedStatement, $"':{label.Name}' is a label here, and a declaration cannot have one. For a symbol, write '(:{label.Name})'.").At(label);
        return body is null or Spread or DeferredBlock or Declaration { Keyword: not "var" } or Export
            ? Backtrack(start)
            : Finish(new Labeled(label, body), p);
    }

    private bool IsPostfixWord(int p) =>
        At(p) is 'i' or 'u' or 'f' or 'w' or 'l' && WordAt(p) is "if" or "unless" or "for" or "while" or "until" or "loop";

    /// <summary>Whether the <c>if</c> or loop at <paramref name="p"/> has no body, and so applies to what precedes it.</summary>
    private bool StartsPostfixClause(int p)
    {
        if (!IsPostfixWord(p))
            return false;
        var control = PeekControl(p);
        var body = control is IfStatement branch ? branch.Then : (control as Loop)?.Body;
        // Braces on the next line are a statement of their own.
        var isOwnStatement = body is not null && At(body.Start) == '{' && compilation.Source.StartsLine(body.Start);
        return isOwnStatement || body is { IsAbsent: true } or { IsCommentOnly: true } or { Statements: [EmptyStatement], IsInline: true };
    }

    private Node WithPostfix(Node statement)
    {
        if (!TakesPostfix(statement) || ParsePostfixClause(statement) is not { } clause)
            return statement;
        return clause is Loop && ParseDeclarationSuffix(new StatementExpression(clause).At(clause)) is { } declaration ? declaration : clause;
    }

    private static bool TakesPostfix(Node statement) => statement is not (
        Declaration or TypeDeclaration or ModuleClause or Export or ClassExpression or Function { Form: FunctionForm.Keyword } or EmptyStatement);

    /// <summary>The <c>if</c>, <c>unless</c> or loop after a statement or expression, with that as its body.</summary>
    private Node? ParsePostfixClause(Node body)
    {
        var start = _pos;
        var p = SkipSpace(_pos);
        if (!IsPostfixWord(p))
            return null;
        var word = WordAt(p);

        _pos = p + word.Length;
        var block = Make.Block(body switch
        {
            StatementExpression { Operand: KeywordStatement { Keyword: "throw" } thrown } when word is "if" or "unless" => thrown,
            _ => body,
        }).At(body);
        var clause = word is "if" or "unless"
            ? ParseCondition() is { } condition ? new IfStatement(condition, block, null) { IsNegated = word == "unless" } : null
            : (Node?)ParseLoopHeader(word, block);
        clause?.CommentsAfter = p;
        return clause is null ? Backtrack(start) : Finish(clause, body.Start);
    }
}
