using Civet.Core.Syntax;

namespace Civet.Core.Parsing;

// Pipelines and their steps.
internal sealed partial class Parser
{
    [MethodImpl(Jit.Hot)]
    private Node? ParsePipeline()
    {
        if (ParseSingleExpression() is not { } value)
            return null;
        while (value is not (Assignment or Yield) && ParsePipeSteps() is { } steps)
        {
            var pipeline = Finish(new Pipeline(value, steps), value.Start);
            if (steps[^1].Body.IsWord("import") && At(_pos) is '(' or '[')
                return ParseLinksAfterImport(pipeline);
            value = ParseAccessesOnLaterLines(pipeline);
            if (value == pipeline)
                break;
        }
        return value;
    }

    /// <summary>In <c>a |&gt; import(b)</c> the word alone is the step. The brackets apply to the pipeline, and nothing but links may follow.</summary>
    private Node? ParseLinksAfterImport(Pipeline pipeline)
    {
        var chain = ParseAccessesOnLaterLines(ParseLinksOn(pipeline, isSnug: true));
        return AtPropertyEnd() || AtStatementEnd() || IsPostfixWord(SkipSpace(_pos)) ? chain : null;
    }

    [MethodImpl(Jit.Hot)]
    private List<PipeStep>? ParsePipeSteps()
    {
        if (Has(Limits.NoPipe))
            return null;
        List<PipeStep>? steps = null;
        var level = _indent;
        while (true)
        {
            var end = _pos;
            var p = SkipSpace(_pos);
            if (TryNextLine(_pos, out var line))
            {
                if (At(line.Start) is not ('|' or '?' or '▷') || !MayContinueOn(line))
                    return steps;
                // The first deeper line sets the indentation of the steps that follow it.
                if (level > _indent && line.Level != level && line.Level != _indent)
                    return steps;
                (p, level) = (line.Start, line.Level);
            }
            if (ScanPipe(p) is not { } step)
                return steps;

            using var scope = Continued(level);
            if (!ParsePipeBody(step))
            {
                _pos = end;
                return steps;
            }
            (steps ??= []).Add(Finish(step, p));
        }
    }

    /// <summary>Consumes a pipe operator.</summary>
    private PipeStep? ScanPipe(int p)
    {
        var isGuarded = At(p) == '?';
        p += isGuarded ? 1 : 0;
        var isTap = At(p) == '|' && At(p + 1) is '|' or '▷';
        p += isTap ? 1 : 0;
        var length = At(p) == '▷' ? 1 : At(p) == '|' && At(p + 1) == '>' ? 2 : 0;
        if (length == 0)
            return null;
        var assigns = At(p + length) == '=' && At(p + length + 1) != '>' && !isGuarded && !isTap;
        _pos = p + length + (assigns ? 1 : 0);
        return new PipeStep { IsGuarded = isGuarded, IsTap = isTap, Assigns = assigns };
    }

    private bool IsPipe(int p)
    {
        using var lookahead = Lookahead();
        return At(p) is '|' or '?' or '▷' && ScanPipe(p) is not null;
    }

    private bool ParsePipeBody(PipeStep step)
    {
        using var scope = With(Limits.NoOperatorOnAlignedLine | Limits.NoDedentedAccess | Limits.NoPipeInAssignment);
        var p = _pos = SkipTrivia(_pos);
        if (ParseCastOn(new Hole(), p) is { } cast)
        {
            (step.Action, step.Body) = (PipeAction.Cast, cast);
            return true;
        }

        var word = WordAt(p);
        var end = p + word.Length;
        if (word == "await" && At(end) == '.' && WordAt(end + 1) is { Length: > 0 } operation)
            (step.Body, end) = (new AwaitMany(operation, new Hole()), end + 1 + operation.Length);
        else if (word == "yield" && At(SkipSpace(end)) == '*')
            (word, end) = ("yield*", SkipSpace(end) + 1);

        var next = SkipSpace(end);
        var hasOperandBelow = word is "await" or "yield" && StartsOperandBelow(next);
        var isPiped = IsPipe(next) && (word != "await" || At(next) != '?');
        var isClosed = At(next) is ')' or ']' or '}' or ',' or ';' || IsDeclarationSuffix(next);
        var standsAlone = (AtLineEnd(next) && !hasOperandBelow) || isPiped || isClosed || (word == "import" && At(end) is '(' or '[');
        if (word == "import" && !standsAlone && At(end) != '.')
            return false;
        if (hasOperandBelow && Has(Limits.NoIndentedArguments))
            return false;
        if (standsAlone && word is "await" or "yield" or "yield*" or "return" or "throw" or "import")
        {
            step.Action = word switch
            {
                "await" => PipeAction.Await,
                "yield" => PipeAction.Yield,
                "yield*" => PipeAction.YieldAll,
                "return" => PipeAction.Return,
                "throw" => PipeAction.Throw,
                _ => PipeAction.Apply,
            };
            step.Body ??= word == "import" ? Make.Word(word).At(p, end) : null;
            _pos = end;
            return true;
        }
        return (step.Body = Nested(static parser => parser.ParseSingleExpression())) is not null;
    }

    private bool StartsOperandBelow(int p) =>
        TryNextLine(p, out var below) && below.Level > _indent && CanStartArgument(below.Start) && !StartsAccess(below.Start);
}
