using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>Shares types between a class's fields and the <c>@name</c> parameters that assign them.</summary>
internal static class ParameterFields
{
    /// <summary>Declares the fields that a constructor's parameters give a type or modifiers.</summary>
    public static void Declare(ClassExpression definition)
    {
        var members = definition.Members;
        for (var start = 0; start < members.Count; start++)
        {
            if (!IsConstructor(members[start]))
                continue;

            // The fields go above a constructor and its overloads, which declare nothing.
            var run = members.Skip(start).TakeWhile(IsConstructor).Select(member => ((Method)member).Function).ToList();
            var fields = FieldsOf(run.Where(constructor => constructor.Body is not null || constructor == run[^1]), members);
            fields.FirstOrDefault()?.CommentsBefore = members[start].Start;
            members.InsertRange(start, fields);
            start += fields.Count + run.Count;
        }
    }

    private static bool IsConstructor(Node member) => member is Method { Function.Form: FunctionForm.Constructor };

    private static List<Node> FieldsOf(IEnumerable<Function> constructors, List<Node> members)
    {
        List<Node> fields = [];
        var parameters = constructors.SelectMany(constructor => constructor.Signature.Parameters.TakeWhile(parameter => !parameter.IsRest));
        foreach (var binding in parameters.SelectMany(OwnBindings))
        {
            var name = ((ThisPattern)binding.Target).Name;
            if ((binding.Type ?? (object?)binding.Modifiers) is null || FieldNamed(members.Where(member => member.Start >= 0), name) is not null)
                continue;
            binding.Type?.RepeatingComments();
            fields.Add(new Field(name.Unescaped is null ? Make.Word(name.Name) : Make.Key(name))
            {
                Type = binding.Type,
                Marker = binding.IsOptional ? "?" : null,
                Modifiers = [.. binding.Modifiers?.Split(' ') ?? []],
            });
        }
        return fields;
    }

    public static void InheritTypes(Binding parameter, ClassExpression owner)
    {
        if (parameter.Type is not null)
            return;
        foreach (var binding in OwnBindings(parameter))
        {
            var typed = owner.Members.Where(member => member is Field { Type: not null });
            if (binding.Type is not null || FieldNamed(typed, ((ThisPattern)binding.Target).Name) is not { Type: { } type, Start: >= 0 } field)
                continue;

            binding.Type = type.RepeatingComments();
            binding.IsOptional |= field.Marker == "?" && binding.Initializer is null;
        }
    }

    private static IEnumerable<Binding> OwnBindings(Binding parameter) => parameter.Target is Identifier
        ? []
        : Search.All(parameter, static node => node is Binding { Target: ThisPattern }, Search.IsFunction).Cast<Binding>();

    private static Field? FieldNamed(IEnumerable<Node> members, Identifier name) =>
        members.OfType<Field>().FirstOrDefault(field => field.Key.KeyName() == (name.Unescaped ?? name.Name));
}
