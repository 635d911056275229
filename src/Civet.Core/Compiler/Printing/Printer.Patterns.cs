using Civet.Core.Syntax;

namespace Civet.Core.Printing;

// Patterns, and the variables and parameters that they bind.
internal sealed partial class Printer
{
    private bool PrintPattern(Node node)
    {
        if (node is Destructuring pattern)
            PrintList(pattern is ArrayPattern ? '[' : '{', pattern.Parts, pattern is ArrayPattern ? ']' : '}', pattern.End);
        else if (node is Binding binding)
            PrintBinding(binding);
        return node is Destructuring or Binding;
    }

    private void PrintBinding(Binding binding)
    {
        if (binding.Modifiers is not null && !isJs)
            Write(binding.Modifiers + " ");
        if (binding.IsRest)
            Write("...");
        var isShorthand = binding.MayBeShorthand && IsNamedLike(binding.Target, binding.Key);
        PrintProperty(isShorthand ? null : binding.Key, binding.Target);
        if (!isJs && (binding.IsOptional || binding.IsDefinite))
            Write(binding.IsOptional ? '?' : '!');
        PrintTyped(": ", binding.Type, binding.Target.End);
        if (binding.Initializer is { } value)
        {
            MarkCommentsAfter(value.Start > binding.Start ? binding.Type ?? binding.Target : null);
            Write(" =");
            if (value is Spread)
                _grammar.CheckWhole(value);
            PrintSpaced(value is Sequence list && list.Items.Skip(1).Any(AssignsProperty) ? Make.Parens(value) : value);
        }
    }

    /// <summary>After a comma in a declaration, any other assignment reads as one more variable.</summary>
    private static bool AssignsProperty(Node item) => item is Assignment assignment && Search.Any(assignment.Target, static part => part is Link);
}
