using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>The parameters that JavaScript lacks: <c>@a</c>, <c>^a</c>, a rest in the middle and Civet's patterns.</summary>
internal static class Parameters
{
    /// <summary>Rewrites the parameters, and returns the statements that must open the body.</summary>
    public static List<Node> Lower(Compilation compilation, Signature signature, ClassExpression? owner, FunctionForm form, bool isType) =>
        signature.Parameters.TrueForAll(static parameter => parameter is { Target: Identifier or Temp, IsRest: false, Modifiers: null })
            ? []
            : LowerAll(compilation, signature.Parameters, owner, form, isType);

    private static List<Node> LowerAll(Compilation compilation, List<Binding> parameters, ClassExpression? owner, FunctionForm form, bool isType)
    {
        MoveThisFirst(compilation, parameters);
        var destructurer = new Destructurer(compilation, assigns: false) { AssignsPins = !isType };
        var rest = destructurer.FindRest(parameters);
        var after = rest < 0 || isType ? [] : parameters.GetRange(rest + 1, parameters.Count - rest - 1);
        parameters.RemoveRange(parameters.Count - after.Count, after.Count);
        // The second use of a named parameter takes the comments above it along.
        List<Node> repeated = [.. parameters
            .Where(parameter => parameters.Count > 1 && parameter.Target is NamedPattern && compilation.Source.StartsLine(parameter.Start))
            .Select(parameter => CommentsAbove(compilation.Comments, parameter))];
        foreach (var parameter in parameters)
        {
            if (owner is not null)
                ParameterFields.InheritTypes(parameter, owner);
            if (!parameter.IsRest)
                parameter.Type ??= PatternTypes.Of(parameter.Target, typesPins: true);
            if (parameter.Target is ThisPattern)
                parameter.Modifiers = null;
            parameter.Target = parameter is { IsRest: true, Target: Hole } ? new Temp() : destructurer.Lower(parameter.Target);
            if (compilation.Options.Js && form == FunctionForm.Constructor && parameter is { Modifiers: not null, Target: Identifier name })
                destructurer.Assignments.Add(Make.Assign(Make.Member(Make.This(), name.Name), new Identifier(name.Name)));
        }

        var typed = after.Count > 0 ? SpliceAfterRest(compilation, destructurer, parameters[rest], after) : null;
        var subpatterns = Make.Declare("const", destructurer.Subpatterns);
        subpatterns.After = repeated;
        List<Node> opening = destructurer.Subpatterns.Count > 0 ? [subpatterns] : [];
        opening.AddRange(destructurer.Splices.Select(splice => Make.Declare("let", splice == typed?[0] ? typed : [splice])));
        opening.AddRange(destructurer.Assignments);
        return opening;
    }

    private static RepeatedComments CommentsAbove(CommentTable comments, Binding parameter) =>
        new(comments.StartOfThoseBefore(parameter.Start), parameter.Start) { Except = comments.Before(parameter.Start).FindAll(comments.IsInline) };

    private static void MoveThisFirst(Compilation compilation, List<Binding> parameters)
    {
        var receivers = parameters.FindAll(parameter => parameter.Target.IsWord("this"));
        if (receivers is [_, var second, ..])
            compilation.Error(second, CompilerCodes.InvalidFunction, "A function can give 'this' only one type.");
        if (receivers is [var receiver] && parameters.Remove(receiver))
            parameters.Insert(0, receiver);
    }

    /// <summary>Takes the last parameters off the rest. With types, returns the bindings that keep each one's own.</summary>
    private static List<Binding>? SpliceAfterRest(Compilation compilation, Destructurer destructurer, Binding rest, List<Binding> after)
    {
        if (rest.Type is not null && after.Find(parameter => parameter.IsOptional) is { } optional)
            compilation.Error(optional, CompilerCodes.InvalidFunction, "A parameter after a typed '...' cannot be optional.");
        var (name, type) = (rest.Target, rest.Type);
        foreach (var parameter in after.Where(parameter => type is null && parameter.Type is not null))
            compilation.Comments.Drop(parameter.Target.End, parameter.Type!.End);
        if (type is null || compilation.Options.Js)
        {
            destructurer.Splice(rest, after, after.Count);
            return null;
        }

        var types = after.ConvertAll(parameter => parameter.Type ?? Make.Word("unknown"));
        rest.Target = new Temp(name is Temp temp ? temp.Stem : name.KeyName() ?? "ref");
        rest.Type = new TupleType([new TupleElement(type) { IsRest = true }, .. types]);
        var splice = destructurer.Splice(rest, after, after.Count);
        splice.Initializer = new Cast(splice.Initializer!, "as", new TupleType(types));
        return [splice, Make.Bind(name, new Cast(rest.Target, "as", type))];
    }
}
