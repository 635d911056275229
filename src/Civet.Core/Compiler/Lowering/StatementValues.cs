using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>
/// Statements used as values: as a conditional expression where that is possible, in place where a statement may stand,
/// and otherwise in a function called at once. Outer ones go first, as they decide where the inner ones stand.
/// </summary>
internal sealed class StatementValues(Compilation compilation) : Rewriter
{
    /// <summary>The program and the bodies of loops, whose last statement is not kept as a value.</summary>
    private readonly HashSet<Block> _valueless = [];

    /// <summary>The functions made of loops and <c>do</c>. The reference makes them last, so other statements see the <c>this</c> and <c>await</c> inside.</summary>
    private readonly HashSet<Node> _iterations = [];

    /// <summary>Whether an assignment of this value can run the statement before itself.</summary>
    public static bool RunsInPlace(Node value) => value is StatementExpression { IsAsync: false, NeedsFunction: false } own && own.Operand switch
    {
        Loop loop => !loop.IsGenerator,
        DoBlock block => !block.IsGenerator,
        IfStatement branch => !IsConditional(branch, allowsTypes: true),
        var other => other is not ComptimeBlock,
    };

    public static bool IsConditional(IfStatement branch, bool allowsTypes = false) =>
        branch is { IsMatch: false, Declares: false, Condition: not Declaration }
            && HoldsOnlyValues(branch.Then, allowsTypes) && HoldsOnlyValues(branch.Else, allowsTypes);

    private static bool HoldsOnlyValues(Block? block, bool allowsTypes) => block is null || block.Statements.TrueForAll(statement => statement switch
    {
        EmptyStatement empty => empty.IsAnchor,
        Block steps => steps.IsPipeline && HoldsOnlyValues(steps, allowsTypes),
        TypeDeclaration and not AmbientDeclaration => allowsTypes,
        _ => statement is not (Statement or Spread),
    });

    [MethodImpl(Jit.Hot)]
    protected override Node Rewrite(Node node)
    {
        switch (node)
        {
            case Identifier or Literal:
                return node;
            case Block block:
                if (_valueless.Count == 0)
                    _valueless.Add(block);
                Defer(block);
                LowerStatements(block);
                break;
            case Function { Body: StatementExpression { IsAsync: false, Operand: Loop { IsGenerator: false } gathering } } arrow:
                arrow.Body = ReturningResults(gathering);
                break;
            case Loop loop:
                _valueless.Add(loop.Body);
                break;
            case ArrayLiteral array:
                foreach (var element in array.Elements)
                    FallBack((element as Spread)?.Operand, static () => new ArrayLiteral([]));
                break;
            case Template template:
                foreach (var hole in template.Holes)
                    FallBack(hole, static () => Make.String(""));
                break;
            case StatementExpression expression:
                return ToExpression(expression);
            case ComptimeBlock comptime:
                if (compilation.Options.Comptime is not null)
                    return ToExpression(new StatementExpression(comptime).At(comptime));
                var chosen = comptime.Fallback ?? comptime.Body;
                (chosen.IsComptime, chosen.IsBare) = (true, chosen == comptime.Fallback && chosen.IsInline);
                return Visit(chosen.At(comptime.Start, chosen.End));
        }
        return Descend(node);
    }

    /// <summary>Gives an <c>if</c> without <c>else</c> a value that adds nothing where it stands.</summary>
    private void FallBack(Node? value, Func<Node> nothing)
    {
        if (value is not StatementExpression { Operand: IfStatement { Else: null, IsMatch: false } branch } expression)
            return;
        if (IsConditional(branch))
        {
            branch.Else = Make.Block(nothing());
            return;
        }
        Results.Return(compilation, branch.Then);
        expression.Operand = Make.Statements(branch, Make.Return(nothing()));
    }

    /// <summary>A <c>finally</c> without a <c>try</c> guards all that follows it in its block.</summary>
    private static void Defer(Block block)
    {
        var index = block.Statements.FindIndex(static statement => statement is DeferredBlock);
        if (index < 0)
            return;
        var deferred = (DeferredBlock)block.Statements[index];
        var rest = new Block([.. block.Statements.Skip(index + 1)]) { EndsWithSemicolon = block.EndsWithSemicolon };
        block.Statements.RemoveRange(index, rest.Statements.Count + 1);
        block.Statements.Add(new TryStatement(rest) { Finally = deferred.Body }.At(deferred));
        block.EndsWithSemicolon = false;
    }

    private void LowerStatements(Block block)
    {
        var isChanged = false;
        for (var i = 0; i < block.Statements.Count; i++)
        {
            var lowered = block.Statements[i] switch
            {
                ValueOfStatement step => Results.InPlace(compilation, step.Value.Operand, step.Variable),
                // A loop in parentheses on a line of its own is a plain loop, unless it ends a block that may have a value.
                StatementExpression { IsAsync: false, NeedsFunction: false, Operand: Loop { IsPlain: true, Body.IsAbsent: false } loop }
                    when !IsResult(block, i) => Make.Statements(WithObjectAsBlock(loop)),
                StatementExpression { IsAsync: false, NeedsFunction: false, Operand: Loop loop } => LoopAsStatement(loop),
                StatementExpression { NeedsFunction: false, Operand: KeywordStatement thrown } => thrown,
                _ => null,
            };
            isChanged |= lowered is not null;
            block.Statements[i] = lowered ?? block.Statements[i];
        }
        if (!isChanged)
            return;
        block.Flatten();
        // A statement that now runs in place can bring the one that its condition declares.
        if (block.Statements.Exists(static statement => statement is ValueOfStatement))
            LowerStatements(block);
    }

    /// <summary>Semicolons on lines of their own do not keep the statement above from counting as the last.</summary>
    private bool IsResult(Block block, int index) =>
        !_valueless.Contains(block) && block.Statements.FindLastIndex(static statement => statement is not EmptyStatement) == index
        && (index < block.Statements.Count - 1 || !block.EndsWithSemicolon);

    /// <summary>The reference leaves an object before a postfix loop without parentheses, and <c>{a: b}</c> is also a block.</summary>
    private Loop WithObjectAsBlock(Loop loop)
    {
        if (loop.Body.Statements is [.., ObjectLiteral { Properties: [Property { Key: Identifier label, Value: not (Function or ClassExpression) } only] } literal]
            && literal.Start == loop.Start && !Parsing.Characters.IsReservedInJavaScript(label.Name))
        {
            compilation.WarnOfSharedFault(literal, "reads the object in this loop as a block");
            loop.Body.Statements[^1] = Make.Block(new Labeled(label, only.Value).At(only)).At(literal);
        }
        return loop;
    }

    private Node LoopAsStatement(Loop loop)
    {
        if (loop.IsGenerator)
        {
            var yielding = LoopResults.Yielding(compilation, loop);
            loop.IsGenerator = Search.Yields(loop.Body);
            return yielding;
        }
        var results = new Temp("results");
        return Make.Statements(LoopResults.Gathering(compilation, loop, loop, results), results);
    }

    private Node ToExpression(StatementExpression expression)
    {
        var statement = expression.Operand;
        if (statement is IfStatement branch && IsConditional(branch))
        {
            var test = branch.IsNegated ? Make.Not(branch.Condition) : branch.Condition;
            var value = Make.Parens(new Conditional(test, ValueOf(branch.Then), ValueOf(branch.Else))).At(expression);
            return expression.IsRepeated ? Invoke(compilation, (Block)Visit(Make.Block(value))) : Visit(value);
        }
        if (statement is IfStatement { IsMatch: false } wrapped)
        {
            // Up to the first statement that rules out a conditional, all stays a value: a signature is no overload, nor a loop a statement.
            foreach (var value in wrapped.Then.Statements.Concat(wrapped.Else?.Statements ?? []).TakeWhile(part => part is not Statement))
            {
                var isLast = wrapped.Then.Statements.LastOrDefault() == value || wrapped.Else?.Statements.LastOrDefault() == value;
                (value as Function)?.Body ??= Make.Block();
                if (value is Assignment { Value: StatementExpression { Operand: Block }, Target.Start: < 0 } && !isLast)
                    compilation.WarnOfReferenceFault(value, "leaves out the properties and statements of this class, as it stands in an 'if' with a value");
                if (value is StatementExpression { Operand: Loop { IsGenerator: false } loose } looped)
                    looped.NeedsFunction |= loose.IsPlain || isLast;
            }
        }

        var isGenerator = statement is Loop { IsGenerator: true } or DoBlock { IsGenerator: true };
        var evaluates = statement is ComptimeBlock && compilation.Options.Comptime is not null;
        var body = Make.Block();
        if (statement is Loop loop && !isGenerator)
        {
            // Nothing in the function could use the variables that `until` declares.
            loop.After = null;
            body = ReturningResults(loop);
        }
        else if (statement is Block { Start: < 0 } steps)
        {
            body = steps;
        }
        else if (statement is ComptimeBlock comptime)
        {
            body = evaluates ? comptime.Body : comptime.Fallback ?? comptime.Body;
        }
        else
        {
            StatementList.Append(body.Statements, statement is Loop generator ? LoopResults.Yielding(compilation, generator) : statement);
        }

        Enter(body);
        var iterates = statement is Loop or DoBlock;
        var keepsYields = KeepsYields(statement, body);
        var isAsync = expression.IsAsync || (!iterates && _iterations.Count > 0 && Search.Any(body, DelegatesToAsyncIteration, Search.IsFunction));
        var call = Invoke(compilation, body, isAsync, isGenerator, node => node is Function && (iterates || keepsYields || !_iterations.Contains(node)));
        if (iterates)
            _iterations.Add(call.ChainHead().WithoutParentheses());
        var isAwaited = !expression.IsAsync && statement is not ComptimeBlock;
        var delegates = (isAwaited || expression.IsAsync) && !isGenerator && !keepsYields;
        call = PassOn(call, delegates, isAwaited).At(expression);
        return evaluates ? new ComptimeValue(call).At(expression) : call;
    }

    private bool DelegatesToAsyncIteration(Node node) =>
        node is Yield { Delegates: true, Operand: { } call }
            && call.ChainHead().WithoutParentheses() is Function { IsAsync: true } function && _iterations.Contains(function);

    private Block ReturningResults(Loop loop)
    {
        var (body, results) = (Make.Block(), new Temp("results"));
        StatementList.Append(body.Statements, Make.Statements(LoopResults.Gathering(compilation, loop, loop, results), Make.Return(results)));
        return body;
    }

    private Node ValueOf(Block? block) => block?.Statements.FindAll(statement => statement is not EmptyStatement) switch
    {
        null or [] => Make.Undefined(),
        [Block steps] => ValueOf(steps),
        [var only] => only is Sequence or Assignment or Yield or Function ? Make.Parens(only) : only,
        var several => InSequence(several),
    };

    private Node InSequence(List<Node> values)
    {
        for (var i = 1; i < values.Count; i++)
        {
            if (values[i].Start >= 0 && !compilation.Source.SpansLines(values[i - 1].End, values[i].Start))
                compilation.Comments.Drop(values[i - 1].End, values[i].Start);
        }
        return Make.Parens(new Sequence(values.ConvertAll(AsItem)));

        Node AsItem(Node value) => value is Block steps ? ValueOf(steps) : value is Sequence or Assignment ? Make.Parens(value) : value;
    }

    /// <summary>A branching statement in which only generator loops yield is a generator itself.</summary>
    private static bool KeepsYields(Node statement, Block body) =>
        statement is not (Loop or DoBlock) && Search.Yields(body)
        && !Search.Any(body, static node => node is Yield { IsImplied: false }, Search.IsFunction);

    /// <summary>Has the code around a called block yield what that yields, or else wait for it.</summary>
    private static Node PassOn(Node call, bool delegates, bool isAwaited) => call.ChainHead().WithoutParentheses() switch
    {
        Function { IsGenerator: true } when delegates => Make.Parens(new Yield(call, delegates: true)),
        Function { IsAsync: true } when isAwaited => Make.Parens(new Unary("await", call)),
        _ => call,
    };

    /// <summary>Calls a block as a function, which is async or a generator if the block needs that.</summary>
    public static Node Invoke(Compilation compilation, Block body, bool isAsync = false, bool isGenerator = false, Func<Node, bool>? hidesThis = null)
    {
        var (awaits, yields) = (Search.Awaits(body), Search.Yields(body));
        var function = new Function(isGenerator || yields ? FunctionForm.Keyword : FunctionForm.Arrow, new Signature([]), body)
        {
            IsAsync = isAsync || awaits,
            IsGenerator = isGenerator || yields,
            AlwaysReturns = true,
        };
        var call = Make.Call(function.IsGenerator ? Functions.KeepingThis(compilation, function, hidesThis ?? Search.IsFunction) : Make.Parens(function));
        if (function.IsGenerator && Search.Uses(body, "arguments"))
        {
            function.Signature.Parameters.Add(new Binding(Make.Word("arguments")));
            call.Arguments.Add(Make.Word("arguments"));
        }
        return call;
    }
}
