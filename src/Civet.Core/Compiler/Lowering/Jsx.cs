using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>JSX shorthands: objects as attributes, merged classes, and declarations among the children.</summary>
internal sealed class Jsx(Compilation compilation)
{
    public Node Lower(JsxElement element)
    {
        compilation.ContainsJsx = true;
        // A class that comes from an object of shorthands is not merged.
        MergeClasses(element.Attributes);
        if (element.Attributes.Exists(attribute => attribute is ObjectLiteral))
            element.Attributes = [.. element.Attributes.SelectMany(part => part is ObjectLiteral literal ? ToAttributes(literal) : [part])];
        foreach (var child in element.Children ?? [])
        {
            if (child is JsxCode { Value: Declaration declaration } code)
                code.Value = ToAssignments(declaration);
        }
        return compilation.Language.Solid && !element.IsChild ? SolidTypes.Cast(compilation, element) : element;
    }

    private static List<Node> ToAttributes(ObjectLiteral literal)
    {
        List<Node> attributes = [];
        List<Node> others = [];
        foreach (var property in literal.Properties)
        {
            switch (property)
            {
                case Property { Key: null or Identifier or Literal { Kind: LiteralKind.Word }, SharesTemp: false } plain:
                    attributes.Add(new JsxAttribute((plain.Key ?? plain.Value).KeyName()!, new JsxCode(plain.Value)).At(plain));
                    break;
                case Method { Key: Identifier name, Function.Form: FunctionForm.Method } method:
                    (method.Function.Form, method.Function.Name) = (FunctionForm.Keyword, Parsing.Characters.IsReservedInJavaScript(name.Name) ? null : name);
                    attributes.Add(new JsxAttribute(name.Name, new JsxCode(method.Function)).At(method));
                    break;
                case Spread:
                    attributes.Add(new JsxCode(property));
                    break;
                default:
                    others.Add(property);
                    break;
            }
        }
        if (others.Count > 0)
            attributes.Add(new JsxCode(new Spread(new ObjectLiteral(others))));
        return attributes;
    }

    private void MergeClasses(List<Node> attributes)
    {
        var classes = attributes.OfType<JsxAttribute>().Where(attribute => attribute.Name is "class" or "className").ToList();
        if (classes is [] or [{ IsClassShorthand: false }])
            return;
        var shorthandName = classes.Find(attribute => !attribute.IsClassShorthand)?.Name ?? (compilation.Language.React ? "className" : "class");
        foreach (var group in classes.GroupBy(attribute => attribute.IsClassShorthand ? shorthandName : attribute.Name))
        {
            var first = group.First();
            if (!first.IsClassShorthand && group.Count() == 1)
                continue;
            (first.Name, first.Value) = (group.Key, Merge([.. group.Select(attribute => attribute.Value).OfType<Node>()]));
            attributes.RemoveAll(attribute => attribute != first && group.Contains(attribute));
        }
    }

    private Node? Merge(List<Node> values)
    {
        List<Node> parts = [];
        foreach (var value in values)
        {
            if (value is JsxText quoted)
            {
                compilation.Comments.Drop(value.Start, value.End);
                var text = StringText.Unquote(quoted.Text);
                if (parts is [.., JsxText previous])
                    parts[^1] = new JsxText($"{previous.Text} {text}");
                else
                    parts.Add(new JsxText(text));
            }
            else
            {
                parts.Add((value as JsxCode)?.Value ?? value);
            }
        }
        return parts switch
        {
            [] => null,
            [JsxText only] => Quoted(only.Text),
            [Template only] => new JsxCode(only),
            [var only] => new JsxCode(Make.Binary(Make.Parens(only), "||", Make.String(""))),
            _ => new JsxCode(Make.Call(
                Make.Call(new ArrayLiteral(parts.ConvertAll(AsValue)), "filter", Make.Word("Boolean")),
                "join",
                Make.String(" "))),
        };
    }

    /// <summary>JSX strings have no escapes, so text with both kinds of quotes must be code.</summary>
    private static Node Quoted(string text) =>
        !text.Contains('"') ? new JsxText($"\"{text}\"") : !text.Contains('\'') ? new JsxText($"'{text}'") : new JsxCode(Make.String(text));

    private static Node AsValue(Node part) => part is JsxText text ? Make.String(text.Text) : part;

    /// <summary>Declares the variables before the statement, and assigns them where the child stands.</summary>
    private Sequence ToAssignments(Declaration declaration)
    {
        List<Node> steps = [];
        List<Binding> variables = [];
        foreach (var binding in declaration.Bindings)
        {
            var destructurer = new Destructurer(compilation, assigns: false);
            List<Binding> parts = [Make.Bind(destructurer.Lower(binding.Target), binding.Initializer), .. destructurer.FollowUps];
            var rests = destructurer.Splices.ConvertAll(part => part.Initializer!.ChainHead());
            var names = parts
                .SelectMany(part => BoundNames.Variables(part.Target))
                .OrderBy(name => rests.Exists(rest => rest == name || name.IsWord(rest.KeyName()!)));
            variables.AddRange(names.Select(name => Make.Bind(name, type: name == binding.Target ? binding.Type : null)));
            steps.AddRange(parts.Where(part => part.Initializer is not null).Select(part => Make.Assign(part.Target, part.Initializer!)));
            steps.AddRange(destructurer.Assignments);
        }
        return new Sequence([.. steps, Make.Undefined()]).Hoisting(Make.Declare("let", variables));
    }
}
