using Civet.Core.Syntax;

namespace Civet.Core.Parsing;

// Variable declarations: with a keyword, with `:=` and `.=`, and backward with `=:` and `=.`.
internal sealed partial class Parser
{
    private Declaration? ParseDeclaration()
    {
        var p = SkipSpace(_pos);
        return WordAt(p) is "const" or "let" or "var" ? ParseKeywordDeclaration(p) : ParseShortDeclaration(p);
    }

    private Declaration? ParseKeywordDeclaration(int p)
    {
        var start = _pos;
        var keyword = WordAt(p);
        _pos = p + keyword.Length;
        if (keyword == "using" && (AtLineEnd(_pos) || WordAt(SkipSpace(_pos)).Length == 0))
            return (Declaration?)Backtrack(start);
        return ParseBindings() is { } bindings && (keyword != "using" || bindings[0].Initializer is not null)
            ? Finish(new Declaration(keyword, bindings), p)
            : (Declaration?)Backtrack(start);
    }

    private List<Binding>? ParseBindings()
    {
        List<Binding> bindings = [];
        for (var end = _pos; bindings.Count == 0 || EatAt(SkipUnlessDedented(_pos), ','); end = _pos)
        {
            var p = _pos = SkipTrivia(_pos);
            var binding = ParsePattern() is { } target and not (Literal or PinPattern) ? new Binding(target) : null;
            if (binding is null || !ParseAnnotation(binding) || !ParseInitializer(binding, isDeclared: true))
            {
                Fail(p, "a name or pattern to declare");
                _pos = end;
                break;
            }
            bindings.Add(Finish(binding, p));
        }
        return bindings.Count > 0 ? bindings : null;
    }

    /// <summary>Consumes <c>:=</c> or <c>.=</c> and returns the keyword that it stands for.</summary>
    private string? ScanDeclarationOperator(int p, bool allowsLet)
    {
        var keyword = At(p) == '≔' || At(p, ":=") ? "const" : allowsLet && At(p, ".=") ? "let" : null;
        if (keyword is not null)
            _pos = p + (At(p) == '≔' ? 1 : 2);
        return keyword;
    }

    [MethodImpl(Jit.Hot)]
    private Declaration? ParseShortDeclaration(int p)
    {
        var start = _pos;
        // Most statements start with a name that is not declared: see that before building anything.
        if (IsQuote(At(p)) || (WordAt(p) is { Length: > 0 } word && !IsWord(p, "return.value") && !MayFollowDeclaredName(SkipTrivia(p + word.Length))))
            return null;
        _pos = p;
        var binding = ParsePattern() is { } target and not (Literal or PinPattern or ConditionPattern) ? new Binding(target) : null;
        if (binding is null || !ParseAnnotation(binding)
            || ScanDeclarationOperator(SkipTrivia(_pos), allowsLet: true) is not { } keyword
            || (binding.Initializer = ParseDeclaredValue(allowsCommas: true)) is null)
        {
            return (Declaration?)Backtrack(start);
        }
        return Finish(new Declaration(keyword, [Finish(binding, p)]), p);
    }

    private bool MayFollowDeclaredName(int p) => At(p) is ':' or '≔' or '?' or '!' or '^' || At(p, ".=");

    /// <summary>A declaration's value, to which a postfix clause applies.</summary>
    private Node? ParseDeclaredValue(bool allowsCommas)
    {
        var start = _pos;
        if (AtLineEnd(_pos))
            return ParseValueAcrossLines(allowsPostfix: true);
        var items = allowsCommas ? ParseSequence(allowsSpread: true) : ParseSpreadable();
        if (items is not (Sequence or Spread))
            return items is null ? null : ParsePostfixOn(items);
        if (ParsePostfixClause(items) is Loop loop)
            return new StatementExpression(loop).At(loop);
        _pos = start;
        return ParseExpression();
    }

    private bool IsDeclarationSuffix(int p) =>
        At(p) == '≕' || (At(p) == '=' && At(p + 1) is ':' or '.' && !Characters.IsDigit(At(p + 2)) && At(p + 2) is not ('.' or '"' or '\''));

    private Declaration? ParseDeclarationSuffix(Node value)
    {
        var start = _pos;
        var p = SkipUnlessDedented(_pos);
        if (!IsDeclarationSuffix(p))
            return null;
        _pos = p + (At(p) == '≕' ? 1 : 2);
        var binding = ParsePattern() is { } target ? new Binding(target) { Initializer = value } : null;
        if (binding is null || !ParseAnnotation(binding))
            return (Declaration?)Backtrack(start);
        value.CommentsBefore = p;
        return Finish(new Declaration(At(p, "=.") ? "let" : "const", [binding.At(binding.Target)]), value.Start);
    }
}
