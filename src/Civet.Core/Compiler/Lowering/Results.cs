using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>Sends the last value of every path through a block somewhere: to <c>return</c>, a variable or a loop's results.</summary>
/// <param name="compilation">The file being compiled.</param>
/// <param name="deliver">Makes the statement that takes a value.</param>
/// <param name="returns">Whether that is <c>return</c>, which needs no value on paths that have none.</param>
internal sealed class Results(Compilation compilation, Func<Node, Node> deliver, bool returns = false)
{
    /// <summary>Whether a final <c>...items</c> or <c>a, b</c> delivers each item.</summary>
    public bool TakesSeveral { get; init; }

    /// <summary>Whether a statement that runs in place is being lowered, where a match without <c>else</c> may deliver nothing.</summary>
    public bool IsInPlace { get; init; }

    public static void Return(Compilation compilation, Block body) => new Results(compilation, Make.Return, returns: true).Deliver(body);

    /// <summary>Runs a statement where it stands, with its value left in a new variable.</summary>
    public static Node InPlace(Compilation compilation, Node statement, Temp variable)
    {
        if (statement is Loop loop)
            return LoopResults.Gathering(compilation, loop, loop, variable, isInPlace: true);
        var block = Make.Block();
        StatementList.Append(block.Statements, statement);
        new Results(compilation, value => Make.Assign(variable, value).At(value)) { IsInPlace = true }.Deliver(block);
        return new StatementList([Make.Declare("let", variable), .. block.Statements]);
    }

    public void Deliver(Block block, bool fillsEmpty = false, bool staysBare = false)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var statements = block.Statements;
        if (statements.Count == block.PrefixLength)
        {
            if (fillsEmpty || !returns)
                Append(block.Braced(), Nothing());
            return;
        }
        if (block.EndsWithSemicolon || Exits.Always(returns ? block : statements[^1]))
            return;
        staysBare &= block.IsBare;
        statements[^1] = DeliverLast(statements[^1]);
        if (statements[^1] is StatementList)
            block.Flatten();
        block.IsBare |= staysBare;
    }

    private Node Nothing() => returns ? new KeywordStatement("return", null) : deliver(Make.Undefined());

    private static void Append(Block block, Node statement)
    {
        block.Statements.Add(statement);
        block.Flatten();
    }

    private Node DeliverLast(Node last)
    {
        switch (last)
        {
            case Declaration { Result: { } result } declaration:
                var comments = PatternValues.CommentsOf(compilation.Comments, result, declaration.RepeatsLeadingComments);
                return Make.Statements(last, comments, deliver(PatternValues.Of(result)));
            case Function { Form: FunctionForm.Keyword, Name: Identifier name }:
                return Make.Statements(last, deliver(new Identifier(name.Name)));
            case ClassExpression { IsAbstract: true } definition:
                definition.Name ??= new Temp("Class");
                return Make.Statements(last, deliver(definition.Name.RepeatingComments()));
            case Assignment { DefinesAbstractClass: true, Target: Identifier name }:
                return Make.Statements(last, deliver(new Identifier(name.Name)));
            case AmbientDeclaration or Export { Value: AmbientDeclaration }:
                return Make.Statements(last, Nothing());
            case TypeDeclaration or Export when returns || TakesSeveral:
                return new StatementList([last, returns ? Nothing() : deliver(new Sequence([]))]) { NeedsBraces = false };
            case Block { IsComptime: true } inner:
                inner.IsComptime = false;
                LostComments.DropAfterLastStatement(compilation.Comments, inner);
                Return(compilation, inner.Braced());
                return deliver(StatementValues.Invoke(compilation, inner));
            case Block inner:
                OutputFaults.CheckResult(compilation, inner);
                Deliver(inner);
                return last;
            case DoBlock inner:
                Deliver(inner.Body);
                return last;
            case ComptimeBlock comptime:
                LostComments.DropAfterLastStatement(compilation.Comments, comptime.Fallback ?? comptime.Body);
                return deliver(new StatementExpression(comptime).At(comptime));
            case IfStatement branch:
                return DeliverBranches(branch);
            case SwitchStatement selection:
                selection.Clauses.ForEach(DeliverClause);
                return last;
            case TryStatement attempt:
                Deliver(attempt.Body);
                attempt.Catches.ForEach(clause => Deliver(clause.Body, fillsEmpty: true));
                return last;
            case Loop or Labeled { Body: Loop }:
                return DeliverLoop(last, last as Loop ?? (Loop)((Labeled)last).Body);
            case Labeled labeled:
                if (labeled.Body is not (Statement or Function) && Misreadings.TakesDedentedStatement(compilation.Source, labeled))
                    return compilation.Error(labeled, CompilerCodes.MisplacedStatement, "This symbol labels the next statement. Put it in parentheses.");
                var body = Make.Bare(labeled.Body);
                Deliver(body);
                var delivered = body.Statements.SkipWhile(static statement => statement is EmptyStatement { IsAnchor: true }).ToList();
                labeled.Body = delivered[0];
                return delivered.Count == 1 ? last : new StatementList([last, .. delivered.Skip(1)]);
            case Spread { Operand: Loop inner } when TakesSeveral:
                LoopResults.DeliverItems(compilation, inner, this);
                return inner;
            case StatementExpression { IsAsync: false, NeedsFunction: false, Operand: Loop { IsGenerator: false } inner } when !IsInPlace:
                return DeliverLoop(inner, inner);
            case StatementExpression { IsAsync: false, NeedsFunction: false, Operand: Loop inner } when !IsInPlace:
                LoopResults.Yielding(compilation, inner);
                inner.IsGenerator = false;
                return DeliverLoop(inner, inner);
            case StatementExpression { Operand: KeywordStatement thrown } when !IsInPlace:
                return thrown;
            case Spread when !TakesSeveral:
                return last;
            default:
                return last is Statement ? last : deliver(last);
        }
    }

    private Node DeliverBranches(IfStatement branch)
    {
        // After a guard, what was its `else` follows it.
        if (branch.After is { } after)
        {
            if (after is [.., Block rest])
                Deliver(rest, staysBare: !returns);
            else
                DeliverAfter(after);
            return branch;
        }
        Deliver(branch.Then, fillsEmpty: branch.Then.PrefixLength > 0);
        var nextClause = branch is { IsMatch: true, Else: { IsBare: true, Statements: [IfStatement { IsMatch: true } next] } } ? next : null;
        if (!returns && nextClause is not null && (IsInPlace || !Exits.Always(nextClause)))
            DeliverBranches(nextClause);
        else if (branch.Else is { } otherwise)
            Deliver(otherwise);
        else if (returns)
            return new StatementList([branch, Nothing()]) { NeedsBraces = false };
        else if (!branch.IsMatch || !IsInPlace)
            Append(branch.Else = Make.Block(), Nothing());
        return branch;
    }

    /// <summary>The bindings that follow a guard have no value, unless they end by assigning a property.</summary>
    private void DeliverAfter(List<Node> bindings)
    {
        if (bindings is [.., Declaration { After: [.., var assignment] assignments }])
            assignments[^1] = deliver(assignment);
        else
            bindings.Add(Nothing());
    }

    private void DeliverClause(SwitchClause clause)
    {
        var body = clause.Body;
        if (clause.Kind == ClauseKind.Case || clause.FallsThrough)
            return;
        if (!clause.Breaks)
        {
            DeliverInClause(body);
            return;
        }

        // A generator loop that gives the clause its value needs no braces.
        body.IsBare |= IsInPlace && body.Statements is [.., StatementExpression last] && body.Statements.Find(Matches.NeedsBraces) == last;
        var isAlwaysReturned = body.Statements.Count > 0 && ReturnsOnEveryPath(body);
        if (body.Statements.Count > 0)
            DeliverInClause(body);
        if (returns ? !isAlwaysReturned : body.Statements.Count == 0)
            body.Statements.Add(Nothing());
        clause.Breaks = !returns;
    }

    /// <summary>A clause holds any number of statements, so a declaration's value gives it braces only if that is returned.</summary>
    private void DeliverInClause(Block body) => Deliver(body, staysBare: !returns && body.Statements is [.., Declaration or Function or ClassExpression]);

    /// <summary>Whether delivering is known to leave no way out of a <c>when</c> clause but <c>return</c>.</summary>
    private static bool ReturnsOnEveryPath(Block block)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return Exits.Always(block) || (!block.EndsWithSemicolon && block.Statements.Count > block.PrefixLength && block.Statements[^1] switch
        {
            IfStatement branch => branch.Else is null || (ReturnsOnEveryPath(branch.Then) && ReturnsOnEveryPath(branch.Else)),
            TryStatement attempt => ReturnsOnEveryPath(attempt.Body) && attempt.Catches.TrueForAll(Returns),
            Block { IsComptime: true } or Loop { After: not null } => true,
            Block inner => inner is not { IsPipeline: true, Statements.Count: > 1 } && ReturnsOnEveryPath(inner),
            SwitchStatement { Clauses: var clauses } => clauses.Exists(clause => clause.Kind == ClauseKind.Default) && clauses.TrueForAll(Returns),
            var last => last is Declaration or TypeDeclaration or not Statement,
        });
    }

    private static bool Returns(CatchClause clause) => clause.Body.Statements.Count == 0 || ReturnsOnEveryPath(clause.Body);

    private static bool Returns(SwitchClause clause) =>
        !Exits.BreaksOut(clause) && (clause.Kind == ClauseKind.Case || clause.Breaks || ReturnsOnEveryPath(clause.Body));

    private Node DeliverLoop(Node statement, Loop loop)
    {
        if (loop.After is { } after)
            DeliverAfter(after);
        if (loop.IsGenerator || Exits.Always(statement) || loop.After is not null)
            return statement;
        var results = new Temp("results");
        return Make.Statements(LoopResults.Gathering(compilation, statement, loop, results, IsInPlace), deliver(results));
    }

    /// <summary>Delivers a value from a place that is not a block's end.</summary>
    public Node Of(Node value) => deliver(value);
}
