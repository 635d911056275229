using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>
/// One walk that hands each construct which needs no context to the file of its feature. Most are lowered after their
/// children; those that go first need to see them as written.
/// </summary>
internal sealed class Shorthands(Compilation compilation) : Rewriter
{
    private readonly Operators _operators = new(compilation);
    private readonly ObjectShorthands _objects = new(compilation);
    private readonly Modules _modules = new(compilation);
    private readonly Jumps _jumps = new(compilation);

    [MethodImpl(Jit.Hot)]
    protected override Node Rewrite(Node node)
    {
        switch (node)
        {
            case Identifier or Literal or Temp:
                return node;
            case MemberAccess or Block or Binding or Property:
                return Descend(node);
            case Call { Target: OperatorSection { Left: null, Right: null } section, Arguments.Count: > 0 } call:
                return Visit(_operators.Apply(section.Operator, call.Arguments).At(call));
            case Binary binary:
                return _operators.Lower(binary, this);
            case ObjectLiteral literal:
                _objects.Expand(literal);
                return Descend(literal);
            case Assignment { Target: Glob glob, Operator: "=", Function: null } assignment when ObjectShorthands.HasPrivateName(glob):
                return Visit(_objects.AssignEach(glob, assignment.Value).At(assignment));
            case Glob glob:
                return Visit(_objects.Expand(glob));
            case OperatorSection or AssignmentSection:
                return Visit(_operators.ToFunction(node));
            case SwitchStatement selection:
                Switches.Prepare(compilation, selection);
                return Descend(selection);
            case Function function:
                return _jumps.InFunction(function, this);
            case StatementExpression { Operand: IfStatement valued }:
                BlocksInConditionals.Lower(compilation, valued);
                break;
            case AwaitMany { Operation: { } operation, Operand: Unary { Operator: not "await" } or Existence } many:
                compilation.WarnOfSharedFault(many, $"leaves out '.{operation}' when its operand has an operator");
                return Visit(new Unary("await", many.Operand).At(many));
            case IfStatement branch:
                CoffeeIn.Negate(compilation, ref branch.Condition, ref branch.IsNegated);
                return Descend(branch);
            case Loop loop:
                CoffeeIn.Negate(compilation, ref loop.Head, ref loop.IsNegated);
                return LowerLoop(loop);
            case ModuleClause or Export:
                return _modules.Lower(node, this);
        }
        return LowerAfterChildren(Descend(node));
    }

    [MethodImpl(Jit.Hot)]
    private Node LowerAfterChildren(Node node) => node switch
    {
        Call { Target: Literal { Text: "import" } } call => _modules.RewriteCall(call),
        Existence existence => Make.Parens(Make.Binary(existence.Operand, existence.IsNegated ? "==" : "!=", Make.Null())).At(node),
        Parenthesized { Operand: StatementExpression { Operand: Loop or DoBlock } inner } => Unwrap(node, inner),
        RelativeIndex index => Accesses.Lower(compilation, index),
        BoundMethod method => Accesses.Lower(compilation, method),
        Interval range => Ranges.ToArray(compilation, range),
        AwaitMany many => Awaits.Lower(compilation.Comments, many),
        ImmediateCall call => CoffeeDo.Lower(call),
        JsxElement element => new Jsx(compilation).Lower(element),
        ClassExpression definition => Classes.Lower(compilation, definition),
        TryStatement statement => TryStatements.Lower(compilation, statement),
        Jump jump => _jumps.Resolve(jump),
        EnumDeclaration enumeration when compilation.Options.Js => Enums.ToObject(compilation, enumeration),
        NullableType type => Make.Parens(Make.Union(type.IncludesNull
            ? [TypeOperand(type.Operand), Make.Word("undefined"), Make.Null()]
            : [TypeOperand(type.Operand), Make.Word("undefined")])).At(type),
        Invalid { IsErasable: false } invalid => compilation.Error(invalid, invalid.Code, invalid.Message),
        _ => node,
    };

    /// <summary>Parentheses do not keep a loop from running in place, unless its keyword stands on a later line than they open.</summary>
    private Node Unwrap(Node parentheses, StatementExpression value)
    {
        var (source, comments) = (compilation.Source, compilation.Comments);
        var isPostfix = AssignedStatements.IsPostfixLoop(value);
        if (source.SpansLines(parentheses.Start, value.Start) && !(isPostfix && source.StartsLine(comments.StartOfThoseOnLine(value.Start))))
            return parentheses;

        comments.Drop(parentheses.Start, isPostfix ? -1 : value.Start);
        comments.Drop(Math.Max(value.End, (value.Operand as Loop)?.Body.End ?? -1), parentheses.End);
        return value;
    }

    private static Node TypeOperand(Node type) => type is FunctionType ? Make.Parens(type) : type;

    private Loop LowerLoop(Loop loop)
    {
        _jumps.InLoop(loop, this);
        if (loop.Head is ForHead head)
            new ForHeads(compilation, loop, head).Lower();
        if (loop.Filter is { } filter)
            ForHeads.AddFilter(loop, filter);
        return loop;
    }
}
