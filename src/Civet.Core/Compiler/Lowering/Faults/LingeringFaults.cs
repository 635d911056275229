using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>
/// What the reference refuses only because of earlier code. After a <c>?</c> that turns out to start no conditional,
/// the reference goes on expecting its colon to the end of the block or brackets.
/// </summary>
internal sealed class LingeringFaults(SourceText source)
{
    private readonly Dictionary<Node, Node> _causes = [];

    /// <summary>Must see every node, in source order.</summary>
    [MethodImpl(Jit.Hot)]
    public string? Of(Node node, List<Node> ancestors)
    {
        if (IsCause(node))
        {
            _causes[EnclosureOf(node, ancestors)] = node;
            if (node is Signature && ancestors.Exists(static around => around is Field { Key: ComputedKey { Operand: ObjectLiteral }, Value: null }))
                return "In a class's index signature, Civet refuses a parameter whose type ends in '??'. Write '| null | undefined'.";
        }
        if (_causes.Count == 0 || !(TakesSymbol(node) || IsInlineObject(node)) || !_causes.TryGetValue(EnclosureOf(node, ancestors), out var cause))
            return null;

        return cause is not PipeStep ? $"Civet refuses this after a parameter whose type ends in '??'. Put it in {(node is Call ? "parentheses" : "braces")}."
            : node is Call ? "After '?|>', Civet refuses a symbol as an argument without parentheses. Add them."
            : null;
    }

    private bool IsCause(Node node) => node switch
    {
        PipeStep { IsGuarded: true } => !source.StartsLine(node.Start),
        Signature signature => signature.Parameters.Exists(static parameter =>
            parameter is { Target: Identifier, IsOptional: false, Initializer: null, Type: { } type } && EndsInQuestions(type)),
        _ => false,
    };

    /// <summary>Whether a type is tried as a value as far as its last <c>?</c>.</summary>
    private static bool EndsInQuestions(Node type) => type switch
    {
        NullableType nullable => nullable is { IncludesNull: true, Operand: Identifier or Literal or Link or Unary { Operator: "unique" } },
        CompositeType composite => composite.Members.TrueForAll(static member => member is Identifier or Literal or Link or NullableType)
            && EndsInQuestions(composite.Members[^1]),
        Instantiation { Arguments: [var only] } => only.End == type.End && EndsInQuestions(only),
        _ => false,
    };

    private bool TakesSymbol(Node node) =>
        node is Call { IsImplicit: true, Arguments: [{ Start: >= 0 and var start }, ..] } && source.Text[start] == ':' && !source.StartsLine(start);

    private bool IsInlineObject(Node node) => node is ObjectLiteral { IsImplicit: true } && !source.StartsLine(node.Start);

    private static Node EnclosureOf(Node node, List<Node> ancestors)
    {
        for (var i = ancestors.Count - 1; i > 0; node = ancestors[i--])
        {
            if (ancestors[i] is Block { IsInline: false } or Parenthesized or ArrayLiteral or ObjectLiteral { IsImplicit: false } or JsxCode or Template
                || (ancestors[i] is Link { Target: var target } and not Call { IsImplicit: true } && target != node))
            {
                return ancestors[i];
            }
        }

        return ancestors[0];
    }
}
