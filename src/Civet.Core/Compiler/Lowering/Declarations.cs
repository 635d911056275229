using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>The patterns and optional types of variable declarations.</summary>
internal static class Declarations
{
    public static Declaration Lower(Compilation compilation, Declaration declaration)
    {
        if (declaration.Keyword == "using" && compilation.Options.Js)
            compilation.Error(declaration, CompilerCodes.NeedsTypeScript, "'using' has no JavaScript output. Compile to TypeScript instead.");

        declaration.IsLowered = true;
        var last = declaration.Bindings[^1].Target;
        declaration.Result = last;
        declaration.RepeatsLeadingComments = last.Start > declaration.Start && declaration is { Keyword: "const" or "let", Bindings.Count: 1 };
        for (var i = 0; i < declaration.Bindings.Count; i++)
        {
            var binding = declaration.Bindings[i];
            if (binding.IsOptional)
                AllowUndefined(compilation, binding);
            if (binding.Target is Identifier)
                continue;

            binding.Type ??= PatternTypes.Of(binding.Target, typesPins: true);
            var destructurer = new Destructurer(compilation, assigns: false) { IsVar = declaration.Keyword == "var" };
            binding.Target = destructurer.Lower(binding.Target);
            var followUps = destructurer.FollowUps;
            declaration.Bindings.InsertRange(i + 1, followUps);
            i += followUps.Count;
            if (destructurer.Assignments.Count > 0)
                (declaration.After ??= []).AddRange(destructurer.Assignments);
        }
        return declaration;
    }

    private static void AllowUndefined(Compilation compilation, Binding binding)
    {
        binding.IsOptional = false;
        if ((binding.Type ?? PatternTypes.OfValue(binding.Initializer)) is { } type)
            binding.Type = PatternTypes.Optional(type);
        else if (binding.Initializer is null)
            binding.Initializer = Make.Word("undefined");
        else
            compilation.Error(binding, CompilerCodes.InvalidType, "The type of an optional variable can be inferred only from a literal or a property. Write the type after '?:'.");
    }
}
