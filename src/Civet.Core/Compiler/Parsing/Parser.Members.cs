using Civet.Core.Syntax;

namespace Civet.Core.Parsing;

// The members of classes, and the methods of object literals.
internal sealed partial class Parser
{
    /// <summary>A word is a modifier only if a name follows it on the same line.</summary>
    private List<string> ParseModifiers(Func<string, bool> isModifier)
    {
        List<string> modifiers = [];
        while (SkipSpace(_pos) is var p && WordAt(p) is var word && isModifier(word) && StartsMemberName(p + word.Length))
        {
            modifiers.Add(word);
            _pos = p + word.Length;
        }
        return modifiers;
    }

    private bool StartsMemberName(int afterWord)
    {
        var p = SkipSpace(afterWord);
        var c = At(p);
        return !AtLineEnd(p) && c switch
        {
            '*' => WordAt(StartOfWord(afterWord)) == "async",
            '{' => WordAt(StartOfWord(afterWord)) != "static",
            ':' => p > afterWord && Characters.IsNameStart(At(p + 1)),
            _ => Characters.IsNamePart(c) || IsQuote(c) || c is '[' or '#' or '@' or '\\',
        };
    }

    private int StartOfWord(int end)
    {
        while (Characters.IsNamePart(At(end - 1)))
            end--;
        return end;
    }

    private Node? ParseClassMember()
    {
        var start = SkipSpace(_pos);
        var decorators = ParseDecorators();
        var modifiers = ParseModifiers(static word =>
            word is "declare" or "public" or "private" or "protected" or "static" or "abstract" or "override" or "readonly");
        var p = SkipSpace(_pos);
        var staticEnd = IsWord(p, "static") ? p + 6 : At(p) == '@' ? p + 1 : 0;
        if (staticEnd > 0)
        {
            _pos = staticEnd;
            if (((At(SkipSpace(_pos)) == '{' ? ParseBracedBlock(SkipSpace(_pos)) : ParseIndentedBlock())) is { } block)
                return Finish(new StaticBlock(block), start);
            var isStatic = At(p) == '@' && At(SkipSpace(p + 1)) is not ('(' or '<') && !(_language.CoffeeClasses && IsSpace(At(p + 1)));
            if (isStatic)
                modifiers.Add("static");
            p = _pos = isStatic ? SkipSpace(staticEnd) : p;
        }

        var coffeeMember = _language.CoffeeClasses ? ParseCoffeeMember(p, modifiers) : null;
        coffeeMember = _isAmbient && coffeeMember is Field or Assignment && AtStatementEnd() ? AsDeclaredProperty(coffeeMember, p) : coffeeMember;
        var member = coffeeMember is not null ? Complete(coffeeMember) : Complete(ParseMethod(p, needsBody: false))
            ?? Complete(ParseForwardingAccessors(p))
            ?? Complete(ParseField(p))
            ?? Complete(ParseBackwardField(p));
        if (_language.CoffeeClasses && (member is null || (decorators is null && LooksLikeCall(member))) && ParseCoffeeStatement(start, allowsPostfix: member is null) is { } statement)
            return statement;
        foreach (var parsed in (member as StatementList)?.Items ?? [member!])
        {
            if (parsed is not Member named)
                continue;
            named.Start = start;
            named.Decorators = decorators;
            named.Modifiers.InsertRange(0, modifiers);
            if (named is Method method && named.Key.KeyName() == "constructor")
                method.Function.Form = FunctionForm.Constructor;
        }
        return member;

        Node? Complete(Node? parsed) => parsed is not null && (AtStatementEnd() || At(_pos - 1) == '}') ? parsed : Backtrack(p);
    }

    private Node? ParseObjectMethod(int p)
    {
        var start = _pos;
        if (ParseMethod(p, needsBody: true) is { } method && AtPropertyEnd())
        {
            if (method.Key.KeyName() == "constructor")
                method.Function.Form = FunctionForm.Constructor;
            return method;
        }
        _pos = start;
        return ParseForwardingAccessors(p);
    }

    private Method? ParseMethod(int p, bool needsBody)
    {
        var start = _pos;
        _pos = p;
        var prefix = ParseModifiers(static word => word is "async" or "get" or "set");
        var isGenerator = Eat('*');
        var name = SkipSpace(_pos);
        var key = At(name) == '@' && !needsBody ? Take(Make.Word("constructor"), name, name + 1) : ParseKeyAt(name);
        if (key is null || prefix.Count > 1)
            return (Method?)Backtrack(start);

        var form = prefix switch { ["get"] => FunctionForm.Getter, ["set"] => FunctionForm.Setter, _ => FunctionForm.Method };
        var isOptional = EatAt(_pos, '?');
        if (ParseFunctionRest(form, prefix is ["async"], isGenerator) is not { } function || (needsBody && function.Body is null))
            return (Method?)Backtrack(start);
        return Finish(new Method(key, Finish(function, p)) { Marker = isOptional ? "?" : null }, p);
    }

    /// <summary><c>get @a.b</c> and <c>set @a.{b, c}</c>, whose block, if any, runs first.</summary>
    private StatementList? ParseForwardingAccessors(int p)
    {
        if (WordAt(p) is not ("get" or "set"))
            return null;

        var accessors = Make.Statements();
        for (var count = 1; accessors.Items.Count < count;)
        {
            if (ParseForwardingAccessor(p, accessors.Items.Count, out count) is not { } accessor)
                return null;
            accessors.Items.Add(accessor);
            // Each name of a glob needs a tree of its own, as lowering changes trees in place.
            if (count > 1)
                _attempts.Clear();
        }
        return accessors;
    }

    private Method? ParseForwardingAccessor(int p, int index, out int count)
    {
        count = 1;
        var isSetter = WordAt(p) == "set";
        var name = SkipSpace(p + 3);
        Node? target;
        using (With(Limits.NoImplicitObject))
            target = At(name) == '#' ? ParsePrivateField(name) : At(name) == '@' || WordAt(name).Length > 0 ? ParsePrimary(name) : null;
        if (target is null)
            return null;

        target = ParseLinksOn(target, isSnug: true);
        var isAsserted = target is NonNull;
        var source = target is NonNull assertion ? assertion.Target : target;
        var key = source switch
        {
            Identifier own => own.Unescaped is null ? Make.Word(own.Name).At(own) : own,
            MemberAccess member => Make.Word(member.Name.TrimStart('#')).At(member.NameStart < 0 ? member.Start : member.NameStart, member.End),
            _ => null as Node,
        };
        if (source is Glob { Picks.Properties: var picks } glob
            && picks.ElementAtOrDefault(index) is Property { Value: Identifier or MemberAccess } pick)
        {
            count = picks.Count;
            var picked = (pick.Value as MemberAccess)?.Name ?? ((Identifier)pick.Value).Name;
            (key, target) = (pick.Key ?? new Identifier(picked.TrimStart('#')), PickFrom(glob, pick.Value));
        }
        if (key is null)
            return null;

        if (source is Identifier)
            compilation.Comments.Drop(p, name);
        var signature = new Signature([]) { ReturnType = ParseReturnType() };
        var body = ParseFunctionBody();
        if (isSetter)
        {
            var value = new Temp("value");
            signature.Parameters.Add(Make.Bind(value, type: signature.ReturnType));
            signature.ReturnType = null;
            (body ??= Make.Block()).Statements.Add(isAsserted ? Make.Assign(source, new NonNull(value)) : Make.Assign(target, value));
        }
        else if (body is null || source is not Identifier)
        {
            (body ??= Make.Block()).Statements.Add(new KeywordStatement("return", target));
        }
        return Finish(new Method(key, Finish(new Function(isSetter ? FunctionForm.Setter : FunctionForm.Getter, signature, body), p)), p);
    }

    /// <summary><c>a.b.c</c> for the pick <c>b.c</c> of the glob <c>a.{b.c}</c>.</summary>
    private static Node PickFrom(Glob glob, Node pick)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (pick is Link link && !link.Target.IsWord("this"))
            return link.On(PickFrom(glob, link.Target));
        var access = pick is Link own ? own.On(glob.Target) : Make.Access(glob.Target, pick);
        access.IsOptional = glob.IsOptional;
        return access;
    }

    /// <summary>Here <c>#name</c> is a field even under <c>coffeeComment</c>.</summary>
    private Node? ParsePrivateField(int hash)
    {
        if (!_language.CoffeeComment || WordAt(hash + 1) is not { Length: > 0 } name)
            return ParseHash(hash);
        compilation.Comments.Drop(hash, hash + 1);
        return Take(Make.Member(Make.This(), "#" + name), hash, hash + 1 + name.Length);
    }

    private Field? ParseField(int p)
    {
        if (ParseKeyAt(p) is not { } key)
            return null;
        var binding = new Binding(key);
        if (!ParseAnnotation(binding))
            return null;
        var isReadonly = ScanDeclarationOperator(SkipSpace(_pos), allowsLet: false) is not null;
        if (isReadonly ? (binding.Initializer = ParseDeclaredValue(allowsCommas: true)) is null : !ParseInitializer(binding))
            return null;
        return Finish(NewField(binding, isReadonly), p);
    }

    /// <summary><c>value =: name</c>.</summary>
    private Field? ParseBackwardField(int p)
    {
        _pos = p;
        return ParsePostfixed() is { } value && ParseDeclarationSuffix(value) is { Keyword: "const", Bindings: [{ Target: Identifier } binding] }
            ? Finish(NewField(binding, isReadonly: true), p)
            : null;
    }

    private static Field NewField(Binding binding, bool isReadonly) => new(binding.Target)
    {
        Type = binding.Type,
        Value = binding.Initializer,
        Marker = binding.IsOptional ? "?" : binding.IsDefinite ? "!" : null,
        Modifiers = isReadonly ? ["readonly"] : [],
    };

    /// <summary>CoffeeScript's <c>name: value</c> and <c>name = value</c>.</summary>
    private Node? ParseCoffeeMember(int p, List<string> modifiers)
    {
        var isStatic = modifiers.Contains("static");
        if (!isStatic && At(p) != ':' && At(p) != '#' && ParseExpression() is Assignment assignment)
            return assignment;

        _pos = p;
        if (ParseKeyAt(p) is not { } key || !((IsKeyColon(SkipSpace(_pos)) && Eat(':')) || (isStatic && Eat('='))))
            return Backtrack(p);
        var isAssigned = At(_pos - 1) == '=';
        // After a colon, a deeper line opens no block, so the lines below it are its arguments.
        _pos = isAssigned ? _pos : SkipTrivia(_pos);
        switch (ParseValue())
        {
            case null:
                return Backtrack(p);
            case Function { Form: FunctionForm.Arrow } arrow when isStatic:
                return Finish(new Field(key) { Value = arrow, IsBound = !isAssigned }, p);
            case Function function:
                // An arrow without a body has an empty one, and so is no overload.
                var body = function.Body switch { Block { IsAbsent: true } => Make.Block(), Block or null => function.Body, var result => Make.Block(result) };
                var method = new Function(FunctionForm.Method, function.Signature, body);
                (method.IsAsync, method.IsGenerator) = (function.IsAsync, function.IsGenerator);
                return Finish(new Method(key, method.At(function)) { IsBound = function.Form == FunctionForm.Arrow }, p);
            case var value:
                // As a word, a reserved name marks a static field that the reference leaves in its class.
                key = isAssigned && IsReserved(WordAt(p)) && WordAt(p) != "class" ? Make.Word(WordAt(p)).At(key) : key;
                return Finish(new Field(key) { Value = value, IsCoffeeProperty = !isAssigned && At(p) != '#' }, p);
        }
    }

    /// <summary>The reference runs a declared property's name into its value. Where that makes no member, we read the value as the type that it is.</summary>
    private Node? AsDeclaredProperty(Node member, int start)
    {
        if (member is not Field { Key: Identifier key, Value: { } value } || ((value as Link)?.Target ?? value) is not Identifier name
            || !(value is Identifier or NonNull || (value is Call call && call.Arguments.TrueForAll(static argument => argument is Identifier))))
        {
            return Backtrack(start);
        }
        var joined = Make.Word(key.Name + name.Name);
        return new Field(((value as Link)?.On(joined) ?? (Node)joined).At(member)).At(member);
    }

    private bool LooksLikeCall(Node member) =>
        member is Method { Key: { } key, Function: { Form: FunctionForm.Method, Body: var body } }
        && !At(SkipSpace(member.End), "//") && At(key.End) == '(' && At(member.Start) != '#' && member.Start == key.Start
        && (body is null or Block { IsInline: true } || At(body.Start) == '{');

    /// <summary>A CoffeeScript class body runs, so what is no member is a statement.</summary>
    private ClassBodyStatement? ParseCoffeeStatement(int p, bool allowsPostfix)
    {
        var resume = _pos;
        _pos = p;
        var statement = IsWord(p, "class") ? ParseExpression() : ParseStatement(isModuleLevel: false, allowsCommas: true);
        statement = statement is null or Declaration ? null : allowsPostfix ? WithPostfix(statement) : statement;
        return statement is not null && AtStatementEnd()
            ? Finish(new ClassBodyStatement(Make.Block(statement)), p)
            : (ClassBodyStatement?)Backtrack(resume);
    }
}
