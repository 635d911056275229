using Civet.Core.Syntax;

namespace Civet.Core.Parsing;

// Blocks: indented, in braces, or on their header's line.
internal sealed partial class Parser
{
    /// <summary>How a block on its header's line is read.</summary>
    [Flags]
    private enum Inline
    {
        None = 0,

        /// <summary>A postfix clause applies to the statement inside, not to the header's.</summary>
        TakesPostfix = 1 << 0,
        TakesCommas = 1 << 1,

        /// <summary>An operator on the next aligned line continues the statement inside.</summary>
        TakesAlignedOperator = 1 << 2,

        /// <summary>A semicolon ends the block.</summary>
        OneStatement = 1 << 3,

        /// <summary>The first semicolon belongs to the block and ends it.</summary>
        EndsWithFirstSemicolon = 1 << 4,

        /// <summary>The body of a clause of <c>switch</c> that has no <c>then</c>.</summary>
        Clause = TakesCommas | EndsWithFirstSemicolon,

        /// <summary>Nothing of the enclosing construct can follow, so the block takes all that it can.</summary>
        Greedy = TakesPostfix | TakesAlignedOperator,
    }

    private Block AbsentBlock() => new Block([]) { IsAbsent = true, IsBare = true }.At(_pos, _pos);

    /// <summary>Line comments on the deeper lines right below a header are an empty body, which is not the same as none.</summary>
    private Block? ParseCommentBlock() => _text.AsSpan(_pos).TrimStart(" \t".AsSpan()) is ['\r' or '\n', ..] ? ParseDeeperCommentLines() : null;

    private Block? ParseDeeperCommentLines()
    {
        var start = _pos;
        while (SkipToLineEnd(_pos) is >= 0 and var end && end < _text.Length && IsDeeperCommentLine(AfterLineBreak(end)))
            _pos = EndOfLine(AfterLineBreak(end));
        return _pos == start ? null : Finish(new Block([]) { IsCommentOnly = true }, start);
    }

    private bool IsDeeperCommentLine(int lineStart) => IndentationAt(lineStart) > _indent && StartsLineComment(SkipSpace(lineStart));

    /// <summary>Where a block that ends here ends for its comments: after a line comment on its last line, or any after a semicolon.</summary>
    private int EndWithComments() =>
        SkipToLineEnd(_pos) is >= 0 and var end && (At(_pos - 1) == ';' || StartsLineComment(SkipSpace(_pos))) ? end : _pos;

    private Block? ParseIndentedBlock(bool isModuleLevel = false)
    {
        var start = _pos;
        if (!TryDeeperLine(out var line))
            return null;
        var block = new Block([]);
        using var scope = Indented(line.Level);
        while (ParseStatementLine(block, line.Start, isModuleLevel) && TryAlignedLine(out line))
        {
        }
        // What the last statement has left as a comment is no division for the code around the block.
        _pos = _language.CoffeeDiv && block.Statements.Count > 0 ? EndWithComments() : _pos;
        return block.Statements.Count > 0 ? block.At(start, EndWithComments()) : (Block?)Backtrack(start);
    }

    /// <summary>Adds the statements of one line, or none if they do not parse up to its end or a closing bracket.</summary>
    [MethodImpl(Jit.Hot)]
    private bool ParseStatementLine(Block block, int p, bool isModuleLevel, bool allowsPostfix = true)
    {
        var (start, count, endedWithSemicolon) = (_pos, block.Statements.Count, block.EndsWithSemicolon);
        for (_pos = p; ; _pos = SkipSpace(_pos))
        {
            _itemStart = _statementStart = _pos;
            var statement = ParseStatement(isModuleLevel, allowsCommas: true);
            if (statement is null)
                break;
            block.Statements.Add(allowsPostfix ? WithPostfix(statement) : statement);
            block.EndsWithSemicolon = Eat(';');
            if (AtLineEnd(_pos) || AtCloser(_pos))
                return true;
            if (!block.EndsWithSemicolon)
            {
                Fail(SkipSpace(_pos), "the end of the statement");
                break;
            }
        }
        block.Statements.RemoveRange(count, block.Statements.Count - count);
        (_pos, block.EndsWithSemicolon) = (start, endedWithSemicolon);
        return false;
    }

    private bool AtStatementEnd() => AtLineEnd(_pos) || At(SkipSpace(_pos)) is ';' or ')' or ']' or '}';

    /// <summary>Statements on the header's own line, separated by semicolons.</summary>
    private Block? ParseInlineBlock(Inline form = Inline.None)
    {
        var start = _pos;
        var (allowsCommas, allowsSeveral) = ((form & Inline.TakesCommas) != 0, (form & Inline.OneStatement) == 0);
        using var scope = With((form & Inline.TakesAlignedOperator) != 0 ? Limits.None : Limits.NoOperatorOnAlignedLine);
        var block = new Block([]) { IsBare = true, IsInline = true };
        while (!AtLineEnd(_pos) && Nested(parser => parser.ParseStatement(isModuleLevel: false, allowsCommas)) is { } statement)
        {
            if (form == Inline.Clause && statement is Declaration { Keyword: not "var" })
                statement = new Invalid(CompilerCodes.MisplacedStatement, "A declaration cannot stand on its clause's line. Move it below, or write 'then'.").At(statement);
            block.Statements.Add((form & Inline.TakesPostfix) != 0 ? WithPostfix(statement) : statement);
            block.EndsWithSemicolon = (allowsSeveral || statement is EmptyStatement) && Eat(';');
            if (!block.EndsWithSemicolon || !allowsSeveral || (form & Inline.EndsWithFirstSemicolon) != 0)
                break;
        }
        return block.Statements.Count > 0 ? Finish(block, start) : null;
    }

    private Block? ParseBracedBlock(int open, bool isModuleLevel = false)
    {
        var start = _pos;
        _pos = open;
        using var scope = Unlimited();
        var block = isModuleLevel
            ? Memoized(Rule.BracedBlock, static parser => parser.ParseBraces(isModuleLevel: true))
            : Memoized(Rule.BracedBlock, static parser => parser.ParseBraces(isModuleLevel: false));
        return (Block?)(block ?? Backtrack(start));
    }

    private Block? ParseBraces(bool isModuleLevel)
    {
        var open = _pos++;
        var block = new Block([]);
        if (!AtLineEnd(_pos) && !AtCloser(_pos) && !ParseStatementLine(block, SkipSpace(_pos), isModuleLevel, allowsPostfix: false))
            return null;
        if (At(SkipTrivia(_pos)) != '}' && ParseIndentedBlock(isModuleLevel) is { } lines)
        {
            block.Statements.AddRange(lines.Statements);
            block.EndsWithSemicolon = lines.EndsWithSemicolon;
        }
        return EatCloser('}', open) ? Finish(block, open) : null;
    }

    /// <summary>Braces after an arrow or <c>if</c> hold an object if they can, and only otherwise a block.</summary>
    private Block? ParseBracesAsBlock(int open)
    {
        var start = _pos;
        var isObject = !_language.EsBraceBlock && ParseBrackets(open) is ObjectLiteral literal && !literal.Properties.Exists(IsLoneKey);
        _pos = start;
        if (isObject || ParseBracedBlock(open) is not { } block)
            return null;
        return BracesArePattern() ? (Block?)Backtrack(start) : block;
    }

    /// <summary>The body of <c>if</c>, <c>else</c> or a loop.</summary>
    private Block ParseControlledBlock(bool prefersObject, bool allowsThen = true)
    {
        var start = _pos;
        if (allowsThen && ParseThenBlock() is { } then)
            return then;
        var p = SkipSpace(_pos);
        if (!prefersObject && At(p, "{}") && TryNextLine(p + 2, out var below) && below.Level > _indent)
            return ParseControlledBlock(prefersObject: true, allowsThen).Braced();
        if (At(p) == '{' && (prefersObject ? ParseBracesAsBlock(p) : ParseBracedBlock(p)) is { } braced)
            return braced;
        if (TryAlignedLine(out var line) && IsLoneBrace(line.Start) && ParseBracedBlock(line.Start) is { } own)
        {
            own.IsAbsent = own.Statements.Count == 0;
            if (AtStatementEnd() || WordAt(SkipSpace(_pos)) is "else")
                return own;
            _pos = start;
        }
        if ((ParseIndentedBlock() ?? ParseCommentBlock()) is { } indented)
            return indented;
        var endsHere = At(p) == ';' && !prefersObject;
        var form = allowsThen ? Inline.OneStatement : Inline.OneStatement | Inline.TakesAlignedOperator;
        return (endsHere ? null : ParseInlineBlock(form)) ?? RefuseOperatorAsBody() ?? AbsentBlock();
    }

    private Block? RefuseOperatorAsBody() => TryDeeperLine(out var line) && (IsPipe(line.Start) || ContinuesAsExpression())
        ? Make.Bare(new Invalid(CompilerCodes.InvalidOperator, "This operator starts the body, as the header ended on the line above. Put it at the end of that line.")
            .At(line.Start, line.Start + 1)).At(_pos, _pos)
        : null;

    /// <summary>An opening brace with no statement after it on its line.</summary>
    private bool IsLoneBrace(int p) => At(p) == '{' && (AtLineEnd(p + 1) || At(SkipSpace(p + 1)) == '}');

    private int ThenPosition() => SkipUnlessDedented(_pos) is var p && IsWord(p, "then") && At(p + 4) != ':' ? p : -1;

    private Block? ParseThenBlock()
    {
        if (ThenPosition() is not (>= 0 and var then))
            return null;
        compilation.Comments.DropBefore(then);
        _pos = then + "then".Length;
        var p = SkipSpace(_pos);
        var braced = At(p) == '{' ? ParseBracesAsBlock(p) : null;
        return braced ?? ParseIndentedBlock() ?? ParseInlineBlock() ?? Finish(Make.Block(), _pos);
    }

    /// <summary>Whether an operator or an access follows the braces just parsed, so that they only start a body.</summary>
    private bool ContinuesBraces()
    {
        var next = SkipSpace(_pos);
        return AtLineEnd(next)
            ? MayDivideAt(next) && ContinuesAsExpression()
            : StartsAccess(_pos) || IsOperator(next) || IsPipe(next) || IsDeclarationSuffix(next);
    }

    /// <summary>Whether the braces just parsed are assigned to or declared, as in <c>{a = 1} = b</c>.</summary>
    private bool BracesArePattern() => IsEquals(SkipSpace(_pos)) || ScanDeclarationOperator(SkipSpace(_pos), allowsLet: true) is not null;

    /// <summary>The body of <c>do</c>, <c>try</c> and their like, which always has braces.</summary>
    private Block ParseOwnBlock(Inline form = Inline.None, bool allowsThen = false)
    {
        var start = _pos;
        if (allowsThen && ParseThenBlock() is { } then)
            return then.Braced();
        var p = SkipSpace(_pos);
        if (At(p) == '{' && ParseBracedBlock(p) is { } braced)
        {
            if (!BracesArePattern() && !(ContinuesBraces() && ParseBrackets(p) is not null))
                return braced;
            _pos = start;
        }
        return ParseIndentedBlock() ?? ParseCommentBlock() ?? ParseInlineBlock(form)?.Braced() ?? AbsentBlock().Braced();
    }

}
