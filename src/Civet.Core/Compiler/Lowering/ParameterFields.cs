using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>Shares types between a class's fields and the <c>@name</c> parameters that assign them.</summary>
internal static class ParameterFields
{
    /// <summary>Declares the fields that a constructor's parameters give a type or modifiers.</summary>
    public static void Declare(ClassExpression definition)
    {
        var members = definition.Members;
        var position = members.FindIndex(member => member is Method { Function.Form: FunctionForm.Constructor });
        if (position < 0)
            return;

        List<Node> fields = [];
        var constructors = members.OfType<Method>().Select(method => method.Function).Where(own => own.Form == FunctionForm.Constructor).ToList();
        // Overloads declare nothing.
        var implementations = constructors.Where(constructor => constructor.Body is not null || constructor == constructors[^1]);
        foreach (var binding in implementations.SelectMany(constructor => constructor.Signature.Parameters).SelectMany(OwnBindings))
        {
            var name = ((ThisPattern)binding.Target).Name;
            if ((binding.Type ?? (object?)binding.Modifiers) is null || FieldNamed(members.Concat(fields), name) is not null)
                continue;
            Search.All(binding.Type, static node => node is Identifier).ForEach(node => ((Identifier)node).RepeatsComments = true);
            fields.Add(new Field(name.Unescaped is null ? Make.Word(name.Name) : Make.Key(name))
            {
                Type = binding.Type,
                Marker = binding.IsOptional ? "?" : null,
                Modifiers = [.. binding.Modifiers?.Split(' ') ?? []],
            });
        }
        members.InsertRange(position, fields);
    }

    public static void InheritTypes(Binding parameter, ClassExpression owner)
    {
        if (parameter.Type is not null)
            return;
        foreach (var binding in OwnBindings(parameter))
        {
            if (binding.Type is null && FieldNamed(owner.Members, ((ThisPattern)binding.Target).Name) is { Type: { } type, Start: >= 0 } field)
                (binding.Type, binding.IsOptional) = (type, binding.IsOptional || (field.Marker == "?" && binding.Initializer is null));
        }
    }

    private static IEnumerable<Binding> OwnBindings(Binding parameter) => parameter.Target is Identifier
        ? []
        : Search.All(parameter, static node => node is Binding { Target: ThisPattern }, Search.IsFunction).Cast<Binding>();

    private static Field? FieldNamed(IEnumerable<Node> members, Identifier name) =>
        members.OfType<Field>().FirstOrDefault(field => field.Key.KeyName() == (name.Unescaped ?? name.Name));
}
