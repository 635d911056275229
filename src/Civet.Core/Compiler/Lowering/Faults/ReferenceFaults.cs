using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>
/// Recognizes the code that the reference compiler mistranslates and we do not. We warn, because the user's editor sees
/// another program. <see cref="Misreadings"/> has the faults that we match. <c>docs/compatibility.md</c> lists each kind.
/// </summary>
internal static class ReferenceFaults
{
    /// <summary>What the reference does wrong with a node of the tree as written, or null.</summary>
    /// <param name="compilation">The file being compiled.</param>
    /// <param name="node">The node.</param>
    /// <param name="ancestors">The nodes around it, outermost first.</param>
    [MethodImpl(Jit.Hot)]
    public static string? Of(Compilation compilation, Node node, List<Node> ancestors) =>
        PatternFaults.Of(compilation.Language, node, ancestors) ?? OperatorFaults.Of(compilation.Source, node, ancestors)
            ?? StatementFaults.Of(compilation.Source, node, ancestors) ?? MemberFaults.Of(compilation.Language, compilation.Source, node, ancestors);
}
