using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>
/// What a function's body decides: whether it is async or a generator, what it returns, and whether it has a body at
/// all. It runs last, so that it also completes the functions that other passes made.
/// </summary>
internal sealed class Functions(Compilation compilation) : Rewriter
{
    /// <summary>What was not written but follows from a body. Only that passes to overloads.</summary>
    private readonly Dictionary<Function, (bool IsAsync, bool IsGenerator)> _inferred = [];

    private Facts _facts = new();
    private ClassExpression? _class;
    private bool _isAmbient;

    /// <summary>What the walk has seen directly in the current function.</summary>
    private sealed class Facts
    {
        public Node? Await;
        public Node? Yield;
        public Temp? ReturnValue;
        public Function? Owner;
    }

    [MethodImpl(Jit.Hot)]
    protected override Node Rewrite(Node node)
    {
        switch (node)
        {
            case Identifier or Literal:
                return node;
            case Function function:
                return Lower(function);
            case Call call when SymbolReturns.IsCall(compilation.Source, call):
                compilation.WarnOfSharedFault(call, SymbolReturns.Fault);
                break;
            case Block block:
                SymbolReturns.Restore(compilation, block, _facts.Owner);
                Descend(block);
                CompleteOverloads(block.Statements);
                return block;
            case ClassExpression definition:
                var outer = _class;
                _class = definition;
                ParameterFields.Declare(definition);
                Descend(definition);
                CompleteOverloads(definition.Members);
                if (!_isAmbient)
                    CoffeeClasses.BindMethods(compilation, definition);
                _class = outer;
                return node;
            case AmbientDeclaration or ObjectType:
                var wasAmbient = _isAmbient;
                _isAmbient = true;
                Descend(node);
                _isAmbient = wasAmbient;
                return node;
            case FunctionType type:
                Parameters.Lower(compilation, type.Signature, null, FunctionForm.Arrow, isType: true);
                if (type.IsAsync)
                    Awaits.WrapReturnType(compilation, type.Signature, type, HelperPhase.Syntax);
                break;
            case Unary { Operator: "await" } or IteratingHead { Awaits: true }:
                _facts.Await ??= node;
                break;
            case Yield:
                _facts.Yield ??= node;
                break;
            case ReturnValue when _facts.Owner is null:
                return compilation.Error(node, CompilerCodes.MisplacedStatement, "'return.value' needs a function around it.");
            case ReturnValue:
                return _facts.ReturnValue ??= new Temp("ret");
        }
        return Descend(node);
    }

    private Node Lower(Function function)
    {
        var outer = _facts;
        var facts = _facts = new Facts { Owner = function };
        var opening = Parameters.Lower(compilation, function.Signature, function.IsMember ? _class : null, function.Form, isType: _isAmbient);
        Enter(function.Signature);
        (facts.Await, facts.Yield) = (null, null);
        function.Body = Visit(function.Body is Call call && SymbolReturns.IsCall(compilation.Source, call) ? Make.Block(call) : function.Body);
        _facts = outer;
        function.IsSignature = _isAmbient && function.Body is null;
        if (function.IsSignature)
            return function;

        if (function.Form is FunctionForm.Getter or FunctionForm.Setter or FunctionForm.Constructor && (facts.Await ?? facts.Yield) is { } pause)
            compilation.Error(pause, CompilerCodes.InvalidFunction, $"A {function.Form.ToString().ToLowerInvariant()} cannot use '{(pause is Yield ? "yield" : "await")}'.");
        if ((facts.Await ?? facts.Yield) is not null)
            _inferred[function] = (!function.IsAsync && facts.Await is not null, !function.IsGenerator && facts.Yield is not null);
        function.IsAsync |= facts.Await is not null;
        function.IsGenerator |= facts.Yield is not null;
        var returnsNothing = ReturnsNothing(function);
        var isVoid = returnsNothing && (compilation.Language.ImplicitReturns || function.Body is Block);
        WrapReturnType(function);
        function.Body ??= new Block([]) { IsAbsent = true };

        var becomesGenerator = function is { Form: FunctionForm.Arrow, IsGenerator: true };
        if (function.Body is not Block && (isVoid || becomesGenerator || opening.Count > 0 || facts.ReturnValue is not null))
            function.Body = Make.Block(returnsNothing || facts.ReturnValue is not null ? function.Body : Make.Return(function.Body));
        else if (function.Body is Block body && facts.ReturnValue is null && !isVoid && ReturnsImplicitly(function))
            Results.Return(compilation, body);
        if (function.Body is Block block && opening.Count > 0)
            Open(block, opening, function.Form == FunctionForm.Constructor ? Classes.AfterSuperCall(block) : 0);
        if (facts.ReturnValue is { } variable)
            ReturnValues.Declare(function, variable);
        if (!becomesGenerator)
            return function;

        function.Form = FunctionForm.Keyword;
        if (function.Signature.End > 0)
            compilation.Comments.DropAfter(function.Signature.End);
        return KeepingThis(compilation, function, Search.IsFunction).At(function);
    }

    /// <summary>A generator in place of an arrow, which cannot be one, with the <c>this</c> that the arrow would have had.</summary>
    public static Node KeepingThis(Compilation compilation, Function generator, Func<Node, bool> hidesThis)
    {
        var uses = Search.All(generator.Body, static node => node.IsWord("this"), Search.HasOwnThis);
        if (uses.Count == 0)
            return Make.Parens(generator);
        if (Search.Any(generator.Body, static node => node.IsWord("this") && node.Start >= 0, hidesThis))
            return Make.Call(Make.Parens(generator), "bind", Make.This());
        compilation.WarnOfSharedFault(uses.Find(use => use.Start >= 0) ?? generator, "loses 'this' here, as the code around it yields");
        return Make.Parens(generator);
    }

    /// <summary>Each opening statement repeats the comments at the top of the body.</summary>
    private void Open(Block body, List<Node> opening, int index)
    {
        if (index > 0 && body.Statements[index - 1] is Statement holder)
            compilation.WarnOfReferenceFault(holder, "uses the parameters' 'this' before this call of 'super'");
        var top = body.Start < 0 ? -1 : body.Top;
        while (top > body.Start && compilation.Source.Text[top - 1] == '(')
            top--;
        body.Statements.InsertRange(index, opening.SelectMany(statement => new[] { compilation.Comments.RepeatBefore(top), statement }));
    }

    private bool ReturnsImplicitly(Function function) =>
        function is { IsGenerator: false, Form: not (FunctionForm.Setter or FunctionForm.Constructor) }
        && (compilation.Language.ImplicitReturns || function.AlwaysReturns);

    private static bool ReturnsNothing(Function function) => function.Signature.ReturnType is { } type
        && (type.IsWord("void") || (function.IsAsync && IsPromiseOfVoid(type)));

    private static bool IsPromiseOfVoid(Node type) =>
        Awaits.IsPromise(type) && ((Instantiation)type).Arguments is [var result] && result.IsWord("void");

    private void WrapReturnType(Function function)
    {
        if (function is { IsAsync: true, IsGenerator: false })
            Awaits.WrapReturnType(compilation, function.Signature, function, HelperPhase.Functions);
    }

    /// <summary>A function shares what the next of its name infers. Without a body it is then an overload; any other gets an empty one.</summary>
    private void CompleteOverloads(List<Node> members)
    {
        (Function? Function, string? Name) next = default;
        for (var i = members.Count - 1; i >= 0 && !_isAmbient; i--)
        {
            if (members[i] is EmptyStatement)
                continue;
            var method = members[i] as Method;
            var function = method?.Function ?? ((members[i] as Export)?.Value ?? members[i]) as Function;
            var name = NameOf(method is null ? function?.Name : method.Key);
            if (function is not null && name is not null && next.Name == name && IsOverloadOf(function, next.Function!))
            {
                _inferred.TryGetValue(next.Function!, out var inferred);
                _inferred[function] = inferred;
                if (function.Body is Block { IsAbsent: false } && ((inferred.IsAsync && !function.IsAsync) || (inferred.IsGenerator && !function.IsGenerator)))
                    compilation.WarnOfSharedFault(function, "makes this function async or a generator, as the next one has its name and is so");
                function.IsAsync |= inferred.IsAsync;
                function.IsGenerator |= inferred.IsGenerator;
                function.IsSignature = function.Body is Block { IsAbsent: true } || (method is not null && IsDeclaredOnly(method));
                WrapReturnType(function);
            }
            else if (method is not null && IsDeclaredOnly(method))
            {
                method.Function.IsSignature = true;
            }
            next = (function, name);
        }
    }

    private static bool IsOverloadOf(Function signature, Function next) => signature.Form == next.Form || signature.Form == FunctionForm.Method;

    /// <summary>A computed key goes by its text.</summary>
    private string? NameOf(Node? key) =>
        key is null ? null : key.KeyName() ?? compilation.Source.Text.Substring(Math.Max(key.Start, 0), key.End - key.Start);

    private static bool IsDeclaredOnly(Method method) => method.Function.Body is Block body
        && (method.Modifiers.Contains("abstract") ? body.IsAbsent || body.IsCommentOnly : body.IsAbsent && method.Marker == "?");
}
