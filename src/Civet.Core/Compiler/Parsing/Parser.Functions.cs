using Civet.Core.Syntax;

namespace Civet.Core.Parsing;

// Functions, arrows and their parameters.
internal sealed partial class Parser
{
    /// <summary>Whether we are inside <c>declare</c>, where functions have no bodies.</summary>
    private bool _isAmbient;

    private Function? ParseFunction(int p)
    {
        var start = _pos;
        var isAsync = EatWordAt(p, "async");
        if (!(isAsync ? EatWord("function") : EatWordAt(p, "function")))
            return (Function?)Backtrack(start);
        var isGenerator = Eat('*');
        var name = ParseIdentifier();
        if (ParseFunctionRest(FunctionForm.Keyword, isAsync, isGenerator) is not { } function)
            return (Function?)Backtrack(start);
        function.Name = name;
        return Finish(function, p);
    }

    /// <summary>The signature and body that follow a function's or method's name.</summary>
    private Function? ParseFunctionRest(FunctionForm form, bool isAsync, bool isGenerator)
    {
        if (ParseSignature(SkipSpace(_pos), needsParentheses: form != FunctionForm.Keyword) is not { } signature)
            return null;
        var lacksBody = _isAmbient || (form != FunctionForm.Keyword && ContinuesShorthand());
        return new Function(form, signature, lacksBody ? null : ParseFunctionBody()) { IsAsync = isAsync, IsGenerator = isGenerator };
    }

    /// <summary>In an object, <c>f().a</c> is a shorthand, not a method.</summary>
    private bool ContinuesShorthand() => At(_pos) is '.' or '?' or '!' or '#' or '@';

    private Block? ParseFunctionBody()
    {
        var p = SkipSpace(_pos);
        // `f(); g()` is two things, while `f();` has an empty body.
        if (At(p) == ';' && !AtLineEnd(p + 1) && !AtCloser(p + 1))
            return null;
        if (WordAt(p) is "as" or "satisfies" && WordAt(SkipSpace(p + WordAt(p).Length)).Length > 0)
            return null;
        if (At(p) == '{' && ParseBracedBlock(p) is { } block)
        {
            var (end, isContinued) = (_pos, ContinuesBraces());
            if (!isContinued || ParseBrackets(p) is null)
            {
                _pos = end;
                return isContinued ? Make.Block(block).At(block) : block;
            }
            _pos = p;
        }
        return ParseIndentedBody() ?? ParseCommentBlock() ?? ParseInlineBlock(Inline.Greedy | Inline.TakesCommas)?.Braced();
    }

    /// <summary>A body that is all properties is an object, also where those would not do as statements.</summary>
    private Block? ParseIndentedBody()
    {
        var (start, isSpaced) = (_pos, false);
        if (TryDeeperLine(out var line) && !IsBullet(line.Start) && ScanKeyed(line.Start, isSnug: false) is not null)
        {
            // `a :b` is a call if it can be one.
            isSpaced = IsSpace(At(_pos - 2));
            _pos = start;
            if (isSpaced && ParseIndentedBlock() is { } statements)
                return statements;

            _statementStart = -1;
            using (Unlimited())
            {
                if (ParseIndentedLiteral() is { } literal && AtStatementEnd() && !TryDeeperLine(out _))
                    return Make.Block(literal).At(start, EndWithComments());
            }
        }
        _pos = start;
        return isSpaced ? null : ParseIndentedBlock();
    }

    private Signature? ParseSignature(int p, bool needsParentheses)
    {
        var start = _pos;
        var signature = new Signature([]);
        if (At(p) == '<')
        {
            if ((signature.TypeParameters = ParseTypeParameters(p)) is null)
                return null;
        }
        var open = signature.TypeParameters is null ? p : SkipSpace(_pos);
        var afterTypes = _pos;
        if (At(open) != '(' || !ParseParameters(open, signature.Parameters))
        {
            if (needsParentheses)
                return (Signature?)Backtrack(start);
            (_pos, signature.Parameters) = (afterTypes, []);
        }
        signature.Closer = _pos > afterTypes ? _pos - 1 : -1;
        signature.ReturnType = ParseReturnType();
        return Finish(signature, p);
    }

    private bool ParseParameters(int open, List<Binding> parameters)
    {
        _pos = open + 1;
        return ParseBracketedList(')', open, Limits.None, _ =>
        {
            var parameter = Nested(static parser => parser.ParseParameter()) as Binding;
            if (parameter is not null)
                parameters.Add(parameter);
            return parameter is not null;
        });
    }

    private Binding? ParseParameter()
    {
        var p = SkipSpace(_pos);
        if (At(p, "@@"))
            return ParseDecorators(isInline: true) is not null && ParseParameter() is not null ? Finish(new Binding(RefuseDecorator(p)), p) : null;
        var modifiers = IsParameterModifier(WordAt(SkipSpace(_pos))) ? ParseModifiers(IsParameterModifier) : null;
        var name = SkipSpace(_pos);
        var thisEnd = IsWord(name, "this") ? name + 4 : At(name) == '@' ? name + 1 : 0;
        Binding? parameter;
        if (thisEnd > 0 && At(SkipSpace(thisEnd)) == ':')
            parameter = new Binding(Take(Make.This(), name, thisEnd));
        else if ((parameter = ParseRestable(name)) is null)
            return null;

        parameter.Modifiers = modifiers?.Count > 0 ? string.Join(" ", modifiers) : null;
        var mayHaveDefault = !parameter.IsRest && !parameter.Target.IsWord("this");
        if (!ParseAnnotation(parameter) || (mayHaveDefault && !ParseInitializer(parameter)))
            return null;
        // As `a!` cannot be a parameter's name, it is a pin.
        if (parameter is { IsDefinite: true, Target: Identifier pinned })
            (parameter.Target, parameter.IsDefinite) = (new PinPattern(new NonNull(pinned).At(pinned)).At(pinned), false);
        return Finish(parameter, p);
    }

    private static Invalid RefuseDecorator(int p) =>
        new Invalid(CompilerCodes.InvalidFunction, "Civet has no decorators on parameters. Move this class to a TypeScript file.").At(p, p + 2);

    private static bool IsParameterModifier(string word) => word is "public" or "private" or "protected" or "readonly" or "override";

    /// <summary>Parses <c>?</c>, <c>!</c> and <c>: Type</c> if they are there. Returns false if the type is missing.</summary>
    private bool ParseAnnotation(Binding binding)
    {
        binding.IsOptional = Eat('?');
        binding.IsDefinite = !binding.IsOptional && At(_pos + 1) != '=' && EatAt(_pos, '!');
        var colon = SkipSpace(_pos);
        if (At(colon) != ':' || At(colon + 1) == '=')
            return true;
        _pos = colon + 1;
        using var scope = Indented(_indent, _limits & ~Limits.NoBracedArgument);
        return (binding.Type = ParseType()) is not null;
    }

    private int ArrowEnd(int p) => At(p) is '→' or '⇒' ? p + 1 : At(p) is '-' or '=' && At(p + 1) == '>' ? p + 2 : 0;

    [MethodImpl(Jit.Hot)]
    private Function? ParseArrowFunction(int p)
    {
        var start = _pos;
        var isAsync = IsWord(p, "async") && IsSpace(At(p + 5));
        if (ParseArrowSignature(isAsync ? SkipSpace(p + 5) : p) is not { } signature || ArrowEnd(SkipSpace(_pos)) is not (> 0 and var end))
            return (Function?)Backtrack(start);

        var isFat = At(SkipSpace(_pos)) is '=' or '⇒';
        _pos = end;
        var body = Nested(isFat ? static parser => parser.ParseArrowBody(isFat: true) : static parser => parser.ParseArrowBody(isFat: false));
        return Finish(new Function(isFat ? FunctionForm.Arrow : FunctionForm.ThinArrow, signature, body) { IsAsync = isAsync }, p);
    }

    private Signature? ParseArrowSignature(int p)
    {
        _pos = p;
        switch (At(p))
        {
            case '(' or '<' or ':':
                return ParseSignature(p, needsParentheses: false);
            case '[' or '{':
                return MayBePattern(p) && ParsePattern() is { } pattern ? Finish(new Signature([new Binding(pattern).At(pattern)]), p) : null;
        }
        if (_language.EsArrowFunction && ParseIdentifierAt(p) is { } name)
            return At(SkipSpace(_pos)) is '=' or '⇒' ? Finish(new Signature([new Binding(name).At(name)]), p) : null;
        return ArrowEnd(p) > 0 ? new Signature([]) : null;
    }

    private Node ParseArrowBody(bool isFat)
    {
        var start = _pos;
        var p = SkipSpace(_pos);
        if (At(p) == '{' && ParseBracesAsBlock(p) is { } braced)
            return braced;
        // A postfix clause after an object is not part of the body.
        if (At(p) == '{' && ParseBrackets(p) is { } literal && IsPostfixWord(SkipSpace(_pos)))
            return Make.Block(literal).At(literal);
        _pos = start;
        if (isFat && !AtLineEnd(p) && ParseArrowExpression(p) is { } expression)
            return expression;
        _pos = start;
        return ParseIndentedBody() ?? ParseCommentBlock() ?? ParseInlineBlock(Inline.Greedy)?.Braced() ?? AbsentBlock().Braced();
    }

    /// <summary>The body of <c>=&gt;</c> stays an expression unless it needs to be a statement.</summary>
    private Node? ParseArrowExpression(int p)
    {
        if (StartsControl(p) || StartsDefinition(p))
            return null;
        if (ParseTypeDeclaration(p) is not null || ParseImport(p, isDynamic: true) is not null || ParseShortDeclaration(p) is not null)
            return null;
        var body = Memoized(Rule.ArrowBody, static parser => parser.ParseSingleExpression());
        var next = SkipSpace(_pos);
        return IsPipe(next) || IsPostfixWord(next) || IsDeclarationSuffix(next) || (At(next) == ';' && !_language.EsArrowFunction) ? null : body;
    }

    private bool StartsDefinition(int p) =>
        WordAt(p) is "function" || (WordAt(p) is "class" or "abstract" && At(WordEnd(p)) != ':')
        || (At(p, "@@") && ParseClass(p) is not null) || (IsWord(p, "async") && IsWord(SkipSpace(p + 5), "function"));
}
