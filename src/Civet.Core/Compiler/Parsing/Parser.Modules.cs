using Civet.Core.Syntax;

namespace Civet.Core.Parsing;

// import and export.
internal sealed partial class Parser
{
    private Node? ParseImport(int p, bool isDynamic)
    {
        var start = _pos;
        var word = WordAt(p);
        if (!MayStartImport(word, p))
            return null;

        _pos = p;
        if (word == "from" && ParseSource() is { } source && EatWordAt(SkipUnlessDedented(_pos), "import"))
        {
            var reversed = new Import(source) { IsDynamic = isDynamic };
            if (ParseImportClause(reversed))
                return Finish<Node>(isDynamic && reversed.IsTypeOnly ? new Invalid(CompilerCodes.InvalidModuleSyntax, Import.TypeInBlock) : reversed, p);
        }

        _pos = p;
        var import = new Import(null) { IsDynamic = isDynamic };
        var hasKeyword = EatWord("import");
        if (hasKeyword && At(_pos) is '(' or '.')
            return Backtrack(start);
        if (hasKeyword && !isDynamic && ParseImportAlias(p) is { } alias)
            return alias;
        var afterKeyword = _pos;
        if (ParseImportClause(import))
        {
            if ((import.Source = ParseSource(acrossLines: hasKeyword || import.Bindings is not null)) is not null)
            {
                // Braces above `from a import b` are a statement of their own.
                var isReversed = !hasKeyword && WordAt(SkipSpace(_pos)) is "import" or "export";
                return isReversed || (import.IsDynamic && import.IsTypeOnly) ? Backtrack(start) : Finish(import, p);
            }
            if (EatWord("from") && AtLineEnd(_pos))
                return Finish(new Invalid(CompilerCodes.InvalidModuleSyntax, "This import needs a module after 'from'. To pass a variable named 'from', write parentheses."), p);
        }

        _pos = afterKeyword;
        var effect = hasKeyword && !isDynamic && !AtLineEnd(_pos) ? ParseSpecifierAndAttributes() : null;
        return effect is null ? Backtrack(start) : Finish(new Import(effect), p);
    }

    /// <summary>Without its keyword, an import starts with a brace, a star, or a name before <c>from</c> or a comma.</summary>
    private bool MayStartImport(string word, int p) => word switch
    {
        "" => At(p) is '{' or '*',
        "import" or "from" or "type" or "operator" => true,
        _ => FollowsDefaultImport(SkipSpace(p + word.Length)),
    };

    private bool FollowsDefaultImport(int p) => At(p) == ',' || IsWord(p, "from");

    private ImportAlias? ParseImportAlias(int p)
    {
        var start = _pos;
        _pos = p + "import".Length;
        if (ParseIdentifier() is { } name && Eat('=') && IsWord(SkipSpace(_pos), "require") && ParseExpression() is Call call)
            return Finish(new ImportAlias(name, call), p);
        return (ImportAlias?)Backtrack(start);
    }

    /// <summary><c>import(…)</c>, <c>import.meta</c>, or an import declaration as a value.</summary>
    private Node? ParseImportExpression(int p)
    {
        var start = _pos;
        var end = _pos = p + "import".Length;
        if (IsWord(end, ".meta"))
            return Take(Make.Word("import.meta"), p, end + ".meta".Length);

        var import = new Import(null) { IsDynamic = true, IsValue = true };
        if (At(SkipSpace(end)) == '{')
            import.Bindings = ParseModuleBindings(isImport: true, declaresOperators: null);
        else if (!Eat('*'))
            import.Default = ParseNameAt(SkipSpace(end));
        if (_pos > end && (import.Source = ParseSource(acrossLines: false)) is not null)
            return Finish(import, p);

        _pos = end;
        return At(end) == '(' || TakesArguments(end) ? Take(Make.Word("import"), p, end) : Backtrack(start);
    }

    private bool ParseImportClause(Import import)
    {
        _pos = SkipTrivia(_pos);
        var start = _pos;
        import.IsTypeOnly = EatWord("type") && !FollowsDefaultImport(SkipSpace(_pos));
        _pos = import.IsTypeOnly ? _pos : start;

        OperatorBehavior? operators = null;
        if (EatWord("operator"))
        {
            operators = ParseOperatorBehavior() ?? new OperatorBehavior();
            if (At(SkipSpace(_pos)) != '{')
                (_pos, operators) = (start, null);
        }
        if ((import.Default = ParseIdentifier()) is not null && !Eat(','))
            return true;
        _pos = import.Default is null ? _pos : SkipTrivia(_pos);
        if (Eat('*'))
            return EatWord("as") && (import.Namespace = ParseIdentifier()) is not null;
        return At(SkipSpace(_pos)) == '{' && (import.Bindings = ParseModuleBindings(isImport: true, operators, import.IsValue)) is not null;
    }

    private List<ModuleBinding>? ParseModuleBindings(bool isImport, OperatorBehavior? declaresOperators, bool allowsAnyKey = true)
    {
        var open = SkipSpace(_pos);
        _pos = open + 1;
        List<ModuleBinding> bindings = [];
        var isComplete = ParseBracketedList('}', open, Limits.None, _ =>
        {
            var binding = isImport ? ParseImportBinding(declaresOperators) : ParseExportBinding(isBraced: true);
            if (binding is not null)
                bindings.Add(binding);
            return binding is not null && (allowsAnyKey || binding.Alias is not null || (binding.Name is Identifier name && !IsReserved(name.Name)));
        });
        return isComplete ? bindings : null;
    }

    /// <summary>Consumes a word such as <c>type</c> if it qualifies the name after it.</summary>
    private bool EatQualifier(string word)
    {
        var p = SkipSpace(_pos);
        var next = SkipSpace(p + word.Length);
        return IsWord(p, word) && (WordAt(next) is not ("" or "as" or "from") || IsQuote(At(next))) && EatWord(word);
    }

    private ModuleBinding? ParseImportBinding(OperatorBehavior? declaresOperators)
    {
        var p = SkipSpace(_pos);
        if (EllipsisEnd(p) is > 0 and var afterDots)
            return ParseIdentifierAt(afterDots) is { } rest ? Finish(new ModuleBinding(rest, null) { IsRest = true }, p) : null;

        var isTypeOnly = EatQualifier("type");
        var isOperator = EatQualifier("operator") || declaresOperators is not null;
        var at = SkipSpace(_pos);
        if ((ParseNameAt(at) ?? (IsQuote(At(at)) || At(at) == '[' ? ParseKeyAt(at) : null)) is not { } name)
            return null;

        var behavior = isOperator ? ParseOperatorBehavior() ?? declaresOperators : null;
        if (isOperator)
            compilation.Comments.Drop(p, _pos);
        Node? alias = null;
        if ((EatWord("as") || Eat(':')) && (alias = At(SkipSpace(_pos)) is '{' or '[' ? ParsePattern() : ParseIdentifier()) is null)
            return null;
        if (isOperator && (alias ?? name) is Identifier local)
            DeclareOperator(local.Name, behavior);
        return Finish(new ModuleBinding(name, alias) { IsTypeOnly = isTypeOnly }, p);
    }

    private Node? ParseModuleName() => SkipSpace(_pos) is var p && At(p) is '"' or '\'' ? ParsePlainStringAt(p) : ParseNameAt(SkipSpace(_pos));

    private ModuleBinding? ParseExportBinding(bool isBraced)
    {
        var p = SkipSpace(_pos);
        var isTypeOnly = isBraced && !(At(p, "type:") && At(SkipSpace(p + 5)) == '{') ? EatWord("type") : EatQualifier("type");
        if ((isBraced ? ParseModuleName() : IsWord(SkipSpace(_pos), "default") ? null : ParseNameAt(SkipSpace(_pos))) is not { } name)
            return null;
        var binding = new ModuleBinding(name, null) { IsTypeOnly = isTypeOnly };
        if (EatWord("as"))
            return (binding.Alias = ParseModuleName()) is null ? null : Finish(binding, p);
        if (!isBraced || !Eat(':'))
            return Finish(binding, p);

        // `{a: b}` reads as an object does: the key is the public name.
        name.CommentsBefore = _pos - 1;
        var value = At(SkipSpace(_pos)) == '{' ? ParseBrackets(SkipSpace(_pos)) : ParseModuleName();
        return value is null ? null : Finish(new ModuleBinding(value, name) { IsTypeOnly = isTypeOnly }, p);
    }

    private ModuleSource? ParseSource(bool acrossLines = false)
    {
        var start = _pos;
        if (!EatWordAt(acrossLines ? SkipUnlessDedented(_pos) : SkipSpace(_pos), "from"))
            return null;
        if (TryDeeperLine(out var line))
            _pos = line.Start;
        return (AtLineEnd(_pos) ? null : ParseSpecifierAndAttributes()) ?? (ModuleSource?)Backtrack(start);
    }

    private ModuleSource? ParseSpecifierAndAttributes()
    {
        if (ParseSpecifier() is not { } specifier)
            return null;
        var source = new ModuleSource(specifier);
        var end = _pos;
        source.AttributesKeyword = EatWord("with") ? "with" : EatWord("assert") ? "assert" : null;
        if (source.AttributesKeyword is not null && (source.Attributes = ParsePrimary(SkipSpace(_pos)) as ObjectLiteral) is null)
            (_pos, source.AttributesKeyword) = (end, null);
        return Finish(source, specifier.Start);
    }

    /// <summary>A module's path, which needs no quotes if it has no spaces.</summary>
    private ModuleSpecifier? ParseSpecifier()
    {
        var p = SkipSpace(_pos);
        var end = p;
        if (At(p) is '"' or '\'')
        {
            var start = _pos;
            if (ParsePlainStringAt(p) is { } quoted && _pos <= EndOfLine(p))
                return new ModuleSpecifier(quoted.Text).At(quoted);
            ExpectCloser(EndOfLine(p), At(p).ToString(), p);
            return (ModuleSpecifier?)Backtrack(start);
        }
        while (end < _text.Length && !char.IsWhiteSpace(At(end)) && At(end) is not (';' or '"' or '\'' or '=' or '>'))
            end++;
        return end > p ? Take(new ModuleSpecifier(StringText.Quote(_text.Substring(p, end - p))), p, end) : null;
    }

    private Node? ParseExport(int p)
    {
        var start = _pos;
        _pos = p;
        if (IsWord(p, "from"))
        {
            return ParseSource() is { } source && EatWordAt(SkipUnlessDedented(_pos), "export") && ParseExportList(p, source) is { } list
                ? list
                : Backtrack(start);
        }

        var decorators = ParseDecorators();
        if (!EatWord("export"))
            return Backtrack(start);
        var afterKeyword = _pos;
        if (ParseExportList(p, null) is { } names && AtStatementEnd() && !TypeAliasFollows(names))
            return names;

        _pos = afterKeyword;
        var export = ParseExported();
        export?.Decorators = decorators;
        return export is null ? Backtrack(start) : RefuseFromAsName(export, SkipSpace(afterKeyword)) ?? (Node)Finish(export, p);
    }

    private Invalid? RefuseFromAsName(Export export, int keywordStart)
    {
        var keyword = WordAt(keywordStart);
        var name = SkipSpace(keywordStart + keyword.Length);
        if (export.Kind != ExportKind.Declaration || keyword is "" or "type" || !IsWord(name, "from"))
            return null;
        var message = $"Civet reads 'export {keyword} from' as a re-export. Declare 'from' first, then write 'export {{ from }}'.";
        return new Invalid(CompilerCodes.InvalidModuleSyntax, message).At(name, name + "from".Length);
    }

    /// <summary>Whether <c>export type A</c> has its definition on the next line.</summary>
    private bool TypeAliasFollows(ExportList names) =>
        names is { IsTypeOnly: true, Source: null } && (TryDeeperLine(out _) || At(SkipTrivia(_pos)) == '=');

    private Export? ParseExported()
    {
        if (IsEquals(SkipSpace(_pos)) && Eat('='))
            return ParseValue() is { } assigned ? new Export(ExportKind.Assignment, assigned) : null;
        if (EatWord("default"))
        {
            return (ParseExportedDeclaration() ?? ParseDeclaredValue(allowsCommas: true)) is { } value
                ? new Export(ExportKind.Default, value) { IsAmbient = _isAmbient }
                : null;
        }
        if (ParseExportedDeclaration() is { } declaration)
            return new Export(ExportKind.Declaration, declaration);
        return ParseBindings() is [{ Initializer: not null }, ..] bindings
            ? new Export(ExportKind.Declaration, Finish(new Declaration("var", bindings), bindings[0].Start)) { HasImplicitKeyword = true }
            : null;
    }

    private Node? ParseExportedDeclaration()
    {
        var start = _pos;
        return ParseAnyDeclaration(SkipSpace(_pos)) is { } declaration and not EmptyStatement && AtStatementEnd() ? declaration : Backtrack(start);
    }

    private Node? ParseAnyDeclaration(int p) => ParseEnum(p) ?? ParseTypeDeclaration(p) ?? ParseShortTypeAlias(p) ?? ParseDeclaration()
        ?? ParseOperatorDeclaration(p) ?? ParseFunction(p) ?? (Node?)ParseClass(p);

    private ExportList? ParseExportList(int start, ModuleSource? source)
    {
        var list = new ExportList(source) { IsTypeOnly = EatWord("type") };
        var isBraced = At(SkipSpace(_pos)) == '{';
        if (Eat('*'))
        {
            if (EatWord("as") && (list.Namespace = ParseModuleName()) is null)
                return null;
        }
        else if ((list.Bindings = isBraced ? ParseModuleBindings(isImport: false, null) : ParseUnbracedExports()) is null)
        {
            return null;
        }
        list.Source ??= ParseSource(acrossLines: true);
        // An unbraced keyword is a name only before a source that is plainly one. Otherwise it starts a declaration.
        if (!isBraced && list.Bindings?.Exists(binding => IsReserved(WordAt(binding.Name.Start))) == true && !IsQuotedOrRelative(list.Source))
            return null;
        return list.Source is null && list.Bindings is null ? null : Finish(list, start);
    }

    private bool IsQuotedOrRelative(ModuleSource? source) => source is not null && At(source.Start) is '"' or '\'' or '.';

    private List<ModuleBinding>? ParseUnbracedExports()
    {
        List<ModuleBinding> bindings = [];
        do
        {
            _pos = bindings.Count > 0 ? SkipUnlessDedented(_pos) : _pos;
            if (ParseExportBinding(isBraced: false) is not { } binding)
                return null;
            bindings.Add(binding);
        }
        while (Eat(','));
        return bindings;
    }
}
