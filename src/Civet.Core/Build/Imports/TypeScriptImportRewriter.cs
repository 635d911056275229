using System.Text;

namespace Civet.Core.Build;

/// <summary>Does for a <c>.ts</c> file what the compiler does for a <c>.civet</c> file: rewrites its imports and maps the result.</summary>
internal static class TypeScriptImportRewriter
{
    public static GeneratedCode Rewrite(string source, bool hasJsx, Func<ModuleReference, string> rewrite)
    {
        var tokens = TypeScriptTokens.Of(source);
        var imports = FindImports(tokens);
        var code = new StringBuilder(source.Length);
        var mappings = new StringBuilder();
        var (copied, line, column, outputColumn, shift) = (0, 1, 1, 1, 0);

        foreach (var token in tokens)
        {
            // Only a specifier changes, so lines stay put and columns shift for the rest of its line.
            if (token.Line > line)
                (outputColumn, shift) = (1, 0);
            mappings.Append(token.Line > line ? new string(';', token.Line - line) : mappings.Length > 0 ? "," : "");
            foreach (var number in (int[])[token.Column + shift - outputColumn, 0, token.Line - line, token.Column - column])
                SourceMap.AppendNumber(mappings, number);
            (line, column, outputColumn) = (token.Line, token.Column, token.Column + shift);

            if (imports.TryGetValue(token.Start, out var import) && rewrite(import) is var specifier && specifier != import.Specifier)
            {
                var quote = token.Text.Substring(0, 1);
                var literal = quote + specifier.Replace(quote, "\\" + quote) + quote;
                code.Append(source, copied, token.Start - copied).Append(literal);
                copied = token.Start + token.Text.Length;
                shift += literal.Length - token.Text.Length;
            }
        }
        return new(code.Append(source, copied, source.Length - copied).ToString(), new(mappings.ToString(), []), hasJsx, [.. imports.Values]);
    }

    /// <summary>The imports, by the offset of their specifier.</summary>
    private static SortedDictionary<int, ModuleReference> FindImports(List<TypeScriptToken> tokens)
    {
        var imports = new SortedDictionary<int, ModuleReference>();
        for (var i = 0; i < tokens.Count; i++)
        {
            if (Text(i) is not ("import" or "export") || (Text(i - 1) == "." && Text(i - 2) != "."))
                continue;

            if (Text(i) == "import" && Text(i + 1) == "(")
            {
                if (Text(i + 3) is ")" or ",")
                    Add(i + 2, isTypeOnly: Text(i - 1) == "typeof", isDynamic: true);
            }
            else if (Text(i) == "import" && IsString(i + 1))
            {
                Add(i + 1, isTypeOnly: false, isDynamic: false);
            }
            else if (Text(i + 1) != "default" && SkipClause(i + 1) is var end && Text(end) == "from")
            {
                Add(end + 1, isTypeOnly: Text(i + 1) == "type" && end > i + 2 && Text(i + 2) != ",", isDynamic: false);
            }
        }
        return imports;

        string? Text(int index) => index >= 0 && index < tokens.Count ? tokens[index].Text : null;

        bool IsString(int index) => index < tokens.Count && tokens[index].Kind == TypeScriptTokenKind.String;

        // Stops at the 'from' before the specifier, or at the first token that no import or export clause can hold.
        int SkipClause(int index)
        {
            while (index < tokens.Count && !(Text(index) == "from" && IsString(index + 1)) && Text(index) is not ("import" or "export")
                && (tokens[index].Kind is TypeScriptTokenKind.Word or TypeScriptTokenKind.String || Text(index) is "{" or "}" or "," or "*"))
            {
                index++;
            }
            return index;
        }

        void Add(int index, bool isTypeOnly, bool isDynamic)
        {
            if (!IsString(index))
                return;
            var token = tokens[index];
            var quote = token.Text.Substring(0, 1);
            imports[token.Start] = new(token.Text.Substring(1, token.Text.Length - 2).Replace("\\" + quote, quote), token.Line, token.Column, isTypeOnly, isDynamic);
        }
    }
}
