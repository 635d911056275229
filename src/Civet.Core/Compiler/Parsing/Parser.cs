using Civet.Core.Syntax;

namespace Civet.Core.Parsing;

/// <summary>
/// A recursive-descent parser that reads characters directly, as white space carries meaning. A <c>Parse…</c> method
/// skips the spaces before its construct and stops right after it; if the construct is not there it returns null and
/// leaves the position as it was.
/// </summary>
internal sealed partial class Parser(Compilation compilation)
{
    /// <summary>How many expressions, statements, patterns and types may be open at once.</summary>
    public const int MaxDepth = 4000;

    private readonly string _text = compilation.Source.Text;
    private readonly Language _language = compilation.Language;
    private readonly AttemptTable _attempts = AttemptTable.Borrow();
    private int _pos;
    private int _depth;
    private int _attemptCount;

    /// <summary>The indentation of the innermost block or list.</summary>
    private int _indent;

    private Limits _limits;

    /// <summary>Where the current line of a block or list starts. Only there may an unbraced object or array span lines.</summary>
    private int _itemStart = -1;

    /// <summary>What the enclosing construct claims for itself, so that an inner expression must not take it.</summary>
    [Flags]
    private enum Limits
    {
        None = 0,
        NoIndentedArguments = 1 << 0,
        NoBracedArgument = 1 << 1,
        NoClassArgument = 1 << 2,
        NoSymbolArgument = 1 << 3,
        NoAccessOnLaterLine = 1 << 4,
        NoDedentedAccess = 1 << 5,
        NoOperatorOnLaterLine = 1 << 6,
        NoOperatorOnAlignedLine = 1 << 7,
        NoPipe = 1 << 8,
        NoPipeInAssignment = 1 << 9,
        NoImplicitObject = 1 << 10,
        NoImplicitFragment = 1 << 11,
        NoConditionalType = 1 << 12,
        NoSpacedKey = 1 << 13,
        NoLike = 1 << 14,

        /// <summary>A header is followed by its block.</summary>
        Header = NoIndentedArguments | NoBracedArgument,
    }

    /// <summary>The constructs that may be tried more than once at one place.</summary>
    private enum Rule { Expression, Brackets, Control, BracedBlock, Pattern, Type, Jsx, ArrowBody }

    /// <summary>Whether the program may import and export, which it cannot once it is wrapped in a function.</summary>
    private bool IsModule => !_language.Iife && !_language.Repl;

    public Block ParseProgram()
    {
        var program = new Block([]) { IsBare = true }.At(0, _text.Length);
        var hasLine = _pos == 0 ? TryLineAt(0, out var line) : TryNextLine(_pos, out line);
        _indent = line.Level;
        while (hasLine && line.Level == _indent && ParseStatementLine(program, line.Start, IsModule))
        {
            _attempts.Clear();
            hasLine = TryNextLine(_pos, out line);
        }
        if (SkipTrivia(_pos) < _text.Length)
            ReportFailure();
        _attempts.Return();
        return program;
    }

    private char At(int p) => (uint)p < (uint)_text.Length ? _text[p] : '\0';

    private bool At(int p, string text) => _text.AsSpan(Math.Min(p, _text.Length)).StartsWith(text.AsSpan());

    private bool Has(Limits limits) => (_limits & limits) != 0;

    private Node? Backtrack(int position)
    {
        _pos = position;
        return null;
    }

    /// <summary>Gives a node the range from <paramref name="start"/> to the current position.</summary>
    private T Finish<T>(T node, int start) where T : Node => node.At(start, _pos);

    /// <summary>Consumes the text up to <paramref name="end"/> as one node.</summary>
    private T Take<T>(T node, int start, int end) where T : Node => node.At(start, _pos = end);

    private bool Eat(char c) => EatAt(SkipSpace(_pos), c);

    private bool EatAcrossLines(char c) => EatAt(SkipTrivia(_pos), c);

    private bool EatAt(int p, char c)
    {
        if (At(p) != c)
            return false;
        _pos = p + 1;
        return true;
    }

    private Scope With(Limits limits) => new(this, _limits | limits, _indent);

    private Scope Unlimited() => new(this, Limits.None, _indent);

    /// <summary>Enters a deeper block, where no outer construct has a claim.</summary>
    private Scope Indented(int level, Limits limits = Limits.None) => new(this, limits, level);

    /// <summary>Enters an index or JSX, which unlike other brackets do not allow indented arguments or pipes again.</summary>
    private Scope Embedded() => new(this, _limits & (Limits.NoIndentedArguments | Limits.NoPipe), _indent);

    private Scope Continued(int level) => new(this, _limits, level);

    /// <summary>Puts the position back when the asking method returns.</summary>
    private Bookmark Lookahead() => new(this, _pos);

    private readonly ref struct Bookmark(Parser parser, int position)
    {
        public void Dispose() => parser._pos = position;
    }

    private readonly ref struct Scope
    {
        private readonly Parser _parser;
        private readonly Limits _limits;
        private readonly int _indent;

        public Scope(Parser parser, Limits limits, int indent)
        {
            _parser = parser;
            (_limits, _indent) = (parser._limits, parser._indent);
            (parser._limits, parser._indent) = (limits, indent);
        }

        public void Dispose() => (_parser._limits, _parser._indent) = (_limits, _indent);
    }

    /// <summary>
    /// Parses a construct once for each place and context, which keeps speculation from taking exponential time.
    /// Every cycle of the grammar passes through here, so this also bounds the depth.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private Node? Memoized(Rule rule, Func<Parser, Node?> parse)
    {
        var isItem = _itemStart == _pos ? 1L : 0;
        var key = ((long)_pos << 34) | ((long)(_indent & 0x7FFF) << 19) | ((long)_limits << 4) | (isItem << 3) | (long)rule;
        _attemptCount++;
        if (_attempts.TryGet(key, out var attempt))
        {
            _pos = attempt.End;
            return attempt.Node;
        }

        var (start, itemStart, statementStart) = (_pos, _itemStart, _statementStart);
        var attemptsBefore = _attemptCount;
        var node = Nested(parse);
        (_itemStart, _statementStart) = (itemStart, statementStart);
        if (node is null)
            _pos = start;
        // Most constructs hold no other. Parsing those again multiplies nothing, and is cheaper than keeping them all.
        if (_attemptCount != attemptsBefore)
            _attempts.Set(key, new Attempt(node, _pos));
        return node;
    }

    private void Descend()
    {
        if (++_depth > MaxDepth)
            throw new NestingTooDeepException(_pos);
        compilation.Options.CancellationToken.ThrowIfCancellationRequested();
        if ((_depth & 3) == 0)
            RuntimeHelpers.EnsureSufficientExecutionStack();
    }

    /// <summary>Guards recursion that is never repeated at one place and so needs no memo.</summary>
    private Node? Nested(Func<Parser, Node?> parse)
    {
        Descend();
        var node = parse(this);
        _depth--;
        return node;
    }
}

/// <summary>Ends the parse of a file that is nested more deeply than <see cref="Parser.MaxDepth"/>.</summary>
internal sealed class NestingTooDeepException(int position) : Exception
{
    public int Position { get; } = position;
}
