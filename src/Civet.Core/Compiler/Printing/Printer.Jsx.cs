using Civet.Core.Syntax;

namespace Civet.Core.Printing;

// JSX. Its white space has meaning, so children are printed as they were written.
internal sealed partial class Printer
{
    /// <summary>The last child or attribute value, where an element can be nothing else.</summary>
    private Node? _jsxPart;

    private bool PrintJsx(Node node)
    {
        switch (node)
        {
            case JsxElement element:
                PrintElement(element);
                break;
            case JsxAttribute attribute:
                Write(attribute.Name);
                Write(attribute.Value is null ? "" : "=");
                if (attribute.Value is { } value)
                    PrintJsxPart(value);
                break;
            case JsxText text:
                PrintText(text.Text, text);
                break;
            case JsxCode code:
                Write('{');
                if (code.Value is { } content)
                    Print(content);
                var isBraced = code.End > 0 && _source.Text[code.End - 1] == '}';
                _out.Mark(code.End - 1, isBraced ? MarkKind.Mapped | MarkKind.TakesComments : MarkKind.TakesComments);
                _out.Mark(code.End, MarkKind.TakesComments);
                Write('}');
                break;
            default:
                return false;
        }
        return true;
    }

    /// <summary>To TypeScript, an element can start no chain.</summary>
    private static Node OutsideJsx(Node head) => head is JsxElement ? Make.Parens(head) : head;

    /// <summary>Prints where a comment would be read as text.</summary>
    private void PrintJsxPart(Node part)
    {
        _out.KeepOnLine();
        Print(_jsxPart = part);
    }

    private void PrintElement(JsxElement element)
    {
        Write('<');
        _out.Mark(element.Start < 0 ? -1 : element.Start + 1, MarkKind.Mapped);
        Write(element.Name);
        if (element.TypeArguments is { } arguments && !isJs)
            PrintList('<', arguments, '>', -1);
        // TypeScript takes `<T extends U` for the start of an arrow function.
        if (element != _jsxPart && element.Attributes is [JsxAttribute { Name: "extends", Value: null } flag, _, ..])
            element.Attributes[0] = new JsxAttribute(flag.Name, new JsxCode(Make.Boolean(true))).At(flag);
        element.Attributes.ForEach(PrintSpaced);
        if (element.Children is not { } children)
        {
            Write(" />");
            return;
        }
        Write('>');
        children.ForEach(PrintJsxPart);
        Write($"</{element.Name}>");
    }
}
