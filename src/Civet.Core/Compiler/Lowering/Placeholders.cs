using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>
/// Makes functions of expressions that hold <c>&amp;</c> or <c>.</c>. It runs first, as only the calls and assignments
/// that the user wrote bound such a function.
/// </summary>
internal sealed class Placeholders(Compilation compilation) : Rewriter
{
    private Scope _ampersand = new();
    private Scope? _partial;

    /// <summary>Whether the branches being visited belong to the function that their condition's <c>&amp;</c> started.</summary>
    private bool _continuesCondition;

    private sealed class Scope
    {
        public Binding? Parameter;
    }

    [MethodImpl(Jit.Hot)]
    protected override Node Rewrite(Node node)
    {
        switch (node)
        {
            case Identifier or Literal:
                return node;
            case Placeholder placeholder:
                return Use(placeholder);
            case Link or NewExpression or Unary or AwaitMany or Cast:
            case KeywordStatement { Keyword: "throw" } or StatementExpression { Operand: KeywordStatement { Keyword: "throw" } }:
                var outer = new Scope();
                VisitChain(node, outer);
                return outer.Parameter is null ? node : Make.Parens(Wrap(node, outer)).At(node);
            case Pipeline:
                return Bounded(node, Descend) is var bounded && bounded == node ? node : Make.Parens(bounded).At(node);
            case Block block:
                VisitStatements(block);
                return node;
            case IfStatement branch:
                VisitBranches(branch);
                return node;
            case Assignment assignment:
                if (assignment.Target is Placeholder)
                    compilation.Error(assignment.Target, CompilerCodes.InvalidAssignment, "A placeholder cannot be assigned to.");
                assignment.Target = Visit(assignment.Target);
                // A chain is one assignment with several targets.
                assignment.Value = assignment.Value is Assignment ? Visit(assignment.Value) : Bounded(assignment.Value);
                return node;
            case Update { Operand: Placeholder }:
                return compilation.Error(node, CompilerCodes.InvalidAssignment, "A placeholder cannot be assigned to.");
            case Binding { Initializer: { } initializer } binding:
                binding.Target = Visit(binding.Target);
                binding.Initializer = Bounded(initializer);
                return node;
            case Field { Value: { } value } field:
                VisitAll(field.Decorators);
                field.Key = Visit(field.Key);
                field.Value = Bounded(value);
                return node;
            case KeywordStatement { Operand: { } returned } statement:
                statement.Operand = Bounded(returned);
                return node;
            case Yield { Operand: { } yielded } yield:
                yield.Operand = Bounded(yielded);
                return node;
            case PipeStep { Body: { } body and not OperatorSection } step:
                step.Body = Bounded(body);
                return node;
            case OperatorSection section:
                if (Bounded(section, Descend) is Function made)
                    section.Placeholder = made.Signature.Parameters[0];
                return node;
            case AssignmentSection section:
                section.Operand = Bounded(section.Operand);
                return node;
            case Export export:
                export.Value = Bounded(export.Value);
                return node;
            case Function { Body: { } result and not Block } arrow:
                Enter(arrow.Signature);
                arrow.Body = Bounded(result);
                return node;
        }
        return Descend(node);
    }

    private Node Use(Placeholder placeholder)
    {
        if ((placeholder.IsPartial ? _partial : _ampersand) is not { } scope)
            return compilation.Error(placeholder, CompilerCodes.InvalidPlaceholder, "A lone '.' must stand in the arguments of a call. Elsewhere, write '&'.");
        scope.Parameter ??= new Binding(new Temp("$"));
        scope.Parameter.Type ??= placeholder.Type;
        scope.Parameter.IsOptional |= placeholder.IsOptional;
        return scope.Parameter.Target;
    }

    /// <summary>Visits an expression that no <c>&amp;</c> inside may reach out of.</summary>
    private Node Bounded(Node node, Func<Node, Node>? visit = null)
    {
        if (node is Identifier or Literal)
            return node;
        var (outer, continuesCondition) = (_ampersand, _continuesCondition);
        (_ampersand, _continuesCondition) = (new Scope(), false);
        var body = visit is null ? Visit(node) : visit(node);
        node = _ampersand.Parameter is null ? body : Wrap(body, _ampersand).At(node);
        (_ampersand, _continuesCondition) = (outer, continuesCondition);
        return node;
    }

    private static Node Wrap(Node body, Scope scope)
    {
        if (body is Spread spread)
        {
            spread.Operand = Wrap(spread.Operand, scope);
            return spread;
        }
        var result = body is Loop ? new StatementExpression(body).At(body) : body is Statement ? Make.Block(body) : body;
        return new Function(FunctionForm.Arrow, new Signature([scope.Parameter!]), result)
        {
            ShorthandParameter = (Temp)scope.Parameter!.Target,
        }.At(body);
    }

    /// <summary>A <c>.</c> in the arguments of any call of a chain makes one function of it all, prefix operators included.</summary>
    private void VisitChain(Node node, Scope partial)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var inner = node switch { Link link => link.Target, Wrapper wrapper => wrapper.Operand, _ => ((KeywordStatement)node).Operand! };
        if (inner is Link && UsesTargetTwice(node))
            inner = VisitTargetUsedTwice(inner, node);
        else if (inner is Link or NewExpression || (node is not Link && inner is Unary or AwaitMany or Cast or KeywordStatement))
            VisitChain(inner, partial);
        else
            inner = Visit(inner);

        switch (node)
        {
            case Call { Target: Literal { Start: < 0 } } madeUp:
                VisitAll(madeUp.Arguments);
                break;
            case Call call:
                VisitArguments(call.Arguments, partial, isBounded: call.Target is not OperatorSection { Left: null, Right: null });
                break;
            case MemberAccess:
                break;
            case Link other:
                other.Target = new Hole();
                Descend(other);
                break;
        }
        if (node is Link step)
            step.Target = inner;
        else if (node is Wrapper prefix)
            prefix.Operand = inner;
        else
            ((KeywordStatement)node).Operand = inner;
    }

    private static bool UsesTargetTwice(Node link) =>
        link is BoundMethod or Slice { Range.Increases: false } or Glob { Picks.Properties.Count: not 1 } or RelativeIndex { Kind: not RelativeIndexKind.FromEnd };

    /// <summary>The reference ends the function that a <c>.</c> makes before a link that uses its target twice.</summary>
    private Node VisitTargetUsedTwice(Node target, Node link)
    {
        var partial = new Scope();
        VisitChain(target, partial);
        if (partial.Parameter is null)
            return target;
        compilation.WarnOfSharedFault(link, "applies this access to the function that '.' makes, not to its result");
        var function = (Function)Wrap(target, partial);
        function.IsCutOff = true;
        return function;
    }

    private void VisitArguments(List<Node> arguments, Scope partial, bool isBounded)
    {
        var outer = _partial;
        _partial = partial;
        for (var i = 0; i < arguments.Count; i++)
            arguments[i] = isBounded ? Bounded(arguments[i]) : Visit(arguments[i]);
        _partial = outer;
    }

    private void VisitStatements(Block block)
    {
        for (var i = 0; i < block.Statements.Count; i++)
            block.Statements[i] = _continuesCondition ? Visit(block.Statements[i]) : Bounded(block.Statements[i]);
    }

    private void VisitBranches(IfStatement branch)
    {
        var (before, continuesCondition) = (_ampersand.Parameter, _continuesCondition);
        branch.Condition = Visit(branch.Condition);
        _continuesCondition |= _ampersand.Parameter != before;
        Enter(branch.Then);
        Enter(branch.Else);
        _continuesCondition = continuesCondition;
    }
}
